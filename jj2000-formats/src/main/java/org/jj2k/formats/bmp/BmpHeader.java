package org.jj2k.formats.bmp;

import static org.jj2k.io.WarningKind.DAMAGE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.function.Consumer;
import org.jj2k.fileformat.Resolution;
import org.jj2k.formats.picture.PackedRows;
import org.jj2k.formats.picture.Resolutions;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.Warning;

/** What precedes the pixels of a BMP file, checked against the file's length. */
final class BmpHeader {
  // Kinds of compression. The bit fields are three or four stated masks.
  static final int PLAIN = 0;
  static final int RUNS_OF_8 = 1;
  static final int RUNS_OF_4 = 2;
  static final int BIT_FIELDS = 3;
  static final int JPEG = 4;
  static final int PNG = 5;
  static final int ALPHA_BIT_FIELDS = 6;

  // Kinds of colour space.
  private static final int CALIBRATED = 0;
  private static final int EMBEDDED = 0x4D424544; // "MBED"
  private static final int LINKED = 0x4C494E4B; // "LINK"

  // Positions in the file. The info header starts with its own length.
  private static final int START = 10;
  private static final int INFO = 14;
  private static final int WIDTH = 18;
  private static final int HEIGHT = 22;
  private static final int BITS = 28;
  private static final int COMPRESSION = 30;
  private static final int DATA_LENGTH = 34;
  private static final int RESOLUTION = 38;
  private static final int ENTRIES = 46;
  private static final int MASKS = 54;
  private static final int COLOR_SPACE = 70;
  private static final int END_POINTS = 74;
  private static final int PROFILE = 126;

  // Lengths of the info header. The core one has only sizes of 16 bits and the depth.
  private static final int CORE = 12;
  private static final int USUAL = 40;
  private static final int OS2 = 64;
  private static final int LONGEST = 124;

  final int width;
  final int height;

  /** Rows go from the bottom up, unless the stated height is negative. */
  final boolean topDown;

  final int bits;
  final int compression;

  /** The position of the pixels. */
  final long start;

  /** Where their room ends: at the end of the file, or at a profile. */
  final long end;

  private final ByteBuffer head;
  private final int length;

  BmpHeader(RandomAccessIO file) throws IOException {
    head = ByteBuffer.allocate(INFO + LONGEST + 4 * 256).order(ByteOrder.LITTLE_ENDIAN);
    int count = file.read(0, head.array(), 0, head.limit());
    length = head.getInt(INFO);
    require(count > INFO + Math.min(length, LONGEST), "it is cut short");
    require(length == CORE || (length >= USUAL && length <= LONGEST), "its header is unknown");
    int rows = length == CORE ? head.getShort(WIDTH + 2) : head.getInt(HEIGHT);
    width = length == CORE ? head.getChar(WIDTH) : head.getInt(WIDTH);
    height = Math.abs(rows);
    topDown = rows < 0;
    bits = head.getChar(length == CORE ? WIDTH + 6 : BITS);
    compression = field(COMPRESSION);
    require(width > 0 && height > 0, "its size cannot be right");
    require(isKnown(), "compression " + compression + " at " + bits + " bits is not supported");
    start = Integer.toUnsignedLong(head.getInt(START));
    boolean profileFollows = profileLength() > 0 && profileStart() > start;
    end = Math.min(file.length(), profileFollows ? profileStart() : Long.MAX_VALUE);
    String offset = "the offset of its pixels, " + start + ", ";
    require(start < end, offset + "lies outside the file, so it is false or the file is cut short");
    // Some writers store fewer colours than they state, but then the file has no room for all.
    long paletteEnd = paletteStart() + (long) entrySize() * statedEntries();
    // The padding of the last row may be missing.
    double dataLength =
        isPlain()
            ? (double) rowLength() * (height - 1) + pixelBytes()
            : (double) statedDataLength();
    require(
        start >= paletteEnd
            || (entries() > 0 && (dataLength == 0 || dataLength > end - paletteEnd)),
        offset + "is false: it lies inside the header or the palette");
    require(
        !isPlain() || dataLength <= end - start,
        "it is cut short: " + width + "x" + height + " pixels do not fit after offset " + start);
  }

