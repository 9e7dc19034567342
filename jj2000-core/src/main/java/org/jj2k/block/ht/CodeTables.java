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
 * <p>An entry holds what a codeword says of a quad, in the symbols of the package's description:
 *
 * <pre>
 * bits 0-3  rho    bits 4-7  e_k    bits 8-11  e_1    bit 12  u_off    bits 13-15  its length
 * </pre>
 */
final class CodeTables {
  static final int RHO = 15;
  static final int EMB_K_SHIFT = 4;
  static final int EMB_1_SHIFT = 8;
  static final int U_OFF_SHIFT = 12;

  /** The three masks of an entry: rho, e_k and e_1. */
  static final int FLAGS = (1 << U_OFF_SHIFT) - 1;

  static final int LENGTH_SHIFT = 13;

  /** Added to a context to choose the table of the rows after the first. */
  static final int LATER_ROWS = 8;

  /** The bits of the longest codeword. */
  private static final int LONGEST = 7;

  /** By context and the next seven bits of the stream. */
  private static final char[] ENTRIES = new char[16 << LONGEST];

  static {
    load("ht-cxtvlc-first-row.csv", 0);
    load("ht-cxtvlc-other-rows.csv", LATER_ROWS);
  }

  private CodeTables() {}

  /** Returns the entry of the codeword that the bits begin with, the first being the lowest. */
  static int decode(int context, int bits) {
    return ENTRIES[(context << LONGEST | (bits & 127)) & 2047];
  }

  /** Parses bytes directly, since readers and splitting would take a noticeable time to load. */
  private static void load(String name, int table) {
    byte[] text;
    try (InputStream in = Objects.requireNonNull(CodeTables.class.getResourceAsStream(name))) {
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
    int length = row[6];
    int entry =
        row[1]
            | row[2] << U_OFF_SHIFT
            | row[3] << EMB_K_SHIFT
            | row[4] << EMB_1_SHIFT
            | length << LENGTH_SHIFT;
    // The line of column names has no length.
    for (int bits = row[5]; length > 0 && bits < 1 << LONGEST; bits += 1 << length) {
      ENTRIES[(table + row[0]) << LONGEST | bits] = (char) entry;
    }
  }
}
