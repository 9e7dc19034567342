package org.jj2k.fileformat.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jj2k.io.ByteBufferRandomAccessIO;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Limit;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;
import org.jspecify.annotations.Nullable;

/** Reads the directories of a classic TIFF or BigTIFF file, in either byte order. */
public final class TiffFile {
  static final int CLASSIC = 42;
  static final int BIG = 43;

  private static final int MAX_ENTRIES = 0xFFFF;

  /** The tag of a directory of fax parameters (RFC 3949). */
  private static final int GLOBAL_PARAMETERS = 400;

  /** The Exif directory hangs from the first, and the interoperability directory from that. */
  private static final int MAX_NESTING = 2;

  private final RandomAccessIO file;
  private final long length;
  private final Limits limits;
  private final ByteOrder order;
  private final boolean big;
  private final int word;
  private final long first;

  /** The bytes that the values of the directory being read may still take. */
  private long budget;

  /** Reads the header, and throws {@link Jpeg2000Exception} if it is not that of TIFF. */
  public TiffFile(RandomAccessIO file, Limits limits) throws IOException {
    byte[] start = new byte[2 * Long.BYTES];
    if (file.read(0, start, 0, start.length) < Long.BYTES || !recognizes(start)) {
      throw new Jpeg2000Exception("not a TIFF file");
    }
    this.file = file;
    this.length = file.length();
    this.limits = limits;
    this.order = orderOf(start);
    ByteBuffer header = ByteBuffer.wrap(start).order(order);
    this.big = header.getShort(2) == BIG;
    this.word = TiffDirectory.wordSize(big);
    this.first = wordAt(header, word);
  }

  /** Tells whether the first four bytes of a file are those of TIFF or BigTIFF. */
  public static boolean recognizes(byte[] start) {
    if (start.length < 4 || start[0] != start[1] || (start[0] != 'I' && start[0] != 'M')) {
      return false;
    }
    int version = ByteBuffer.wrap(start).order(orderOf(start)).getShort(2);
    return version == CLASSIC || version == BIG;
  }

  /** Returns the first directory of a TIFF structure in memory, unless that is not readable. */
  public static Optional<TiffDirectory> parse(byte[] bytes) {
    try {
      TiffFile file = new TiffFile(new ByteBufferRandomAccessIO(bytes), Limits.defaults());
      return Optional.of(file.read(file.first()));
    } catch (IOException damaged) {
      return Optional.empty();
    }
  }

  public ByteOrder order() {
    return order;
  }

  /** Returns the position of the first directory. */
  public long first() {
    return first;
  }

  /** Returns the position of the directory after the one at a position, or 0 if there is none. */
  public long next(long position) throws IOException {
    long link = position + countSize() + (long) entryCount(position) * entrySize();
    return link > length - word ? 0 : wordAt(bytesAt(link, word), 0);
  }

  /**
   * Reads the directory at a position. A value that is damaged, or does not fit in the limit on
   * metadata, is left {@linkplain TiffDirectory#unread unread}.
   */
  public TiffDirectory read(long position) throws IOException {
    return read(position, any -> true);
  }

  public TiffDirectory read(long position, IntPredicate wanted) throws IOException {
    // Values may overlap, so a small file could otherwise claim any amount.
    budget =
        Math.min(limits.get(Limit.METADATA_BYTES), Math.min(4 * length, Integer.MAX_VALUE / 2));
    return read(position, wanted, 0);
  }

  private TiffDirectory read(long position, IntPredicate wanted, int nesting) throws IOException {
    TiffDirectory directory = new TiffDirectory();
    ByteBuffer entries = bytesAt(position + countSize(), entryCount(position) * entrySize());
    Set<Integer> seen = new HashSet<>();
    for (int at = 0; at < entries.limit(); at += entrySize()) {
      int tag = entries.getChar(at);
      if (!wanted.test(tag) || !seen.add(tag)) {
        continue;
      }
      // Photoshop's layers can be far larger than the image, and are of no use without it.
      TiffField field = tag == TiffTag.PHOTOSHOP_LAYERS ? null : field(directory, entries, at);
      if (field == null) {
        directory.markUnread(tag);
      } else if (tag == TiffTag.EXIF_DIRECTORY
          || tag == TiffTag.GPS_DIRECTORY
          || tag == TiffTag.INTEROPERABILITY_DIRECTORY) {
        readChild(directory, tag, field, nesting);
      } else if (pointsToUnknownDirectory(tag, field)) {
        directory.markUnread(tag);
      } else {
        directory.put(tag, field);
      }
    }
    return directory;
  }

  /** A copy of such a field would point at nothing. */
  private static boolean pointsToUnknownDirectory(int tag, TiffField field) {
    boolean typed =
        field.type() == TiffField.Type.DIRECTORY || field.type() == TiffField.Type.DIRECTORY8;
    return tag == GLOBAL_PARAMETERS || (typed && tag != TiffTag.SUB_DIRECTORIES);
  }

  private void readChild(TiffDirectory parent, int tag, TiffField pointer, int nesting)
      throws IOException {
    if (pointer.count() == 0 || pointer.number(0) == 0 || nesting == MAX_NESTING) {
      return;
    }
    try {
      parent.putChild(tag, read(pointer.number(0), any -> true, nesting + 1));
    } catch (Jpeg2000Exception damaged) {
      parent.markUnread(tag);
      parent.markDamaged();
    }
  }

  private @Nullable TiffField field(TiffDirectory directory, ByteBuffer entries, int at)
      throws IOException {
    TiffField.Type type = TiffField.Type.of(entries.getChar(at + 2)).orElse(null);
    long count = wordAt(entries, at + 4);
    if (type == null || count < 0 || count > Integer.MAX_VALUE) {
      return null;
    }
    long size = count * type.size;
    long position = wordAt(entries, at + 4 + word);
    if (size > word && (position < 0 || position > length - size)) {
      directory.markDamaged();
      return null;
    } else if (size > word && size > budget) {
      return null;
    }
    byte[] value = new byte[(int) size];
    if (size > word) {
      budget -= size;
      file.readFully(position, value, 0, value.length);
    } else {
      entries.get(at + 4 + word, value);
    }
    return new TiffField(type, value, order);
  }

  private int entryCount(long position) throws IOException {
    ByteBuffer bytes = bytesAt(position, countSize());
    long count = big ? bytes.getLong() : bytes.getChar();
    if (count < 0 || count > MAX_ENTRIES) {
      throw new Jpeg2000Exception("a TIFF directory claims " + count + " entries", position);
    }
    return (int) count;
  }

  private ByteBuffer bytesAt(long position, int count) throws IOException {
    if (position < word || position > length - count) {
      throw new Jpeg2000Exception(
          "a TIFF directory lies outside the file, which may be cut short", position);
    }
    byte[] bytes = new byte[count];
    file.readFully(position, bytes, 0, count);
    return ByteBuffer.wrap(bytes).order(order);
  }

  private int countSize() {
    return big ? Long.BYTES : Short.BYTES;
  }

  private int entrySize() {
    return 4 + 2 * word;
  }

  private long wordAt(ByteBuffer bytes, int at) {
    return big ? bytes.getLong(at) : Integer.toUnsignedLong(bytes.getInt(at));
  }

  private static ByteOrder orderOf(byte[] start) {
    return start[0] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
  }
}
