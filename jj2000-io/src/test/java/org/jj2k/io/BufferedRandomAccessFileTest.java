package org.jj2k.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BufferedRandomAccessFileTest {
  @TempDir Path folder;

  @Test
  void readsAndWritesUnsignedAndFloatingPointNumbers() throws IOException {
    Path path = folder.resolve("numbers");
    try (var file = new BEBufferedRandomAccessFile(path.toString(), "rw")) {
      file.write(0xFE);
      file.writeShort(0xFEDC);
      file.writeInt(0xFEDCBA98);
      file.writeFloat(1.5f);
      file.writeDouble(-Math.PI);
      file.sync();
      var written = ByteBuffer.wrap(Files.readAllBytes(path));
      assertThat(written.getFloat(7)).isEqualTo(1.5f);
      assertThat(written.getDouble(11)).isEqualTo(-Math.PI);

      file.seek(0);
      assertThat(file.read()).isEqualTo(0xFE);
      assertThat(file.readUnsignedShort()).isEqualTo(0xFEDC);
      assertThat(file.readUnsignedInt()).isEqualTo(0xFEDCBA98L);
      assertThat(file.readFloat()).isEqualTo(1.5f);
      assertThat(file.readDouble()).isEqualTo(-Math.PI);
      assertThatThrownBy(file::read).isInstanceOf(EOFException.class);
    }
  }

  @Test
  void readsSmallPartsOfAFileLargerThanItsCacheThatHasShrunk() throws IOException {
    Random random = new Random(3);
    byte[] content = new byte[1_300_001];
    random.nextBytes(content);
    Path path = Files.write(folder.resolve("large"), Arrays.copyOf(content, 1_400_000));
    try (var file = new BEBufferedRandomAccessFile(path, "r")) {
      Files.write(path, content);
      for (int i = 0; i < 2000; i++) {
        int position = i % 10 == 0 ? content.length - 1 - i : random.nextInt(content.length);
        byte[] part = new byte[2 + random.nextInt(5000)];
        int count = file.read(position, part, 1, part.length - 1);
        assertThat(count).isEqualTo(Math.min(part.length - 1, content.length - position));
        assertThat(ByteBuffer.wrap(part, 1, count))
            .isEqualTo(ByteBuffer.wrap(content, position, count));
      }
      assertThat(file.read(content.length, new byte[9], 0, 9)).isEqualTo(-1);
    }
  }

  @Test
  void worksPastFourGibibytes() throws IOException {
    Path path = folder.resolve("sparse");
    long far = (1L << 32) - 3;
    try (var file = new BEBufferedRandomAccessFile(path, "rw")) {
      file.seek(far);
      assertThat(file.length()).isZero();
      file.writeLong(0x0102030405060708L);
      assertThat(file.length()).isEqualTo(far + 8);
    }
    try (var model = new RandomAccessFile(path.toFile(), "r")) {
      model.seek(far);
      assertThat(model.readLong()).isEqualTo(0x0102030405060708L);
    }
    try (var file = new LEBufferedRandomAccessFile(path, "r")) {
      byte[] bytes = new byte[4];
      assertThat(file.read(far + 6, bytes, 0, 4)).isEqualTo(2);
      assertThat(bytes).containsExactly(7, 8, 0, 0);
      file.seek(far + 4);
      assertThat(file.readInt()).isEqualTo(0x08070605);
      assertThat(file.getPos()).isEqualTo(far + 8);
    }
  }

  @Test
  void interruptedThreadsShareOneFile() throws Exception {
    byte[] content = new byte[3_000_000];
    new Random(1).nextBytes(content);
    var pool = Executors.newFixedThreadPool(4);
    try (var file = new BEBufferedRandomAccessFile(folder.resolve("shared"), "rw")) {
      file.write(content);
      var readers = new ArrayList<Callable<Boolean>>();
      for (int seed = 0; seed < 4; seed++) {
        var random = new Random(seed);
        readers.add(
            () -> {
              Thread.currentThread().interrupt();
              byte[] bytes = new byte[100];
              for (int i = 0; i < 2000; i++) {
                int at = random.nextInt(content.length - bytes.length);
                file.readFully(at, bytes, 0, bytes.length);
                assertThat(bytes).isEqualTo(Arrays.copyOfRange(content, at, at + bytes.length));
              }
              return Thread.interrupted();
            });
      }
      for (Future<Boolean> stillInterrupted : pool.invokeAll(readers)) {
        assertThat(stillInterrupted.get()).isTrue();
      }
      byte[] all = new byte[content.length];
      file.seek(0);
      file.readFully(all);
      assertThat(all).isEqualTo(content);
    } finally {
      pool.shutdown();
    }
  }

  @Test
  void badArgumentsLeaveTheFileAlone() throws IOException {
    Path path = Files.write(folder.resolve("kept"), new byte[] {1, 2, 3});
    assertThatThrownBy(() -> new BEBufferedRandomAccessFile(path, "w"))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> new BEBufferedRandomAccessFile(path, "rw", 0))
        .isInstanceOf(IllegalArgumentException.class);
    try (var file = new BEBufferedRandomAccessFile(path, "rw+")) {
      assertThatThrownBy(() -> file.seek(-1)).isInstanceOf(IOException.class);
      assertThatThrownBy(() -> file.skipBytes(-1)).isInstanceOf(IllegalArgumentException.class);
      assertThatThrownBy(() -> file.read(-1, new byte[1], 0, 1))
          .isInstanceOf(IllegalArgumentException.class);
      assertThatThrownBy(() -> file.write(new byte[1], 0, 2))
          .isInstanceOf(IndexOutOfBoundsException.class);
    }
    assertThat(path).hasBinaryContent(new byte[] {1, 2, 3});
  }

  @Test
  void missingFileIsNotCreatedForReading() {
    Path path = folder.resolve("missing");
    assertThatThrownBy(() -> new BEBufferedRandomAccessFile(path, "r"))
        .isInstanceOf(FileNotFoundException.class);
    assertThat(path).doesNotExist();
  }

  @Test
  void closedFileRefusesEvenBufferedBytes() throws IOException {
    var file = new BEBufferedRandomAccessFile(folder.resolve("closed"), "rw");
    file.writeInt(1);
    file.close();
    file.close();
    assertThatThrownBy(() -> file.read(0, new byte[1], 0, 1)).hasMessageEndingWith("is closed");
    assertThatThrownBy(() -> file.writeInt(2)).hasMessageEndingWith("is closed");
  }
}
