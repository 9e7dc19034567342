package org.jj2k.fileformat.tiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;

/** An image file directory, with the Exif and GPS directories that hang from it. */
public final class TiffDirectory {
  private final NavigableMap<Integer, TiffField> fields = new TreeMap<>();
  private final NavigableMap<Integer, TiffDirectory> children = new TreeMap<>();
  private final Set<Integer> unread = new TreeSet<>();
  private boolean damaged;

  /** Returns a new directory with some of this one's fields. Sub-directories are copied whole. */
  public TiffDirectory select(IntPredicate wanted) {
    TiffDirectory copy = new TiffDirectory();
    fields.forEach(
        (tag, field) -> {
          if (wanted.test(tag)) {
            copy.put(tag, field);
          }
        });
    children.forEach(
        (tag, child) -> {
          if (wanted.test(tag)) {
            copy.putChild(tag, child.select(any -> true));
          }
        });
    return copy;
  }

  public void put(int tag, TiffField field) {
    fields.put(tag, field);
  }

  /** Sets a field of whole numbers. */
  public void put(int tag, TiffField.Type type, long... numbers) {
    put(tag, TiffField.of(type, numbers));
  }

  /** Sets all fields and sub-directories of another directory. */
  public void putAll(TiffDirectory other) {
    fields.putAll(other.fields);
    children.putAll(other.children);
  }

  /** Tells whether there are no fields and no sub-directories. */
  public boolean isEmpty() {
    return fields.isEmpty() && children.isEmpty();
  }

  /** Returns a field that has at least one value. */
  public Optional<TiffField> field(int tag) {
    return Optional.ofNullable(fields.get(tag)).filter(field -> field.count() > 0);
  }

  /** Returns a sub-directory, such as that of {@link TiffTag#EXIF_DIRECTORY}. */
  public Optional<TiffDirectory> child(int tag) {
    return Optional.ofNullable(children.get(tag));
  }

  /** Returns the first value of a field, or a default. */
  public long number(int tag, long absent) {
    TiffField field = field(tag).orElse(null);
    return field == null ? absent : field.number(0);
  }

  /** Returns all values of a field; none if it is absent. */
  public long[] numbers(int tag) {
    TiffField field = fields.get(tag);
    long[] values = new long[field == null ? 0 : field.count()];
    for (int i = 0; field != null && i < values.length; i++) {
      values[i] = field.number(i);
    }
    return values;
  }

  /** Returns all values of a field; none if it is absent. */
  public double[] reals(int tag) {
    TiffField field = fields.get(tag);
    double[] values = new double[field == null ? 0 : field.count()];
    for (int i = 0; field != null && i < values.length; i++) {
      values[i] = field.real(i);
    }
    return values;
  }

  /**
   * Returns the tags that the file has here or below, but whose values were not read: damaged, too
   * large, or pointers to directories of unknown kinds.
   */
  public Set<Integer> unread() {
    Set<Integer> all = new TreeSet<>(unread);
    children.values().forEach(child -> all.addAll(child.unread()));
    return all;
  }

  /** Tells whether a value here or below is unread because it lies outside the file. */
  public boolean isDamaged() {
    return damaged || children.values().stream().anyMatch(TiffDirectory::isDamaged);
  }

  /** Returns a little-endian TIFF file of this directory alone, as Exif and GeoJP2 are. */
  public byte[] toFile() {
    int start = headerLength(false);
    return ByteBuffer.allocate(start + length(false))
        .put(header(false, start))
        .put(toBytes(false, start))
        .array();
  }

  /** Returns the length of the header of classic TIFF or of BigTIFF. */
  public static int headerLength(boolean big) {
    return 2 * wordSize(big);
  }

  /** Returns the header of a little-endian file whose first directory is at a position. */
  public static byte[] header(boolean big, long directory) {
    ByteBuffer header = ByteBuffer.allocate(headerLength(big)).order(ByteOrder.LITTLE_ENDIAN);
    header
        .put((byte) 'I')
        .put((byte) 'I')
        .putShort((short) (big ? TiffFile.BIG : TiffFile.CLASSIC));
    if (big) {
      header.putInt(Long.BYTES);
    }
    putWord(header, big, directory);
    return header.array();
  }

  /** Returns the length of {@link #toBytes}, which is even. */
  public int length(boolean big) {
    int length = tableLength(big);
    for (TiffField field : fields.values()) {
      length += field.length() > wordSize(big) ? even(field.length()) : 0;
    }
    for (TiffDirectory child : children.values()) {
      length += child.length(big);
    }
    return length;
  }

  /**
   * Returns the table, its longer values and its sub-directories, for an even position of a
   * little-endian file.
   */
  public byte[] toBytes(boolean big, long position) {
    ByteBuffer out = ByteBuffer.allocate(length(big)).order(ByteOrder.LITTLE_ENDIAN);
    NavigableMap<Integer, TiffField> entries = new TreeMap<>(fields);
    int free = tableLength(big);
    for (Map.Entry<Integer, TiffDirectory> child : children.entrySet()) {
      entries.put(
          child.getKey(),
          TiffField.of(big ? TiffField.Type.DIRECTORY8 : TiffField.Type.LONG, position + free));
      out.put(free, child.getValue().toBytes(big, position + free));
      free += child.getValue().length(big);
    }
    if (big) {
      out.putLong(entries.size());
    } else {
      out.putShort((short) entries.size());
    }
    for (Map.Entry<Integer, TiffField> entry : entries.entrySet()) {
      TiffField field = entry.getValue();
      out.putShort(entry.getKey().shortValue()).putShort((short) field.type().code);
      putWord(out, big, field.count());
      // A value that fits stands in the entry itself, in place of its position.
      if (field.length() > wordSize(big)) {
        putWord(out, big, position + free);
        field.copyTo(out, free);
        free += even(field.length());
      } else {
        field.copyTo(out, out.position());
        out.position(out.position() + wordSize(big));
      }
    }
    return out.array();
  }

  /** Sets a sub-directory. */
  public void putChild(int tag, TiffDirectory child) {
    children.put(tag, child);
  }

  void markDamaged() {
    damaged = true;
  }

  void markUnread(int tag) {
    unread.add(tag);
  }

  /** Returns the size of a position or a count. */
  static int wordSize(boolean big) {
    return big ? Long.BYTES : Integer.BYTES;
  }

  /** The number of entries, the entries, and the position of the next directory. */
  private int tableLength(boolean big) {
    int word = wordSize(big);
    return (big ? Long.BYTES : Short.BYTES)
        + (fields.size() + children.size()) * (4 + 2 * word)
        + word;
  }

  private static void putWord(ByteBuffer out, boolean big, long value) {
    if (big) {
      out.putLong(value);
    } else {
      out.putInt((int) value);
    }
  }

  private static int even(int length) {
    return (length + 1) & ~1;
  }
}
