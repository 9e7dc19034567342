package org.jj2k.formats.tiff;

import static org.jj2k.io.WarningKind.NONCONFORMANCE;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jj2k.fileformat.tiff.TiffDirectory;
import org.jj2k.fileformat.tiff.TiffTag;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Limit;
import org.jj2k.io.LimitExceededException;
import org.jj2k.io.Limits;

/** How the samples of a page are cut into segments and packed into rows. */
final class Layout {
  /** The most components that a codestream has. */
  private static final int MAX_BANDS = 16384;

  /** Low enough for a position in a row to be counted in bits. */
  private static final int MAX_ROW_BYTES = 1 << 27;

  private static final int SIGNED = 2;
  private static final int FLOATING = 3;
  private static final int IMAGE_DEPTH = 32997;

  /** The tags without whose values the samples would be misread. */
  private static final Set<Integer> ESSENTIAL =
      Set.of(
          TiffTag.IMAGE_WIDTH,
          TiffTag.IMAGE_LENGTH,
          TiffTag.BITS_PER_SAMPLE,
          TiffTag.COMPRESSION,
          TiffTag.PHOTOMETRIC,
          TiffTag.FILL_ORDER,
          TiffTag.STRIP_OFFSETS,
          TiffTag.SAMPLES_PER_PIXEL,
          TiffTag.ROWS_PER_STRIP,
          TiffTag.STRIP_BYTE_COUNTS,
          TiffTag.PLANAR_CONFIGURATION,
          TiffTag.T4_OPTIONS,
          TiffTag.PREDICTOR,
          TiffTag.COLOR_MAP,
          TiffTag.TILE_WIDTH,
          TiffTag.TILE_LENGTH,
          TiffTag.TILE_OFFSETS,
          TiffTag.TILE_BYTE_COUNTS,
          TiffTag.SAMPLE_FORMAT,
          TiffTag.YCBCR_SUBSAMPLING);

  final Page page;
  final int width;
  final int height;
  final int bands;
  final Compression compression;
  final Photometric photometric;
  final boolean planar;
  final boolean tiled;
  final int segmentWidth;
  final int segmentHeight;
  final int across;
  final int down;
  final boolean predicted;

  /**
   * Whether a row has the highest bytes of all its floats first, and so on, each as its difference
   * from the pixel before: predictor 3 (Adobe's TIFF Technical Note 3).
   */
  final boolean inBytePlanes;

  /**
   * The pixels across and down that share their chroma, and are stored together before it. A stored
   * row is one row of such blocks. Both are 1 for all but subsampled YCbCr (TIFF 6.0, section 21).
   */
  final int blockWidth;

  final int blockHeight;

  private final int[] depths;

  /** The bits before each band in an interleaved pixel, and last those of the pixel. */
  private final int[] bitOffsets;

  /** The columns of segments that have more than their share of memory, and all that they have. */
  private final Map<Integer, Long> favoured = new HashMap<>();

  private long reserved;

