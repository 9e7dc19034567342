package org.jj2k.formats.grib;

import static org.jj2k.io.WarningKind.DAMAGE;
import static org.jj2k.io.WarningKind.NONCONFORMANCE;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000Image;
import org.jj2k.codestream.marker.ByteReader;
import org.jj2k.formats.container.CodestreamFinder;
import org.jj2k.formats.container.ContainerKind;
import org.jj2k.formats.container.Contents;
import org.jj2k.formats.container.JoinedBytes;
import org.jj2k.formats.container.JoinedBytes.Stretch;
import org.jj2k.formats.container.Part;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Limit;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.Warning;
import org.jj2k.picture.Picture;

/**
 * The fields of a GRIB file, read only as far as they are asked for. A message is a run of numbered
 * sections, in which each section 7 is a field and takes the latest of the others.
 */
public final class GribFields implements Contents {
  private static final String START = "GRIB";
  private static final String END = "7777";
  private static final int INDICATOR_LENGTH = 16;

  /** About what a field costs to remember. */
  private static final int MEMORY = 160;

  /** A codestream, and its field's place in the list. */
  private record Coded(long start, long end, int field) {}

  private final RandomAccessIO file;
  private final long length;
  private final Limits limits;
  private final ByteReader in;
  private final List<Field> fields = new ArrayList<>();
  private final List<Coded> codestreams = new ArrayList<>();
  private final List<Warning> faults = new ArrayList<>();
  private long next;
  private boolean counted;

  /**
   * Finds the first field of JPEG 2000.
   *
   * @throws Jpeg2000Exception if there is none
   */
  public GribFields(RandomAccessIO file, Limits limits) throws IOException {
    this.file = file;
    this.length = file.length();
    this.limits = limits;
    this.in = new ByteReader(file, length);
    boolean any = has(0);
    for (int i = 0; !any && i < fields.size(); i++) {
      any = fields.get(i).isJpeg2000();
    }
    if (!any) {
      throw new Jpeg2000Exception(ContainerKind.GRIB.refusal());
    }
  }

  @Override
  public boolean has(int index) throws IOException {
    while (codestreams.size() <= index && next < length) {
      readMessage();
    }
    return index < codestreams.size();
  }

  @Override
  public int count() throws IOException {
    has(Integer.MAX_VALUE);
    counted = true;
    return codestreams.size();
  }

  @Override
  public Part part(int index) throws IOException {
    Coded coded = codestreams.get(index);
    return Part.of(file, coded.start, coded.end, limits);
  }

  @Override
  public List<Warning> faults() {
    return faults;
  }

  @Override
  public String describe(int index) throws IOException {
    int field = codestreams.get(index).field;
    return "field " + (field + 1) + fields.get(field).describe();
  }

  @Override
  public Picture picture(int index, Jpeg2000Image coded, DecodeOptions options) throws IOException {
    return fields.get(codestreams.get(index).field).picture(coded, options, limits);
  }

  @Override
  public boolean keepsOrder(int index) throws IOException {
    return fields.get(codestreams.get(index).field).isInRows();
  }

  /** Whoever takes one field need not be told of the others. */
  @Override
  public Optional<String> others() {
    int others = fields.size() - codestreams.size();
    return counted && others > 0
        ? Optional.of(
            others
                + " of its "
                + fields.size()
                + " fields have no codestream and so no index, being constant or in another"
                + " packing")
        : Optional.empty();
  }

  /** Returns how many fields there are, in any packing. */
  public int fieldCount() throws IOException {
    count();
    return fields.size();
  }

  /**
   * Returns the index of the codestream of a field, counted from 1, if it has one.
   *
   * @throws Jpeg2000Exception if there is no such field
   */
  public OptionalInt indexOf(int number) throws IOException {
    while (fields.size() < number && next < length) {
      readMessage();
    }
    if (number > fields.size()) {
      throw lacks("there is no field " + number + ": the last is " + fields.size());
    }
    return IntStream.range(0, codestreams.size())
        .filter(index -> codestreams.get(index).field == number - 1)
        .findFirst();
  }

  /** Returns the picture of a field that has been found to have no codestream. */
  public Picture constant(int number, DecodeOptions options) throws IOException {
    return fields.get(number - 1).picture(null, options, limits);
  }