  static void require(boolean sound, String fault) throws Jpeg2000Exception {
    if (!sound) {
      throw new Jpeg2000Exception("cannot read the BMP image: " + fault);
    }
  }

  /** Tells whether every row takes {@link #rowLength} bytes. */
  boolean isPlain() {
    return compression == PLAIN || compression == BIT_FIELDS || compression == ALPHA_BIT_FIELDS;
  }

  /** Returns the bytes of a row without its padding. */
  long pixelBytes() {
    return PackedRows.length(width, bits);
  }

  /** Rows are padded to a multiple of four bytes. */
  long rowLength() {
    return (pixelBytes() + 3) & -4;
  }

  /**
   * Warns if the file states and has more plain rows than its size takes; a few bytes are usual.
   */
  void warnOfSurplus(Consumer<Warning> warn) {
    long stated = statedDataLength();
    if (stated <= end - start
        && stated - rowLength() * height >= Math.min(rowLength(), 4L * height)) {
      warn.accept(
          DAMAGE.warning("the BMP data runs on past its " + width + "x" + height + " pixels"));
    }
  }

  /** Returns the number of colours that the palette really has. */
  int entries() {
    return (int) Math.min(statedEntries(), (start - paletteStart()) / entrySize());
  }

  /** Returns the columns of red, green and blue. */
  int[][] palette() {
    int[][] columns = new int[3][entries()];
    for (int i = 0; i < 3 * columns[0].length; i++) {
      columns[2 - i % 3][i / 3] = head.get(paletteStart() + i / 3 * entrySize() + i % 3) & 0xFF;
    }
    return columns;
  }

  /** Returns the stated mask of red, green, blue or alpha; 0 if the header has none of alpha. */
  int mask(int channel) {
    boolean four = compression == ALPHA_BIT_FIELDS || (length != OS2 && length >= USUAL + 16);
    return channel < 3 || four ? head.getInt(MASKS + 4 * channel) : 0;
  }

  Optional<Resolution> resolution() {
    return Resolutions.of(field(RESOLUTION), field(RESOLUTION + 4));
  }

  long profileStart() {
    return INFO + Integer.toUnsignedLong(field(PROFILE));
  }

  /** Returns the length of an embedded profile, or 0. */
  long profileLength() {
    return field(COLOR_SPACE) == EMBEDDED ? Integer.toUnsignedLong(field(PROFILE + 4)) : 0;
  }

  /** Names any statement on the colours that cannot be kept. */
  Optional<String> otherColors() {
    if (field(COLOR_SPACE) == CALIBRATED && field(END_POINTS) != 0 && length != OS2) {
      return Optional.of("the calibration of the colours");
    }
    return Optional.of("the link to a profile").filter(any -> field(COLOR_SPACE) == LINKED);
  }

  private boolean isKnown() {
    return switch (compression) {
      case PLAIN -> bits == 24 || (Integer.bitCount(bits) == 1 && bits <= Integer.SIZE);
      case RUNS_OF_8 -> bits == 8;
      case RUNS_OF_4 -> bits == 4;
      // OS/2 gives these numbers to other codings.
      case BIT_FIELDS, ALPHA_BIT_FIELDS ->
          length != OS2 && (bits == 16 || bits == 24 || bits == 32);
      case JPEG, PNG -> length != OS2;
      default -> false;
    };
  }

  /** Returns a field of 32 bits, or 0 if this version of the header ends before it. */
  private int field(int position) {
    return position + Integer.BYTES <= INFO + length ? head.getInt(position) : 0;
  }

  private long statedDataLength() {
    return Integer.toUnsignedLong(field(DATA_LENGTH));
  }

  private int statedEntries() {
    int most = bits > Byte.SIZE || compression > BIT_FIELDS ? 0 : 1 << bits;
    return field(ENTRIES) > 0 ? Math.min(most, field(ENTRIES)) : most;
  }

  /** The masks follow a header that is too short to hold them. */
  private int paletteStart() {
    int masks = compression == BIT_FIELDS ? 3 : compression == ALPHA_BIT_FIELDS ? 4 : 0;
    return Math.max(INFO + length, masks == 0 ? 0 : MASKS + 4 * masks);
  }

  private int entrySize() {
    return length == CORE ? 3 : 4;
  }
}
