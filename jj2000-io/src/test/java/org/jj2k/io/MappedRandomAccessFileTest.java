package org.jj2k.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "a mapped file cannot be cut or deleted")
class MappedRandomAccessFileTest {
  @TempDir Path folder;

  @Test
  void readsAcrossEveryGibibyteOfASparseFile() throws IOException {
    Path path = folder.resolve("sparse");
    try (var out = new RandomAccessFile(path.toFile(), "rw")) {
      for (long n = 1; n <= 5; n++) {
        out.seek((n << 30) - 3);
        out.writeLong(0x0102030405060700L + n);
      }
    }
    try (var in = new MappedRandomAccessFile(path)) {
      assertThat(in.length()).isEqualTo((5L << 30) + 5);
      for (long n = 1; n <= 5; n++) {
        in.seek((n << 30) - 3);
        assertThat(in.readLong()).isEqualTo(0x0102030405060700L + n);
      }
      assertThat(in.read(in.length() - 2, new byte[9], 1, 8)).isEqualTo(2);
      assertThat(in.read(in.length(), new byte[1], 0, 1)).isEqualTo(-1);
    }
  }

  @Test
  void aFileThatShrinksGivesAnIoException() throws IOException {
    Path path = Files.write(folder.resolve("shrinking"), new byte[100_000]);
    try (var in = new MappedRandomAccessFile(path);
        var out = new RandomAccessFile(path.toFile(), "rw")) {
      out.setLength(100);
      for (long position : new long[] {95, 50_000}) {
        assertThatIOException()
            .isThrownBy(() -> in.read(position, new byte[10], 0, 10))
            .withMessageContaining("became shorter");
      }
      assertThat(in.read(90, new byte[10], 0, 10)).isEqualTo(10);
    }
  }

  @Test
  void survivesAnInterruptButNotClosing() throws IOException {
    var in = new MappedRandomAccessFile(Files.write(folder.resolve("two"), new byte[] {7, 8}));
    Thread.currentThread().interrupt();
    try {
      assertThat(in.read()).isEqualTo(7);
    } finally {
      Thread.interrupted();
    }
    in.close();
    assertThatIOException().isThrownBy(in::read).withMessageContaining("closed");
  }

  @Test
  void mapsAnEmptyFile() throws IOException {
    try (var in = new MappedRandomAccessFile(Files.createFile(folder.resolve("empty")))) {
      assertThat(in.read(0, new byte[1], 0, 1)).isEqualTo(-1);
    }
  }
}
