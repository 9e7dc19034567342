package org.jj2k.formats.png;

import java.io.IOException;
import java.util.zip.Deflater;

/** Filters rows (PNG 9) and deflates them into the content of IDAT chunks. */
final class RowCompressor {
  /** Takes the content of a chunk. */
  interface Chunks {
    void write(byte[] bytes, int length) throws IOException;
  }

  private static final byte NO_FILTER = 0;
  private static final byte PAETH = 4;

  /** On a photograph, higher levels take several times as long and save a few percent. */
  private static final int QUICK = 1;

  /** On flat pictures, such as scanned text, a higher level is quick too and saves much. */
  private static final int THOROUGH = 6;

  /** A picture counts as flat while it shrinks at least this many times. */
  private static final int FLAT_RATIO = 8;

  private final int pixelBytes;
  private final Chunks chunks;
  private final Deflater deflater = new Deflater(QUICK);
  private final byte[] filtered;
  private final byte[] compressed = new byte[1 << 16];
  private int compressedLength;
  private byte[] row;
  private byte[] above;

  /** Creates a compressor; pixels of less than a byte, given as 0, are not filtered. */
  RowCompressor(int rowLength, int pixelBytes, Chunks chunks) {
    this.pixelBytes = pixelBytes;
    this.chunks = chunks;
    this.filtered = new byte[1 + rowLength];
    this.row = new byte[rowLength];
    this.above = new byte[rowLength];
  }

  void add(byte[] rows, int count) throws IOException {
    boolean flat = deflater.getBytesRead() >= FLAT_RATIO * deflater.getBytesWritten();
    deflater.setLevel(flat ? THOROUGH : QUICK);
    for (int y = 0; y < count; y++) {
      byte[] spare = above;
      above = row;
      row = spare;
      System.arraycopy(rows, y * row.length, row, 0, row.length);
      filter();
      deflater.setInput(filtered);
      while (!deflater.needsInput()) {
        deflate();
      }
    }
  }

  void finish() throws IOException {
    deflater.finish();
    while (!deflater.finished()) {
      deflate();
    }
    chunks.write(compressed, compressedLength);
  }

  void release() {
    deflater.end();
  }

  private void deflate() throws IOException {
    if (compressedLength == compressed.length) {
      chunks.write(compressed, compressedLength);
      compressedLength = 0;
    }
    compressedLength +=
        deflater.deflate(compressed, compressedLength, compressed.length - compressedLength);
  }

  private void filter() {
    if (pixelBytes == 0) {
      filtered[0] = NO_FILTER;
      System.arraycopy(row, 0, filtered, 1, row.length);
      return;
    }
    filtered[0] = PAETH;
    for (int i = 0; i < pixelBytes; i++) {
      filtered[1 + i] = (byte) (row[i] - above[i]);
    }
    for (int i = pixelBytes; i < row.length; i++) {
      filtered[1 + i] =
          (byte)
              (row[i]
                  - paeth(
                      row[i - pixelBytes] & 0xFF, above[i] & 0xFF, above[i - pixelBytes] & 0xFF));
    }
  }

  /**
   * Returns the neighbour nearest to left + up - corner (PNG 9.4), by masks, as noise defeats
   * branch prediction.
   */
  static int paeth(int left, int up, int corner) {
    int leftError = Math.abs(up - corner);
    int upError = Math.abs(left - corner);
    int cornerError = Math.abs(left + up - 2 * corner);
    int upWins = (upError - leftError) >> 31;
    int best = left ^ ((left ^ up) & upWins);
    int cornerWins = (cornerError - Math.min(leftError, upError)) >> 31;
    return best ^ ((best ^ corner) & cornerWins);
  }
}
