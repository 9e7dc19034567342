package org.jj2k.formats.tiff.compression;

import java.util.Arrays;
import org.jj2k.io.Jpeg2000Exception;

/** The literals of a block (RFC 8878, 3.1.1.3.1), whose Huffman table later blocks may use. */
final class ZstandardLiterals {
  private static final int RAW = 0;
  private static final int REPEATED = 1;
  private static final int WITH_TABLE = 2;
  private static final int LONGEST_CODE = 11;
  private static final int SYMBOLS = 256;
  private static final int WEIGHT_ACCURACY = 6;

  byte[] bytes = {};
  int count;

  /** For the next {@link #longest} bits, the length of their code and then its symbol. */
  private char[] table = {};

  private int longest;

  void read(ZstandardBits in, int most) throws Jpeg2000Exception {
    int type = in.takeLow(2);
    if (type == RAW || type == REPEATED) {
      resize(in.takeLow(in.takeLow(1) == 0 ? 5 : 12 + 8 * in.takeLow(1)), most);
      if (type == RAW) {
        in.copyTo(bytes, count);
      } else {
        Arrays.fill(bytes, 0, count, (byte) in.takeLow(Byte.SIZE));
      }
      return;
    }
    int format = in.takeLow(2);
    int sizeBits = Math.max(10, 6 + 4 * format);
    resize(in.takeLow(sizeBits), most);
    ZstandardBits coded = in.split(in.takeLow(sizeBits));
    if (type == WITH_TABLE) {
      readTable(coded);
    }
    Zstandard.require(table.length > 0);
    int done = 0;
    if (format > 0) {
      // Four streams, after the lengths of the first three.
      ZstandardBits lengths = coded.split(3 * Short.BYTES);
      int quarter = (count + 3) / 4;
      Zstandard.require(3 * quarter <= count);
      for (int i = 0; i < 3; i++, done += quarter) {
        decode(coded.split(lengths.takeLow(Short.SIZE)), done, done + quarter);
      }
    }
    decode(coded, done, count);
  }

  private void resize(int size, int most) throws Jpeg2000Exception {
    Zstandard.require(size <= most);
    count = size;
    bytes = bytes.length < size ? new byte[size] : bytes;
  }

  private void decode(ZstandardBits in, int from, int to) throws Jpeg2000Exception {
    in.startHigh();
    for (int i = from; i < to; i++) {
      int entry = table[in.peekHigh(longest)];
      bytes[i] = (byte) entry;
      in.dropHigh(entry >> Byte.SIZE);
    }
    Zstandard.require(in.left() == 0);
  }

  /** Clause 4.2.1. A symbol of weight w takes 2^(w-1) entries, and the last takes the rest. */
  private void readTable(ZstandardBits in) throws Jpeg2000Exception {
    int[] weights = new int[SYMBOLS];
    int last = readWeights(in, weights);
    int total = 0;
    for (int weight : weights) {
      total += (1 << weight) >> 1;
    }
    longest = StateTable.log2(total) + 1;
    int rest = (1 << longest) - total;
    Zstandard.require(total > 0 && longest <= LONGEST_CODE && Integer.bitCount(rest) == 1);
    weights[last] = StateTable.log2(rest) + 1;
    table = new char[1 << longest];
    int at = 0;
    for (int weight = 1; weight <= longest; weight++) {
      for (int symbol = 0; symbol <= last; symbol++) {
        if (weights[symbol] == weight) {
          int entries = 1 << (weight - 1);
          Arrays.fill(table, at, at + entries, (char) ((longest + 1 - weight) << 8 | symbol));
          at += entries;
        }
      }
    }
  }

  private static int readWeights(ZstandardBits in, int[] weights) throws Jpeg2000Exception {
    int header = in.takeLow(Byte.SIZE);
    if (header >= 128) {
      int stated = header - 127;
      for (int i = 0; i < stated; i += 2) {
        weights[i + 1] = in.takeLow(4);
        weights[i] = in.takeLow(4);
      }
      weights[stated] = 0;
      return stated;
    }
    ZstandardBits coded = in.split(header);
    StateTable states = StateTable.read(coded, WEIGHT_ACCURACY, LONGEST_CODE + 1);
    coded.startHigh();
    // Two states take turns until one runs out of bits, and then the other gives its last.
    int state = states.first(coded);
    int other = states.first(coded);
    int stated = 0;
    do {
      Zstandard.require(stated < SYMBOLS - 2);
      weights[stated++] = states.symbol(state);
      int following = states.next(state, coded);
      state = other;
      other = following;
    } while (coded.left() >= 0);
    weights[stated] = states.symbol(state);
    return stated + 1;
  }
}
