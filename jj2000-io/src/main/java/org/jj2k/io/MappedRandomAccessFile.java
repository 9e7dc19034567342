package org.jj2k.io;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A read-only file of any size, mapped into memory. Its readers never wait for each other.
 *
 * <p>Reading what was cut off the file since it was opened throws {@link IOException}. But if the
 * file is cut during a read, the JVM may raise an {@link InternalError} some time later. The
 * mapping outlives {@link #close} until it is garbage collected, and until then Windows does not
 * let the file be deleted.
 */
public final class MappedRandomAccessFile extends ReadOnlyRandomAccessIO {
  /** The file is mapped in pieces, since one buffer cannot reach 2 GiB. */
  private static final int PIECE_SIZE = 1 << 30;

  private final Path path;
  private final RandomAccessFile file;
  private final long length;
  private volatile ByteBuffer @Nullable [] pieces;

  /**
   * Maps a file at its present length.
   *
   * @throws IOException if the file cannot be opened or mapped
   */
  public MappedRandomAccessFile(Path path) throws IOException {
    this.path = path;
    this.file = new RandomAccessFile(path.toFile(), "r");
    try {
      this.length = file.length();
      this.pieces = map(file.getChannel(), length);
    } catch (IOException | RuntimeException | Error e) {
      file.close();
      throw e;
    }
  }

  @Override
  public int read(long position, byte[] b, int off, int len) throws IOException {
    ByteBuffer[] mapped = requireOpen();
    Checks.read(position, b, off, len);
    if (len == 0) {
      return 0;
    }
    if (position >= length) {
      return -1;
    }
    int count = (int) Math.min(len, length - position);
    // Reading a mapped page that the file has lost raises an InternalError, but perhaps only later,
    // and a page that is lost in part just reads as zeros. So the length is checked first.
    if (file.length() < position + count) {
      throw new IOException(path + " became shorter while it was open");
    }
    try {
      for (int done = 0; done < count; ) {
        long at = position + done;
        int within = (int) (at % PIECE_SIZE);
        int step = Math.min(count - done, PIECE_SIZE - within);
        mapped[(int) (at / PIECE_SIZE)].get(within, b, off + done, step);
        done += step;
      }
    } catch (InternalError fault) {
      throw new IOException(path + " became shorter or unreadable while it was open", fault);
    }
    return count;
  }

  @Override
  public long length() throws IOException {
    requireOpen();
    return length;
  }

  @Override
  public void close() throws IOException {
    pieces = null;
    file.close();
  }

  private ByteBuffer[] requireOpen() throws IOException {
    ByteBuffer[] mapped = pieces;
    if (mapped == null) {
      throw new IOException(path + " is closed");
    }
    return mapped;
  }

  private static ByteBuffer[] map(FileChannel channel, long length) throws IOException {
    ByteBuffer[] pieces = new ByteBuffer[(int) ((length + PIECE_SIZE - 1) / PIECE_SIZE)];
    for (int i = 0; i < pieces.length; i++) {
      long start = (long) i * PIECE_SIZE;
      pieces[i] =
          channel.map(FileChannel.MapMode.READ_ONLY, start, Math.min(PIECE_SIZE, length - start));
    }
    return pieces;
  }
}
