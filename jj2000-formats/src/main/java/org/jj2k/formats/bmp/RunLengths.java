package org.jj2k.formats.bmp;

import static org.jj2k.io.WarningKind.DAMAGE;
import static org.jj2k.io.WarningKind.GUESS;

import java.io.IOException;
import java.util.function.Consumer;
import org.jj2k.formats.picture.IndexRows;
import org.jj2k.formats.picture.Palettes;
import org.jj2k.formats.tiff.compression.CodedBytes;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.Warning;

/**
 * BMP's runs of 4-bit or 8-bit indices. The codes may skip pixels on purpose, but data that never
 * comes to the last row or column cannot be told from a cut file or a false size.
 */
final class RunLengths {
  // What follows a count of zero. A greater number counts literal pixels.
  private static final int END_OF_LINE = 0;
  private static final int END_OF_BITMAP = 1;
  private static final int MOVE = 2;

  private final BmpHeader header;
  private final CodedBytes in;
  private final IndexRows rows;
  private final int entries;
  private long x;
  private long y;
  private long farthestX;
  private long given;
  private boolean outside;
  private boolean exceeded;

  RunLengths(RandomAccessIO file, BmpHeader header, Limits limits) throws IOException {
    this.header = header;
    this.in = new CodedBytes(file, header.start, header.end - header.start, false);
    this.rows = new IndexRows(header.width, header.height, header.bits, limits);
    this.entries = header.entries();
  }

  IndexRows decode(Consumer<Warning> warn) throws IOException {
    boolean ended = readCodes();
    long missing = (long) header.width * header.height - given;
    String size = header.width + "x" + header.height + " pixels";
    // The end of a line just before that of the bitmap moves to a row that is never begun.
    boolean spans = ended && farthestX >= header.width && y + Math.min(x, 1) >= header.height;
    if (outside) {
      warn.accept(DAMAGE.warning("the BMP data runs on past its " + size));
    } else if (missing > 0 && spans) {
      warn.accept(GUESS.warning(missing + " skipped pixels get the palette's first colour"));
    } else if (missing > 0) {
      warn.accept(
          DAMAGE.warning(
              "the BMP data ends early, so " + missing + " of its " + size + " are made up"));
    }
    if (exceeded) {
      warn.accept(Palettes.exceeded(entries));
    }
    return rows;
  }

  /** Tells whether the codes came to their end before the file did. */
  private boolean readCodes() throws IOException {
    while (!outside) {
      int count = in.read();
      int value = in.read();
      if (value < 0 || (count == 0 && value == END_OF_BITMAP)) {
        return value >= 0;
      } else if (count > 0) {
        for (int i = 0; i < count; i++) {
          put(value, i);
        }
      } else if (value == END_OF_LINE) {
        x = 0;
        y++;
      } else if (value == MOVE) {
        x += Math.max(0, in.read());
        y += Math.max(0, in.read());
      } else {
        readLiterals(value);
      }
      farthestX = Math.max(farthestX, x);
    }
    return false;
  }

  private void readLiterals(int count) throws IOException {
    int perByte = Byte.SIZE / header.bits;
    int value = 0;
    for (int i = 0; i < count && (i % perByte != 0 || (value = in.read()) >= 0); i++) {
      put(value, i);
    }
    // They are padded to an even number of bytes.
    if ((count + perByte - 1) / perByte % 2 != 0) {
      in.read();
    }
  }

  /** Takes a pixel from a byte, whose halves take turns if it has two. */
  private void put(int value, int turn) {
    if (x < header.width && y < header.height) {
      int index = header.bits == Byte.SIZE ? value : value >> (turn % 2 == 0 ? 4 : 0) & 0xF;
      exceeded |= index >= entries;
      byte[] row = rows.row((int) (header.topDown ? y : header.height - 1 - y));
      row[(int) x] = (byte) Math.min(index, entries - 1);
      given++;
    } else {
      // ImageMagick also codes the padding that a plain row would have.
      outside |= y >= header.height || x * header.bits >= header.rowLength() * Byte.SIZE;
    }
    x++;
  }
}
