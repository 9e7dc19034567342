package org.jj2k.codestream.marker;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/** Builds markers and marker segments in memory. */
public final class SegmentWriter {
  private static final int MAX_LENGTH = 0xFFFF;

  private byte[] bytes = new byte[256];
  private int size;

  /** Where the length field of the open segment lies, or -1. */
  private int lengthField = -1;

  /** Writes a marker that has no segment. */
  public SegmentWriter marker(int marker) {
    lengthField = -1;
    return writeShort(marker);
  }

  /** Begins a marker segment. Its length field is kept up to date as parameters are written. */
  public SegmentWriter begin(int marker) {
    marker(marker).writeShort(2);
    lengthField = size - 2;
    return this;
  }

  /** Returns how many more bytes the open segment can take. */
  public int room() {
    return lengthField < 0 ? 0 : MAX_LENGTH - (size - lengthField);
  }

  /** Writes the low byte of a value. */
  public SegmentWriter writeByte(int value) {
    bytes = size < bytes.length ? bytes : Arrays.copyOf(bytes, 2 * size);
    bytes[size++] = (byte) value;
    if (lengthField >= 0) {
      bytes[lengthField] = (byte) ((size - lengthField) >> 8);
      bytes[lengthField + 1] = (byte) (size - lengthField);
    }
    return this;
  }

  /** Writes the low two bytes of a value. */
  public SegmentWriter writeShort(int value) {
    return writeByte(value >> 8).writeByte(value);
  }

  /** Writes the low four bytes of a value. */
  public SegmentWriter writeInt(long value) {
    return writeShort((int) (value >> 16)).writeShort((int) value);
  }

  /** Appends the whole segments of another writer. */
  public void append(SegmentWriter other) {
    lengthField = -1;
    for (int i = 0; i < other.size; i++) {
      writeByte(other.bytes[i]);
    }
  }

  /** Writes a component index, which takes two bytes in an image of over 256 components. */
  public SegmentWriter writeComponent(int component, int componentCount) {
    return componentCount > 256 ? writeShort(component) : writeByte(component);
  }

  /** Returns the number of bytes so far. */
  public int size() {
    return size;
  }

  public void writeTo(OutputStream out) throws IOException {
    out.write(bytes, 0, size);
  }
}
