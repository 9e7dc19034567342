package org.jj2k.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.EOFException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

/** Runs random operations on each implementation and on {@link RandomAccessFile}, the model. */
class RandomAccessModelTest {
  enum Kind {
    SEEK,
    SKIP,
    READ_NUMBER,
    READ_ARRAY,
    READ_AT,
    WRITE_NUMBER,
    WRITE_ARRAY,
    FLUSH
  }

  record Operation(Kind kind, int position, int count, long value) {}

  @Provide
  Arbitrary<List<Operation>> operations() {
    return Combinators.combine(
            Arbitraries.of(Kind.class),
            Arbitraries.integers().between(0, 300),
            Arbitraries.integers().between(0, 80),
            Arbitraries.longs())
        .as(Operation::new)
        .list()
        .ofMinSize(30)
        .ofMaxSize(120);
  }

  @Property(seed = "1", tries = 300)
  void fileBehavesLikeTheModel(
      @ForAll @Size(max = 250) byte[] content,
      @ForAll("operations") List<Operation> operations,
      @ForAll @IntRange(min = 1, max = 100) int bufferSize,
      @ForAll @IntRange(max = 2) int modeIndex,
      @ForAll EndianType order)
      throws IOException {
    String mode = List.of("r", "rw", "rw+").get(modeIndex);
    Path path = temporaryFile(content);
    Path modelPath = temporaryFile(mode.equals("rw") ? new byte[0] : content);
    try {
      try (var model = new RandomAccessFile(modelPath.toFile(), "rw");
          RandomAccessIO actual =
              order == EndianType.BIG_ENDIAN
                  ? new BEBufferedRandomAccessFile(path, mode, bufferSize)
                  : new LEBufferedRandomAccessFile(path, mode, bufferSize)) {
        assertThat(actual.getByteOrdering()).isEqualTo(order);
        for (Operation operation : operations) {
          apply(operation, actual, model, !mode.equals("r"));
          if (operation.kind() == Kind.FLUSH) {
            assertThat(path).hasSameBinaryContentAs(modelPath);
          }
        }
      }
      assertThat(path).hasSameBinaryContentAs(modelPath);
    } finally {
      Files.delete(path);
      Files.delete(modelPath);
    }
  }

  @Property(seed = "2", tries = 100)
  void memoryBehavesLikeTheModel(
      @ForAll @Size(max = 250) byte[] content,
      @ForAll("operations") List<Operation> operations,
      @ForAll boolean direct)
      throws IOException {
    // The view must keep to the part between position and limit.
    var buffer = ByteBuffer.allocateDirect(content.length + 9).put(4, content);
    buffer.position(4).limit(4 + content.length);
    Path modelPath = temporaryFile(content);
    try (var model = new RandomAccessFile(modelPath.toFile(), "r");
        var actual =
            direct ? new ByteBufferRandomAccessIO(buffer) : new ByteBufferRandomAccessIO(content)) {
      for (Operation operation : operations) {
        apply(operation, actual, model, false);
      }
      assertThat(buffer.position()).isEqualTo(4);
    } finally {
      Files.delete(modelPath);
    }
  }

  private static Path temporaryFile(byte[] content) throws IOException {
    return Files.write(Files.createTempFile("jj2k", ".bin"), content);
  }

  private static void apply(
      Operation operation, RandomAccessIO actual, RandomAccessFile model, boolean writable)
      throws IOException {
    int position = operation.position();
    int count = operation.count();
    long pointer = model.getFilePointer();
    long left = Math.max(model.length() - pointer, 0);
    byte[] expected = new byte[count + 5];
    byte[] got = new byte[count + 5];
    switch (operation.kind()) {
      case SEEK -> {
        if (writable || position <= model.length()) {
          actual.seek(position);
          model.seek(position);
        } else {
          assertThatThrownBy(() -> actual.seek(position)).isInstanceOf(EOFException.class);
        }
      }
      case SKIP -> {
        if (count <= left) {
          assertThat(actual.skipBytes(count)).isEqualTo(model.skipBytes(count));
        } else {
          assertThatThrownBy(() -> actual.skipBytes(count)).isInstanceOf(EOFException.class);
        }
      }
      case READ_NUMBER -> {
        int size = 1 << (count % 4);
        if (size <= left) {
          expected = new byte[size];
          model.readFully(expected);
          assertThat(readNumber(actual, size)).isEqualTo(decode(expected, actual));
        } else {
          assertThatThrownBy(() -> readNumber(actual, size)).isInstanceOf(EOFException.class);
        }
      }
      case READ_ARRAY -> {
        if (count <= left) {
          actual.readFully(got, 3, count);
          model.readFully(expected, 3, count);
          assertThat(got).isEqualTo(expected);
        } else {
          assertThatThrownBy(() -> actual.readFully(got, 3, count))
              .isInstanceOf(EOFException.class);
        }
      }
      case READ_AT -> {
        model.seek(position);
        assertThat(actual.read(position, got, 3, count)).isEqualTo(model.read(expected, 3, count));
        assertThat(got).isEqualTo(expected);
        model.seek(pointer);
      }
      case WRITE_NUMBER -> {
        int size = 1 << (count % 4);
        expected = new byte[size];
        new Random(operation.value()).nextBytes(expected);
        long value = decode(expected, actual);
        if (writable) {
          writeNumber(actual, size, value);
          model.write(expected);
        } else {
          assertThatThrownBy(() -> writeNumber(actual, size, value))
              .isInstanceOf(IOException.class)
              .hasMessageContaining("read-only");
        }
      }
      case WRITE_ARRAY -> {
        new Random(operation.value()).nextBytes(got);
        if (writable) {
          actual.write(got, 3, count);
          model.write(got, 3, count);
        } else {
          assertThatThrownBy(() -> actual.write(got, 3, count))
              .isInstanceOf(IOException.class)
              .hasMessageContaining("read-only");
        }
      }
      case FLUSH -> actual.flush();
    }
    assertThat(actual.getPos()).isEqualTo(model.getFilePointer());
    assertThat(actual.length()).isEqualTo(model.length());
  }

  private static long decode(byte[] bytes, RandomAccessIO io) {
    boolean big = io.getByteOrdering() == EndianType.BIG_ENDIAN;
    var buffer = ByteBuffer.wrap(bytes).order(big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    return switch (bytes.length) {
      case 1 -> buffer.get();
      case 2 -> buffer.getShort();
      case 4 -> buffer.getInt();
      default -> buffer.getLong();
    };
  }

  private static long readNumber(RandomAccessIO io, int size) throws IOException {
    return switch (size) {
      case 1 -> io.readByte();
      case 2 -> io.readShort();
      case 4 -> io.readInt();
      default -> io.readLong();
    };
  }

  private static void writeNumber(RandomAccessIO io, int size, long value) throws IOException {
    switch (size) {
      case 1 -> io.writeByte((int) value);
      case 2 -> io.writeShort((int) value);
      case 4 -> io.writeInt((int) value);
      default -> io.writeLong(value);
    }
  }
}
