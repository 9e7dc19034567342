package org.jj2k.block.ht;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * The MagSgn, VLC, SigProp or MagRef bit-stream of an HT code-block, with its stuffing removed
 * (T.814 7.1). Stuffing bits are zeros that the encoder puts in so that no two bytes look like a
 * marker. Without them, reading is one unaligned load at a bit position, lowest bit first. The
 * caller keeps the position, so that it can stay in a register.
 */
final class BitStream {
  static final VarHandle LITTLE =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** The lowest bit of each of seven bytes. A byte times this is that byte seven times over. */
  private static final long LOW_BITS = 0x0001010101010101L;

  private static final long SEVEN_BYTES = -1L >>> 8;

  /**
   * What a span of quads can take, at seven bytes each. A quad that takes more must be followed by
   * a {@link #clamp}.
   */
  private static final int REACH = 7 * QuadDecoder.SPAN;

  /** Room after the stream for that much fill, and then for a load, to spare. */
  private static final int PADDING = REACH + 32;

  private byte[] bytes;

  /**
   * From this index on there is only fill: the ones or zeros that are read past the stream's end.
   */
  private int fillIndex;

  BitStream() {
    this(QuadDecoder.SPAN);
  }

  /** Creates a stream in which so many quads can be read from the start with {@link #peekNear}. */
  BitStream(int quads) {
    this.bytes = new byte[7 * quads + PADDING];
  }

  /** Returns how many of the low seven bytes there are up to and including the first 0xFF. */
  static int bytesThroughFf(long chunk) {
    return Math.min(7, (Long.numberOfTrailingZeros(sevenOnes(chunk) & chunk) >> 3) + 1);
  }

  /** Returns the same up to the first whose low seven bits are ones. */
  static int bytesThroughSevenOnes(long chunk) {
    return (Long.numberOfTrailingZeros(sevenOnes(chunk) | 1L << 55) >> 3) + 1;
  }

  /** Returns the top bit of each of the low seven bytes whose other bits are all ones. */
  private static long sevenOnes(long chunk) {
    // Adding one to seven ones carries into the eighth bit.
    return ((chunk & 0x7F * LOW_BITS) + LOW_BITS) & 0x80 * LOW_BITS;
  }

  /** Returns at least 57 bits from a position; past the end they are the stream's fill. */
  long peek(int position) {
    return (long) LITTLE.get(bytes, Math.min(position >>> 3, fillIndex)) >>> (position & 7);
  }

  /**
   * Tells whether {@link #peekNear} gives the stream or its fill for all bits before a position.
   */
  boolean isFilledTo(int position) {
    return position <= 8 * (fillIndex + REACH);
  }

  /** Returns a position from which the same bits follow, and which is not far past the end. */
  int clamp(int position) {
    return Math.min(position, 8 * fillIndex);
  }

  /**
   * A quicker {@link #peek}, for at most {@link #REACH} bytes after a {@link #clamp}ed position. A
   * caller who goes further must then ask {@link #isFilledTo}.
   */
  long peekNear(int position) {
    return (long) LITTLE.get(bytes, position >>> 3) >>> (position & 7);
  }

  /**
   * Loads a stream that runs forwards (MagSgn or SigProp), where a byte after 0xFF has seven bits.
   */
  void loadForward(byte[] data, int from, int to, boolean fillWithOnes) {
    byte[] out = reserve(to - from);
    long pending = 0;
    int count = 0;
    int written = 0;
    boolean afterFf = false;
    int at = from;
    while (at < to) {
      long chunk = (long) LITTLE.get(data, at) & SEVEN_BYTES;
      if (!afterFf && at + 7 <= to && (sevenOnes(chunk) & chunk) == 0) {
        pending |= chunk << count;
        LITTLE.set(out, written, pending);
        pending >>>= 56;
        written += 7;
        at += 7;
        continue;
      }
      int taken = afterFf ? 1 : Math.min(to - at, bytesThroughFf(chunk));
      int bits = 8 * taken - (afterFf ? 1 : 0);
      afterFf = (chunk >>> (8 * taken - 8) & 0xFF) == 0xFF;
      pending |= (chunk & ((1L << bits) - 1)) << count;
      count += bits;
      LITTLE.set(out, written, pending);
      written += count >> 3;
      pending >>>= count & ~7;
      count &= 7;
      at += taken;
    }
    finish(written, pending, count, fillWithOnes ? -1L : 0);
  }

  /**
   * Loads a stream that runs backwards from before {@code to} (VLC or MagRef). A byte whose low
   * seven bits are ones has only those, if the byte read before it is above 0x8F.
   *
   * @param forcedOnes bits that count as set in the first byte
   */
  void loadBackward(byte[] data, int from, int to, int forcedOnes) {
    byte[] out = reserve(to - from);
    long pending = 0;
    int count = 0;
    int written = 0;
    int previous = 0xFF;
    int at = to;
    while (at > from) {
      long chunk;
      int taken = 1;
      if (at < to && at >= from + 8) {
        chunk = Long.reverseBytes((long) LITTLE.get(data, at - 8));
        if (sevenOnes(chunk) == 0) {
          // As a branch, this usual case lets the next load start before this one has ended.
          pending |= (chunk & SEVEN_BYTES) << count;
          LITTLE.set(out, written, pending);
          pending >>>= 56;
          written += 7;
          at -= 7;
          previous = (int) (chunk >>> 48) & 0xFF;
          continue;
        }
        // The bytes go at once as far as the first that may have only seven bits.
        taken = bytesThroughSevenOnes(chunk);
      } else {
        chunk = (data[at - 1] & 0xFF) | (at == to ? forcedOnes : 0);
      }
      at -= taken;
      int lastTwo = (int) ((chunk << 8 | previous) >>> (8 * taken - 8));
      previous = lastTwo >> 8 & 0xFF;
      int stuffed = (0x8F - (lastTwo & 0xFF) & 0x7E - (previous & 0x7F)) >>> 31;
      int bits = 8 * taken - stuffed;
      pending |= (chunk & ((1L << bits) - 1)) << count;
      count += bits;
      LITTLE.set(out, written, pending);
      written += count >> 3;
      pending >>>= count & ~7;
      count &= 7;
    }
    finish(written, pending, count, 0);
  }

  private byte[] reserve(int length) {
    if (bytes.length < length + PADDING) {
      bytes = new byte[2 * length + PADDING];
    }
    return bytes;
  }

  /** Stores the {@code count} bits that are still pending, and the fill after them. */
  private void finish(int written, long pending, int count, long fill) {
    LITTLE.set(bytes, written, pending | fill << count);
    Arrays.fill(bytes, written + 8, written + PADDING, (byte) fill);
    fillIndex = written + 1;
  }
}
