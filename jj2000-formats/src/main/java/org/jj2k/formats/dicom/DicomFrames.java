package org.jj2k.formats.dicom;

import static org.jj2k.io.WarningKind.DAMAGE;
import static org.jj2k.io.WarningKind.NONCONFORMANCE;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000Image;
import org.jj2k.codestream.marker.ByteReader;
import org.jj2k.codestream.marker.Marker;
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
 * The frames of a DICOM file. Each is one or more fragments of the encapsulated pixel data, after a
 * table of their offsets that may be empty (PS3.5 A.4).
 */
public final class DicomFrames implements Contents {
  private static final int PREAMBLE = 128;

  private final RandomAccessIO file;
  private final long length;
  private final Limits limits;
  private final DataSet data;
  private final List<Warning> faults = new ArrayList<>();

  /** Where the first item of each frame lies. */
  private final List<Long> starts = new ArrayList<>();

  /**
   * Finds the frames.
   *
   * @throws Jpeg2000Exception if there are none, or they are in another coding
   */
  public DicomFrames(RandomAccessIO file, Limits limits) throws IOException {
    this.file = file;
    this.length = file.length();
    this.limits = limits;
    ByteReader in = new ByteReader(file, length);
    this.data = new DataSet(in, in.matches(PREAMBLE, "DICM") ? PREAMBLE + 4 : 0, length, limits);
    String frames = data.text(Tag.NUMBER_OF_FRAMES);
    int stated = frames.matches("\\+?[0-9]{1,9}") ? Integer.parseInt(frames) : 0;
    DataSet.Value pixels = data.value(Tag.PIXEL_DATA).orElse(null);
    if (pixels != null
        && pixels.delimited()
        && isItem(pixels.start())
        && !readTable(pixels.start(), stated)) {
      findFrames(pixels.start(), stated);
    }
    String coding = otherCoding(data.text(Tag.TRANSFER_SYNTAX));
    if (starts.isEmpty() || (!coding.isEmpty() && !Part.startsImage(part(0).bytes(), 0))) {
      throw new Jpeg2000Exception(
          coding.isEmpty()
              ? ContainerKind.DICOM.refusal()
              : "the DICOM file is " + coding + ", not JPEG 2000");
    }
    if (starts.size() < stated) {
      faults.add(
          DAMAGE.warning(
              "only " + starts.size() + " of the file's " + stated + " frames are found"));
    } else if (stated > 0 && starts.size() > stated) {
      faults.add(
          NONCONFORMANCE.warning(
              "the file states " + stated + " frames, and has " + starts.size()));
    } else {
      checkEnd();
    }
  }

  @Override
  public int count() {
    return starts.size();
  }

  @Override
  public Part part(int index) throws IOException {
    long start = starts.get(index);
    long end = index + 1 < starts.size() ? starts.get(index + 1) : length;
    List<Stretch> fragments = new ArrayList<>();
    for (long at = start; at < end && isItem(at); at = after(at)) {
      limits.check(Limit.MEMORY, (long) fragments.size() * Stretch.MEMORY, at);
      fragments.add(new Stretch(file, at + DataSet.HEADER, Math.min(length, after(at))));
    }
    if (fragments.isEmpty()) {
      throw new Jpeg2000Exception("the frame is not where the DICOM file's table says", start);
    }
    return Part.of(start + DataSet.HEADER, new JoinedBytes(fragments), limits);
  }

  @Override
  public List<Warning> faults() {
    return faults;
  }

  @Override
  public String describe(int index) throws IOException {
    return new FrameMeaning(data, index).describe();
  }

  @Override
  public Picture picture(int index, Jpeg2000Image coded, DecodeOptions options) throws IOException {
    return new FrameMeaning(data, index).picture(coded, options, limits);
  }

