package org.jj2k.formats.tiff;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import org.jj2k.fileformat.Resolution;
import org.jj2k.formats.picture.FittedPicture;
import org.jj2k.formats.picture.PackedRows;
import org.jj2k.formats.picture.SequentialWriter;
import org.jj2k.image.ColorInfo;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.output.StripSamples;
import org.jj2k.stage.Rows;

/**
 * Writes uncompressed TIFF in one pass, and BigTIFF past 4 GiB. The writers of the JDK and of
 * jai-imageio can do neither.
 */
public final class ImgWriterTIFF extends SequentialWriter {
  private static final int SHORT = 3;
  private static final int LONG = 4;
  private static final int RATIONAL = 5;
  private static final int UNDEFINED = 7;
  private static final int LONG8 = 16;
  private static final int STRIP_BYTES = 1 << 18;

  /** The tags of TIFF 6.0 that are written, in ascending order. */
  private enum Tag {
    WIDTH(256),
    HEIGHT(257),
    BITS_PER_SAMPLE(258),
    COMPRESSION(259),
    PHOTOMETRIC(262),
    STRIP_OFFSETS(273),
    SAMPLES_PER_PIXEL(277),
    ROWS_PER_STRIP(278),
    STRIP_BYTE_COUNTS(279),
    MAX_SAMPLE_VALUE(281),
    X_RESOLUTION(282),
    Y_RESOLUTION(283),
    PLANAR_CONFIGURATION(284),
    RESOLUTION_UNIT(296),
    EXTRA_SAMPLES(338),
    SAMPLE_FORMAT(339),
    ICC_PROFILE(34675);

    private final int code;

    Tag(int code) {
      this.code = code;
    }
  }

  private record Field(int type, int count, ByteBuffer value) {}

  private final long classicLimit;
  private final int bits;
  private final long rowLength;
  private final Map<Tag, Field> fields = new EnumMap<>(Tag.class);

  /** Creates a writer. */
  public ImgWriterTIFF(FittedPicture picture, OutputStream out) {
    this(picture, out, 0xFFFFFFFFL);
  }

  /** Creates a writer that chooses BigTIFF if classic TIFF would be longer than a limit. */
  ImgWriterTIFF(FittedPicture picture, OutputStream out, long classicLimit) {
    super(picture, out);
    int depth = picture.format().depth();
    this.classicLimit = classicLimit;
    this.bits = depth < 8 ? depth : 8 * Rows.bytesPerSample(depth);
    this.rowLength = PackedRows.length((long) picture.width() * picture.channelCount(), bits);
  }

  @Override
  protected void begin() throws IOException {
    describe();
    byte[] header = header(false);
    out.write(header.length + rowLength * picture.height() > classicLimit ? header(true) : header);
  }

  @Override
  protected void writeRows(StripSamples strip) throws IOException {
    byte[] rows = PackedRows.of(strip, bits, ByteOrder.LITTLE_ENDIAN);
    out.write(rows, 0, (int) rowLength * strip.area().height());
  }

  private void describe() {
    ColorInfo color = picture.color();
    ComponentFormat format = picture.format();
    put(Tag.WIDTH, LONG, picture.width());
    put(Tag.HEIGHT, LONG, picture.height());
    put(Tag.BITS_PER_SAMPLE, SHORT, perChannel(bits));
    put(Tag.COMPRESSION, SHORT, 1);
    put(
        Tag.PHOTOMETRIC,
        SHORT,
        color.space() == ColorInfo.Space.CMYK ? 5 : color.space() == ColorInfo.Space.GRAY ? 1 : 2);
    put(Tag.SAMPLES_PER_PIXEL, SHORT, picture.channelCount());
    put(Tag.PLANAR_CONFIGURATION, SHORT, 1);
    put(Tag.SAMPLE_FORMAT, SHORT, perChannel(format.signed() ? 2 : 1));
    if (format.depth() < bits && bits == 16 && !format.signed()) {
      put(Tag.MAX_SAMPLE_VALUE, SHORT, perChannel(format.maxValue()));
    }
    long[] extras = new long[picture.channelCount() - color.space().colors()];
    if (extras.length > 0) {
      extras[0] = color.alpha() == ColorInfo.Alpha.PREMULTIPLIED ? 1 : color.hasAlpha() ? 2 : 0;
      put(Tag.EXTRA_SAMPLES, SHORT, extras);
    }
    picture.resolution().ifPresent(this::putResolution);
    if (color.profile().isPresent()) {
      byte[] profile = color.profile().get().profile();
      fields.put(Tag.ICC_PROFILE, new Field(UNDEFINED, profile.length, ByteBuffer.wrap(profile)));
    }
  }

