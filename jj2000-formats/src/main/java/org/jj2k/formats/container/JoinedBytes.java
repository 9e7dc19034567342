package org.jj2k.formats.container;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.ReadOnlyRandomAccessIO;

/** Stretches of a source, read as if they were one file. Closing it leaves the source open. */
public final class JoinedBytes extends ReadOnlyRandomAccessIO {
  /** The bytes from {@code start} to before {@code end}; there is at least one. */
  public record Stretch(long start, long end) {
    /** What one costs to remember, in a list and in the tables here. */
    static final int MEMORY = 64;
  }

  private final RandomAccessIO source;
  private final long[] sourceStarts;

  /** Where each stretch starts in the joined bytes, and last their length. */
  private final long[] starts;

  /** Joins stretches that lie within the source. */
  public JoinedBytes(RandomAccessIO source, List<Stretch> stretches) {
    this.source = source;
    this.sourceStarts = new long[stretches.size()];
    this.starts = new long[stretches.size() + 1];
    for (int i = 0; i < sourceStarts.length; i++) {
      Stretch stretch = stretches.get(i);
      sourceStarts[i] = stretch.start();
      starts[i + 1] = starts[i] + stretch.end() - stretch.start();
    }
  }

  /** Returns where one of the joined bytes lies in the source. */
  public long sourcePosition(long position) {
    int stretch = stretchAt(position);
    return sourceStarts[stretch] + position - starts[stretch];
  }

  @Override
  public long length() {
    return starts[sourceStarts.length];
  }

  @Override
  public int read(long position, byte[] b, int off, int len) throws IOException {
    Objects.checkFromIndexSize(off, len, b.length);
    if (position < 0) {
      throw new IllegalArgumentException("the position " + position + " is negative");
    }
    if (position >= length()) {
      return len == 0 ? 0 : -1;
    }
    int wanted = (int) Math.min(len, length() - position);
    int done = 0;
    for (int stretch = stretchAt(position); done < wanted; stretch++) {
      long at = position + done;
      int count = (int) Math.min(wanted - done, starts[stretch + 1] - at);
      source.readFully(sourceStarts[stretch] + at - starts[stretch], b, off + done, count);
      done += count;
    }
    return done;
  }

  @Override
  public void close() {}

  private int stretchAt(long position) {
    int found = Arrays.binarySearch(starts, position);
    return found >= 0 ? found : -found - 2;
  }
}
