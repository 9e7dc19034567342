package org.jj2k.formats.tiff;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jj2k.fileformat.tiff.TiffDirectory;
import org.jj2k.fileformat.tiff.TiffField;
import org.jj2k.fileformat.tiff.TiffTag;
import org.jj2k.formats.picture.FittedPicture;
import org.jj2k.formats.picture.PackedRows;
import org.jj2k.formats.picture.SequentialWriter;
import org.jj2k.image.ColorInfo;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.output.StripSamples;
import org.jj2k.row.Rows;
import org.jspecify.annotations.Nullable;

/** Writes TIFF to a stream in one pass, and BigTIFF past 4 GiB. The JDK's writer can do neither. */
public final class ImgWriterTIFF extends SequentialWriter {
  private static final int STRIP_BYTES = 1 << 18;
  private static final int UNCOMPRESSED = 1;
  private static final int DEFLATE = 8;
  private static final int HORIZONTAL_DIFFERENCES = 2;

  private final long classicLimit;
  private final int bits;
  private final int rowLength;
  private final int rowsPerStrip;
  private final long[] stripLengths;
  private final @Nullable DeflatedStrips deflated;

  /** Creates a writer, which may compress with Deflate. */
  public ImgWriterTIFF(FittedPicture picture, OutputStream out, boolean compress)
      throws IOException {
    this(picture, out, compress, 0xFFFFFFFFL);
  }

  /** Creates a writer that chooses BigTIFF if classic TIFF would be longer than a limit. */
  ImgWriterTIFF(FittedPicture picture, OutputStream out, boolean compress, long classicLimit)
      throws IOException {
    super(picture, out);
    int depth = picture.format().depth();
    this.classicLimit = classicLimit;
    this.bits =
        picture.values() != null
            ? Byte.SIZE * picture.floatBytes()
            : isPacked(picture.format(), picture.channelCount())
                ? depth
                : 8 * Rows.bytesPerSample(depth);
    this.rowLength =
        Math.toIntExact(PackedRows.length((long) picture.width() * picture.channelCount(), bits));
    this.rowsPerStrip = Math.max(1, Math.min(picture.height(), STRIP_BYTES / rowLength));
    this.stripLengths = new long[(picture.height() - 1) / rowsPerStrip + 1];
    this.deflated = compress ? new DeflatedStrips() : null;
  }

  /** Tells whether samples take less than a byte each, which readers know only of plain grey. */
  public static boolean isPacked(ComponentFormat format, int channels) {
    return channels == 1 && !format.signed() && format.depth() <= 4 && format.depth() != 3;
  }

  @Override
  protected void begin() throws IOException {
    if (deflated == null) {
      Arrays.setAll(
          stripLengths,
          strip ->
              (long) rowLength * Math.min(rowsPerStrip, picture.height() - rowsPerStrip * strip));
      writeDirectory();
    }
  }

  @Override
  protected void writeRows(StripSamples strip) throws IOException {
    byte[] rows =
        picture.values() != null
            ? picture.floats(strip)
            : PackedRows.of(strip, bits, ByteOrder.LITTLE_ENDIAN);
    int length = rowLength * strip.area().height();
    int sampleBytes = bits / Byte.SIZE;
    int pixelBytes = sampleBytes * picture.channelCount();
    if (picture.color().space() == ColorInfo.Space.LAB) {
      // TIFF's a* and b* are signed, which flips their highest bits.
      for (int at = 0; at < length; at += pixelBytes) {
        rows[at + 2 * sampleBytes - 1] ^= Byte.MIN_VALUE;
        rows[at + 3 * sampleBytes - 1] ^= Byte.MIN_VALUE;
      }
    }
    if (deflated == null) {
      out.write(rows, 0, length);
      return;
    }
    for (int y = strip.area().y(), at = 0; at < length; y++, at += rowLength) {
      if (isPredicted()) {
        DeflatedStrips.predict(rows, at, rowLength, sampleBytes, pixelBytes);
      }
      deflated.add(rows, at, rowLength);
      if ((y + 1) % rowsPerStrip == 0 || y + 1 == picture.height()) {
        stripLengths[y / rowsPerStrip] = deflated.endStrip();
      }
    }
  }

  @Override
  protected void end() throws IOException {
    if (deflated != null) {
      writeDirectory();
      deflated.copyTo(out);
    }
  }

  @Override
  public void close() throws IOException {
    try (deflated) {
      super.close();
    }
  }

  private boolean isPredicted() {
    return bits >= Byte.SIZE && picture.values() == null && !picture.format().floating();
  }

  /** Writes all that precedes the strips. */
  private void writeDirectory() throws IOException {
    TiffDirectory tags = OutputTags.of(picture, bits);
    tags.put(TiffTag.COMPRESSION, TiffField.Type.SHORT, deflated == null ? UNCOMPRESSED : DEFLATE);
    if (deflated != null && isPredicted()) {
      tags.put(TiffTag.PREDICTOR, TiffField.Type.SHORT, HORIZONTAL_DIFFERENCES);
    }
    tags.put(TiffTag.ROWS_PER_STRIP, TiffField.Type.LONG, rowsPerStrip);
    boolean big = placeStrips(tags, false) > classicLimit;
    placeStrips(tags, big);
    int start = TiffDirectory.headerLength(big);
    out.write(TiffDirectory.header(big, start));
    out.write(tags.toBytes(big, start));
  }

  /** Lists the strips as following the directory, and returns the length of the file. */
  private long placeStrips(TiffDirectory tags, boolean big) {
    TiffField.Type type = big ? TiffField.Type.LONG8 : TiffField.Type.LONG;
    long[] offsets = new long[stripLengths.length];
    tags.put(TiffTag.STRIP_BYTE_COUNTS, type, stripLengths);
    // The offsets are part of the directory whose length they depend on.
    tags.put(TiffTag.STRIP_OFFSETS, type, offsets);
    long position = TiffDirectory.headerLength(big) + (long) tags.length(big);
    for (int strip = 0; strip < offsets.length; strip++) {
      offsets[strip] = position;
      position += stripLengths[strip];
    }
    tags.put(TiffTag.STRIP_OFFSETS, type, offsets);
    return position;
  }
}
