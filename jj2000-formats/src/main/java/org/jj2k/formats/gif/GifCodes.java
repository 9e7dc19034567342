package org.jj2k.formats.gif;

import java.io.IOException;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.RandomAccessIO;

/** The LZW data of a frame (GIF89a, section 22 and appendix F), as a series of palette indices. */
final class GifCodes {
  private static final int CODES = 1 << 12;

  private final RandomAccessIO file;
  private final int rootBits;
  private final int clear;

  /** Of each string, the code of all but its last index, and then that index. */
  private final int[] strings = new int[CODES];

  /** The string of the last code, backwards. So many of its indices are {@link #left} to give. */
  private final byte[] pending = new byte[CODES];

  /** A sub-block, after its length. */
  private final byte[] block = new byte[256];

  private long position;
  private int blockEnd;
  private int next;
  private int left;
  private int free;
  private int width;
  private int previous;
  private int previousFirst;
  private int bits;
  private int bitCount;
  private boolean ended;

  /** Starts at the byte that gives the size of the first codes. */
  GifCodes(RandomAccessIO file, long start) throws IOException {
    this.file = file;
    this.rootBits = file.read(start, block, 0, 1) < 1 ? 0 : block[0];
    if (rootBits < 1 || rootBits > Byte.SIZE) {
      throw new Jpeg2000Exception("cannot read the GIF image: its code size is not valid", start);
    }
    this.clear = 1 << rootBits;
    this.position = start + 1;
    reset();
  }

  /** Returns how many indices the codes can name. */
  int roots() {
    return clear;
  }

  /** Returns the next index, or -1 once the data has ended or has had a code that cannot be. */
  int read() throws IOException {
    if (left == 0 && !ended) {
      decodeString();
    }
    return left == 0 ? -1 : pending[--left] & 0xFF;
  }

  /** Tells whether more follows. Where the end code is missing, padding may look like an index. */
  boolean hasSurplus() throws IOException {
    int value = left > 0 ? 1 : read() < 0 ? -1 : 0;
    while (value == 0) {
      value = nextByte();
    }
    return value > 0;
  }

  private void reset() {
    // The code after the clear code ends the data.
    free = clear + 2;
    width = rootBits + 1;
    previous = -1;
  }

  private void decodeString() throws IOException {
    int code = nextCode();
    while (code == clear) {
      reset();
      code = nextCode();
    }
    if (code == clear + 1 || code > free || (code == free && previous < 0)) {
      ended = true;
      return;
    }
    int rest = code;
    if (code == free) {
      // The string that this very code defines: the previous one and its own first index.
      pending[left++] = (byte) previousFirst;
      rest = previous;
    }
    for (; rest > clear; rest = strings[rest] >>> Byte.SIZE) {
      pending[left++] = (byte) strings[rest];
    }
    pending[left++] = (byte) rest;
    if (previous >= 0 && free < CODES) {
      strings[free++] = previous << Byte.SIZE | rest;
    }
    width += free >= 1 << width && free < CODES ? 1 : 0;
    previous = code;
    previousFirst = rest;
  }

  private int nextCode() throws IOException {
    for (; bitCount < width; bitCount += Byte.SIZE) {
      int value = nextByte();
      if (value < 0) {
        return clear + 1;
      }
      bits |= value << bitCount;
    }
    int code = bits & ((1 << width) - 1);
    bits >>>= width;
    bitCount -= width;
    return code;
  }

  private int nextByte() throws IOException {
    if (next == blockEnd) {
      int count = file.read(position, block, 0, block.length);
      if (count < 2 || block[0] == 0) {
        return -1;
      }
      next = 1;
      blockEnd = Math.min(count, 1 + (block[0] & 0xFF));
      position += blockEnd;
    }
    return block[next++] & 0xFF;
  }
}
