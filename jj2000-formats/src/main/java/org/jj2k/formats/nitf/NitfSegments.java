package org.jj2k.formats.nitf;

import static org.jj2k.io.WarningKind.DAMAGE;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000Image;
import org.jj2k.codestream.marker.ByteReader;
import org.jj2k.formats.container.Contents;
import org.jj2k.formats.container.Part;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.Warning;
import org.jj2k.picture.Picture;
import org.jspecify.annotations.Nullable;

/** The image segments of a NITF file. They follow its header, which has their lengths as text. */
public final class NitfSegments implements Contents {
  private static final int FILE_LENGTH = 342;
  private static final int HEADER_LENGTH = 354;
  private static final int IMAGE_COUNT = 360;
  private static final long UNKNOWN_LENGTH = 999_999_999_999L;

  /** The segment of a number, from 1; its subheader is null if that is damaged. */
  private record Segment(int number, long start, long end, @Nullable Subheader subheader) {}

  private final RandomAccessIO file;
  private final Limits limits;
  private final List<Segment> segments = new ArrayList<>();
  private final List<String> others = new ArrayList<>();
  private final List<Warning> faults = new ArrayList<>();

  /**
   * Reads the header and the subheaders.
   *
   * @throws Jpeg2000Exception if the header is damaged
   */
  public NitfSegments(RandomAccessIO file, Limits limits) throws IOException {
    this.file = file;
    this.limits = limits;
    ByteReader in = new ByteReader(file, file.length());
    long stated = Subheader.number(in, FILE_LENGTH, 12);
    if (stated != UNKNOWN_LENGTH && stated > file.length()) {
      faults.add(
          DAMAGE.warning(
              "the file has " + file.length() + " of the " + stated + " bytes that it states"));
    }
    long at = Subheader.number(in, HEADER_LENGTH, 6);
    long count = Subheader.number(in, IMAGE_COUNT, 3);
    for (int number = 1; number <= count; number++) {
      long entry = IMAGE_COUNT + 3 + 16L * (number - 1);
      long data = at + Subheader.number(in, entry, 6);
      long end = data + Subheader.number(in, entry + 6, 10);
      if (data >= file.length()) {
        faults.add(
            DAMAGE.warning(
                "only " + (number - 1) + " of the file's " + count + " image segments are there"));
        break;
      }
      add(number, in, at, data, end);
      at = end;
    }
  }

  /** Tells whether a file is of the version whose header is read here. */
  public static boolean recognizes(RandomAccessIO file) throws IOException {
    return new ByteReader(file, file.length()).textAt(0, 9).matches("NITF02.10|NSIF01.0.");
  }

  @Override
  public Optional<String> others() {
    return others.isEmpty()
        ? Optional.empty()
        : Optional.of("not JPEG 2000: " + String.join(", ", others));
  }

  @Override
  public int count() {
    return segments.size();
  }

  @Override
  public Part part(int index) throws IOException {
    Segment segment = segments.get(index);
    return Part.of(file, segment.start, segment.end, limits);
  }

  @Override
  public List<Warning> faults() {
    return faults;
  }

  @Override
  public String describe(int index) {
    Segment segment = segments.get(index);
    return "image segment "
        + segment.number
        + (segment.subheader == null ? "" : ", " + segment.subheader.describe());
  }

  @Override
  public Picture picture(int index, Jpeg2000Image coded, DecodeOptions options) throws IOException {
    Subheader subheader = segments.get(index).subheader;
    if (subheader == null) {
      throw new Jpeg2000Exception("the subheader of its image segment is damaged");
    }
    return subheader.picture(coded, options, limits);
  }

  private void add(int number, ByteReader in, long start, long data, long end) throws IOException {
    try {
      Subheader subheader = new Subheader(in, start, data);
      if (subheader.coding.endsWith("8")) {
        // M8 has a table of masked blocks before the codestream, which starts with its own length.
        long table = subheader.coding.startsWith("M") ? Math.max(0, in.intAt(data)) : 0;
        segments.add(new Segment(number, data + table, end, subheader));
      } else {
        others.add("image segment " + number + " (" + subheader.codingName() + ")");
      }
    } catch (Jpeg2000Exception damaged) {
      faults.add(DAMAGE.warning("the subheader of image segment " + number + " is damaged", start));
      if (Part.startsImage(file, data)) {
        segments.add(new Segment(number, data, end, null));
      }
    }
  }
}
