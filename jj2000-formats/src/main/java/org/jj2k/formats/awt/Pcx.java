package org.jj2k.formats.awt;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jj2k.formats.tiff.compression.CodedBytes;
import org.jj2k.io.RandomAccessIO;

/** Checks that a PCX file has all its bytes, since jai-imageio makes up those that are missing. */
final class Pcx {
  private static final int HEADER = 128;

  /** A byte from this on counts the repeats of the next. */
  private static final int RUN = 0xC0;

  /** A palette of 256 colours ends the file, after this mark. */
  private static final int PALETTE_MARK = 12;

  private Pcx() {}

  static void check(RandomAccessIO file) throws IOException {
    ByteBuffer header = ByteBuffer.allocate(HEADER).order(ByteOrder.LITTLE_ENDIAN);
    file.readFully(0, header.array(), 0, HEADER);
    int bits = header.get(3);
    int width = header.getChar(8) - header.getChar(4) + 1;
    int height = header.getChar(10) - header.getChar(6) + 1;
    int planes = header.get(65);
    int rowBytes = header.getChar(66);
    if (width * bits > rowBytes * Byte.SIZE) {
      throw new IOException("its rows are too short for its width");
    }
    long end = file.length() - (header.get(1) == 5 && bits == 8 && planes == 1 ? 1 + 3 * 256 : 0);
    CodedBytes in = new CodedBytes(file, HEADER, Math.max(0, end - HEADER), false);
    for (long left = (long) rowBytes * planes * height; left > 0; ) {
      int code = in.read();
      if (code < 0 || (code >= RUN && in.read() < 0)) {
        throw new EOFException();
      }
      left -= code < RUN ? 1 : code - RUN;
    }
    if (end < file.length() && new CodedBytes(file, end, 1, false).read() != PALETTE_MARK) {
      throw new IOException("its palette is missing");
    }
  }
}
