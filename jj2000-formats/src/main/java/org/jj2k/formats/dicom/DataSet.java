package org.jj2k.formats.dicom;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jj2k.codestream.marker.ByteReader;
import org.jj2k.io.Limit;
import org.jj2k.io.Limits;

/** The elements of a file or of one item of a sequence, without those nested in them (PS3.5 7). */
final class DataSet {
  static final long ITEM = 0xFFFE_E000L;
  static final long SEQUENCE_END = 0xFFFE_E0DDL;
  private static final long ITEM_END = 0xFFFE_E00DL;
  private static final long UNDEFINED_LENGTH = 0xFFFF_FFFFL;

  /** The bytes of a tag and a length. */
  static final int HEADER = 8;

  /** More than a name or a number takes. */
  private static final int MOST_TEXT = 64;

  /** About what one of these costs to remember. */
  private static final int MEMORY = 512;

  /** The value representations whose length has four bytes (PS3.5 7.1.2). */
  private static final Set<String> LONG_FORMS =
      Set.of("OB", "OD", "OF", "OL", "OV", "OW", "SQ", "SV", "UC", "UN", "UR", "UT", "UV");

  /**
   * Where an element's value lies.
   *
   * @param delimited whether it runs to a delimiter, somewhere before the end
   */
  record Value(long start, long end, boolean delimited) {}

  final ByteReader in;
  private final Limits limits;
  private final Map<Tag, Value> values = new EnumMap<>(Tag.class);
  private final Map<Tag, List<DataSet>> sequences = new EnumMap<>(Tag.class);

  /** Where the elements end, and with them any delimiter. */
  private final long end;

  /** Steps through elements as far as the pixel data of the image itself, past that of any icon. */
  DataSet(ByteReader in, long start, long limit, Limits limits) throws IOException {
    this.in = in;
    this.limits = limits;
    long depth = 0;
    long at = start;
    while (at + HEADER <= limit && !values.containsKey(Tag.PIXEL_DATA)) {
      long code = tagAt(at);
      // Items name no representation, and nor do the elements of a sequence of unknown type.
      String form = in.textAt(at + 4, 2);
      boolean isDelimiting = code >= ITEM;
      boolean named = !isDelimiting && form.chars().allMatch(c -> c >= 'A' && c <= 'Z');
      long value = at + (named && LONG_FORMS.contains(form) ? 12 : HEADER);
      int lengthSize = named && !LONG_FORMS.contains(form) ? 2 : 4;
      long size = numberAt(value - lengthSize, lengthSize);
      boolean delimited = size == UNDEFINED_LENGTH;
      at = delimited ? value : value + size;
      Tag tag = depth == 0 ? Tag.of(code) : null;
      if (tag != null && size > 0) {
        values.put(tag, new Value(value, delimited ? limit : Math.min(limit, at), delimited));
      } else if (depth == 0 && code == ITEM_END) {
        break;
      }
      if (delimited && !isDelimiting) {
        depth++;
      } else if (code == SEQUENCE_END && depth > 0) {
        depth--;
      }
    }
    this.end = at;
  }

  boolean has(Tag tag) {
    return values.containsKey(tag);
  }

  Optional<Value> value(Tag tag) {
    return Optional.ofNullable(values.get(tag));
  }

  /** Returns the first of an element's texts, or an empty one. */
  String text(Tag tag) throws IOException {
    Value value = values.get(tag);
    if (value == null) {
      return "";
    }
    String all =
        in.textAt(value.start, (int) Math.max(0, Math.min(value.end - value.start, MOST_TEXT)));
    return all.split("\\\\", -1)[0].trim();
  }

  /** Returns one of an element's unsigned numbers of 16 bits, or -1. */
  int number(Tag tag, int index) throws IOException {
    Value value = values.get(tag);
    return value == null || value.start + 2L * index + 2 > value.end
        ? -1
        : (int) numberAt(value.start + 2L * index, Short.BYTES);
  }

  /** Returns an element's bytes, or none. */
  byte[] bytes(Tag tag, Limit limit) throws IOException {
    Value value = values.get(tag);
    if (value == null || value.end <= value.start) {
      return new byte[0];
    }
    limits.check(limit, value.end - value.start, value.start);
    int length = (int) Math.min(1 << 30, value.end - value.start);
    return Objects.requireNonNullElse(in.bytesAt(value.start, length), new byte[0]);
  }

  /** Returns an item of a sequence, counted from 0. */
  Optional<DataSet> item(Tag tag, int index) throws IOException {
    Value sequence = values.get(tag);
    if (sequence != null && !sequences.containsKey(tag)) {
      sequences.put(tag, items(sequence));
    }
    List<DataSet> items = sequences.getOrDefault(tag, List.of());
    return index < items.size() ? Optional.of(items.get(index)) : Optional.empty();
  }

  long tagAt(long at) throws IOException {
    return numberAt(at, Short.BYTES) << Short.SIZE | numberAt(at + 2, Short.BYTES);
  }

  /** Returns an unsigned little-endian number of two or four bytes, or 0 past the end. */
  long numberAt(long at, int size) throws IOException {
    long swapped = Math.max(0, size == Short.BYTES ? in.shortAt(at) : in.intAt(at));
    return Long.reverseBytes(swapped) >>> (Long.SIZE - Byte.SIZE * size);
  }

  private List<DataSet> items(Value sequence) throws IOException {
    List<DataSet> items = new ArrayList<>();
    for (long at = sequence.start; at < sequence.end && tagAt(at) == ITEM; ) {
      limits.check(Limit.MEMORY, (long) items.size() * MEMORY, at);
      long size = numberAt(at + 4, Integer.BYTES);
      long limit = Math.min(sequence.end, at + HEADER + size);
      DataSet item = new DataSet(in, at + HEADER, limit, limits);
      items.add(item);
      at = size == UNDEFINED_LENGTH ? item.end : limit;
    }
    return items;
  }
}
