package org.jj2k.formats.tiff.compression;

import java.io.IOException;
import org.jj2k.io.Jpeg2000Exception;

/** LZW with codes of 9 to 12 bits (TIFF 6.0, section 13). */
public final class Lzw implements Decompressor {
  private static final int CLEAR = 256;
  private static final int END = 257;
  private static final int FIRST_STRING = 258;
  private static final int LEAST_WIDTH = 9;
  private static final int GREATEST_WIDTH = 12;
  private static final int CODES = 1 << GREATEST_WIDTH;

  private final CodedBytes in;

  /** Of each string, the code of all but its last byte, and then that byte. */
  private final int[] strings = new int[CODES];

  /** The string of the last code; what is still to be given runs from {@link #next} to the end. */
  private final byte[] pending = new byte[CODES];

  private int next = CODES;
  private int free = FIRST_STRING;
  private int width = LEAST_WIDTH;
  private int previous = -1;
  private int previousFirstByte;
  private int bits;
  private int bitCount;
  private boolean ended;

  public Lzw(CodedBytes in) throws IOException {
    this.in = in;
    if (in.remaining() >= 2) {
      bits = in.read() << Byte.SIZE | in.read();
      bitCount = 2 * Byte.SIZE;
      // A stream starts with a clear code, and this is one whose lowest bit comes first.
      if ((bits & 0xFF01) == 1) {
        throw new Jpeg2000Exception("the LZW of before TIFF 6.0 is not supported");
      }
    }
  }

  @Override
  public int read(byte[] into, int length) throws IOException {
    int done = 0;
    while (done < length && (next < CODES || decodeString())) {
      int count = Math.min(length - done, CODES - next);
      for (int i = 0; i < count; i++) {
        into[done++] = pending[next++];
      }
    }
    return done;
  }

  /** Some writers give the end code the wrong width, which makes it any other. */
  @Override
  public boolean endsWithin(long padding, long zeros) throws IOException {
    try {
      return (next == CODES && in.remaining() <= 2)
          || Decompressor.super.endsWithin(padding, zeros);
    } catch (Jpeg2000Exception afterTheLastRow) {
      return false;
    }
  }

  private boolean decodeString() throws IOException {
    int code = nextCode();
    while (code == CLEAR) {
      free = FIRST_STRING;
      width = LEAST_WIDTH;
      previous = -1;
      code = nextCode();
    }
    if (code == END) {
      ended = true;
      return false;
    }
    if (code > free || (code == free && previous < 0)) {
      throw new Jpeg2000Exception("its LZW data is damaged: a code is not in the table");
    }
    int at = CODES;
    int rest = code;
    if (code == free) {
      // The string that this very code defines: the previous one and its own first byte.
      pending[--at] = (byte) previousFirstByte;
      rest = previous;
    }
    while (rest >= FIRST_STRING) {
      pending[--at] = (byte) strings[rest];
      rest = strings[rest] >>> Byte.SIZE;
    }
    pending[--at] = (byte) rest;
    next = at;
    if (previous >= 0 && free < CODES) {
      strings[free++] = previous << Byte.SIZE | rest;
      // TIFF widens its codes one entry early.
      if (free + 1 == 1 << width && width < GREATEST_WIDTH) {
        width++;
      }
    }
    previous = code;
    previousFirstByte = rest;
    return true;
  }

  private int nextCode() throws IOException {
    while (bitCount < width && !ended) {
      int value = in.read();
      ended = value < 0;
      bits = bits << Byte.SIZE | value;
      bitCount += Byte.SIZE;
    }
    if (ended) {
      return END;
    }
    bitCount -= width;
    return (bits >>> bitCount) & ((1 << width) - 1);
  }
}