  /** Takes the frames from an offset table, and tells whether there is one that fits the file. */
  private boolean readTable(long basic, int stated) throws IOException {
    DataSet.Value extended = data.value(Tag.EXTENDED_OFFSETS).orElse(null);
    long table = extended == null ? basic + DataSet.HEADER : extended.start();
    long bytes = (extended == null ? after(basic) : extended.end()) - table;
    int size = extended == null ? Integer.BYTES : Long.BYTES;
    if (stated < 2 || bytes != (long) stated * size || table + bytes > length) {
      return false;
    }
    limits.check(Limit.MEMORY, (long) stated * Stretch.MEMORY, table);
    long first = after(basic);
    for (long at = table; at < table + bytes; at += size) {
      long high = extended == null ? 0 : data.numberAt(at + 4, Integer.BYTES) & Integer.MAX_VALUE;
      starts.add(first + Math.min(length, high << Integer.SIZE | data.numberAt(at, Integer.BYTES)));
    }
    // Some writers count from another place, or leave out the items' headers.
    boolean fits =
        starts.get(0) == first
            && IntStream.range(1, stated)
                .allMatch(i -> starts.get(i) > starts.get(i - 1) || starts.get(i) >= length)
            && (isItem(starts.get(1)) || isItem(starts.get(stated - 1)));
    while (!starts.isEmpty()
        && (!fits || starts.get(starts.size() - 1) + DataSet.HEADER >= length)) {
      starts.remove(starts.size() - 1);
    }
    return fits;
  }

  /**
   * Tells the frames apart without a table: by their signatures if those add up, and else also by
   * the EOC marker before them, since a damaged frame may lack its signature.
   */
  private void findFrames(long table, int stated) throws IOException {
    List<Long> all = new ArrayList<>();
    List<Long> signed = new ArrayList<>();
    boolean ended = true;
    // Some writers leave out even the empty table.
    long at = Part.startsImage(file, table + DataSet.HEADER) ? table : after(table);
    for (; isItem(at); at = after(at)) {
      limits.check(Limit.MEMORY, (long) all.size() * Stretch.MEMORY, at);
      long end = after(at);
      if (end > at + DataSet.HEADER) {
        all.add(at);
        boolean signature = Part.startsImage(file, at + DataSet.HEADER);
        if (signature) {
          signed.add(at);
        }
        if (signature || ended) {
          starts.add(at);
        }
        // A fragment is padded to an even length.
        ended = data.in.shortAt(end - 2) == Marker.EOC || data.in.shortAt(end - 3) == Marker.EOC;
      }
    }
    // A cut file may have as many fragments as frames by chance.
    boolean oneEach = all.size() == stated && data.tagAt(at) == DataSet.SEQUENCE_END;
    if (oneEach || signed.size() == Math.max(1, stated)) {
      starts.clear();
      starts.addAll(oneEach ? all : signed);
    }
  }

  private void checkEnd() throws IOException {
    long at = starts.get(starts.size() - 1);
    while (isItem(at)) {
      at = after(at);
    }
    if (at > length) {
      faults.add(DAMAGE.warning("the file ends inside its last frame", length));
    } else if (data.tagAt(at) != DataSet.SEQUENCE_END) {
      faults.add(NONCONFORMANCE.warning("the pixel data lacks the delimiter at its end", at));
    }
  }

  private boolean isItem(long at) throws IOException {
    return at + DataSet.HEADER <= length && data.tagAt(at) == DataSet.ITEM;
  }

  private long after(long item) throws IOException {
    return item + DataSet.HEADER + data.numberAt(item + 4, Integer.BYTES);
  }

  /** Names a transfer syntax, unless it may be JPEG 2000. */
  private static String otherCoding(String syntax) {
    String rest = syntax.replaceFirst("^1\\.2\\.840\\.10008\\.1\\.2", "");
    if (!syntax.matches("[0-9.]+") || rest.matches("\\.4\\.(9[0-3]|20[1-3])")) {
      return "";
    }
    String coding =
        switch (rest) {
          case "", ".1", ".2" -> "uncompressed";
          case ".1.99" -> "deflated";
          case ".4.50", ".4.51", ".4.57", ".4.70" -> "JPEG";
          case ".4.80", ".4.81" -> "JPEG-LS";
          case ".5" -> "run-length coded";
          default -> "in another coding";
        };
    return coding + " (" + syntax + ")";
  }
}