  /** Reads the next message, which a bulletin's heading or padding may precede. */
  private void readMessage() throws IOException {
    long start = next;
    if (!isStart(start)) {
      // A message that has lost its start still has its end.
      while (next < length && !isStart(next) && !in.matches(next, END)) {
        next++;
      }
      next += in.matches(next, END) ? END.length() : 0;
      salvage(start, next, false);
      return;
    }
    boolean second = in.byteAt(start + 7) == 2;
    long end =
        start
            + (second
                ? in.intAt(start + 8) << Integer.SIZE | in.intAt(start + 12)
                : in.intAt(start + 4) >> Byte.SIZE);
    boolean framed = end > start + INDICATOR_LENGTH && in.matches(end - END.length(), END);
    if (!second) {
      add(Field.unreadable(in, "it is of GRIB edition 1, which has no JPEG 2000"));
      next = framed ? end : start + 1;
      return;
    }
    long at = readSections(start + INDICATOR_LENGTH, framed ? end - END.length() : length);
    // What follows the last field is no field's, unless that has lost its number.
    long rest = fields.isEmpty() ? 0 : fields.get(fields.size() - 1).end();
    if (at == rest && in.matches(at, END) && (!framed || at + END.length() == end)) {
      next = at + END.length();
      if (!framed) {
        faults.add(NONCONFORMANCE.warning("a GRIB message states a false length", start));
      }
      return;
    }
    next = framed ? end : find(at);
    faults.add(
        DAMAGE.warning(
            "a GRIB message is " + (end > length && next == length ? "cut short" : "damaged"),
            start));
    if (!salvage(Math.max(rest, start + 1), next, true) && rest <= start) {
      add(Field.unreadable(in, "its message is damaged"));
    }
  }

  /** Returns where the sections end. Only the file's end may cut one. */
  private long readSections(long start, long end) throws IOException {
    long[] sections = new long[Field.DATA + 1];
    long at = start;
    while (at < end && !in.matches(at, END)) {
      long size = in.intAt(at);
      int number = in.byteAt(at + 4);
      boolean cut = number == Field.DATA && end == length && at + size > end && find(at) == length;
      if (size < 5 || number < 1 || number > Field.DATA || (at + size > end && !cut)) {
        break;
      }
      if (number == Field.BITMAP && in.byteAt(at + 5) == 0) {
        sections[0] = at;
      }
      sections[number] = at;
      if (number == Field.DATA) {
        Field field = new Field(in, sections);
        if (field.hasCodestream()) {
          codestreams.add(new Coded(at + 5, at + size, fields.size()));
        }
        add(field);
      }
      at += size;
    }
    return Math.min(at, length);
  }

  /**
   * Keeps the numbers of later fields, by counting those in bytes that are no sections, and tells
   * whether there are any.
   */
  private boolean salvage(long start, long end, boolean reported) throws IOException {
    List<Stretch> found =
        new CodestreamFinder(JoinedBytes.excerpt(file, start, end), 0, false, limits)
            .findUpTo(Integer.MAX_VALUE);
    for (Stretch each : found) {
      codestreams.add(new Coded(start + each.start(), start + each.end(), fields.size()));
      add(Field.unreadable(in, "its message is damaged"));
    }
    boolean lost = end - start > INDICATOR_LENGTH && in.matches(end - END.length(), END);
    if (!reported && (lost || !found.isEmpty() || (end == length && in.matches(start, START)))) {
      faults.add(DAMAGE.warning("a GRIB message is damaged at its start", start));
      if (found.isEmpty()) {
        add(Field.unreadable(in, "its message is damaged"));
      }
    }
    return !found.isEmpty();
  }

  /** Returns the start of the next message, or the file's end. */
  private long find(long from) throws IOException {
    long at = from;
    while (at < length && !isStart(at)) {
      at++;
    }
    return at;
  }

  private boolean isStart(long at) throws IOException {
    return in.matches(at, START) && (in.byteAt(at + 7) == 1 || in.byteAt(at + 7) == 2);
  }

  private void add(Field field) throws IOException {
    limits.check(Limit.MEMORY, (long) fields.size() * MEMORY, next);
    fields.add(field);
  }
}
