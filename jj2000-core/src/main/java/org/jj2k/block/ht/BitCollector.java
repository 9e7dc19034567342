package org.jj2k.block.ht;

/**
 * Gathers the bits of one HT bit-stream, lowest first, and then writes them as bytes with the
 * stuffing bits that {@link BitStream} removes (T.814 Annex F).
 */
final class BitCollector {
  private final byte[] bytes;
  private long pending;
  private int count;
  private int written;

  BitCollector(int capacity) {
    this.bytes = new byte[capacity + 24];
  }

  void clear() {
    pending = 0;
    count = 0;
    written = 0;
  }

  /** Adds up to 56 bits, with none set above them. */
  void add(long bits, int length) {
    long all = pending | bits << count;
    int total = count + length;
    BitStream.LITTLE.set(bytes, written, all);
    written += total >> 3;
    pending = all >>> (total & ~7);
    count = total & 7;
  }

  /** Returns a bound on the bytes that stuffing makes. */
  int stuffedBound() {
    return written + written / 7 + 16;
  }

  /**
   * Writes a stream that runs forwards (MagSgn or SigProp), and returns the index after it. It
   * never ends in 0xFF: such a byte is dropped if the decoder fills with ones anyway, and is
   * otherwise followed by a zero byte.
   */
  int writeForward(byte[] out, int start, boolean fillWithOnes) {
    int length = seal(fillWithOnes ? -1L : 0);
    int at = start;
    int position = 0;
    boolean afterFf = false;
    while (position < length) {
      long chunk = peek(position);
      int taken =
          afterFf ? 1 : Math.min((length - position + 7) >> 3, BitStream.bytesThroughFf(chunk));
      BitStream.LITTLE.set(out, at, afterFf ? chunk & 0x7F : chunk);
      position += afterFf ? 7 : 8 * taken;
      at += taken;
      afterFf = out[at - 1] == -1;
    }
    out[at] = 0;
    return afterFf ? fillWithOnes ? at - 1 : at + 1 : at;
  }

  /** Writes a stream that runs backwards (VLC or MagRef), and returns the index after it. */
  int writeBackward(byte[] out, int start) {
    int length = seal(0);
    // The length is not known yet, so the bytes go down from as far as they can reach.
    int end = start + stuffedBound();
    int at = end;
    int previous = 0xFF;
    for (int position = 0; position < length; ) {
      long chunk = peek(position);
      // Up to seven bytes go at once, as far as the first that may have only seven bits.
      int taken = Math.min((length - position + 7) >> 3, BitStream.bytesThroughSevenOnes(chunk));
      int lastTwo = (int) ((chunk << 8 | previous) >>> (8 * taken - 8));
      int stuffed = (0x8F - (lastTwo & 0xFF) & 0x7E - (lastTwo >> 8 & 0x7F)) >>> 31;
      previous = lastTwo >> 8 & 0xFF >> stuffed;
      BitStream.LITTLE.set(out, at - 8, Long.reverseBytes(chunk));
      at -= taken;
      out[at] = (byte) previous;
      position += 8 * taken - stuffed;
    }
    System.arraycopy(out, at, out, start, end - at);
    return start + end - at;
  }

  /** Pads the bits, and returns how many there are. */
  private int seal(long fill) {
    BitStream.LITTLE.set(bytes, written, pending | fill << count);
    return 8 * written + count;
  }

  private long peek(int position) {
    return (long) BitStream.LITTLE.get(bytes, position >>> 3) >>> (position & 7);
  }
}
