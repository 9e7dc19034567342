package org.jj2k.fileformat.content;

import java.io.IOException;
import java.util.Arrays;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Limit;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;

/**
 * Reads the content of boxes. A box's stated length may be far more than the file holds, so it is
 * never used to size an array in advance.
 */
public final class Payloads {
  private static final int FIRST_CHUNK = 8192;
  private static final int MAX_ARRAY = Integer.MAX_VALUE - 8;

  private Payloads() {}

  /** Returns the bytes that exist in a range, unless they are more than a limit allows. */
  public static byte[] read(RandomAccessIO source, long start, long end, Limits limits, Limit limit)
      throws IOException {
    long allowed = limits.get(limit);
    if (end - start > allowed && source.read(start + allowed, new byte[1], 0, 1) > 0) {
      limits.check(limit, Math.min(end, source.length()) - start, start);
    }
    return read(source, start, end);
  }

  /** Returns the bytes that exist in a range. Memory grows only as they arrive. */
  public static byte[] read(RandomAccessIO source, long start, long end) throws IOException {
    long claimed = Math.max(end - start, 0);
    byte[] bytes = new byte[(int) Math.min(claimed, FIRST_CHUNK)];
    int size = 0;
    while (size < claimed) {
      if (size == bytes.length) {
        if (size == MAX_ARRAY) {
          throw new Jpeg2000Exception("a box is too large to be read into one array", start);
        }
        bytes = Arrays.copyOf(bytes, (int) Math.min(Math.min(claimed, 2L * size), MAX_ARRAY));
      }
      size += Math.max(source.read(start + size, bytes, size, bytes.length - size), 0);
      if (size < bytes.length) {
        return Arrays.copyOf(bytes, size);
      }
    }
    return bytes;
  }
}