  Layout(Page page) throws IOException {
    this.page = page;
    TiffDirectory tags = page.tags();
    for (int tag : tags.unread()) {
      if (ESSENTIAL.contains(tag) && tags.field(tag).isEmpty()) {
        throw new Jpeg2000Exception(
            "TIFF tag " + tag + " is damaged, cut off, or past the limit 'metadata-bytes'");
      }
    }
    width = count("width", tags.number(TiffTag.IMAGE_WIDTH, 0), Integer.MAX_VALUE);
    height = count("height", tags.number(TiffTag.IMAGE_LENGTH, 0), Integer.MAX_VALUE);
    compression = Compression.of(tags.number(TiffTag.COMPRESSION, 1));
    long usualBands = Math.max(1, tags.numbers(TiffTag.BITS_PER_SAMPLE).length);
    bands = count("number of bands", tags.number(TiffTag.SAMPLES_PER_PIXEL, usualBands), MAX_BANDS);
    refuseIf(tags.number(IMAGE_DEPTH, 1) > 1, "a volume (ImageDepth)");
    depths = new int[bands];
    bitOffsets = new int[bands + 1];
    for (int band = 0; band < bands; band++) {
      depths[band] = readDepth(band);
      bitOffsets[band + 1] = bitOffsets[band] + storedBits(band);
    }
    photometric = Photometric.of(page, bands, compression);
    planar =
        bands > 1
            && count("planar configuration", tags.number(TiffTag.PLANAR_CONFIGURATION, 1), 2) == 2;
    refuseIf(compression.isFax() && pixelBits(0) != 1, "CCITT coding of more than one bit");
    tiled = tags.field(TiffTag.TILE_WIDTH).isPresent();
    long rows = tags.number(TiffTag.ROWS_PER_STRIP, height);
    segmentWidth = tiled ? count("tile width", tags.number(TiffTag.TILE_WIDTH, 0), 1 << 30) : width;
    segmentHeight =
        tiled
            ? count("tile height", tags.number(TiffTag.TILE_LENGTH, 0), 1 << 30)
            : rows < 1 || rows > height ? height : (int) rows;
    across = (width - 1) / segmentWidth + 1;
    down = (height - 1) / segmentHeight + 1;
    boolean inBlocks =
        photometric == Photometric.YCBCR
            && !compression.isJpeg2000()
            && (planar || !compression.isJpeg());
    blockWidth = inBlocks ? subsampling(0) : 1;
    blockHeight = inBlocks ? subsampling(1) : 1;
    long predictor = readPredictor();
    predicted = predictor == 2;
    inBytePlanes = predictor == 3;
    for (int band = 0; band < bands; band++) {
      refuseIf(isFloating(band) && !photometric.isPlain(), "floating-point " + photometric);
    }
    if (isInBlocks()) {
      refuseIf(planar, "subsampled YCbCr in separate planes");
      refuseIf(predicted, "subsampled YCbCr with a predictor");
      refuseIf(bands != 3 || !hasOneDepth(3), "subsampled YCbCr with further or unlike bands");
      refuseIf(down > 1 && segmentHeight % blockHeight != 0, "a strip that splits YCbCr blocks");
    }
    checkLimits();
  }

  int depth(int band) {
    return depths[band];
  }

  /** Palette indices and Lab have a sign of their own, whatever SampleFormat says. */
  boolean isSigned(int band) {
    boolean fixed = photometric.isLab() || photometric == Photometric.PALETTE;
    return page.ofBand(TiffTag.SAMPLE_FORMAT, band, 1) == SIGNED
        && !(fixed && band < photometric.colors);
  }

  boolean isFloating(int band) {
    return page.ofBand(TiffTag.SAMPLE_FORMAT, band, 1) == FLOATING;
  }

  boolean hasOneDepth(int firstBands) {
    return Arrays.stream(depths, 0, firstBands).allMatch(depth -> depth == depths[0]);
  }

  /** Returns the bits that a sample takes in a decompressed row. */
  int storedBits(int band) {
    return compression.isJpeg2000() ? (depths[band] + 7) & ~7 : depths[band];
  }

  int bitOffset(int band) {
    return planar ? 0 : bitOffsets[band];
  }

  int pixelBits(int plane) {
    return planar ? storedBits(plane) : bitOffsets[bands];
  }

  int planes() {
    return planar ? bands : 1;
  }

  int bandsPerPlane() {
    return planar ? 1 : bands;
  }

  boolean isInBlocks() {
    return blockWidth * blockHeight > 1;
  }

  int rowBytes(int plane) {
    return (int) longRowBytes(plane);
  }

  /** Returns the stored rows that hold so many rows of pixels. */
  int storedRows(int pixelRows) {
    return (pixelRows - 1) / blockHeight + 1;
  }

  /** Returns the rows of a segment that lie inside the image. */
  int visibleHeight(int segment) {
    return Math.min(segmentHeight, height - segment / across % down * segmentHeight);
  }

  int visibleWidth(int segment) {
    return Math.min(segmentWidth, width - segment % across * segmentWidth);
  }

  int segment(int plane, int column, int row) {
    return (plane * down + row) * across + column;
  }

  int planeOf(int segment) {
    return segment / across / down;
  }

  /** Returns the bytes that each segment of a row of them may hold to save decoding it again. */
  long memoryShare() {
    return page.limits().get(Limit.MEMORY) / 4 / across / planes();
  }

  /**
   * Returns the bytes that one segment may hold. A window has few columns, so the first that are
   * read get all they want while there is a reserve, and decode each tile only once.
   */
  long memoryShare(int segment, long wanted) {
    int column = planeOf(segment) * across + segment % across;
    if (wanted > memoryShare()
        && !favoured.containsKey(column)
        && reserved + wanted <= page.limits().get(Limit.MEMORY) / 8) {
      favoured.put(column, wanted);
      reserved += wanted;
    }
    return favoured.getOrDefault(column, memoryShare());
  }

