package org.jj2k.formats.npy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.input.ImgReader;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Limit;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.row.RowPacker;

/** A source over an array of integers or floats. One in Fortran's order is held whole. */
public final class ImgReaderNPY extends ImgReader {
  /** The least depth that is written as 32-bit elements again. */
  private static final int LEAST_WIDE_DEPTH = 17;

  private static final int SCAN_ELEMENTS = 1 << 13;

  private final RandomAccessIO file;
  private final NpyHeader header;

  /** One row, or the whole array if that is stored by columns. */
  private final byte[] bytes;

  private int loadedRow = -1;

  private ImgReaderNPY(RandomAccessIO file, NpyHeader header, ComponentFormat format, int held) {
    super(header.width(), header.height(), Collections.nCopies(header.channels(), format));
    this.file = file;
    this.header = header;
    this.bytes = new byte[held];
  }

  public static boolean recognizes(byte[] start) {
    return new String(start, StandardCharsets.ISO_8859_1).startsWith(ImgWriterNPY.MAGIC);
  }

  /** Opens a file, which must stay open while its samples are read. */
  public static ImgReaderNPY open(RandomAccessIO file, Limits limits) throws IOException {
    NpyHeader header = NpyHeader.read(file);
    long held = header.size() * header.elements() / (header.columnsFirst() ? 1 : header.height());
    limits.check(Limit.MEMORY, held, -1);
    if (held > RowPacker.MAX_LENGTH) {
      throw new Jpeg2000Exception(
          "the array is too large in this order; save numpy.ascontiguousarray of it");
    }
    boolean floating = header.kind() == 'f';
    int depth =
        header.kind() == 'b'
            ? 1
            : header.size() <= 2 || floating
                ? Byte.SIZE * header.size()
                : depthOfValues(file, header);
    return new ImgReaderNPY(
        file,
        header,
        new ComponentFormat(depth, floating || header.kind() == 'i', 1, 1, floating),
        (int) held);
  }

  /** Returns how many bytes follow the array. */
  public long surplus() throws IOException {
    return file.length() - header.start() - header.size() * header.elements();
  }

  @Override
  protected void readRow(int c, int x, int y, int width, int[] into) throws IOException {
    int row = header.columnsFirst() ? 0 : y;
    if (row != loadedRow) {
      loadedRow = -1;
      file.readFully(header.start() + (long) row * bytes.length, bytes, 0, bytes.length);
      loadedRow = row;
    }
    int step = header.columnsFirst() ? header.height() : header.channels();
    int first = x * step + (header.columnsFirst() ? c * header.width() * header.height() + y : c);
    ByteBuffer elements = ByteBuffer.wrap(bytes).order(header.order());
    for (int i = 0; i < width; i++) {
      into[i] = (int) header.get(elements, first + i * step);
    }
  }

  /** Elements of 32 and 64 bits are wider than Part 1 takes, so their values decide. */
  private static int depthOfValues(RandomAccessIO file, NpyHeader header) throws IOException {
    byte[] part = new byte[SCAN_ELEMENTS * header.size()];
    ByteBuffer elements = ByteBuffer.wrap(part).order(header.order());
    boolean signed = header.kind() == 'i';
    long bits = 0;
    for (long done = 0; done < header.elements(); done += SCAN_ELEMENTS) {
      int count = (int) Math.min(SCAN_ELEMENTS, header.elements() - done);
      file.readFully(header.start() + done * header.size(), part, 0, count * header.size());
      for (int i = 0; i < count; i++) {
        long value = header.get(elements, i);
        bits |= signed && value < 0 ? ~value : value;
      }
    }
    int depth = Long.SIZE - Long.numberOfLeadingZeros(bits) + (signed ? 1 : 0);
    if (depth > Integer.SIZE) {
      throw new Jpeg2000Exception("the values need " + depth + " bits, and the limit is 32 bits");
    }
    return Math.max(LEAST_WIDE_DEPTH, depth);
  }
}
