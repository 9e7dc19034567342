package org.jj2k.formats.tiff;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import javax.imageio.stream.ImageInputStream;
import org.jj2k.fileformat.tiff.TiffDirectory;
import org.jj2k.fileformat.tiff.TiffField;
import org.jj2k.fileformat.tiff.TiffTag;
import org.jj2k.formats.awt.AwtImages;
import org.jj2k.formats.container.JoinedBytes;
import org.jj2k.formats.container.JoinedBytes.Stretch;
import org.jj2k.formats.jpeg.JpegScans;
import org.jj2k.io.ByteBufferRandomAccessIO;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.RandomAccessIO;

/**
 * Makes a whole JPEG stream of a segment, which may leave its tables to the directory (TIFF
 * Technical Note 2) or, in the old style, all its headers (TIFF 6.0, section 22).
 */
final class JpegStreams {
  // The tags of the old style.
  static final int INTERCHANGE_FORMAT = 513;
  private static final int PROCESS = 512;
  private static final int INTERCHANGE_LENGTH = 514;
  private static final int RESTART_INTERVAL = 515;
  private static final int QUANTIZATION_TABLES = 519;
  private static final int DC_TABLES = 520;
  private static final int AC_TABLES = 521;

  // The second bytes of markers (T.81 Table B.1).
  private static final int SOF0 = 0xC0;
  private static final int SOF1 = 0xC1;
  private static final int SOF2 = 0xC2;
  private static final int DHT = 0xC4;
  private static final int RST0 = 0xD0;
  private static final int SOI = 0xD8;
  private static final int EOI = 0xD9;
  private static final int SOS = 0xDA;
  private static final int DQT = 0xDB;
  private static final int DRI = 0xDD;
  private static final int APP0 = 0xE0;

  private static final int FRAME_FIELDS = 6;
  private static final int MOST_MARKERS = 1 << 10;

  private final ByteArrayOutputStream head = new ByteArrayOutputStream();
  private final Stretch scan;
  private ByteBuffer frame = ByteBuffer.allocate(0);
  private int frameMarker = SOF1;
  private byte[] scanHeader = {};
  private boolean jfif;
  private boolean oneScan;

  JpegStreams(Layout layout, int segment, RandomAccessIO bytes) throws IOException {
    head.writeBytes(new byte[] {(byte) 0xFF, (byte) SOI});
    boolean old = layout.compression == Compression.OLD_JPEG;
    TiffField tables = layout.page.tags().field(TiffTag.JPEG_TABLES).orElse(null);
    if (old) {
      readOldHeaders(layout, segment);
    } else if (tables != null) {
      readMarkers(new ByteBufferRandomAccessIO(tables.bytes()));
    }
    scan = new Stretch(bytes, readMarkers(bytes), bytes.length());
    if (frame.limit() < FRAME_FIELDS || frame.limit() < FRAME_FIELDS + 3 * components()) {
      throw new Jpeg2000Exception("its JPEG data has no frame header");
    }
    Layout.refuseIf(frameMarker > SOF2, "lossless, hierarchical or arithmetic JPEG");
    Layout.refuseIf(frame.get(0) != Byte.SIZE, "JPEG of " + frame.get(0) + " bits");
    if (old) {
      // The frame is that of the whole image, of which each segment is a restart interval.
      frame.putShort(1, (short) layout.visibleHeight(segment));
      frame.putShort(3, (short) layout.segmentWidth);
    }
    write(frameMarker, frame.array());
    scanHeader = scanHeader.length == 0 && old ? usualScanHeader(false) : scanHeader;
    oneScan = !isProgressive() && JpegScans.mendSequential(scanHeader, components());
    write(SOS, scanHeader);
  }

  private JpegStreams(RandomAccessIO bytes) throws IOException {
    scan = new Stretch(bytes, readMarkers(bytes), bytes.length());
  }

  /** Fills in a directory that, like that of an Exif thumbnail, only points at a JPEG file. */
  static void complete(Page page) throws IOException {
    TiffDirectory tags = page.tags();
    long start = tags.number(INTERCHANGE_FORMAT, 0);
    if (start <= 0 || tags.field(TiffTag.IMAGE_WIDTH).isPresent()) {
      return;
    }
    JpegStreams whole =
        new JpegStreams(JoinedBytes.excerpt(page.file(), start, page.file().length()));
    if (whole.frame.limit() >= FRAME_FIELDS) {
      tags.put(TiffTag.IMAGE_WIDTH, TiffField.Type.LONG, whole.width());
      tags.put(TiffTag.IMAGE_LENGTH, TiffField.Type.LONG, whole.height());
      tags.put(TiffTag.SAMPLES_PER_PIXEL, TiffField.Type.SHORT, whole.components());
      tags.put(TiffTag.BITS_PER_SAMPLE, TiffField.Type.SHORT, Byte.SIZE);
    }
  }

  int height() {
    return frame.getChar(1);
  }

  int width() {
    return frame.getChar(3);
  }

  int components() {
    return frame.get(5) & 0xFF;
  }

  boolean isProgressive() {
    return frameMarker == SOF2;
  }

