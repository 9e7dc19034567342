package org.jj2k.block.ebcot;

import org.jj2k.block.CodedPasses;

/**
 * The MQ arithmetic encoder (T.800 C.2); {@link MqDecoder} explains the idea. Its code register is
 * 64 bits wide, so bytes leave it a few at a time.
 */
final class MqEncoder {
  /** The carry bit of the code register at the moment when a byte is due (T.800 Table C.1). */
  private static final int CARRY = 27;

  /** For how many shifts a byte may be overdue, leaving the register room for one more decision. */
  private static final int BACKLOG = 16;

  private final long[] contexts = new long[Contexts.COUNT];
  private byte[] bytes = {};
  private int start;

  /**
   * BP: the index of the last byte out, which a carry may still change. At first {@code start - 1}.
   */
  private int position;

  /** B: the value of that byte. */
  private int last;

  /** The A register: the size of the interval. */
  private int interval;

  /** The C register: those bits of the interval's lower bound that are not yet written. */
  private long code;

  /** CT: the shifts until the next byte is due, negative when it is overdue. */
  private int countdown;

  /**
   * With the next three, the interval at the end of each pass, for {@link #shortestEnd}: the index
   * of the last byte out, the bit of the register at which that byte would sit, the lower bound
   * with that byte put back, and the size.
   */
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

  /** Encodes the lowest bit of {@code symbol} (ENCODE), with masks in place of branches. */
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

  /**
   * Encodes a run of zeros; with one multiplication if they are the MPS and need no renormalising.
   */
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
   * Returns the index at which the segment can be truncated so that a marked pass still decodes. A
   * decoder supplies 1 bits after the end, so this is the first place where the bytes so far,
   * followed by ones, are a number within the interval that the pass ended with.
   */
  int shortestEnd(int pass, int segmentEnd) {
    int spare = 24;
    int shift = markedShifts[pass] + spare;
    long low = markedLows[pass] << spare;
    long width = (long) markedIntervals[pass] << spare;
    for (int at = markedPositions[pass]; at < segmentEnd && shift >= 0; at++) {
      int next = at < start ? 0 : bytes[at] & 0xFF;
      // Now low is how far the bytes so far fall short of the interval, and the ones after
      // them add just under 1 << shift.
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

  /** Writes one byte (BYTEOUT). After 0xFF it has seven new bits, and room for a carry (C.2.7). */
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
