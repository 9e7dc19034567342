package org.jj2k.block.ebcot;

/**
 * The MQ arithmetic decoder (T.800 C.3).
 *
 * <p>Each decision splits the current interval in two. The lower part has the size Qe, the
 * estimated probability of the less probable symbol (LPS); the rest is for the more probable one
 * (MPS). The code value lies in one part, which tells the decision and becomes the new interval.
 * That is then doubled until it is at least 0x8000 again, which is called renormalisation and uses
 * up bits.
 *
 * <p>The standard's 16-bit registers are kept at the top of a {@code long}, from bit {@link
 * MqStates#POINT} up. The bits below hold input, so a refill is due only every few dozen decisions.
 */
final class MqDecoder {
  private static final long HALF = 0x8000L << MqStates.POINT;

  /** Per context, its state in the form of {@link MqStates}: I(CX) and MPS(CX). */
  private final long[] contexts = new long[Contexts.COUNT];

  /** The A register: the size of the interval. */
  private long interval;

  /** The C register: how far the code value lies above the bottom of the interval. */
  private long code;

  /** Like CT: how many bits of input wait in the code register below the 16 that are compared. */
  private int spareBits;

  private byte[] bytes = {};
  private int position;
  private int end;

  /** How many 1 bits have been supplied in place of input, past the end of the segment. */
  private int fillBits;

  private boolean afterFf;

  void resetContexts() {
    MqStates.reset(contexts);
  }

  /** Begins a codeword segment (INITDEC), keeping the contexts. */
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

  /**
   * Decodes a decision (DECODE). The cases of the standard's flow charts are chosen by masks of all
   * ones or all zeros, since a processor could not predict the branches.
   */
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

  /**
   * Fills the code register with whole bytes (BYTEIN). A byte after 0xFF brings only seven bits.
   */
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
