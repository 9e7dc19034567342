package org.jj2k.formats.container;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jj2k.io.ByteBufferRandomAccessIO;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.ReadOnlyRandomAccessIO;

/** Stretches of sources, read as if they were one file. Closing it leaves the sources open. */
public final class JoinedBytes extends ReadOnlyRandomAccessIO {
  /** The bytes from {@code start} to before {@code end}; none unless that is greater. */
  public record Stretch(RandomAccessIO source, long start, long end) {
    /** What one costs to remember, in a list and in the tables here. */
    public static final int MEMORY = 64;

    public static Stretch of(byte[] bytes) {
      return new Stretch(new ByteBufferRandomAccessIO(bytes), 0, bytes.length);
    }
  }

  private final List<Stretch> stretches = new ArrayList<>();

  /** Where each stretch starts in the joined bytes, and last their length. */
  private final long[] starts;

  /** Joins stretches that lie within their sources. If one shrinks later, reading it fails. */
  public JoinedBytes(List<Stretch> given) {
    this.starts = new long[given.size() + 1];
    for (Stretch stretch : given) {
      if (stretch.end() > stretch.start()) {
        starts[stretches.size() + 1] = length() + stretch.end() - stretch.start();
        stretches.add(stretch);
      }
    }
  }

  /** Returns a range of a file as a file of its own. */
  public static JoinedBytes excerpt(RandomAccessIO file, long start, long end) {
    return new JoinedBytes(List.of(new Stretch(file, start, end)));
  }

  /** Returns where one of the joined bytes lies in its source. */
  public long sourcePosition(long position) {
    int stretch = stretchAt(position);
    return stretches.get(stretch).start() + position - starts[stretch];
  }

  @Override
  public long length() {
    return starts[stretches.size()];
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
      stretches.get(stretch).source().readFully(sourcePosition(at), b, off + done, count);
      done += count;
    }
    return done;
  }

  @Override
  public void close() {}

  private int stretchAt(long position) {
    int found = Arrays.binarySearch(starts, 0, stretches.size(), position);
    return found >= 0 ? found : -found - 2;
  }
}
