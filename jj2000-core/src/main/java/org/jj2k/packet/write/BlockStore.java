package org.jj2k.packet.write;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.ReadOnlyRandomAccessIO;
import org.jspecify.annotations.Nullable;

/**
 * Holds the bytes of encoded code-blocks until their packets are written: in memory up to a share
 * of the heap, and beyond that in a temporary file. Thread-safe.
 */
public final class BlockStore implements BlockBytes, Closeable {
  private static final int CHUNK = 1 << 17;

  private final long memoryLimit;
  private final List<byte[]> chunks = new ArrayList<>();
  private final byte[] transfer = new byte[1 << 13];
  private long size;
  private @Nullable FileChannel overflow;

  /** Creates a store that may take so many bytes of memory. */
  public BlockStore(long memoryLimit) {
    this.memoryLimit = memoryLimit / CHUNK * CHUNK;
  }

  /** Stores the first bytes of an array, and returns their position. */
  synchronized long add(byte[] bytes, int length) throws IOException {
    long start = size;
    while (size - start < length) {
      int done = (int) (size - start);
      if (size >= memoryLimit) {
        size += overflow().write(ByteBuffer.wrap(bytes, done, length - done), size - memoryLimit);
        continue;
      }
      if (size % CHUNK == 0) {
        chunks.add(new byte[CHUNK]);
      }
      int count = Math.min(length - done, CHUNK - (int) (size % CHUNK));
      System.arraycopy(bytes, done, chunks.get((int) (size / CHUNK)), (int) (size % CHUNK), count);
      size += count;
    }
    return start;
  }

  @Override
  public synchronized void copy(long from, long to, OutputStream out) throws IOException {
    for (long at = from; at < to; at += transfer.length) {
      int count = (int) Math.min(to - at, transfer.length);
      get(at, transfer, 0, count);
      out.write(transfer, 0, count);
    }
  }

  private synchronized void get(long position, byte[] into, int offset, int length)
      throws IOException {
    for (int done = 0; done < length; ) {
      long at = position + done;
      int count = Math.min(length - done, CHUNK - (int) (at % CHUNK));
      if (at < memoryLimit) {
        System.arraycopy(
            chunks.get((int) (at / CHUNK)), (int) (at % CHUNK), into, offset + done, count);
      } else {
        count = overflow().read(ByteBuffer.wrap(into, offset + done, count), at - memoryLimit);
      }
      if (count < 0) {
        throw new EOFException("the encoder's temporary file became shorter");
      }
      done += count;
    }
  }

  /** Returns a stream that adds to the store. */
  public OutputStream asOutput() {
    return new OutputStream() {
      @Override
      public void write(int value) throws IOException {
        add(new byte[] {(byte) value}, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        add(offset == 0 ? bytes : Arrays.copyOfRange(bytes, offset, offset + length), length);
      }
    };
  }

  /** Returns a view of what the store holds now. */
  public synchronized RandomAccessIO asInput() {
    long end = size;
    return new ReadOnlyRandomAccessIO() {
      @Override
      public int read(long position, byte[] b, int off, int len) throws IOException {
        int count = (int) Math.max(0, Math.min(len, end - position));
        get(position, b, off, count);
        return count == 0 && len > 0 ? -1 : count;
      }

      @Override
      public long length() {
        return end;
      }

      @Override
      public void close() {}
    };
  }

  /** Forgets all code-blocks. */
  public synchronized void clear() {
    chunks.clear();
    size = 0;
  }

  @Override
  public synchronized void close() throws IOException {
    chunks.clear();
    if (overflow != null) {
      overflow.close();
    }
  }

  /**
   * Returns the temporary file, making it on first use. Where the system allows, it is unlinked as
   * soon as it is open, so not even a killed process leaves it behind.
   */
  private FileChannel overflow() throws IOException {
    if (overflow == null) {
      overflow =
          FileChannel.open(
              Files.createTempFile("jj2k", ".blocks"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    }
    return overflow;
  }
}