  boolean isSubsampled() {
    return components() > 1 && frame.get(FRAME_FIELDS + 1) != frame.get(FRAME_FIELDS + 4);
  }

  boolean isJfif() {
    return jfif;
  }

  ImageInputStream open() throws IOException {
    return new AwtImages.View(JpegScans.join(head.toByteArray(), scan, oneScan));
  }

  /** Gathers the headers at the start of some bytes, and returns where they end. */
  private long readMarkers(RandomAccessIO in) throws IOException {
    long at = 0;
    for (int i = 0; i < MOST_MARKERS && at + 4 <= in.length(); i++) {
      ByteBuffer start = ByteBuffer.wrap(bytesAt(in, at, 4));
      int marker = start.get(1) & 0xFF;
      if (start.get(0) != (byte) 0xFF || marker < SOF0 || marker == EOI) {
        break;
      }
      if (marker == 0xFF || (marker >= RST0 && marker <= SOI)) {
        // A fill byte, or a marker with no content.
        at += marker == 0xFF ? 1 : 2;
        continue;
      }
      byte[] content = bytesAt(in, at + 4, Math.max(0, start.getChar(2) - 2));
      at += 4 + content.length;
      if (marker == SOS) {
        scanHeader = content;
        break;
      } else if (marker == DQT || marker == DHT || marker == DRI) {
        write(marker, content);
      } else if (marker < RST0) {
        frameMarker = marker;
        frame = ByteBuffer.wrap(content);
      }
      jfif |= marker == APP0 && content.length > 0 && content[0] == 'J';
    }
    return at;
  }

  private void readOldHeaders(Layout layout, int segment) throws IOException {
    Page page = layout.page;
    Layout.refuseIf(page.tags().number(PROCESS, 1) == 14, "lossless JPEG");
    Layout.refuseIf(layout.planar, "old-style JPEG in separate planes");
    Layout.refuseIf(
        Math.max(layout.segmentWidth, layout.visibleHeight(segment)) > 0xFFFF || layout.bands > 4,
        "old-style JPEG of this size");
    long start = page.tags().number(INTERCHANGE_FORMAT, 0);
    long rest = page.file().length() - start;
    if (start > 0 && rest > 0) {
      long stated = page.tags().number(INTERCHANGE_LENGTH, 0);
      long length = stated > 0 ? Math.min(stated, rest) : rest;
      readMarkers(JoinedBytes.excerpt(page.file(), start, start + length));
    }
    if (frame.limit() > 0 || page.tags().field(QUANTIZATION_TABLES).isEmpty()) {
      return;
    }
    frame = ByteBuffer.allocate(FRAME_FIELDS + 3 * layout.bands);
    frame.put((byte) Byte.SIZE).putInt(0).put((byte) layout.bands);
    for (int c = 0; c < layout.bands; c++) {
      boolean luma = c == 0 && layout.photometric == Photometric.YCBCR;
      int sampling = luma ? layout.subsampling(0) << 4 | layout.subsampling(1) : 0x11;
      frame.put((byte) (c + 1)).put((byte) sampling).put((byte) c);
      writeTable(DQT, c, bytesAt(page.file(), page.ofBand(QUANTIZATION_TABLES, c, -1), 64));
      writeTable(DHT, c, huffmanTable(page.file(), page.ofBand(DC_TABLES, c, -1)));
      writeTable(DHT, 0x10 | c, huffmanTable(page.file(), page.ofBand(AC_TABLES, c, -1)));
    }
    long interval = page.tags().number(RESTART_INTERVAL, 0);
    write(DRI, new byte[] {(byte) (interval >> Byte.SIZE), (byte) interval});
    scanHeader = usualScanHeader(true);
  }

  /** One sequential scan of all components, whose chroma shares its tables or has its own. */
  private byte[] usualScanHeader(boolean ownTables) {
    ByteBuffer header = ByteBuffer.allocate(4 + 2 * components()).put((byte) components());
    for (int c = 0; c < components(); c++) {
      header.put(frame.get(FRAME_FIELDS + 3 * c));
      header.put((byte) (0x11 * (ownTables ? c : Math.min(c, 1))));
    }
    return header.put((byte) 0).put((byte) 63).array();
  }

  /** The number of codes of each length, and then their values. */
  private static byte[] huffmanTable(RandomAccessIO file, long position) throws IOException {
    int length = 16;
    for (byte count : bytesAt(file, position, length)) {
      length += count & 0xFF;
    }
    return bytesAt(file, position, length);
  }

  private static byte[] bytesAt(RandomAccessIO in, long position, int length) throws IOException {
    if (position < 0 || position > in.length() - length) {
      throw new Jpeg2000Exception("its JPEG headers are cut short");
    }
    byte[] bytes = new byte[length];
    in.readFully(position, bytes, 0, length);
    return bytes;
  }

  private void writeTable(int marker, int id, byte[] table) {
    write(marker, ByteBuffer.allocate(1 + table.length).put((byte) id).put(table).array());
  }

  private void write(int marker, byte[] content) {
    short length = (short) (content.length + 2);
    head.writeBytes(
        ByteBuffer.allocate(4).putShort((short) (0xFF00 | marker)).putShort(length).array());
    head.writeBytes(content);
  }
}
