package org.jj2k.block.ht;

/** Encodes the MEL bit-stream, whose run-length code {@link MelDecoder} describes. */
final class MelEncoder {
  private final byte[] bytes = new byte[1200];
  private int written;
  private int current;

  /** The bits that the current byte still takes. One after 0xFF takes only seven. */
  private int free;

  private int state;
  private int zeros;

  void clear() {
    written = 0;
    current = 0;
    free = 8;
    state = 0;
    zeros = 0;
  }

  void encode(boolean one) {
    int exponent = MelDecoder.exponent(state);
    if (one) {
      // The count is below 2^exponent, so the extra bit is the 0 that begins the codeword.
      writeBits(zeros, exponent + 1);
      zeros = 0;
      state = Math.max(0, state - 1);
    } else if (++zeros == 1 << exponent) {
      writeBits(1, 1);
      zeros = 0;
      state = Math.min(MelDecoder.LAST_STATE, state + 1);
    }
  }

  /** Returns a bound on the bytes that {@link #write} gives. */
  int bound() {
    return written + 2;
  }

  /** Ends the stream and writes it; returns its end. */
  int write(byte[] out, int start) {
    if (zeros > 0) {
      writeBits(1, 1);
    }
    if (free < 8) {
      bytes[written++] = (byte) (current << free);
    }
    System.arraycopy(bytes, 0, out, start, written);
    return start + written;
  }

  private void writeBits(int value, int count) {
    for (int i = count - 1; i >= 0; i--) {
      current = current << 1 | (value >> i & 1);
      if (--free == 0) {
        bytes[written++] = (byte) current;
        free = current == 0xFF ? 7 : 8;
        current = 0;
      }
    }
  }
}
