package org.jj2k.formats.jpeg;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.jj2k.fileformat.ColorSpecification;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Resolution;
import org.jj2k.fileformat.content.Photoshop;
import org.jj2k.formats.picture.FittedPicture;
import org.jj2k.formats.picture.SequentialWriter;
import org.jj2k.image.output.StripSamples;

/**
 * Writes baseline JPEG in strips. The JDK's encoder wants a whole image, so it is given a band of
 * rows at a time, and the bands' scans are joined by restart markers (T.81 E.1.4), at which a
 * decoder starts afresh just as the encoder did.
 */
public final class ImgWriterJPEG extends SequentialWriter {
  /** The most bytes of metadata that fit in a marker segment, with room for its longest prefix. */
  public static final int MAX_METADATA = 65500;

  /** The longest side that the JDK's encoder takes. */
  private static final int MAX_SIDE = 65500;

  /**
   * A multiple of the coding unit's height, and so low that a band's units can be counted in 16
   * bits.
   */
  private static final int BAND_HEIGHT = 64;

  private static final int FRAME = 0xC0;
  private static final int FIRST_RESTART = 0xD0;
  private static final int START_OF_IMAGE = 0xD8;

  private static final int RESTART_INTERVAL = 0xDD;

  private final ImageWriter encoder = ImageIO.getImageWritersByFormatName("jpeg").next();
  private final ImageWriteParam parameters = encoder.getDefaultWriteParam();
  private final BufferedImage band;
  private final byte[] pixels;
  private final int rowLength;

  /** Creates a writer of 8-bit grey or RGB, at a quality from 1 to 100. */
  public ImgWriterJPEG(FittedPicture picture, OutputStream out, int quality) throws IOException {
    super(picture, out);
    if (Math.max(picture.width(), picture.height()) > MAX_SIDE) {
      throw new IOException(
          "the image is too large for JPEG, whose sides end at "
              + MAX_SIDE
              + "; make it smaller, or use TIFF");
    }
    parameters.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    parameters.setCompressionQuality(quality / 100f);
    boolean gray = picture.channelCount() == 1;
    this.band =
        ImageTypeSpecifier.createInterleaved(
                ColorSpace.getInstance(gray ? ColorSpace.CS_GRAY : ColorSpace.CS_sRGB),
                gray ? new int[] {0} : new int[] {0, 1, 2},
                DataBuffer.TYPE_BYTE,
                false,
                false)
            .createBufferedImage(picture.width(), BAND_HEIGHT);
    this.pixels = ((DataBufferByte) band.getRaster().getDataBuffer()).getData();
    this.rowLength = picture.width() * picture.channelCount();
  }

  @Override
  protected void begin() throws IOException {
    marker(START_OF_IMAGE);
    ByteBuffer jfif = ByteBuffer.allocate(9).put((byte) 1).put((byte) 2);
    Resolution stated = picture.resolution().orElse(null);
    long across = stated == null ? 0 : Math.round(stated.horizontalPixelsPerMeter() * 0.0254);
    long down = stated == null ? 0 : Math.round(stated.verticalPixelsPerMeter() * 0.0254);
    boolean perInch = Math.min(across, down) >= 1 && Math.max(across, down) <= 0xFFFF;
    jfif.put((byte) (perInch ? 1 : 0))
        .putShort((short) (perInch ? across : 1))
        .putShort((short) (perInch ? down : 1));
    segments(JpegSegments.JFIF, "JFIF\0", Optional.of(jfif.array()));
    FileMetadata metadata = picture.metadata();
    segments(JpegSegments.EXIF_OR_XMP, JpegSegments.EXIF_PREFIX, metadata.exif());
    segments(JpegSegments.EXIF_OR_XMP, JpegSegments.XMP_PREFIX, metadata.xmp());
    Optional<byte[]> profile = picture.color().profile().map(ColorSpecification.Icc::profile);
    segments(JpegSegments.PROFILE, JpegSegments.PROFILE_PREFIX, profile);
    Optional<byte[]> resources = metadata.iptc().map(Photoshop::resources);
    segments(JpegSegments.PHOTOSHOP, JpegSegments.PHOTOSHOP_PREFIX, resources);
    for (String comment : picture.comments()) {
      segments(JpegSegments.COMMENT, "", Optional.of(comment.getBytes(StandardCharsets.UTF_8)));
    }
  }

