package org.jj2k.formats.film;

import static org.jj2k.io.WarningKind.DAMAGE;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jj2k.codestream.marker.ByteReader;
import org.jj2k.formats.container.CodestreamFinder;
import org.jj2k.formats.container.JoinedBytes;
import org.jj2k.formats.container.JoinedBytes.Stretch;
import org.jj2k.formats.container.Part;
import org.jj2k.io.Limit;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.Warning;
import org.jspecify.annotations.Nullable;

/** The frames of MXF: by its index if it has a whole one, and else by following its keys. */
final class MxfTrack implements Track {
  private static final String SEQUENCE = "025301000d01010101010f00";
  private static final int DATA_DEFINITION = 0x0201;
  private static final int SEQUENCE_DURATION = 0x0202;
  private static final int CONTAINER_DURATION = 0x3002;

  /** The end of the label that defines a sequence as one of pictures. */
  private static final long PICTURES = 0x0103_0202_0100_0000L;

  /** Where a partition's value has the footer's position. */
  private static final int FOOTER_POSITION = 24;

  private final RandomAccessIO file;
  private final long length;
  private final Limits limits;
  private final ByteReader in;
  private final List<Warning> faults = new ArrayList<>();
  private Descriptor descriptor = Descriptor.NONE;
  private long sequenceDuration;
  private long containerDuration;

  /** The frames that the keys have led to so far, and where they go on; at the end, -1. */
  private final List<Stretch> met = new ArrayList<>();

  private long next;
  private boolean hasFooter;
  private boolean isCut;

  /** What holds all frames, if they have no keys of their own. */
  private final @Nullable Klv clip;

  private @Nullable MxfIndex index;
  private int indexed;

  MxfTrack(RandomAccessIO file, Limits limits) throws IOException {
    this.file = file;
    this.length = file.length();
    this.limits = limits;
    this.in = new ByteReader(file, length);
    Klv header = Klv.at(in, 0);
    long footer = header == null ? 0 : Klv.number(in, header.value() + FOOTER_POSITION, Long.BYTES);
    if (footer >= length) {
      reportCut();
    }
    Klv first = header;
    for (; first != null && !isEssence(first); first = Klv.at(in, first.end())) {
      readMetadata(first);
    }
    this.clip = first != null && isClip(first) ? first : null;
    MxfIndex tables = new MxfIndex(in, length, limits);
    Klv last = Klv.at(in, tables.lastPartition());
    long count = last != null && last.isFooter() ? tables.count() : 0;
    if (count > 0 && count >= duration() && count <= Math.min(Integer.MAX_VALUE, length / 16)) {
      index = tables;
      indexed = (int) count;
      // An index that does not lead to the first frame or the last is of other essence, or false.
      if (clip == null
          ? frame(0).isEmpty() && frame(indexed - 1).isEmpty()
          : !leadsToImage(indexed - 1)) {
        index = null;
      }
    }
  }

  @Override
  public boolean has(int frame) throws IOException {
    return index != null ? frame < indexed : walkTo(frame);
  }

  @Override
  public int count() throws IOException {
    if (index != null) {
      return indexed;
    }
    walkTo(Integer.MAX_VALUE);
    return met.size();
  }

  @Override
  public List<Stretch> frame(int frame) throws IOException {
    if (index == null) {
      return List.of(met.get(frame));
    }
    if (clip != null) {
      long base = clip.value() - index.position(0);
      long start = base + index.position(frame);
      long end =
          Math.min(
              Math.min(length, clip.end()),
              frame + 1 < indexed ? base + index.position(frame + 1L) : length);
      return start >= clip.value() && start < end
          ? List.of(new Stretch(file, start, end))
          : List.of();
    }
    long end = frame + 1 < indexed ? index.position(frame + 1L) : index.lastPartition();
    List<Stretch> pieces = new ArrayList<>();
    for (Klv each = Klv.at(in, index.position(frame));
        each != null && each.start() < end;
        each = Klv.at(in, each.end())) {
      if (each.isFrame()) {
        limits.check(Limit.MEMORY, (long) pieces.size() * Stretch.MEMORY, each.start());
        pieces.add(new Stretch(file, each.value(), Math.min(Math.min(end, length), each.end())));
      }
    }
    return pieces;
  }

