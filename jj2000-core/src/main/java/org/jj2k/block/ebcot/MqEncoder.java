package org.jj2k.block.ebcot;

import org.jj2k.block.CodedPasses;

/**
 * The MQ arithmetic encoder (T.800 C.2). Its code register is 64 bits wide, so bytes leave it a few
 * at a time.
 */
final class MqEncoder {
  /** The bit of the code register at which the last byte's lowest lies when the next one is due. */
  private static final int CARRY = 27;

  /** How many shifts beyond that the register has room for, with one more symbol to come. */
  private static final int BACKLOG = 16;

  private final long[] contexts = new long[Contexts.COUNT];
  private byte[] bytes = {};
  private int start;

  /** The index of the last byte out, which a carry may still change; before the start at first. */
  private int position;

  private int last;
  private int interval;
  private long code;

  /** The shifts until the next byte is due, negative when it is overdue. */
  private int countdown;

  /** Per pass, the state at its end. */
  private final int[] markedPositions = new int[CodedPasses.MAX_PASSES];

  private final int[] markedShifts = new int[CodedPasses.MAX_PASSES];
  private final long[] markedLows = new long[CodedPasses.MAX_PASSES];
  private final int[] markedIntervals = new int[CodedPasses.MAX_PASSES];

  void resetContexts() {
    MqStates.reset(contexts);
  }

  /** Begins a codeword segment, keeping the contexts. */
  void start(int at) {
    start = at;
    position = at - 1;
    last = 0;
    interval = 0x8000;
    code = 0;
    countdown = 12;
  }

  /** Sets the buffer, which must have room for the next pass. */
  void writeTo(byte[] buffer) {
    bytes = buffer;
  }

  void encode(int context, int symbol) {
    long state = contexts[context];
    int qe = (int) (state >>> MqStates.POINT);
    int rest = interval - qe;
    int lessProbable = ((int) state ^ symbol) & 1;
    // The conditional exchange: the smaller part belongs to the less probable symbol.
    int inLowerPart = -lessProbable ^ ((rest - qe) >> 31);
    int chosen = rest ^ ((rest ^ qe) & inLowerPart);
    int shift = Integer.numberOfLeadingZeros(chosen) - 16;
    contexts[context] = MqStates.successor(state, 1 - (chosen >>> 15) + lessProbable);
    interval = chosen << shift;
    code = (code + (qe & ~inLowerPart)) << shift;
    countdown -= shift;
    if (countdown < -BACKLOG) {
      drain();
    }
  }

  /** Encodes a number of zeros. Those that need no renormalisation cost a multiplication in all. */
  void encodeZeros(int context, int count) {
    long state = contexts[context];
    int all = count * (int) (state >>> MqStates.POINT);
    if ((state & 1) == 0 && interval - all >= 0x8000) {
      interval -= all;
      code += all;
      return;
    }
    for (int i = 0; i < count; i++) {
      encode(context, 0);
    }
  }

  /** Notes the end of a pass, and returns about how many bytes there are. */
  int mark(int pass) {
    drain();
    markedPositions[pass] = position;
    markedShifts[pass] = CARRY - countdown;
    markedLows[pass] = ((long) last << (CARRY - countdown)) + code;
    markedIntervals[pass] = interval;
    return position + 2;
  }

  /** Ends the segment, and returns the index after it. {@link #shortestEnd} can then shorten it. */
  int flush() {
    drain();
    // Any value in the interval will do, and trailing ones need not be stored (T.800 C.2.9).
    long top = code + interval;
    code = (code | 0xFFFF) < top ? code | 0xFFFF : code | 0x7FFF;
    return pushOut(12 + 8);
  }

  /** Ends the segment in the way that a decoder can check (T.800 D.4.2). */
  int flushPredictably() {
    drain();
    return pushOut(12);
  }

  /**
   * Returns the end of the fewest bytes that decode a marked pass and those before it: the first at
   * which they, followed by the ones that a decoder supplies, lie in the pass's final interval.
   */
  int shortestEnd(int pass, int segmentEnd) {
    int spare = 24;
    int shift = markedShifts[pass] + spare;
    long low = markedLows[pass] << spare;
    long width = (long) markedIntervals[pass] << spare;
    for (int at = markedPositions[pass]; at < segmentEnd && shift >= 0; at++) {
      int next = at < start ? 0 : bytes[at] & 0xFF;
      low -= (long) next << shift;
      if (at >= start && 1L << shift > low && 1L << shift <= low + width) {
        return next == 0xFF && at > start ? at : next == 0xFF ? segmentEnd : at + 1;
      }
      shift -= next == 0xFF ? 7 : 8;
    }
    return segmentEnd;
  }

  /** Emits bytes until a number of the register's top bits are out, counted from bit 26 down. */
  private int pushOut(int bits) {
    for (int left = bits - countdown; left > 0; left -= countdown) {
      code <<= countdown;
      countdown = 0;
      emit();
    }
    return last == 0xFF ? position : position + 1;
  }

  private void drain() {
    while (countdown <= 0) {
      emit();
    }
  }

  /** After 0xFF a byte has only seven new bits, which leaves room for a carry (T.800 C.2.7). */
  private void emit() {
    int carryBit = CARRY - countdown;
    if (last != 0xFF && code >>> carryBit != 0) {
      bytes[position] = (byte) ++last;
      code &= (1L << carryBit) - 1;
    }
    int width = last == 0xFF ? 7 : 8;
    last = (int) (code >>> (carryBit - width));
    bytes[++position] = (byte) last;
    code &= (1L << (carryBit - width)) - 1;
    countdown += width;
  }
}
