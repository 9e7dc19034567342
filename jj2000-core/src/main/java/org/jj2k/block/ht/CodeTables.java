package org.jj2k.block.ht;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Objects;

/**
 * The two CxtVLC code tables of T.814 Annex C, one for the first row of quads and one for the
 * others, as look-up tables made from the CSV files beside this class.
 *
 * <p>An entry holds what a codeword says of a quad, in the symbols of the package's description.
 * Each field lies where the decoder can use it with the fewest instructions:
 *
 * <pre>
 * bits 0-5  the codeword's length                   bit 10      gamma: several are significant
 * bit 6     u_off                                   bit 11      any is
 * bit 7     the bottom left sample is significant   bits 12-14  the first row's next context
 * bit 8     the bottom right one is                 bits 16-23  the kind of each sample
 * bit 9     one of the right two is                 bits 26-31  left free for u_q
 * </pre>
 *
 * <p>A sample's <em>kind</em> joins its bits of rho, e_k and e_1: 0 if it is insignificant, 1 if
 * its top bit is in MagSgn, and otherwise 2 plus that bit.
 *
 * <p>A context of the first row is the standard's c_q. In a later row its bits are in another
 * order, and tell of significant samples: 0 above the quad's left side, 1 above its right side, and
 * 2 to its left. Moved up by {@link #CONTEXT_SHIFT}, they are where the neighbours' entries have
 * them.
 */
final class CodeTables {
  static final int LENGTH = 63;
  static final int U_OFF = 1 << 6;
  static final int CONTEXT_SHIFT = 7;
  static final int BOTTOM = 3 << CONTEXT_SHIFT;
  static final int RIGHT = 4 << CONTEXT_SHIFT;
  static final int GAMMA_SHIFT = 10;
  static final int SIGNIFICANT_SHIFT = 11;
  static final int KINDS_SHIFT = 16;
  static final int RESIDUAL_SHIFT = 26;

  /** Where the MEL symbol lies in an index of the table. */
  static final int SYMBOL_SHIFT = 11;

  /** Added to a context to choose the table of the rows after the first. */
  static final int LATER_ROWS = 8;

  private static final int NEXT_CONTEXT_SHIFT = 12;
  private static final int LATER = LATER_ROWS << CONTEXT_SHIFT;

  /** The bits of a codeword, which has at most seven. */
  private static final int CODEWORD = (1 << CONTEXT_SHIFT) - 1;

  /**
   * By MEL symbol, context and the next seven bits of VLC. The symbol matters only in context 0,
   * where a 0 means an empty quad with no codeword, whose entry is 0.
   */
  private static final int[] ENTRIES = new int[2 << SYMBOL_SHIFT];

  static {
    load("ht-cxtvlc-first-row.csv", 0);
    load("ht-cxtvlc-other-rows.csv", LATER_ROWS);
  }

  private CodeTables() {}

  /**
   * Returns the entry of the codeword that the bits begin with, the first being the lowest.
   *
   * @param context the context, moved up by {@link #CONTEXT_SHIFT}
   * @param symbol has the next MEL symbol in its lowest bit
   */
  static int decode(int context, int symbol, int bits) {
    // The last mask saves a check of the index.
    return ENTRIES[(symbol << SYMBOL_SHIFT | context | (bits & CODEWORD)) & (ENTRIES.length - 1)];
  }

  /**
   * Does the same in a later row.
   *
   * @param context the context without {@link #LATER_ROWS}, moved up likewise
   * @param symbols has the next MEL symbol at {@link #SYMBOL_SHIFT}
   */
  static int decodeLater(int context, int symbols, int bits) {
    int index = (symbols & 1 << SYMBOL_SHIFT) | context | (bits & CODEWORD);
    return ENTRIES[(index & (ENTRIES.length - 1 - LATER)) + LATER];
  }

  /**
   * Returns the context of a quad of the first row from its left neighbour's entry, moved up by
   * {@link #CONTEXT_SHIFT}.
   */
  static int contextAfter(int left) {
    return left >> (NEXT_CONTEXT_SHIFT - CONTEXT_SHIFT) & 7 << CONTEXT_SHIFT;
  }

