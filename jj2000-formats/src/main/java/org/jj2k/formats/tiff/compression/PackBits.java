package org.jj2k.formats.tiff.compression;

import java.io.IOException;

/** Runs of one byte and of literal bytes (TIFF 6.0, section 9). */
public final class PackBits implements Decompressor {
  private static final int NO_OPERATION = 128;

  private final CodedBytes in;

  /** What is left of the current run, which sloppy writers let cross the end of a row. */
  private int left;

  private boolean literal;
  private int value;

  public PackBits(CodedBytes in) {
    this.in = in;
  }

  @Override
  public int read(byte[] into, int length) throws IOException {
    for (int i = 0; i < length; i++) {
      if (left == 0) {
        int header = in.read();
        while (header == NO_OPERATION) {
          header = in.read();
        }
        literal = header < NO_OPERATION;
        left = literal ? Math.max(header, 0) + 1 : 257 - header;
        value = in.read();
      } else if (literal) {
        value = in.read();
      }
      if (value < 0) {
        return i;
      }
      into[i] = (byte) value;
      left--;
    }
    return length;
  }
}