  private void putResolution(Resolution resolution) {
    put(Tag.RESOLUTION_UNIT, SHORT, 2);
    put(Tag.X_RESOLUTION, RATIONAL, Math.round(resolution.horizontalPixelsPerMeter() * 2.54), 100);
    put(Tag.Y_RESOLUTION, RATIONAL, Math.round(resolution.verticalPixelsPerMeter() * 2.54), 100);
  }

  /** Returns all that precedes the samples: the header, the directory and its longer values. */
  private byte[] header(boolean big) {
    putStrips(0, big);
    int word = big ? 8 : 4;
    int values = 2 * word + (big ? 8 : 2) + fields.size() * (4 + 2 * word) + word;
    int size = values;
    for (Field field : fields.values()) {
      size += field.value().capacity() > word ? (field.value().capacity() + 1) & ~1 : 0;
    }
    putStrips(size, big);
    ByteBuffer header =
        ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN).put((byte) 'I').put((byte) 'I');
    if (big) {
      header.putShort((short) 43).putInt(8).putLong(16).putLong(fields.size());
    } else {
      header.putShort((short) 42).putInt(8).putShort((short) fields.size());
    }
    for (Map.Entry<Tag, Field> entry : fields.entrySet()) {
      byte[] value = entry.getValue().value().array();
      header.putShort((short) entry.getKey().code).putShort((short) entry.getValue().type());
      putNumber(header, word, entry.getValue().count());
      if (value.length > word) {
        putNumber(header, word, values);
        header.put(values, value);
        values += (value.length + 1) & ~1;
      } else {
        header.put(Arrays.copyOf(value, word));
      }
    }
    return header.array();
  }

  private void putStrips(long start, boolean big) {
    int rows = (int) Math.max(1, Math.min(picture.height(), STRIP_BYTES / rowLength));
    long[] offsets = new long[(picture.height() - 1) / rows + 1];
    long[] lengths = new long[offsets.length];
    for (int strip = 0; strip < offsets.length; strip++) {
      offsets[strip] = start + rowLength * rows * strip;
      lengths[strip] = rowLength * Math.min(rows, picture.height() - rows * strip);
    }
    put(Tag.ROWS_PER_STRIP, LONG, rows);
    put(Tag.STRIP_OFFSETS, big ? LONG8 : LONG, offsets);
    put(Tag.STRIP_BYTE_COUNTS, big ? LONG8 : LONG, lengths);
  }

  private long[] perChannel(long value) {
    long[] values = new long[picture.channelCount()];
    Arrays.fill(values, value);
    return values;
  }

  private void put(Tag tag, int type, long... numbers) {
    int size = type == SHORT ? 2 : type == LONG8 ? 8 : 4;
    ByteBuffer value = ByteBuffer.allocate(size * numbers.length);
    for (long number : numbers) {
      putNumber(value, size, number);
    }
    fields.put(tag, new Field(type, type == RATIONAL ? numbers.length / 2 : numbers.length, value));
  }

  private static void putNumber(ByteBuffer to, int size, long number) {
    for (int i = 0; i < size; i++) {
      to.put((byte) (number >>> (8 * i)));
    }
  }
}