  /**
   * Returns the contexts of quads of the first row from their left neighbours' rho, in {@link
   * Lanes}.
   */
  static long firstRowContexts(long left) {
    return ((left | left >> 1) & Lanes.ONES) | (left >> 1 & 6 * Lanes.ONES);
  }

  /**
   * Returns the contexts of quads of a later row, in {@link Lanes}.
   *
   * @param left rho of the quad to the left
   * @param aboveLeft 1 if one of the two samples above the quad's left side is significant
   * @param aboveRight the same for its right side
   */
  static long laterContexts(long left, long aboveLeft, long aboveRight) {
    return LATER_ROWS * Lanes.ONES
        | aboveLeft
        | aboveRight << 1
        | ((left | left >> 1) & 4 * Lanes.ONES);
  }

  /** Returns the kind of a sample of a quad. */
  static int kind(int entry, int sample) {
    return entry >> (KINDS_SHIFT + 2 * sample) & 3;
  }

  /**
   * Returns m: a significant sample has U_q bits in MagSgn, less one if its kind tells the top one.
   */
  static int magSgnLength(int kind, int bound) {
    return (bound - (kind >> 1)) & (-kind >> 31);
  }

  static int rho(int entry) {
    return lowBitsOfKinds(entry | entry >> 1);
  }

  static int embK(int entry) {
    return lowBitsOfKinds(entry >> 1);
  }

  static int emb1(int entry) {
    return lowBitsOfKinds(entry & entry >> 1);
  }

  private static int lowBitsOfKinds(int entry) {
    int apart = entry >> KINDS_SHIFT & 0x55;
    int pairs = (apart | apart >> 1) & 0x33;
    return (pairs | pairs >> 2) & 15;
  }

  /** Parses bytes directly, since readers and splitting would take a noticeable time to load. */
  private static void load(String name, int table) {
    byte[] text;
    // The whole path, since a shrinker such as R8 moves this class but not the tables.
    String path = "/org/jj2k/block/ht/" + name;
    try (InputStream in = Objects.requireNonNull(CodeTables.class.getResourceAsStream(path))) {
      text = in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    int[] fields = new int[8];
    int field = 0;
    for (byte next : text) {
      if (next >= '0' && next <= '9') {
        fields[field] = 10 * fields[field] + next - '0';
      } else if (next == ',') {
        field++;
      } else if (next == '\n') {
        add(table, fields);
        Arrays.fill(fields, 0);
        field = 0;
      }
    }
  }

  /**
   * Enters a line of a file (context, rho, u_off, e_k, e_1, codeword, length) under every seven
   * bits that begin with its codeword.
   */
  private static void add(int table, int[] row) {
    int context = table == 0 ? row[0] : (row[0] & 1) | (row[0] >> 1 & 2) | (row[0] << 1 & 4);
    int rho = row[1];
    int length = row[6];
    int bottomLeft = rho >> 1 & 1;
    int bottomRight = rho >> 3;
    int entry =
        length
            | row[2] * U_OFF
            | (bottomLeft | bottomRight << 1 | (rho > 3 ? 4 : 0)) << CONTEXT_SHIFT
            | (Integer.bitCount(rho) > 1 ? 1 : 0) << GAMMA_SHIFT
            | Integer.signum(rho) << SIGNIFICANT_SHIFT
            | (int) firstRowContexts(rho) << NEXT_CONTEXT_SHIFT;
    for (int sample = 0; sample < 4; sample++) {
      int kind = (rho >> sample & 1) + (row[3] >> sample & 1) + (row[4] >> sample & 1);
      entry |= kind << (KINDS_SHIFT + 2 * sample);
    }
    // The line of column names has no length.
    for (int bits = row[5]; length > 0 && bits <= CODEWORD; bits += 1 << length) {
      int index = (table + context) << CONTEXT_SHIFT | bits;
      ENTRIES[index] = context == 0 ? 0 : entry;
      ENTRIES[index | 1 << SYMBOL_SHIFT] = entry;
    }
  }
}
