package org.jj2k.codestream;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jj2k.codestream.marker.Marker;
import org.jj2k.codestream.marker.Part2;
import org.jj2k.codestream.marker.Segment;
import org.jj2k.codestream.marker.SegmentWriter;
import org.jj2k.image.ComponentFormat;
import org.jj2k.io.Jpeg2000Exception;
import org.jspecify.annotations.Nullable;

/**
 * The NLT segments of a header (T.801 A.3.10), each a transform that follows all other decoding.
 * Type 3 makes floats of signed samples, and is the only one that is read.
 */
public final class Nonlinearities {
  /** The bits of Rsiz that announce NLT. */
  public static final int ANNOUNCED = Profile.PART_2 | Part2.NONLINEARITY;

  /** The Cnlt that stands for every component. */
  public static final int ALL = 0xFFFF;

  /** The greatest Tnlt, that of floats. */
  public static final int FLOATS = 3;

  private record Entry(int precision, int type, long offset) {}

  private final Map<Integer, Entry> entries = new HashMap<>();

  /** Writes a segment for the components that are floats, if there are any. */
  public static void write(SegmentWriter out, List<ComponentFormat> formats) {
    boolean alike = true;
    for (ComponentFormat format : formats) {
      alike &= format.floating() && format.depth() == formats.get(0).depth();
    }
    for (int c = 0; c < (alike ? 1 : formats.size()); c++) {
      if (formats.get(c).floating()) {
        out.begin(Marker.NLT).writeShort(alike ? ALL : c);
        out.writeByte(ImageSize.precision(formats.get(c))).writeByte(FLOATS);
      }
    }
  }

  /** Returns the bits of Rsiz that a copy of a header needs for its NLT segments. */
  public static int capabilitiesOf(MainHeader main) {
    return main.has(Marker.NLT) || isAnnounced(main.size().capabilities()) ? ANNOUNCED : 0;
  }

  public static boolean isAnnounced(int capabilities) {
    return (capabilities & ANNOUNCED) == ANNOUNCED;
  }

  boolean isEmpty() {
    return entries.isEmpty();
  }

  void add(Segment segment) throws Jpeg2000Exception {
    int component = segment.readShort();
    Entry entry = new Entry(segment.readByte(), segment.readByte(), segment.offset());
    segment.require(entry.type <= FLOATS, "its type is unknown");
    if (entry.type != 0 && entry.type != FLOATS) {
      String kind = entry.type == 1 ? "a gamma curve" : "a look-up table";
      throw Part2.refusal("a nonlinearity (NLT) by " + kind, entry.offset);
    }
    entries.put(component, entry);
  }

  /**
   * Returns the formats in a tile, whose header comes before this main one. In each, a component's
   * own segment comes before that for all.
   */
  List<ComponentFormat> applyTo(List<ComponentFormat> stated, Nonlinearities tile)
      throws Jpeg2000Exception {
    List<ComponentFormat> formats = new ArrayList<>();
    for (ComponentFormat format : stated) {
      Entry entry = tile.find(formats.size());
      entry = entry != null ? entry : find(formats.size());
      boolean floating = entry != null && makesFloats(entry, format);
      formats.add(
          new ComponentFormat(
              format.depth(),
              format.signed(),
              format.subsamplingX(),
              format.subsamplingY(),
              floating));
    }
    return formats;
  }

  private @Nullable Entry find(int component) {
    return entries.getOrDefault(component, entries.get(ALL));
  }

  /** Type 3 changes only negative samples, and so leaves unsigned ones alone. */
  private static boolean makesFloats(Entry entry, ComponentFormat format) throws Jpeg2000Exception {
    if (entry.type == 0) {
      return false;
    }
    if (entry.precision != ImageSize.precision(format)) {
      throw Part2.refusal("a nonlinearity (NLT) that changes the depth or the sign", entry.offset);
    }
    if (format.signed() && format.depth() != Short.SIZE && format.depth() != Float.SIZE) {
      throw Part2.refusal("floats (NLT) of " + format.depth() + " bits", entry.offset);
    }
    return format.signed();
  }
}
