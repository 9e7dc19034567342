package org.jj2k.formats.tiff.compression;

import java.io.IOException;
import java.util.Arrays;
import org.jj2k.io.Jpeg2000Exception;

/**
 * The CCITT codings of two-level images (TIFF 6.0, sections 10 and 11). Each read gives one row,
 * with 1 for the colour that the codes call black.
 */
public final class Fax implements Decompressor {
  /** How rows follow each other. */
  public enum Kind {
    /** Run lengths, each row starting on a byte. */
    MODIFIED_HUFFMAN,
    /** T.4: run lengths, each row after an end-of-line code. */
    GROUP_3,
    /** T.4, with a bit that tells whether a row is coded against the one above. */
    GROUP_3_TWO_DIMENSIONAL,
    /** T.6: every row is coded against the one above. */
    GROUP_4
  }

  private static final int END_OF_LINE_ZEROS = 11;
  private static final int LONGEST_MODE = 7;

  /** A row's list of changes ends with the width so often that b1 and b2 always exist. */
  private static final int SENTINELS = 3;

  private final CodedBytes in;
  private final Kind kind;
  private final int width;

  /** Where the colour changes, in rising order; the changes to black have the even indices. */
  private int[] changes;

  private int[] changesAbove;
  private int changeCount;
  private long bits;
  private int bitCount;

  /** How many zeros have been put after the end of the data. */
  private int madeUp;

  public Fax(CodedBytes in, Kind kind, int width) {
    this.in = in;
    this.kind = kind;
    this.width = width;
    this.changes = new int[width + 1 + SENTINELS];
    this.changesAbove = new int[changes.length];
    Arrays.fill(changesAbove, 0, SENTINELS, width);
  }

  @Override
  public int read(byte[] into, int length) throws IOException {
    changeCount = 0;
    if (startRow()) {
      decodeAgainstRowAbove();
    } else {
      for (int x = 0; x < width; ) {
        x = change(x + run());
      }
    }
    Arrays.fill(changes, changeCount, changeCount + SENTINELS, width);
    Arrays.fill(into, 0, length, (byte) 0);
    for (int i = 0; i < changeCount; i += 2) {
      for (int x = changes[i]; x < changes[i + 1]; x++) {
        into[x >> 3] |= (byte) (0x80 >> (x & 7));
      }
    }
    int[] done = changes;
    changes = changesAbove;
    changesAbove = done;
    return length;
  }

  /** Only end-of-line codes, which are one bit or two among many zeros, may follow the rows. */
  @Override
  public boolean endsWithin(long padding, long zeros) throws IOException {
    if (kind == Kind.MODIFIED_HUFFMAN) {
      take(bitCount % Byte.SIZE);
    }
    return padding > 0 || in.remaining() == 0 || peek(END_OF_LINE_ZEROS) == 0;
  }

  /** Passes what precedes a row, and tells whether the row is two-dimensional. */
  private boolean startRow() throws IOException {
    if (kind == Kind.GROUP_4) {
      return true;
    }
    if (kind == Kind.MODIFIED_HUFFMAN) {
      take(bitCount % Byte.SIZE);
      return false;
    }
    boolean twoDimensional = false;
    while (peek(END_OF_LINE_ZEROS) == 0) {
      while (peek(1) == 0) {
        take(1);
      }
      take(1);
      twoDimensional = kind == Kind.GROUP_3_TWO_DIMENSIONAL && take(1) == 0;
    }
    return twoDimensional;
  }

  /** T.4 4.2.1.3, whose names these are: a0 is the position, b1 and b2 are changes above it. */
  private void decodeAgainstRowAbove() throws IOException {
    int above = 0;
    for (int a0 = -1; a0 < width; ) {
      while (changesAbove[above] <= a0) {
        above++;
      }
      int b1 = above + ((above ^ changeCount) & 1);
      // The codes of table 4 differ in their number of leading zeros.
      int zeros = Integer.numberOfLeadingZeros(peek(LONGEST_MODE)) - (Integer.SIZE - LONGEST_MODE);
      take(Math.min(zeros + 1, LONGEST_MODE));
      switch (zeros) {
        case 0 -> a0 = change(changesAbove[b1]);
        case 1, 4, 5 -> {
          int distance = zeros == 1 ? 1 : zeros - 2;
          int a1 = changesAbove[b1] + (take(1) == 1 ? distance : -distance);
          if (a1 < Math.max(a0, 0)) {
            throw damaged("a run goes backwards");
          }
          a0 = change(a1);
        }
        case 2 -> {
          int a1 = change(Math.max(a0, 0) + run());
          a0 = change(a1 + run());
        }
        case 3 -> a0 = changesAbove[b1 + 1];
        case 6 ->
            throw new Jpeg2000Exception(
                "its CCITT data is damaged, or in the uncompressed mode, which is not supported");
        default -> throw damaged("it ends before the last row");
      }
    }
  }

  /** Notes a change of colour. Two at one place undo each other. */
  private int change(int x) throws Jpeg2000Exception {
    if (x > width) {
      throw damaged("a row is longer than the image is wide");
    }
    if (changeCount > 0 && changes[changeCount - 1] == x) {
      changeCount--;
    } else {
      changes[changeCount++] = x;
    }
    return x;
  }

  private int run() throws IOException {
    int total = 0;
    int part;
    do {
      int entry = FaxCodes.entry(changeCount % 2 == 1, peek(FaxCodes.LONGEST));
      if (entry == 0) {
        throw damaged("a row ends early, or has an unknown code");
      }
      take(entry & ((1 << FaxCodes.LENGTH_BITS) - 1));
      part = entry >> FaxCodes.LENGTH_BITS;
      total += part;
    } while (part >= FaxCodes.MAKE_UP && total <= width);
    return total;
  }

  private int peek(int count) throws IOException {
    while (bitCount < count) {
      int value = in.read();
      madeUp += value < 0 ? Byte.SIZE : 0;
      bits = bits << Byte.SIZE | Math.max(value, 0);
      bitCount += Byte.SIZE;
    }
    return (int) (bits >>> (bitCount - count)) & ((1 << count) - 1);
  }

  private int take(int count) throws IOException {
    int value = peek(count);
    bitCount -= count;
    if (bitCount < madeUp) {
      throw damaged("it ends before the last row");
    }
    return value;
  }

  private static Jpeg2000Exception damaged(String cause) {
    return new Jpeg2000Exception("its CCITT data is damaged: " + cause);
  }
}
