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
sealed class MqDecoder permits PassDecoder {
  private static final long HALF = 0x8000L << MqStates.POINT;

  /** Per context, its state in the form of {@link MqStates}: I(CX) and MPS(CX). */
  private final long[] contexts = new long[Contexts.COUNT];

  /** The A register: the size of the interval. */
  private long interval;

  /** The C register: how far the code value lies above the bottom of the interval. */
  private long code;

  /** Like CT: how many bits of input wait in the code register below the 16 that are compared. */
  private int spareBits;

  private final MqInput input = new MqInput();

  void resetContexts() {
    MqStates.reset(contexts);
  }

  /** Begins a codeword segment (INITDEC), keeping the contexts. */
  void startSegment(byte[] data, int from, int to) {
    input.load(data, from, to);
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

  /**
   * Decodes at once up to {@code most} zeros that need no renormalisation, and returns how many.
   * Each of those only takes Qe from both registers.
   */
  int skipZeros(int context, int most) {
    long state = contexts[context];
    // In a damaged segment the code value can leave the interval, and overflow.
    int room = (int) (Math.max(0, Math.min(interval - HALF, code)) >> MqStates.POINT);
    int zeros = Math.min(most, room / (int) (state >>> MqStates.POINT)) & (((int) state & 1) - 1);
    long taken = zeros * (state & MqStates.QE);
    interval -= taken;
    code -= taken;
    return zeros;
  }

  /** Returns how many bits from beyond the segment's end have entered the comparisons. */
  int overrun() {
    return input.overrun() - spareBits;
  }

  /** Fills the code register. It has no loop, since it is compiled into every decision. */
  private void refill() {
    long word = input.next();
    spareBits += MqInput.width(word);
    code += MqInput.value(word) << (MqStates.POINT - spareBits);
  }
}
