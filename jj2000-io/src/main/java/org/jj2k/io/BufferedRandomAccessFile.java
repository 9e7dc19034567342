package org.jj2k.io;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.Objects;

/**
 * A file with a buffer for reads and writes at the pointer. Open one as a {@link
 * BEBufferedRandomAccessFile} or an {@link LEBufferedRandomAccessFile}, in one of these modes:
 *
 * <ul>
 *   <li>{@code "r"} reads an existing file;
 *   <li>{@code "rw"} creates the file, or empties it;
 *   <li>{@code "rw+"} creates the file, or keeps its content for updating.
 * </ul>
 *
 * <p>The length is taken when the file is opened; bytes that others append later are not seen.
 * Small positional reads of a read-only file go through a cache, which grows to at most 512 KB.
 */
public abstract sealed class BufferedRandomAccessFile implements RandomAccessIO
    permits BEBufferedRandomAccessFile, LEBufferedRandomAccessFile {
  static final int DEFAULT_BUFFER_SIZE = 16 * 1024;

  // RandomAccessFile copies each transfer through native memory of the same size.
  private static final int MAX_TRANSFER = 1 << 20;

  // Not a FileChannel: that closes itself when any thread that reads from it is interrupted.
  private final RandomAccessFile file;
  private final String name;
  private final boolean writable;
  private final EndianType order;
  private final byte[] number = new byte[Long.BYTES];

  // The buffer holds the current content of bufferLength bytes from bufferStart. Its indices
  // from dirtyFrom up to dirtyTo have yet to reach the file.
  private final byte[] buffer;
  private long bufferStart;
  private int bufferLength;
  private int dirtyFrom = Integer.MAX_VALUE;
  private int dirtyTo;

  private final Pages pages = new Pages();

  private long pointer;
  private long length;
  private boolean closed;

  BufferedRandomAccessFile(File path, String mode, int bufferSize, EndianType order)
      throws IOException {
    if (bufferSize < 1) {
      throw new IllegalArgumentException("the buffer size must be positive: " + bufferSize);
    }
    this.writable =
        switch (mode) {
          case "r" -> false;
          case "rw", "rw+" -> true;
          default -> throw new IllegalArgumentException("the mode must be r, rw or rw+: " + mode);
        };
    this.name = path.getPath();
    this.order = order;
    this.buffer = new byte[bufferSize];
    this.file = new RandomAccessFile(path, writable ? "rw" : "r");
    try {
      if (mode.equals("rw") && file.length() > 0) {
        file.setLength(0);
      }
      this.length = file.length();
    } catch (IOException e) {
      file.close();
      throw e;
    }
  }

  @Override
  public final EndianType getByteOrdering() {
    return order;
  }

  @Override
  public final synchronized long getPos() throws IOException {
    requireOpen();
    return pointer;
  }

  @Override
  public final synchronized long length() throws IOException {
    requireOpen();
    return length;
  }

  @Override
  public final synchronized void seek(long position) throws IOException {
    requireOpen();
    Checks.seek(position);
    if (!writable && position > length) {
      throw Checks.pastTheEnd(position);
    }
    pointer = position;
  }

  @Override
  public final synchronized int skipBytes(int count) throws IOException {
    requireOpen();
    Checks.skip(count);
    if (count > 0 && count > length - pointer) {
      throw Checks.pastTheEnd(pointer + count);
    }
    pointer += count;
    return count;
  }

  // Never refills the buffer: threads that read in different places would evict each other's bytes.
  @Override
  public final synchronized int read(long position, byte[] b, int off, int len) throws IOException {
    requireOpen();
    Checks.read(position, b, off, len);
    if (len == 0) {
      return 0;
    }
    if (position >= length) {
      return -1;
    }
    int count = (int) Math.min(len, length - position);
    if (isBuffered(position, count)) {
      System.arraycopy(buffer, (int) (position - bufferStart), b, off, count);
      return count;
    }
    flush();
    count =
        writable || count > Pages.SIZE / 2
            ? readFile(position, b, off, count)
            : pages.read(position, b, off, count);
    return count == 0 ? -1 : count;
  }

  @Override
  public final synchronized void readFully(byte[] b, int off, int len) throws IOException {
    requireOpen();
    if (len < buffer.length && pointer < length && !isBuffered(pointer, len)) {
      moveBuffer();
      bufferLength = readFile(pointer, buffer, 0, (int) Math.min(buffer.length, length - pointer));
    }
    readFully(pointer, b, off, len);
    pointer += len;
  }

  @Override
  public final byte readByte() throws IOException {
    return (byte) readNumber(Byte.BYTES);
  }

  @Override
  public final short readShort() throws IOException {
    return (short) readNumber(Short.BYTES);
  }

  @Override
  public final int readInt() throws IOException {
    return (int) readNumber(Integer.BYTES);
  }

  @Override
  public final long readLong() throws IOException {
    return readNumber(Long.BYTES);
  }

  @Override
  public final synchronized void write(byte[] b, int off, int len) throws IOException {
    requireOpen();
    Objects.checkFromIndexSize(off, len, b.length);
    if (!writable) {
      throw new IOException(name + " is open read-only");
    }
    if (len == 0) {
      return;
    }
    if (!isBuffered(pointer, 0) || len > buffer.length - (pointer - bufferStart)) {
      moveBuffer();
    }
    if (len > buffer.length) {
      writeFile(pointer, b, off, len);
    } else {
      int index = (int) (pointer - bufferStart);
      System.arraycopy(b, off, buffer, index, len);
      dirtyFrom = Math.min(dirtyFrom, index);
      dirtyTo = Math.max(dirtyTo, index + len);
      bufferLength = Math.max(bufferLength, index + len);
    }
    pointer += len;
    length = Math.max(length, pointer);
  }

  @Override
  public final void writeByte(int value) throws IOException {
    writeNumber(value, Byte.BYTES);
  }

  @Override
  public final void writeShort(int value) throws IOException {
    writeNumber(value, Short.BYTES);
  }

  @Override
  public final void writeInt(int value) throws IOException {
    writeNumber(value, Integer.BYTES);
  }

  @Override
  public final void writeLong(long value) throws IOException {
    writeNumber(value, Long.BYTES);
  }

  /**
   * Hands buffered writes to the operating system; {@link #sync} takes them to the disk.
   *
   * @throws IOException if the file is closed, or the write fails
   */
  @Override
  public final synchronized void flush() throws IOException {
    requireOpen();
    if (dirtyFrom < dirtyTo) {
      writeFile(bufferStart + dirtyFrom, buffer, dirtyFrom, dirtyTo - dirtyFrom);
      dirtyFrom = Integer.MAX_VALUE;
      dirtyTo = 0;
    }
  }

  /**
   * Flushes, then waits until the storage device holds everything written.
   *
   * @throws IOException if the file is closed, or the device reports a failure
   */
  public final synchronized void sync() throws IOException {
    flush();
    if (writable) {
      file.getFD().sync();
    }
  }

  @Override
  public final synchronized void close() throws IOException {
    if (!closed) {
      try (file) {
        flush();
      } finally {
        closed = true;
      }
    }
  }

  @Override
  public final String toString() {
    return name;
  }

  private synchronized long readNumber(int size) throws IOException {
    readFully(number, 0, size);
    long value = 0;
    for (int i = 0; i < size; i++) {
      value |= (number[i] & 0xFFL) << shift(i, size);
    }
    return value;
  }

  private synchronized void writeNumber(long value, int size) throws IOException {
    for (int i = 0; i < size; i++) {
      number[i] = (byte) (value >>> shift(i, size));
    }
    write(number, 0, size);
  }

  private int shift(int index, int size) {
    return Byte.SIZE * (order == EndianType.BIG_ENDIAN ? size - 1 - index : index);
  }

  private boolean isBuffered(long position, int count) {
    return position >= bufferStart && position - bufferStart <= (long) bufferLength - count;
  }

  /** Empties the buffer and lets it start at the pointer. */
  private void moveBuffer() throws IOException {
    flush();
    bufferStart = pointer;
    bufferLength = 0;
  }

  private int readFile(long position, byte[] b, int off, int len) throws IOException {
    file.seek(position);
    int done = 0;
    while (done < len) {
      int count = file.read(b, off + done, Math.min(len - done, MAX_TRANSFER));
      if (count < 0) {
        break;
      }
      done += count;
    }
    return done;
  }

  private void writeFile(long position, byte[] b, int off, int len) throws IOException {
    file.seek(position);
    int done = 0;
    while (done < len) {
      int count = Math.min(len - done, MAX_TRANSFER);
      file.write(b, off + done, count);
      done += count;
    }
  }

  private void requireOpen() throws IOException {
    if (closed) {
      throw new IOException(name + " is closed");
    }
  }

  /**
   * Parts of a read-only file. Code-blocks lie close together but are not read in their order, and
   * a call to the system for each takes a twentieth of the time of decoding HTJ2K.
   */
  private final class Pages {
    /** RandomAccessFile reads up to this much without allocating native memory. */
    static final int SIZE = 8192;

    private static final int COUNT = 64;

    // Each page of the file has one slot: its number modulo the count.
    private final byte[][] slots = new byte[COUNT][];
    private final long[] starts = new long[COUNT];
    private final int[] lengths = new int[COUNT];

    /** Returns fewer bytes than were asked for only if the file has shrunk. */
    int read(long position, byte[] b, int off, int len) throws IOException {
      int done = 0;
      while (done < len) {
        int index = (int) ((position + done) % SIZE);
        int slot = load(position + done - index, index);
        int count = Math.min(len - done, lengths[slot] - index);
        if (count <= 0) {
          break;
        }
        System.arraycopy(slots[slot], index, b, off + done, count);
        done += count;
      }
      return done;
    }

    /** Returns the slot of a page, which is read unless the byte at an index of it is there. */
    private int load(long start, int index) throws IOException {
      int slot = (int) (start / SIZE % COUNT);
      if (starts[slot] != start || index >= lengths[slot]) {
        slots[slot] = slots[slot] == null ? new byte[SIZE] : slots[slot];
        starts[slot] = start;
        // A read that throws must leave the slot empty.
        lengths[slot] = 0;
        lengths[slot] = readFile(start, slots[slot], 0, (int) Math.min(SIZE, length - start));
      }
      return slot;
    }
  }
}
