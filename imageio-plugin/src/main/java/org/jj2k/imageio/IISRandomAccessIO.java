package org.jj2k.imageio;

import java.io.IOException;
import java.util.Objects;
import javax.imageio.stream.ImageInputStream;
import org.jj2k.io.ReadOnlyRandomAccessIO;

/**
 * A read-only view of an {@link ImageInputStream} that starts where the stream stood when the view
 * was made. Closing the view leaves the stream open.
 *
 * <p>A stream of unknown length is read in order, never by seeking past bytes that are unread,
 * since some streams find their next piece only by reading.
 */
public final class IISRandomAccessIO extends ReadOnlyRandomAccessIO {
  private static final int SKIP_SIZE = 8192;

  private final ImageInputStream stream;
  private final long start;

  /** The length from the start, or -1 while it is unknown. */
  private long length;

  /** How many bytes from the start have been read. */
  private long reached;

  /**
   * Creates a view whose position 0 is the stream's current one.
   *
   * @throws IOException if the stream is closed, or cannot tell its position
   */
  public IISRandomAccessIO(ImageInputStream stream) throws IOException {
    this.stream = stream;
    this.start = stream.getStreamPosition();
    long total = stream.length();
    this.length = total < 0 ? -1 : Math.max(0, total - start);
  }

  /**
   * {@inheritDoc}
   *
   * @throws IOException if the stream fails, or was flushed past the position
   */
  @Override
  public synchronized int read(long position, byte[] b, int off, int len) throws IOException {
    Objects.checkFromIndexSize(off, len, b.length);
    if (position < 0) {
      throw new IllegalArgumentException("the position is negative: " + position);
    }
    if (len == 0) {
      return 0;
    }
    readUpTo(position);
    int count = length >= 0 && position >= length ? 0 : transfer(position, b, off, len);
    return count == 0 ? -1 : count;
  }

  @Override
  public synchronized long length() throws IOException {
    readUpTo(Long.MAX_VALUE);
    return length;
  }

  @Override
  public void close() {}

  private void readUpTo(long position) throws IOException {
    byte[] skipped = null;
    while (length < 0 && reached < position) {
      skipped = skipped == null ? new byte[SKIP_SIZE] : skipped;
      transfer(reached, skipped, 0, (int) Math.min(SKIP_SIZE, position - reached));
    }
  }

  private int transfer(long position, byte[] b, int off, int len) throws IOException {
    if (stream.getStreamPosition() != start + position) {
      if (start + position < stream.getFlushedPosition()) {
        throw new IOException("the stream has discarded bytes that are still needed");
      }
      stream.seek(start + position);
    }
    int done = 0;
    while (done < len) {
      int count = stream.read(b, off + done, len - done);
      if (count <= 0) {
        length = length < 0 ? position + done : length;
        break;
      }
      done += count;
    }
    reached = Math.max(reached, position + done);
    return done;
  }
}
