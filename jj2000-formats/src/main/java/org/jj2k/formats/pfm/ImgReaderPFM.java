package org.jj2k.formats.pfm;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.input.ImgReader;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Limit;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.row.RowPacker;

/** A source over a portable float map: grey or RGB floats, with the bottom row first. */
public final class ImgReaderPFM extends ImgReader {
  private static final int MAX_HEADER = 1024;
  private static final String GAP = "(?:\\s|#[^\\n]*+)++";
  private static final Pattern HEADER =
      Pattern.compile(
          "P([fF])"
              + GAP
              + "(\\d{1,9})"
              + GAP
              + "(\\d{1,9})"
              + GAP
              + "([-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?)(?=\\s)");

  private final RandomAccessIO file;
  private final long start;
  private final double scale;
  private final byte[] row;
  private int loadedRow = -1;

  private ImgReaderPFM(
      RandomAccessIO file, int width, int height, int channels, long start, double scale) {
    super(width, height, Collections.nCopies(channels, ComponentFormat.FLOAT32));
    this.file = file;
    this.start = start;
    this.scale = scale;
    this.row = new byte[Float.BYTES * width * channels];
  }

  public static boolean recognizes(byte[] first) {
    return first[0] == 'P' && (first[1] | 0x20) == 'f' && Character.isWhitespace(first[2]);
  }

  /** Opens a file, which must stay open while its samples are read. */
  public static ImgReaderPFM open(RandomAccessIO file, Limits limits) throws IOException {
    byte[] bytes = new byte[(int) Math.min(MAX_HEADER, file.length())];
    file.readFully(0, bytes, 0, bytes.length);
    String text = new String(bytes, StandardCharsets.ISO_8859_1);
    Matcher header = HEADER.matcher(text);
    if (!header.lookingAt()) {
      throw new Jpeg2000Exception(
          "invalid PFM file: the header needs a width, a height and a scale");
    }
    int channels = header.group(1).equals("F") ? 3 : 1;
    int width = Integer.parseInt(header.group(2));
    int height = Integer.parseInt(header.group(3));
    double scale = Double.parseDouble(header.group(4));
    if (width == 0 || height == 0 || scale == 0) {
      throw new Jpeg2000Exception("invalid PFM file: its width, height or scale is 0");
    }
    long rowBytes = (long) Float.BYTES * width * channels;
    long room = file.length() - header.end();
    if ((room - 1) / rowBytes < height) {
      throw new Jpeg2000Exception(
          "the file is too short for " + width + "x" + height + " pixels", file.length());
    }
    limits.check(Limit.MEMORY, rowBytes, -1);
    if (rowBytes > RowPacker.MAX_LENGTH) {
      throw new Jpeg2000Exception("a row of more than 2 GiB is not supported in PFM");
    }
    // One blank ends the header. More are believed if its other lines end so, or they fill the
    // file.
    Matcher end =
        Pattern.compile("[ \\t]*+\\r?\\n").matcher(text).region(header.end(), text.length());
    int blanks = end.lookingAt() ? end.group().length() : 1;
    long spare = room - rowBytes * height;
    boolean believed =
        blanks == spare || (blanks == 2 && spare > 2 && header.group().contains("\r\n"));
    return new ImgReaderPFM(
        file, width, height, channels, (long) header.end() + (believed ? blanks : 1), scale);
  }

  /** Returns the unit of the values, which nearly all programs leave at 1. */
  public double unit() {
    return Math.abs(scale);
  }

  /** Returns how many bytes follow the last row. */
  public long surplus() throws IOException {
    return file.length() - start - (long) row.length * getImgHeight();
  }

  @Override
  protected void readRow(int c, int x, int y, int width, int[] into) throws IOException {
    if (y != loadedRow) {
      loadedRow = -1;
      file.readFully(start + (getImgHeight() - 1L - y) * row.length, row, 0, row.length);
      loadedRow = y;
    }
    ByteBuffer floats =
        ByteBuffer.wrap(row).order(scale < 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    int channels = getNumComps();
    for (int i = 0; i < width; i++) {
      into[i] = floats.getInt(Float.BYTES * ((x + i) * channels + c));
    }
  }
}
