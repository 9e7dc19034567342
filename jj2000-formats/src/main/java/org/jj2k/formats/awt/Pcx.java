package org.jj2k.formats.awt;

import static org.jj2k.io.WarningKind.DAMAGE;

import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jj2k.formats.tiff.compression.CodedBytes;
import org.jj2k.imageio.Rendering;
import org.jj2k.io.Limit;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.Warning;
import org.jj2k.picture.Picture;

/** Reads a PCX file whole. Each row holds its planes one after the other, in run lengths. */
public final class Pcx {
  private static final int HEADER = 128;

  /** Where the header has its palette of up to 16 colours. */
  private static final int SMALL_PALETTE = 16;

  /** A palette of 256 colours ends the file, after this mark. */
  private static final int PALETTE_MARK = 12;

  private static final int LARGE_PALETTE_BYTES = 1 + 3 * 256;

  /** A byte from this on counts the repeats of the next. */
  private static final int RUN = 0xC0;

  private final RandomAccessIO file;
  private final ByteBuffer header = ByteBuffer.allocate(HEADER).order(ByteOrder.LITTLE_ENDIAN);
  private final int version;
  private final boolean hasRuns;
  private final int bits;
  private final int planes;
  private final boolean saysGray;
  private int repeats;
  private int repeated;

  /** Where the pixels end. */
  private long end;

  private Pcx(RandomAccessIO file) throws IOException {
    this.file = file;
    end = file.length();
    if (end < HEADER) {
      throw refusal("it is cut short");
    }
    file.readFully(0, header.array(), 0, HEADER);
    version = header.get(1);
    hasRuns = header.get(2) == 1;
    bits = header.get(3);
    planes = header.get(65);
    saysGray = header.get(68) == 2;
  }

  /** The signature is a line feed, a version, the kind of coding and the bits of a plane. */
  public static boolean recognizes(byte[] start) {
    return start[0] == 10 && (start[2] & ~1) == 0 && Integer.bitCount(start[3]) == 1;
  }

  public static Picture open(RandomAccessIO file, Limits limits, Consumer<Warning> warn)
      throws IOException {
    return Rendering.toPicture(new Pcx(file).read(limits, warn));
  }

  private BufferedImage read(Limits limits, Consumer<Warning> warn) throws IOException {
    int width = header.getChar(8) - header.getChar(4) + 1;
    int height = header.getChar(10) - header.getChar(6) + 1;
    int rowBytes = header.getChar(66);
    if (width < 1 || height < 1 || width * bits > rowBytes * Byte.SIZE) {
      throw refusal("it is empty, or its rows are too short for its width");
    }
    ColorModel colors = colors(warn);
    int bands = colors instanceof IndexColorModel ? 1 : planes;
    long samples = (long) width * height * bands;
    limits.check(Limit.MEMORY, samples * colors.getPixelSize() / bands / Byte.SIZE, -1);
    if (samples > Integer.MAX_VALUE - Byte.SIZE) {
      throw refusal("it is too large for an array");
    }
    WritableRaster raster = colors.createCompatibleWritableRaster(width, height);
    CodedBytes in = new CodedBytes(file, HEADER, end - HEADER, false);
    byte[] stored = new byte[rowBytes];
    int[] row = new int[width * bands];
    for (int y = 0; y < height; y++) {
      Arrays.fill(row, 0);
      for (int plane = 0; plane < planes; plane++) {
        fill(stored, in);
        for (int x = 0; x < width; x++) {
          int bit = x * bits;
          int value = (stored[bit / 8] >> (8 - bits - bit % 8)) & ((1 << bits) - 1);
          if (bands == 1) {
            // The planes of an index go from its lowest bits to its highest.
            row[x] |= value << (plane * bits);
          } else {
            row[x * bands + plane] = value;
          }
        }
      }
      raster.setPixels(0, y, width, 1, row);
    }
    return new BufferedImage(colors, raster, false, null);
  }

  /** A run may go on into the next plane or row. */
  private void fill(byte[] stored, CodedBytes in) throws IOException {
    for (int i = 0; i < stored.length; i++, repeats--) {
      while (repeats == 0) {
        int code = in.read();
        boolean isRun = hasRuns && code >= RUN;
        repeats = isRun ? code - RUN : 1;
        repeated = isRun ? in.read() : code;
        if (repeated < 0) {
          throw refusal("it is cut short");
        }
      }
      stored[i] = (byte) repeated;
    }
  }

  private ColorModel colors(Consumer<Warning> warn) throws IOException {
    if (bits == 8 && (planes == 3 || planes == 4)) {
      int transparency = planes == 4 ? Transparency.TRANSLUCENT : Transparency.OPAQUE;
      ColorSpace srgb = ColorSpace.getInstance(ColorSpace.CS_sRGB);
      return new ComponentColorModel(srgb, planes == 4, false, transparency, DataBuffer.TYPE_BYTE);
    }
    int depth = bits * planes;
    byte[] palette;
    if (bits == 8 && planes == 1) {
      palette = largePalette();
    } else if (planes > 0 && depth <= 4) {
      palette = Arrays.copyOfRange(header.array(), SMALL_PALETTE, SMALL_PALETTE + (3 << depth));
    } else {
      throw refusal("it has " + planes + " planes of " + bits + " bits");
    }
    if (Arrays.equals(palette, new byte[palette.length]) && end == file.length()) {
      // Only for black and white, or a file that says it is grey, is it usual to have no palette.
      if (depth > 1 && !saysGray) {
        warn.accept(DAMAGE.warning("the PCX file has no palette, so its indices are read as grey"));
      }
      for (int i = 0; i < palette.length; i++) {
        palette[i] = (byte) (i / 3 * 255 / ((1 << depth) - 1));
      }
    }
    return new IndexColorModel(depth, 1 << depth, palette, 0, false);
  }

  /** Returns a blank palette if the file has none, which is right only before version 5. */
  private byte[] largePalette() throws IOException {
    byte[] last = new byte[LARGE_PALETTE_BYTES];
    if (end >= HEADER + last.length) {
      file.readFully(end - last.length, last, 0, last.length);
    }
    if (last[0] == PALETTE_MARK) {
      end -= last.length;
      return Arrays.copyOfRange(last, 1, last.length);
    }
    if (version == 5) {
      throw refusal("its palette is missing");
    }
    return new byte[last.length - 1];
  }

  private static IOException refusal(String cause) {
    return new IOException("cannot read the PCX image: " + cause);
  }
}
