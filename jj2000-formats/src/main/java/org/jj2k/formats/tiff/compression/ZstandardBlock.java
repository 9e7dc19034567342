package org.jj2k.formats.tiff.compression;

import java.util.Objects;
import org.jj2k.io.Jpeg2000Exception;
import org.jspecify.annotations.Nullable;

/** Decodes the compressed blocks of one frame (RFC 8878, 3.1.1.3), which share their tables. */
final class ZstandardBlock {
  // The extra bits of each code, and the least length that it stands for (3.1.1.3.2.1.1).
  private static final int[] LITERAL_BITS = {
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 3, 3, 4, 6, 7, 8, 9, 10, 11,
    12, 13, 14, 15, 16
  };
  private static final int[] MATCH_BITS = {
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    1, 1, 1, 1, 2, 2, 3, 3, 4, 4, 5, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16
  };
  private static final int[] LITERAL_BASES = bases(0, LITERAL_BITS);
  private static final int[] MATCH_BASES = bases(3, MATCH_BITS);
  private static final int OFFSET_CODES = 31;

  // The default distributions (3.1.1.3.2.2).
  private static final int[] LITERAL_DEFAULTS = {
    4, 3, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 1, 1, 1, 2, 2, 2, 2, 2, 2, 2, 2, 2, 3, 2, 1, 1, 1, 1, 1,
    -1, -1, -1, -1
  };
  private static final int[] MATCH_DEFAULTS = {
    1, 4, 3, 2, 2, 2, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
    1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, -1, -1, -1, -1, -1, -1, -1
  };
  private static final int[] OFFSET_DEFAULTS = {
    1, 1, 1, 1, 1, 1, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, -1, -1, -1, -1, -1
  };

  /** One of the three kinds of number in a sequence, with the table that was last used for it. */
  private static final class Coding {
    private final StateTable predefined;
    private final int maxAccuracy;
    private final int symbols;
    private @Nullable StateTable last;

    Coding(StateTable predefined, int maxAccuracy, int symbols) {
      this.predefined = predefined;
      this.maxAccuracy = maxAccuracy;
      this.symbols = symbols;
    }

    StateTable read(int mode, ZstandardBits in) throws Jpeg2000Exception {
      if (mode == 0) {
        last = predefined;
      } else if (mode == 1) {
        int only = in.takeLow(Byte.SIZE);
        Zstandard.require(only < symbols);
        last = StateTable.of(only);
      } else if (mode == 2) {
        last = StateTable.read(in, maxAccuracy, symbols);
      }
      Zstandard.require(last != null);
      return Objects.requireNonNull(last);
    }
  }

  private final Coding literalCoding =
      new Coding(new StateTable(6, LITERAL_DEFAULTS), 9, LITERAL_BITS.length);
  private final Coding offsetCoding =
      new Coding(new StateTable(5, OFFSET_DEFAULTS), 8, OFFSET_CODES);
  private final Coding matchCoding =
      new Coding(new StateTable(6, MATCH_DEFAULTS), 9, MATCH_BITS.length);
  private final ZstandardLiterals literals = new ZstandardLiterals();
  private final int[] recentOffsets = {1, 4, 8};

  /** Appends a block to the frame's earlier bytes, at most up to a limit, and returns its end. */
  int decode(ZstandardBits in, byte[] out, int start, int limit) throws Jpeg2000Exception {
    literals.read(in, limit - start);
    int at = start;
    int used = 0;
    int sequences = sequenceCount(in);
    if (sequences > 0) {
      int modes = in.takeLow(Byte.SIZE);
      StateTable literalTable = literalCoding.read(modes >> 6, in);
      StateTable offsetTable = offsetCoding.read((modes >> 4) & 3, in);
      StateTable matchTable = matchCoding.read((modes >> 2) & 3, in);
      in.startHigh();
      int literalState = literalTable.first(in);
      int offsetState = offsetTable.first(in);
      int matchState = matchTable.first(in);
      while (sequences-- > 0) {
        int code = offsetTable.symbol(offsetState);
        int offsetValue = (1 << code) + in.takeHigh(code);
        code = matchTable.symbol(matchState);
        int match = MATCH_BASES[code] + in.takeHigh(MATCH_BITS[code]);
        code = literalTable.symbol(literalState);
        int literal = LITERAL_BASES[code] + in.takeHigh(LITERAL_BITS[code]);
        if (sequences > 0) {
          literalState = literalTable.next(literalState, in);
          matchState = matchTable.next(matchState, in);
          offsetState = offsetTable.next(offsetState, in);
        }
        int offset = offset(offsetValue, literal);
        Zstandard.require(literal <= literals.count - used && literal + match <= limit - at);
        System.arraycopy(literals.bytes, used, out, at, literal);
        used += literal;
        at += literal;
        Zstandard.require(offset > 0 && offset <= at);
        // A match may overlap what it makes, so it goes byte by byte.
        for (int stop = at + match; at < stop; at++) {
          out[at] = out[at - offset];
        }
      }
    }
    int rest = literals.count - used;
    Zstandard.require(in.left() == 0 && rest <= limit - at);
    System.arraycopy(literals.bytes, used, out, at, rest);
    return at + rest;
  }

  private static int sequenceCount(ZstandardBits in) throws Jpeg2000Exception {
    int first = in.takeLow(Byte.SIZE);
    if (first < 128) {
      return first;
    }
    return first < 255
        ? ((first - 128) << Byte.SIZE) + in.takeLow(Byte.SIZE)
        : 0x7F00 + in.takeLow(Short.SIZE);
  }

  /** The values 1 to 3 name recent offsets, shifted by one if there is no literal (3.1.1.5). */
  private int offset(int value, int literal) {
    int rank = value > 3 ? 3 : value - (literal == 0 ? 0 : 1);
    int offset = value > 3 ? value - 3 : rank == 3 ? recentOffsets[0] - 1 : recentOffsets[rank];
    for (int i = Math.min(rank, 2); i > 0; i--) {
      recentOffsets[i] = recentOffsets[i - 1];
    }
    recentOffsets[0] = offset;
    return offset;
  }

  private static int[] bases(int first, int[] bits) {
    int[] bases = new int[bits.length];
    bases[0] = first;
    for (int code = 1; code < bits.length; code++) {
      bases[code] = bases[code - 1] + (1 << bits[code - 1]);
    }
    return bases;
  }
}
