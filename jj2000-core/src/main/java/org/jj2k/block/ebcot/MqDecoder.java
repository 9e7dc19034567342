package org.jj2k.block.ebcot;

/**
 * The MQ arithmetic decoder (T.800 C.3).
 *
 * <p>The code register is 64 bits wide, so it is refilled only every few dozen symbols.
 */
final class MqDecoder {
  private static final long HALF = 0x8000L << MqStates.POINT;

  private final long[] contexts = new long[Contexts.COUNT];
  private long interval;
  private long code;

  /** The bits of the code register that lie below the interval register. */
  private int spareBits;

  private byte[] bytes = {};
  private int position;
  private int end;
  private int fillBits;
  private boolean afterFf;

  void resetContexts() {
    MqStates.reset(contexts);
  }

  /** Begins a codeword segment, keeping the contexts. */
  void start(byte[] data, int from, int to) {
    bytes = data;
    position = from;
    end = to;
    fillBits = 0;
    afterFf = false;
    interval = HALF;
    code = 0;
    spareBits = -15;
    refill();
  }

  /** Decodes a symbol without a branch that depends on it, since none could be predicted. */
  int decode(int context) {
    long state = contexts[context];
    long qe = state & MqStates.QE;
    long rest = interval - qe;
    long inLowerPart = (code - qe) >> 63;
    // The conditional exchange: the smaller part belongs to the less probable symbol.
    long lessProbable = inLowerPart ^ ((rest - qe) >> 63);
    long chosen = rest ^ ((rest ^ qe) & inLowerPart);
    int shift = Long.numberOfLeadingZeros(chosen) - 1;
    contexts[context] = MqStates.successor(state, 1 - (int) (chosen >>> 62) - (int) lessProbable);
    interval = chosen << shift;
    code = (code - (qe & ~inLowerPart)) << shift;
    spareBits -= shift;
    if (spareBits < 0) {
      refill();
    }
    return (int) (state ^ lessProbable) & 1;
  }

  /** Decodes up to {@code most} zeros and the one that ends them, and returns how many zeros. */
  int decodeZeros(int context, int most) {
    int zeros = 0;
    while (zeros < most) {
      long state = contexts[context];
      if ((state & 1) == 0) {
        // Zeros that need no renormalisation cost a subtraction.
        long qe = state & MqStates.QE;
        long room = Math.min(interval - HALF, code);
        long left = room;
        while (zeros < most && left >= qe) {
          left -= qe;
          zeros++;
        }
        interval -= room - left;
        code -= room - left;
      }
      if (zeros == most || decode(context) != 0) {
        break;
      }
      zeros++;
    }
    return zeros;
  }

  /** Returns how many bits from beyond the segment's end have entered the comparisons. */
  int overrun() {
    return fillBits - spareBits - 8 * (end - position);
  }

  private void refill() {
    while (spareBits <= MqStates.POINT - 8) {
      int next = position < end ? bytes[position] & 0xFF : -1;
      if (next < 0 || (afterFf && next > 0x8F)) {
        // Past the end, or at a marker, the decoder is fed ones (T.800 C.3.4).
        next = 0xFF;
        spareBits += 8;
        fillBits += 8;
      } else {
        position++;
        spareBits += afterFf ? 7 : 8;
        afterFf = next == 0xFF;
      }
      code += (long) next << (MqStates.POINT - spareBits);
    }
  }
}
