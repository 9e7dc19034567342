package org.jj2k.formats.film;

import static org.jj2k.io.WarningKind.DAMAGE;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jj2k.codestream.marker.ByteReader;
import org.jj2k.formats.container.JoinedBytes.Stretch;
import org.jj2k.formats.container.Part;
import org.jj2k.io.Limit;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.Warning;
import org.jspecify.annotations.Nullable;

/** The frames of MJ2, MOV and MP4, by the sample tables of their tracks (ISO/IEC 14496-12, 8.7). */
final class SampleTables implements Track {
  /** The bytes of a video sample entry before its boxes, and where among them its height is. */
  private static final int ENTRY_LENGTH = 78;

  private static final int ENTRY_HEIGHT = 26;

  /** The content of a box. */
  private record Box(long start, long end) {}

  private record Sample(long start, long end, Descriptor descriptor) {}

  private final RandomAccessIO file;
  private final long length;
  private final Limits limits;
  private final ByteReader in;
  private final List<Sample> samples = new ArrayList<>();
  private final List<Warning> faults = new ArrayList<>();

  /** Whether a box has been met that the file's end cuts. */
  private boolean overruns;

  SampleTables(RandomAccessIO file, Limits limits) throws IOException {
    this.file = file;
    this.length = file.length();
    this.limits = limits;
    this.in = new ByteReader(file, length);
    Box all = new Box(0, length);
    Box movie = find(all, "moov");
    if (movie == null) {
      faults.add(DAMAGE.warning("the file lacks its table of frames, so it may be cut short"));
    } else if (find(movie, "mvex") == null) {
      int tracks = 0;
      for (Box track = find(movie, "trak");
          track != null;
          track = find(new Box(track.end, movie.end), "trak")) {
        Box tables = find(track, "mdia", "minf", "stbl");
        tracks += tables != null && readTrack(tables, isTurned(track)) ? 1 : 0;
      }
      if (tracks > 1) {
        samples.sort(Comparator.comparingLong(Sample::start));
      }
    }
    // Looking for what is not there passes all boxes.
    find(all, "none");
    if (faults.isEmpty() && overruns) {
      faults.add(DAMAGE.warning("the file ends inside a box, so it is cut short", length));
    }
  }

  @Override
  public boolean has(int frame) {
    return frame < count();
  }

  @Override
  public int count() {
    return samples.size();
  }

  @Override
  public List<Stretch> frame(int frame) {
    Sample sample = samples.get(frame);
    return sample.start < length
        ? List.of(new Stretch(file, sample.start, Math.min(length, sample.end)))
        : List.of();
  }

  @Override
  public Descriptor descriptor(int frame) {
    return samples.get(frame).descriptor;
  }

  @Override
  public List<Warning> faults() {
    return faults;
  }

  /** Adds the samples of a track, and tells whether it is one of JPEG 2000. */
  private boolean readTrack(Box tables, boolean turned) throws IOException {
    Box descriptions = find(tables, "stsd");
    String format = descriptions == null ? "" : in.textAt(descriptions.start + 12, 4);
    // MP4 has one name for many codings.
    if (descriptions == null || !Set.of("mjp2", "j2ki", "mp4v").contains(format)) {
      return false;
    }
    Box sizes = find(tables, "stsz");
    Box runs = find(tables, "stsc");
    Box wide = find(tables, "co64");
    Box chunks = wide == null ? find(tables, "stco") : wide;
    if (sizes == null || runs == null || chunks == null) {
      faults.add(DAMAGE.warning("a track lacks its table of frames", tables.start));
      return false;
    }
    List<String> unapplied = new ArrayList<>(turned ? List.of("rotation") : List.of());
    if (in.intAt(descriptions.start + 4) > 1) {
      unapplied.add("further descriptions of its frames");
    }
    Box entry = find(new Box(descriptions.start + 8, descriptions.end), format);
    Descriptor descriptor = entry == null ? Descriptor.NONE : descriptor(entry, unapplied);
    List<Sample> found =
        readSamples(sizes, runs, chunks, wide == null ? Integer.BYTES : Long.BYTES, descriptor);
    while (!found.isEmpty() && found.get(found.size() - 1).start >= length) {
      found.remove(found.size() - 1);
    }
    if (format.equals("mp4v")
        && (found.isEmpty() || !(isImage(found.get(0)) || isImage(found.get(found.size() - 1))))) {
      return false;
    }
    long stated = in.intAt(sizes.start + 8);
    if (found.size() < stated) {
      faults.add(
          DAMAGE.warning(
              "only " + found.size() + " of the file's " + stated + " frames are found"));
    }
    samples.addAll(found);
    return true;
  }