  @Override
  protected void writeRows(StripSamples strip) throws IOException {
    byte[] rows = strip.bytes(ByteOrder.BIG_ENDIAN);
    for (int y = strip.area().y(), at = 0; y < strip.area().bottom(); y++, at += rowLength) {
      System.arraycopy(rows, at, pixels, y % BAND_HEIGHT * rowLength, rowLength);
      if ((y + 1) % BAND_HEIGHT == 0 || y + 1 == picture.height()) {
        writeBand(y / BAND_HEIGHT, y % BAND_HEIGHT + 1);
      }
    }
  }

  @Override
  protected void end() throws IOException {
    marker(JpegSegments.END_OF_IMAGE);
  }

  @Override
  public void close() throws IOException {
    encoder.dispose();
    super.close();
  }

  private void writeBand(int number, int height) throws IOException {
    ByteArrayOutputStream coded = new ByteArrayOutputStream();
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(coded)) {
      encoder.setOutput(stream);
      encoder.write(
          null,
          new IIOImage(band.getSubimage(0, 0, picture.width(), height), null, null),
          parameters);
    }
    byte[] file = coded.toByteArray();
    int at = 2;
    for (int marker = 0; marker != JpegSegments.START_OF_SCAN; ) {
      marker = file[at + 1] & 0xFF;
      int length = 2 + ByteBuffer.wrap(file).getChar(at + 2);
      // The tables are the same for every band, so those of the first serve for all.
      if (number == 0 && marker < JpegSegments.JFIF) {
        if (marker == FRAME) {
          widenFrame(file, at);
        }
        out.write(file, at, length);
      }
      at += length;
    }
    if (number > 0) {
      marker(FIRST_RESTART + (number - 1) % 8);
    }
    out.write(file, at, file.length - 2 - at);
  }

  /** Gives a band's frame header the whole height, and states how many coding units a band has. */
  private void widenFrame(byte[] file, int at) throws IOException {
    ByteBuffer.wrap(file).putShort(at + 5, (short) picture.height());
    int sampling = picture.channelCount() == 1 ? 0x11 : file[at + 11];
    int units =
        ((picture.width() - 1) / (8 * (sampling >> 4)) + 1)
            * (BAND_HEIGHT / (8 * (sampling & 0xF)));
    segments(RESTART_INTERVAL, "", Optional.of(new byte[] {(byte) (units >> 8), (byte) units}));
  }

  /** Writes data in as many segments as it needs; those of a profile are numbered (ICC.1 B.4). */
  private void segments(int marker, String prefix, Optional<byte[]> given) throws IOException {
    byte[] data = given.orElse(new byte[0]);
    int count = (data.length + MAX_METADATA - 1) / MAX_METADATA;
    for (int part = 0; part < count; part++) {
      String numbers = marker == JpegSegments.PROFILE ? "" + (char) (part + 1) + (char) count : "";
      byte[] head = (prefix + numbers).getBytes(StandardCharsets.ISO_8859_1);
      int length = Math.min(MAX_METADATA, data.length - part * MAX_METADATA);
      marker(marker);
      out.write(ByteBuffer.allocate(2).putShort((short) (2 + head.length + length)).array());
      out.write(head);
      out.write(data, part * MAX_METADATA, length);
    }
  }

  private void marker(int code) throws IOException {
    out.write(new byte[] {(byte) 0xFF, (byte) code});
  }
}
