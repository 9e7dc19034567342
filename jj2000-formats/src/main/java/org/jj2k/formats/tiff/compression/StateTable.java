package org.jj2k.formats.tiff.compression;

import org.jj2k.io.Jpeg2000Exception;

/** A decoding table of Zstandard's finite state entropy coding (RFC 8878, 4.1). */
final class StateTable {
  /** The probability of a symbol that is rarer than one state's share. */
  private static final int RARE = -1;

  private final int accuracy;

  /** Of each state: the base of the next state, the bits to add to it, and the symbol. */
  private final int[] states;

  /** Spreads probabilities that add up to {@code 1 << accuracy} over the states (4.1.1). */
  StateTable(int accuracy, int... probabilities) {
    this.accuracy = accuracy;
    int size = 1 << accuracy;
    states = new int[size];
    int[] counts = new int[probabilities.length];
    int common = size;
    for (int symbol = 0; symbol < counts.length; symbol++) {
      counts[symbol] = Math.abs(probabilities[symbol]);
      if (probabilities[symbol] == RARE) {
        states[--common] = symbol;
      }
    }
    int state = 0;
    for (int symbol = 0; symbol < counts.length; symbol++) {
      for (int i = 0; i < probabilities[symbol]; i++) {
        states[state] = symbol;
        do {
          state = (state + (size >> 1) + (size >> 3) + 3) & (size - 1);
        } while (state >= common);
      }
    }
    for (int i = 0; i < size; i++) {
      int rank = counts[states[i]]++;
      int bits = accuracy - log2(rank);
      states[i] |= ((rank << bits) - size) << 16 | bits << 8;
    }
  }

  /** Returns the table that always gives one symbol. */
  static StateTable of(int symbol) {
    int[] probabilities = new int[symbol + 1];
    probabilities[symbol] = 1;
    return new StateTable(0, probabilities);
  }

  /** Reads a table's description (4.1.1). */
  static StateTable read(ZstandardBits in, int maxAccuracy, int symbols) throws Jpeg2000Exception {
    int accuracy = 5 + in.takeLow(4);
    Zstandard.require(accuracy <= maxAccuracy);
    int[] probabilities = new int[symbols];
    int symbol = 0;
    for (int left = 1 << accuracy; left > 0; ) {
      Zstandard.require(symbol < symbols);
      // Of the values 0 to left + 1, the smallest take one bit fewer.
      int bits = log2(left + 1);
      int shortValues = (2 << bits) - (left + 2);
      int value = in.takeLow(bits);
      if (value >= shortValues && in.takeLow(1) == 1) {
        value += (1 << bits) - shortValues;
      }
      probabilities[symbol++] = value - 1;
      left -= Math.abs(value - 1);
      for (int zeros = 3; value == 1 && zeros == 3; symbol += zeros) {
        zeros = in.takeLow(2);
      }
    }
    in.alignLow();
    return new StateTable(accuracy, probabilities);
  }

  static int log2(int value) {
    return Integer.SIZE - 1 - Integer.numberOfLeadingZeros(value);
  }

  int first(ZstandardBits in) {
    return in.takeHigh(accuracy);
  }

  int symbol(int state) {
    return states[state] & 0xFF;
  }

  int next(int state, ZstandardBits in) {
    int entry = states[state];
    return (entry >>> 16) + in.takeHigh((entry >> 8) & 0xFF);
  }
}