  /** The samples of a chunk are adjacent, and a run of chunks has equally many in each. */
  private List<Sample> readSamples(
      Box sizes, Box runs, Box chunks, int offsetSize, Descriptor descriptor) throws IOException {
    ByteReader sizeTable = ByteReader.forSearching(file);
    ByteReader chunkTable = ByteReader.forSearching(file);
    long common = in.intAt(sizes.start + 4);
    long count =
        Math.min(
            in.intAt(sizes.start + 8), common == 0 ? (sizes.end - sizes.start - 12) / 4 : length);
    long chunkCount =
        Math.min(in.intAt(chunks.start + 4), (chunks.end - chunks.start - 8) / offsetSize);
    long runsEnd = Math.min(runs.end, runs.start + 8 + 12 * in.intAt(runs.start + 4));
    List<Sample> found = new ArrayList<>();
    long listed = 0;
    long run = runs.start + 8;
    for (long chunk = 0; chunk < chunkCount; chunk++) {
      while (run + 24 <= runsEnd && in.intAt(run + 12) <= chunk + 1) {
        run += 12;
      }
      long at = Klv.number(chunkTable, chunks.start + 8 + chunk * offsetSize, offsetSize);
      at = at < 0 ? length : Math.min(at, length);
      for (long i = in.intAt(run + 4); i > 0 && found.size() < count; i--) {
        limits.check(
            Limit.MEMORY, (long) (samples.size() + found.size()) * Stretch.MEMORY, sizes.start);
        long size = common == 0 ? sizeTable.intAt(sizes.start + 12 + 4L * found.size()) : common;
        found.add(new Sample(at, at + size, descriptor));
        at += size;
      }
      listed += in.intAt(run + 4);
    }
    if (listed > in.intAt(sizes.start + 8)) {
      faults.add(
          DAMAGE.warning("a track's chunks hold more frames than it has sizes for", sizes.start));
    }
    return found;
  }

  /** A track's header ends in a matrix of nine numbers, a width and a height (8.3.2). */
  private boolean isTurned(Box track) throws IOException {
    Box header = find(track, "tkhd");
    long matrix = header == null ? -1 : header.end - 44;
    return matrix > 0
        && (in.intAt(matrix + 4) != 0
            || (int) in.intAt(matrix) < 0
            || (int) in.intAt(matrix + 16) < 0);
  }

  private boolean isImage(Sample sample) throws IOException {
    return Part.startsImage(file, sample.start);
  }

  private Descriptor descriptor(Box entry, List<String> unapplied) throws IOException {
    Box boxes = new Box(entry.start + ENTRY_LENGTH, entry.end);
    Box color = find(boxes, "colr");
    String kind = color == null ? "" : in.textAt(color.start, 4);
    int matrix = Descriptor.UNSTATED;
    boolean fullRange = true;
    if (color != null && kind.matches("ncl[cx]")) {
      matrix = in.shortAt(color.start + 8);
      // QuickTime's kind has no flag, and its RGB no foot room.
      fullRange =
          kind.equals("nclx") ? in.byteAt(color.start + 10) >= 0x80 : matrix == Descriptor.RGB;
      // By the codes of H.273: those of television are near enough to sRGB's.
      if (!Set.of(0, 1, 2, 5, 6, 7).contains(in.shortAt(color.start + 4))) {
        unapplied.add("primaries");
      }
      if (!Set.of(0, 1, 2, 4, 6, 7, 13, 14, 15).contains(in.shortAt(color.start + 6))) {
        unapplied.add("transfer function");
      }
    } else if (kind.matches("prof|rICC")) {
      unapplied.add("ICC profile");
    }
    Box fields = find(boxes, "fiel");
    boolean interlaced = fields != null && in.byteAt(fields.start) == 2;
    return new Descriptor(
        matrix,
        fullRange,
        interlaced ? (in.shortAt(entry.start + ENTRY_HEIGHT) + 1) / 2 : 0,
        fields != null && Set.of(6, 14).contains(in.byteAt(fields.start + 1)),
        Optional.ofNullable(find(boxes, "jp2h"))
            .map(header -> new Stretch(file, header.start - 8, header.end)),
        unapplied);
  }

  /** Returns the first box at the end of a path of types, or null. */
  private @Nullable Box find(Box parent, String... path) throws IOException {
    Box box = parent;
    for (int step = 0; step < path.length && box != null; step++) {
      box = child(box, path[step]);
    }
    return box;
  }

  private @Nullable Box child(Box parent, String type) throws IOException {
    for (long at = parent.start; at + 8 <= parent.end; ) {
      long size = in.intAt(at);
      int header = size == 1 ? 16 : 8;
      size = size == 1 ? Klv.number(in, at + 8, Long.BYTES) : size == 0 ? parent.end - at : size;
      if (size < header) {
        break;
      }
      overruns |= size > length - at && in.textAt(at + 4, 4).matches("mdat|moov|moof");
      long end = at + Math.min(size, parent.end - at);
      if (in.matches(at + 4, type)) {
        return new Box(at + header, end);
      }
      at = end;
    }
    return null;
  }
}
