package org.jj2k.formats.png;

import static org.jj2k.io.WarningKind.DAMAGE;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.jj2k.formats.picture.Palettes;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Warning;
import org.jspecify.annotations.Nullable;

/**
 * Inflates the rows of a PNG image and undoes their filters (PNG 9). Going back up starts over; an
 * interlaced image is held whole.
 */
final class PngRows {
  /**
   * The first column, the first row, and the steps across and down of the seven passes (PNG 8.2).
   */
  private static final int[][] PASSES = {
    {0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8}, {2, 0, 4, 4}, {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}
  };

  private final PngHeader header;
  private final Supplier<InputStream> compressed;
  private final int entries;
  private final Consumer<Warning> warn;
  private final Set<Warning> warned = new HashSet<>();
  private final Inflater inflater = new Inflater();
  private InputStream in = InputStream.nullInputStream();
  private byte[] row;
  private byte[] above;
  private byte @Nullable [][] whole;

  /** The row that {@link #row} holds, or past the last if the stream must be opened anew. */
  private int current = Integer.MAX_VALUE;

  /** Creates the rows of an image whose palette, if it has one, has so many entries. */
  PngRows(PngHeader header, Supplier<InputStream> compressed, int entries, Consumer<Warning> warn) {
    this.entries = entries;
    this.warn = warn;
    this.header = header;
    this.compressed = compressed;
    this.row = new byte[(int) header.rowLength(header.width())];
    this.above = new byte[row.length];
  }

  /** Returns the bytes of a row, which hold until the next call. */
  byte[] get(int y) throws IOException {
    try {
      if (header.interlaced()) {
        whole = whole == null ? deinterlace() : whole;
        return whole[y];
      }
      return advanceTo(y);
    } catch (EOFException | ZipException e) {
      String cause = e instanceof EOFException ? "it is cut short" : e.getMessage();
      throw new Jpeg2000Exception("cannot read the PNG image: " + cause);
    }
  }

  private byte[] advanceTo(int y) throws IOException {
    int reached = y < current ? restart() : current;
    // After a failure, the next call starts over.
    current = Integer.MAX_VALUE;
    for (; reached < y; reached++) {
      readRow(header.width());
      if (reached + 2 == header.height()) {
        readEnd();
      }
    }
    current = y;
    return row;
  }

  static int sample(byte[] row, int index, int depth) {
    return switch (depth) {
      case 8 -> row[index] & 0xFF;
      case 16 -> (row[2 * index] & 0xFF) << 8 | (row[2 * index + 1] & 0xFF);
      default ->
          row[index / (8 / depth)] >> (8 - depth - index % (8 / depth) * depth)
              & ((1 << depth) - 1);
    };
  }

  private int restart() {
    inflater.reset();
    in =
        new BufferedInputStream(
            new InflaterInputStream(compressed.get(), inflater, 1 << 16), 1 << 16);
    Arrays.fill(row, (byte) 0);
    return -1;
  }

  private byte[][] deinterlace() throws IOException {
    byte[][] image = new byte[header.height()][row.length];
    int bits = header.channels() * header.depth();
    restart();
    for (int[] pass : PASSES) {
      int count = header.width() > pass[0] ? (header.width() - pass[0] - 1) / pass[2] + 1 : 0;
      Arrays.fill(row, (byte) 0);
      for (int y = pass[1]; y < header.height() && count > 0; y += pass[3]) {
        readRow(count);
        for (int i = 0, x = pass[0]; i < count; i++, x += pass[2]) {
          if (bits >= Byte.SIZE) {
            System.arraycopy(row, i * (bits / 8), image[y], x * (bits / 8), bits / 8);
          } else {
            image[y][x / (8 / bits)] |=
                (byte) (sample(row, i, bits) << (8 - bits - x % (8 / bits) * bits));
          }
        }
      }
    }
    readEnd();
    return image;
  }

  private void readRow(int pixels) throws IOException {
    int length = (int) header.rowLength(pixels);
    byte[] spare = above;
    above = row;
    row = spare;
    int filter = in.read();
    if (in.readNBytes(row, 0, length) < length) {
      throw new EOFException();
    }
    unfilter(filter, length);
    for (int i = 0; entries < 1 << header.depth() && i < pixels; i++) {
      if (sample(row, i, header.depth()) >= entries) {
        warnOnce(Palettes.exceeded(entries));
        break;
      }
    }
  }

  /** The checksums of the last chunk and of the whole stream are tested only on reaching them. */
  private void readEnd() throws IOException {
    byte[] surplus = in.readNBytes(row.length + 1);
    // A few zeros are a writer's padding.
    if (surplus.length > row.length || !Arrays.equals(surplus, new byte[surplus.length])) {
      String size = header.width() + "x" + header.height();
      warnOnce(DAMAGE.warning("the PNG data runs on past its " + size + " pixels"));
    }
  }

  private void warnOnce(Warning warning) {
    if (warned.add(warning)) {
      warn.accept(warning);
    }
  }

  private void unfilter(int filter, int length) throws ZipException {
    int step = Math.max(1, header.channels() * header.depth() / Byte.SIZE);
    if (filter < 0 || filter > 4) {
      throw new ZipException("a row has the unknown filter " + filter);
    }
    for (int i = 0; i < length && filter != 0; i++) {
      int left = i < step ? 0 : row[i - step] & 0xFF;
      int up = above[i] & 0xFF;
      int prediction =
          switch (filter) {
            case 1 -> left;
            case 2 -> up;
            case 3 -> (left + up) >> 1;
            default -> CompressedRows.paeth(left, up, i < step ? 0 : above[i - step] & 0xFF);
          };
      row[i] = (byte) (row[i] + prediction);
    }
  }
}
