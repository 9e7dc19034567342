package org.jj2k.block.ht;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Objects;

/**
 * The two CxtVLC code tables of T.814 Annex C, as look-up tables made from the CSV files beside
 * this class.
 *
 * <p>An entry describes a quad, whose samples are numbered by columns: which are significant, whose
 * top bit the codeword tells, what those bits are, whether there is an excess, and the codeword's
 * length.
 */
final class CodeTables {
  static final int SIGNIFICANT = 15;
  static final int KNOWN_SHIFT = 4;
  static final int ONES_SHIFT = 8;
  static final int HAS_EXCESS_SHIFT = 12;
  static final int FLAGS = (1 << HAS_EXCESS_SHIFT) - 1;
  static final int LENGTH_SHIFT = 13;

  /** Added to a context to choose the table of the rows after the first. */
  static final int LATER_ROWS = 8;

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

  private static void add(int table, int[] row) {
    int length = row[6];
    int entry =
        row[1]
            | row[2] << HAS_EXCESS_SHIFT
            | row[3] << KNOWN_SHIFT
            | row[4] << ONES_SHIFT
            | length << LENGTH_SHIFT;
    // The line of column names has no length.
    for (int bits = row[5]; length > 0 && bits < 1 << LONGEST; bits += 1 << length) {
      ENTRIES[(table + row[0]) << LONGEST | bits] = (char) entry;
    }
  }
}
