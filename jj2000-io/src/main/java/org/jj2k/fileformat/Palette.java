package org.jj2k.fileformat;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The palette box (T.800 I.5.3.4): an immutable table with one column per generated channel. */
public final class Palette {
  /** The most entries that a palette may be written with. */
  public static final int MAX_ENTRIES = 1024;

  private static final int MAX_BITS = 38;

  private final int entryCount;
  private final List<BitDepth> depths;
  // Where each column starts in an entry, and last the size of an entry.
  private final int[] columnOffsets;
  // Kept as stored, so that the table takes no more memory than its box.
  private final byte[] entries;

  /**
   * Parses the content of a box, and throws as {@link HeaderBoxParser} does. It holds the number of
   * entries (NE), the number of columns (NPC), the depth of each column (B), and the entries (C).
   */
  Palette(ByteBuffer payload) {
    entryCount = Short.toUnsignedInt(payload.getShort());
    int columnCount = Byte.toUnsignedInt(payload.get());
    HeaderBoxParser.require(entryCount > 0 && columnCount > 0, "it is empty");
    var columns = new ArrayList<BitDepth>();
    columnOffsets = new int[columnCount + 1];
    for (int column = 0; column < columnCount; column++) {
      BitDepth depth = BitDepth.of(payload.get());
      HeaderBoxParser.require(depth.bits() <= MAX_BITS, "a column has more than 38 bits");
      columns.add(depth);
      columnOffsets[column + 1] = columnOffsets[column] + (depth.bits() + 7) / 8;
    }
    depths = List.copyOf(columns);
    int size = entryCount * columnOffsets[columnCount];
    if (size > payload.remaining()) {
      throw new BufferUnderflowException();
    }
    entries = new byte[size];
    payload.get(entries);
  }

  /**
   * Returns a palette of unsigned values.
   *
   * @param bits the depth of all columns, 1 to 31
   * @param columns the values of each channel, 1 to 1024 of them
   * @throws IllegalArgumentException if a count or the depth is out of range, the columns differ in
   *     length, or a value does not fit the depth
   */
  public static Palette of(int bits, int[]... columns) {
    int count = columns.length == 0 ? 0 : columns[0].length;
    if (bits < 1 || bits > 31 || count < 1 || count > MAX_ENTRIES || columns.length > 255) {
      throw new IllegalArgumentException(
          "a palette has 1 to 1024 entries in 1 to 255 columns of 1 to 31 bits");
    }
    int size = (bits + 7) / 8;
    ByteBuffer content = ByteBuffer.allocate(3 + columns.length * (1 + count * size));
    content.putShort((short) count).put((byte) columns.length);
    for (int[] column : columns) {
      if (column.length != count || Arrays.stream(column).anyMatch(value -> value >> bits != 0)) {
        throw new IllegalArgumentException(
            "the columns differ in length, or a value is out of range");
      }
      content.put(new BitDepth(bits, false).field());
    }
    for (int entry = 0; entry < count; entry++) {
      for (int[] column : columns) {
        for (int i = size - 1; i >= 0; i--) {
          content.put((byte) (column[entry] >> (8 * i)));
        }
      }
    }
    return new Palette(content.flip());
  }

  ByteBuffer content() {
    ByteBuffer content = ByteBuffer.allocate(3 + depths.size() + entries.length);
    content.putShort((short) entryCount).put((byte) depths.size());
    depths.forEach(depth -> content.put(depth.field()));
    return content.put(entries).flip();
  }

  /** Returns the number of entries, at least 1. */
  public int entryCount() {
    return entryCount;
  }

  /** Returns the number of columns, at least 1. */
  public int columnCount() {
    return depths.size();
  }

  /**
   * Returns the depth of a column, from 1 to 38 bits.
   *
   * @throws IndexOutOfBoundsException if there is no such column
   */
  public BitDepth depth(int column) {
    return depths.get(column);
  }

  /**
   * Returns a value as the box states it: not level-shifted, and negative only in a signed column.
   *
   * @throws IndexOutOfBoundsException if there is no such entry or column
   */
  public long value(int entry, int column) {
    BitDepth depth = depth(column);
    int start = Objects.checkIndex(entry, entryCount) * columnOffsets[columnCount()];
    long value = 0;
    for (int i = columnOffsets[column]; i < columnOffsets[column + 1]; i++) {
      value = (value << 8) | (entries[start + i] & 0xFF);
    }
    int spare = Long.SIZE - depth.bits();
    return depth.signed() ? (value << spare) >> spare : (value << spare) >>> spare;
  }

  /**
   * Returns the values of a column in a new array.
   *
   * @throws IndexOutOfBoundsException if there is no such column
   */
  public long[] column(int column) {
    long[] values = new long[entryCount];
    Arrays.setAll(values, entry -> value(entry, column));
    return values;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Palette that
        && depths.equals(that.depths)
        && Arrays.equals(entries, that.entries);
  }

  @Override
  public int hashCode() {
    return 31 * depths.hashCode() + Arrays.hashCode(entries);
  }

  @Override
  public String toString() {
    return "Palette[entryCount=" + entryCount + ", depths=" + depths + "]";
  }
}
