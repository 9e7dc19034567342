package org.jj2k.formats.png;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Resolution;
import org.jj2k.fileformat.content.Photoshop;
import org.jj2k.formats.picture.FittedPicture;
import org.jj2k.formats.picture.PackedRows;
import org.jj2k.formats.picture.SequentialWriter;
import org.jj2k.image.output.StripSamples;

/**
 * Writes PNG strip by strip, compressing on all threads. The JDK's writer wants to pull its rows,
 * and filters none of them.
 */
public final class ImgWriterPNG extends SequentialWriter {
  /** The colour type for one to four channels (PNG 11.2.2). */
  private static final byte[] COLOR_TYPES = {0, 4, 2, 6};

  private final int depth;
  private final int rowLength;

  /** The Adler-32 of the rows that have been written. */
  private int checksum = 1;

  /** Creates a writer of grey or RGB, with or without alpha, at a depth that PNG has. */
  public ImgWriterPNG(FittedPicture picture, OutputStream out) {
    super(picture, out);
    this.depth = picture.format().depth();
    this.rowLength =
        Math.toIntExact(PackedRows.length((long) picture.width() * picture.channelCount(), depth));
  }

  @Override
  protected void begin() throws IOException {
    out.write(PngChunks.SIGNATURE);
    ByteBuffer header = ByteBuffer.allocate(13).putInt(picture.width()).putInt(picture.height());
    header.put((byte) depth).put(COLOR_TYPES[picture.channelCount() - 1]);
    chunk("IHDR", header.array());
    if (picture.color().profile().isPresent()) {
      ByteArrayOutputStream content = new ByteArrayOutputStream();
      content.writeBytes("ICC profile\0\0".getBytes(StandardCharsets.US_ASCII));
      try (OutputStream deflater = new DeflaterOutputStream(content)) {
        deflater.write(picture.color().profile().get().profile());
      }
      chunk("iCCP", content.toByteArray());
    }
    if (picture.significantBits() < depth) {
      byte[] bits = new byte[picture.channelCount()];
      Arrays.fill(bits, (byte) picture.significantBits());
      chunk("sBIT", bits);
    }
    if (picture.resolution().isPresent()) {
      Resolution resolution = picture.resolution().get();
      ByteBuffer perMeter = ByteBuffer.allocate(9);
      perMeter.putInt((int) Math.round(resolution.horizontalPixelsPerMeter()));
      perMeter.putInt((int) Math.round(resolution.verticalPixelsPerMeter()));
      perMeter.put((byte) 1);
      chunk("pHYs", perMeter.array());
    }
    describe(picture.metadata());
    chunk("IDAT", CompressedRows.START);
  }

  private void describe(FileMetadata metadata) throws IOException {
    if (metadata.exif().isPresent()) {
      chunk("eXIf", metadata.exif().get());
    }
    if (metadata.xmp().isPresent()) {
      String packet = new String(metadata.xmp().get(), StandardCharsets.UTF_8);
      chunk(new PngText(PngText.XMP, packet.replace("\0", "")));
    }
    if (metadata.iptc().isPresent()) {
      chunk(PngText.ofRawProfile("iptc", Photoshop.resources(metadata.iptc().get())));
    }
    for (String comment : picture.comments()) {
      chunk(new PngText(PngText.COMMENT, comment.replace("\0", "")));
    }
  }

  @Override
  protected Prepared prepare(StripSamples strip) {
    CompressedRows rows = compress(strip);
    return () -> inTurn(strip, () -> write(rows));
  }

  @Override
  protected void writeRows(StripSamples strip) throws IOException {
    write(compress(strip));
  }

  @Override
  protected void end() throws IOException {
    chunk("IDAT", CompressedRows.end(checksum));
    chunk("IEND", new byte[0]);
  }

  private CompressedRows compress(StripSamples strip) {
    return new CompressedRows(
        PackedRows.of(strip, depth, ByteOrder.BIG_ENDIAN),
        strip.area().height(),
        rowLength,
        picture.channelCount() * depth / Byte.SIZE);
  }

  private void write(CompressedRows rows) throws IOException {
    chunk("IDAT", rows.deflated);
    checksum = rows.extend(checksum);
  }

  private void chunk(PngText text) throws IOException {
    chunk(text.type(), text.toContent());
  }

  private void chunk(String type, byte[] content) throws IOException {
    byte[] name = type.getBytes(StandardCharsets.US_ASCII);
    CRC32 crc = PngChunks.checksum(type);
    crc.update(content);
    out.write(ByteBuffer.allocate(8).putInt(content.length).put(name).array());
    out.write(content);
    out.write(ByteBuffer.allocate(4).putInt((int) crc.getValue()).array());
  }
}
