package org.jj2k.formats.bmp;

import static org.jj2k.io.WarningKind.GUESS;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jj2k.fileformat.EnumeratedColorSpace;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.formats.picture.Palettes;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.input.ImgReader;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.Warning;
import org.jj2k.picture.Picture;

/** Uncompressed BMP pixels: palette indices, or 16 to 32 bits in which masks pick the channels. */
final class PlainPixels extends ImgReader {
  private static final int FOURTH_BYTE = 0xFF000000;

  private final RandomAccessIO file;
  private final BmpHeader header;
  private final Consumer<Warning> warn;
  private final int[] masks;
  private final ByteBuffer row;
  private int loaded = -1;
  private boolean exceeded;

  PlainPixels(RandomAccessIO file, BmpHeader header, Consumer<Warning> warn, int... masks) {
    super(
        header.width,
        header.height,
        Arrays.stream(masks)
            .mapToObj(mask -> new ComponentFormat(Integer.bitCount(mask), false))
            .toList());
    this.file = file;
    this.header = header;
    this.warn = warn;
    this.masks = masks;
    // Every pixel is read as four bytes, of which the masks keep its own.
    this.row = ByteBuffer.allocate((int) header.rowLength() + 2).order(ByteOrder.LITTLE_ENDIAN);
  }

  static Picture ofMasks(RandomAccessIO file, BmpHeader header, Consumer<Warning> warn)
      throws IOException {
    int[] masks = masks(header);
    FileMetadata metadata = FileMetadata.NONE.withColorSpace(EnumeratedColorSpace.SRGB);
    boolean alpha = masks.length == 4;
    if (header.compression == BmpHeader.PLAIN && header.bits == Integer.SIZE) {
      // Here the fourth byte has no meaning by the rules, but many programs put opacity in it.
      PlainPixels all =
          new PlainPixels(file, header, warn, masks[0], masks[1], masks[2], FOURTH_BYTE);
      if (!all.usesFourthChannel()) {
        return Picture.of(new PlainPixels(file, header, warn, Arrays.copyOf(masks, 3)), metadata);
      }
      if (!alpha) {
        warn.accept(
            GUESS.warning(
                "the fourth byte of its pixels is kept as a plain band, though it may be opacity"));
        return Picture.of(all, metadata);
      }
    }
    return Picture.of(
        new PlainPixels(file, header, warn, masks),
        alpha ? metadata.withAlpha(3, false) : metadata);
  }

  @Override
  protected void readRow(int c, int x, int y, int width, int[] into) throws IOException {
    if (y != loaded) {
      long stored = header.topDown ? y : header.height - 1 - y;
      loaded = -1;
      file.readFully(
          header.start + stored * header.rowLength(), row.array(), 0, (int) header.pixelBytes());
      loaded = y;
    }
    if (header.bits <= Byte.SIZE) {
      unpackIndices(x, width, into);
      return;
    }
    int size = header.bits / Byte.SIZE;
    int shift = Integer.numberOfTrailingZeros(masks[c]);
    for (int i = 0; i < width; i++) {
      into[i] = (row.getInt(size * (x + i)) & masks[c]) >>> shift;
    }
  }

  private void unpackIndices(int x, int width, int[] into) {
    int last = header.entries() - 1;
    int greatest = 0;
    for (int i = 0, bit = x * header.bits; i < width; i++, bit += header.bits) {
      int index = row.get(bit >> 3) >> (Byte.SIZE - header.bits - (bit & 7)) & masks[0];
      greatest = Math.max(greatest, index);
      into[i] = Math.min(index, last);
    }
    if (greatest > last && !exceeded) {
      exceeded = true;
      warn.accept(Palettes.exceeded(last + 1));
    }
  }

  /** Tells whether the fourth channel is anything but all zeros or all ones. */
  private boolean usesFourthChannel() throws IOException {
    int[] values = new int[getImgWidth()];
    int anyHas = 0;
    int allHave = 0xFF;
    for (int y = 0; y < getImgHeight() && (anyHas == 0 || allHave == 0xFF); y++) {
      readRow(3, 0, y, values.length, values);
      for (int value : values) {
        anyHas |= value;
        allHave &= value;
      }
    }
    return anyHas != 0 && allHave != 0xFF;
  }

  /** Returns the masks of red, green, blue and any alpha. */
  private static int[] masks(BmpHeader header) throws Jpeg2000Exception {
    boolean stated = header.compression != BmpHeader.PLAIN;
    int bits = header.bits;
    int[] masks =
        bits == Short.SIZE
            ? new int[] {0x7C00, 0x3E0, 0x1F, 0}
            : new int[] {0xFF0000, 0xFF00, 0xFF, 0};
    for (int c = 0; c < 3 && stated; c++) {
      masks[c] = header.mask(c);
    }
    if (stated || bits == Integer.SIZE) {
      int alpha = header.mask(3);
      // Some writers state a mask of alpha for which the pixels have no room.
      boolean room =
          Integer.toUnsignedLong(alpha) >> bits == 0
              && (alpha & (masks[0] | masks[1] | masks[2])) == 0;
      masks[3] = room ? alpha : 0;
    }
    int[] used = Arrays.copyOf(masks, masks[3] == 0 ? 3 : 4);
    for (int mask : used) {
      int greatest = mask >>> Integer.numberOfTrailingZeros(mask);
      BmpHeader.require(
          greatest > 0
              && (greatest & (greatest + 1)) == 0
              && Integer.toUnsignedLong(mask) >> bits == 0,
          "a colour mask is not a run of bits");
    }
    return used;
  }
}