  /** Throws unless there is room for every segment of a row of them to hold so many bytes. */
  void checkMemory(long bytesPerSegment) throws LimitExceededException {
    page.limits().check(Limit.MEMORY, (long) ((double) bytesPerSegment * across * planes()), -1);
  }

  /** Throws unless an image covers what is seen of a segment, and is not far larger. */
  void checkSegment(int segment, int width, int height, int bands) throws Jpeg2000Exception {
    if (width < visibleWidth(segment)
        || height < visibleHeight(segment)
        || width > segmentWidth + 64L
        || height > segmentHeight + 1024L
        || bands != bandsPerPlane()) {
      String held = width + "x" + height + " pixels of " + bands + " bands";
      throw new Jpeg2000Exception("it holds " + held + ", which is not what the directory says");
    }
  }

  /** Returns the factor of subsampling across (0) or down (1). */
  int subsampling(int direction) throws Jpeg2000Exception {
    return count("YCbCr subsampling", page.ofBand(TiffTag.YCBCR_SUBSAMPLING, direction, 2), 4);
  }

  static void refuseIf(boolean unsupported, String what) throws Jpeg2000Exception {
    if (unsupported) {
      throw new Jpeg2000Exception(what + " is not supported in TIFF");
    }
  }

  private long longRowBytes(int plane) {
    long blocks = (segmentWidth - 1L) / blockWidth + 1;
    long blockBits = pixelBits(plane) + ((long) blockWidth * blockHeight - 1) * depths[0];
    return (blocks * blockBits + 7) / Byte.SIZE;
  }

  private int readDepth(int band) throws Jpeg2000Exception {
    long depth = page.ofBand(TiffTag.BITS_PER_SAMPLE, band, 1);
    long format = page.ofBand(TiffTag.SAMPLE_FORMAT, band, 1);
    boolean oddFloats = format == FLOATING && depth != Short.SIZE && depth != Float.SIZE;
    if (oddFloats || format > 4 || depth > Integer.SIZE) {
      String kind = format == FLOATING ? "floating-point" : format > 4 ? "complex" : "integer";
      throw new Jpeg2000Exception(
          depth
              + "-bit "
              + kind
              + " samples are not supported, only integers of up to 32 bits and floats of 16 or"
              + " 32");
    }
    refuseIf(compression.isJpeg() && depth != Byte.SIZE, "JPEG of " + depth + " bits");
    return count("depth", depth, Integer.SIZE);
  }

  private long readPredictor() throws Jpeg2000Exception {
    long predictor = page.tags().number(TiffTag.PREDICTOR, 1);
    if (predictor <= 1) {
      return 1;
    }
    if (!compression.takesPredictor()) {
      page.warn(NONCONFORMANCE, "its predictor is ignored, since its compression takes none");
      return 1;
    }
    refuseIf(
        predictor != 2 && !(predictor == 3 && isFloating(0) && hasOneDepth(bands)),
        "predictor " + predictor);
    for (int depth : depths) {
      refuseIf(
          depth < Byte.SIZE || Integer.bitCount(depth) > 1,
          "a predictor on " + depth + "-bit samples");
    }
    return predictor;
  }

  private void checkLimits() throws IOException {
    Limits limits = page.limits();
    // The hidden parts of tiles are decompressed too.
    double rows = tiled ? (double) down * segmentHeight : height;
    double rowSamples = (double) across * segmentWidth * bands;
    double beyondFloor = rows * rowSamples - (double) limits.get(Limit.SAMPLES_FLOOR);
    limits.check(
        Limit.SAMPLES_PER_BYTE, (long) Math.ceil(beyondFloor / (double) page.file().length()), -1);
    // A stored row, and a few rows of numbers on their way to the caller.
    limits.check(Limit.MEMORY, (long) (rowSamples * blockHeight * 4 * Integer.BYTES), -1);
    for (int plane = 0; plane < planes(); plane++) {
      refuseIf(longRowBytes(plane) > MAX_ROW_BYTES, "a row of more than 128 MiB");
    }
  }

  private static int count(String name, long value, int most) throws Jpeg2000Exception {
    if (value < 1 || value > most) {
      throw new Jpeg2000Exception("the TIFF " + name + " is " + value + ", not 1 to " + most);
    }
    return (int) value;
  }
}