  @Override
  public Descriptor descriptor(int frame) {
    return descriptor;
  }

  @Override
  public List<Warning> faults() {
    return faults;
  }

  private boolean leadsToImage(int frame) throws IOException {
    List<Stretch> pieces = frame(frame);
    return !pieces.isEmpty() && Part.startsImage(file, pieces.get(0).start());
  }

  /** A frame is still told by its content if its key is damaged. */
  private boolean isEssence(Klv each) throws IOException {
    return each.isFrame()
        || each.isClip()
        || (each.end() > each.value() && Part.startsImage(file, each.value()));
  }

  /** ffmpeg gives a clip the key of a frame. */
  private boolean isClip(Klv first) throws IOException {
    int most = descriptor.fieldHeight() > 0 ? 2 : 1;
    JoinedBytes value = JoinedBytes.excerpt(file, first.value(), Math.min(length, first.end()));
    return first.isClip()
        || new CodestreamFinder(value, 0, false, limits).findUpTo(most).size() > most;
  }

  private long duration() {
    return containerDuration > 0 ? containerDuration : sequenceDuration;
  }

  /** Follows the keys to a frame, and tells whether it is there. */
  private boolean walkTo(int frame) throws IOException {
    while (met.size() <= frame && next >= 0) {
      Klv each = Klv.at(in, next);
      if (each == null) {
        finish();
        break;
      }
      next = each.end();
      hasFooter |= each.isFooter();
      if (isEssence(each)) {
        add(each);
      }
    }
    return frame < met.size();
  }

  private void add(Klv essence) throws IOException {
    Stretch value = new Stretch(file, essence.value(), Math.min(length, essence.end()));
    met.addAll(clip == null ? List.of(value) : Pieces.split(value, limits));
    limits.check(Limit.MEMORY, (long) met.size() * Stretch.MEMORY, essence.start());
    if (!essence.isFrame() && !essence.isClip() && faults.isEmpty()) {
      faults.add(
          DAMAGE.warning(
              "a frame has a key that is damaged, or not one of JPEG 2000", essence.start()));
    }
  }

  private void readMetadata(Klv set) throws IOException {
    if (set.key().equals(MxfDescriptor.LUMA_KEY) || set.key().equals(MxfDescriptor.RGB_KEY)) {
      descriptor = MxfDescriptor.read(in, set);
      containerDuration = Klv.item(in, set.items(in), CONTAINER_DURATION, 0);
    } else if (set.key().equals(SEQUENCE)) {
      Map<Integer, Long> items = set.items(in);
      Long definition = items.get(DATA_DEFINITION);
      long duration = Klv.item(in, items, SEQUENCE_DURATION, 0);
      // A package may refer to a tape that is longer than the file.
      if (definition != null
          && Klv.number(in, definition + 8, Long.BYTES) == PICTURES
          && duration > 0) {
        sequenceDuration = sequenceDuration == 0 ? duration : Math.min(sequenceDuration, duration);
      }
    }
  }

  private void finish() throws IOException {
    if (next + 32 < length && !hasFooter) {
      faults.add(
          DAMAGE.warning(
              "a key is damaged and there is no index, so later frames cannot be numbered", next));
    } else if (next > length || !hasFooter || in.byteAt(next) == in.byteAt(0)) {
      reportCut();
    }
    if (met.size() < duration()) {
      faults.add(
          DAMAGE.warning(
              "only " + met.size() + " of the file's " + duration() + " frames are found"));
    }
    next = -1;
  }

  private void reportCut() {
    if (!isCut) {
      faults.add(
          DAMAGE.warning("the file lacks all or part of its footer, so it is cut short", length));
    }
    isCut = true;
  }
}
