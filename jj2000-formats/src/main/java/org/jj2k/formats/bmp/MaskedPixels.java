package org.jj2k.formats.bmp;

import static org.jj2k.io.WarningKind.GUESS;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jj2k.fileformat.EnumeratedColorSpace;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.input.ImgReader;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Limit;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.Warning;
import org.jj2k.picture.Picture;

/**
 * BMP pixels of 16 or 32 bits, in which a mask picks out each channel. The JDK's reader would drop
 * the fourth channel of most.
 */
final class MaskedPixels extends ImgReader {
  // Positions in the file.
  private static final int START = 10;
  private static final int WIDTH = 18;
  private static final int HEIGHT = 22;
  private static final int BITS = 28;
  private static final int COMPRESSION = 30;
  private static final int MASKS = 54;

  // Kinds of compression: the usual masks, or three or four stated ones.
  private static final int PLAIN = 0;
  private static final int BIT_FIELDS = 3;
  private static final int ALPHA_BIT_FIELDS = 6;

  /** The lengths of the first header with a depth at {@link #BITS}, and of that of OS/2. */
  private static final int INFO_HEADER = 40;

  private static final int OS2_HEADER = 64;
  private static final int FOURTH_BYTE = 0xFF000000;

  private final RandomAccessIO file;
  private final ByteBuffer header;
  private final int[] masks;
  private final ByteBuffer row;
  private int loaded = -1;

  private MaskedPixels(RandomAccessIO file, ByteBuffer header, int[] masks) {
    super(
        header.getInt(WIDTH),
        Math.abs(header.getInt(HEIGHT)),
        Arrays.stream(masks)
            .mapToObj(mask -> new ComponentFormat(Integer.bitCount(mask), false))
            .toList());
    this.file = file;
    this.header = header;
    this.masks = masks;
    this.row = ByteBuffer.allocate((int) rowLength(header)).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Tells whether the start of a file, with an info header of some length, is of this kind. */
  static boolean areIn(ByteBuffer header, int infoLength) {
    int compression = header.getInt(COMPRESSION);
    return infoLength >= INFO_HEADER
        && infoLength != OS2_HEADER
        && (header.getChar(BITS) == Short.SIZE || header.getChar(BITS) == Integer.SIZE)
        && (compression == PLAIN || compression == BIT_FIELDS || compression == ALPHA_BIT_FIELDS);
  }

  static Picture open(
      RandomAccessIO file, ByteBuffer header, int infoLength, Limits limits, Consumer<Warning> warn)
      throws IOException {
    checkSize(file, header, limits);
    int[] masks = masks(header, infoLength);
    FileMetadata metadata = FileMetadata.NONE.withColorSpace(EnumeratedColorSpace.SRGB);
    boolean alpha = masks.length == 4;
    if (header.getInt(COMPRESSION) == PLAIN && header.getChar(BITS) == Integer.SIZE) {
      // Here the fourth byte has no meaning by the rules, but many programs put opacity in it.
      MaskedPixels all =
          new MaskedPixels(file, header, new int[] {masks[0], masks[1], masks[2], FOURTH_BYTE});
      if (!all.usesFourthChannel()) {
        return Picture.of(new MaskedPixels(file, header, Arrays.copyOf(masks, 3)), metadata);
      }
      if (!alpha) {
        warn.accept(
            GUESS.warning(
                "the fourth byte of its pixels is kept as a plain band, though it may be opacity"));
        return Picture.of(all, metadata);
      }
    }
    return Picture.of(
        new MaskedPixels(file, header, masks), alpha ? metadata.withAlpha(3, false) : metadata);
  }

  @Override
  protected void readRow(int c, int x, int y, int width, int[] into) throws IOException {
    if (y != loaded) {
      // Rows go from the bottom up, unless the height is negative.
      int stored = header.getInt(HEIGHT) < 0 ? y : getImgHeight() - 1 - y;
      loaded = -1;
      file.readFully(start(header) + (long) stored * row.limit(), row.array(), 0, row.limit());
      loaded = y;
    }
    boolean wide = header.getChar(BITS) == Integer.SIZE;
    int shift = Integer.numberOfTrailingZeros(masks[c]);
    for (int i = 0; i < width; i++) {
      into[i] = ((wide ? row.getInt(4 * (x + i)) : row.getChar(2 * (x + i))) & masks[c]) >>> shift;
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
  private static int[] masks(ByteBuffer header, int infoLength) throws Jpeg2000Exception {
    int compression = header.getInt(COMPRESSION);
    int bits = header.getChar(BITS);
    int[] masks =
        bits == Short.SIZE
            ? new int[] {0x7C00, 0x3E0, 0x1F, 0}
            : new int[] {0xFF0000, 0xFF00, 0xFF, 0};
    for (int c = 0; c < 3 && compression != PLAIN; c++) {
      masks[c] = header.getInt(MASKS + 4 * c);
    }
    boolean fourMasks =
        infoLength >= INFO_HEADER + 4 * Integer.BYTES || compression == ALPHA_BIT_FIELDS;
    if (fourMasks && (compression != PLAIN || bits == Integer.SIZE)) {
      int alpha = header.getInt(MASKS + 12);
      // Some writers state a mask of alpha for which the pixels have no room.
      boolean room =
          Integer.toUnsignedLong(alpha) >> bits == 0
              && (alpha & (masks[0] | masks[1] | masks[2])) == 0;
      masks[3] = room ? alpha : 0;
    }
    int[] used = Arrays.copyOf(masks, masks[3] == 0 ? 3 : 4);
    for (int mask : used) {
      int greatest = mask >>> Integer.numberOfTrailingZeros(mask);
      if (greatest <= 0
          || (greatest & (greatest + 1)) != 0
          || Integer.toUnsignedLong(mask) >> bits != 0) {
        throw new Jpeg2000Exception(
            "cannot read the BMP image: a colour mask is not a run of bits");
      }
    }
    return used;
  }

  private static void checkSize(RandomAccessIO file, ByteBuffer header, Limits limits)
      throws IOException {
    int height = Math.abs(header.getInt(HEIGHT));
    if (header.getInt(WIDTH) < 1 || height < 1) {
      throw new Jpeg2000Exception("cannot read the BMP image: its size cannot be right");
    }
    long rowLength = rowLength(header);
    if (rowLength > (file.length() - start(header)) / height) {
      throw new Jpeg2000Exception("cannot read the BMP image: it is cut short");
    }
    limits.check(Limit.MEMORY, rowLength > 1 << 30 ? Long.MAX_VALUE : rowLength, -1);
  }

  private static long start(ByteBuffer header) {
    return Integer.toUnsignedLong(header.getInt(START));
  }

  /** Rows are padded to a multiple of four bytes. */
  private static long rowLength(ByteBuffer header) {
    return ((long) header.getInt(WIDTH) * header.getChar(BITS) + 31) / 32 * 4;
  }
}
