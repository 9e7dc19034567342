package org.jj2k.codestream.parameters;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jj2k.codestream.marker.Marker;
import org.jj2k.codestream.marker.SegmentWriter;
import org.jspecify.annotations.Nullable;

/** Writes coding parameters as COD, COC, QCD, QCC and RGN segments (T.800 A.6). */
public final class CodingWriter {
  /** What a QCD or QCC segment holds: the steps of so many levels. */
  private record Steps(Quantization quantization, int levels) {
    static Steps of(ComponentCoding component) {
      return new Steps(component.quantization(), component.style().levels());
    }

    /** Does what {@code equals} does, whose first call is slow. */
    boolean isLike(Steps other) {
      return levels == other.levels && Objects.equals(quantization, other.quantization);
    }
  }

  private CodingWriter() {}

  /** Writes COD and QCD for the first component, COC and QCC for those that differ, and RGN. */
  public static void writeMain(SegmentWriter out, Coding coding) {
    ComponentCoding first = coding.components().get(0);
    coding.style().write(out, first.style());
    first.quantization().write(out.begin(Marker.QCD), first.style().levels());
    for (int c = 0; c < coding.components().size(); c++) {
      writeOverrides(out, coding, c, first.style(), Steps.of(first), 0);
    }
  }

  /**
   * Writes the fewest segments that turn the main header's parameters into a tile's. jpylyzer takes
   * a second COC or QCC in a tile-part header for a fault, so none is written needlessly.
   */
  public static void writeTile(SegmentWriter out, Coding coding, Coding main) {
    ComponentStyle style =
        chooseDefault(
            coding, main, ComponentCoding::style, !hasSameLayout(coding.style(), main.style()));
    Steps steps = chooseDefault(coding, main, Steps::of, false);
    if (style != null) {
      coding.style().write(out, style);
    }
    if (steps != null) {
      steps.quantization().write(out.begin(Marker.QCD), steps.levels());
    }
    for (int c = 0; c < coding.components().size(); c++) {
      ComponentCoding inherited = main.components().get(c);
      writeOverrides(
          out,
          coding,
          c,
          style != null ? style : inherited.style(),
          steps != null ? steps : Steps.of(inherited),
          inherited.regionShift());
    }
  }

  /** Writes COC, QCC and RGN where a component differs from what it would otherwise get. */
  private static void writeOverrides(
      SegmentWriter out, Coding coding, int c, ComponentStyle style, Steps steps, int regionShift) {
    ComponentCoding own = coding.components().get(c);
    int count = coding.components().size();
    // Comparing records is slow at start-up, and Objects.equals tests identity first.
    if (!Objects.equals(own.style(), style)) {
      own.style()
          .write(
              out.begin(Marker.COC).writeComponent(c, count).writeByte(own.style().precinctFlag()));
    }
    if (!Steps.of(own).isLike(steps)) {
      own.quantization()
          .write(out.begin(Marker.QCC).writeComponent(c, count), own.style().levels());
    }
    if (own.regionShift() != regionShift) {
      out.begin(Marker.RGN).writeComponent(c, count).writeByte(0).writeByte(own.regionShift());
    }
  }

  /**
   * Returns the value that most components of a tile have, or null if none is required and as many
   * get theirs from the main header.
   */
  private static <T> @Nullable T chooseDefault(
      Coding coding, Coding main, Function<ComponentCoding, T> value, boolean required) {
    Map<T, Integer> counts = new HashMap<>();
    T commonest = null;
    int most = 0;
    int inherited = 0;
    for (int c = 0; c < coding.components().size(); c++) {
      T own = value.apply(coding.components().get(c));
      inherited += own.equals(value.apply(main.components().get(c))) ? 1 : 0;
      int count = counts.merge(own, 1, Integer::sum);
      if (count > most) {
        most = count;
        commonest = own;
      }
    }
    return required || most > inherited ? commonest : null;
  }

  /** Compares the fields that only COD has. */
  private static boolean hasSameLayout(CodingStyle first, CodingStyle second) {
    return first.startOfPacket() == second.startOfPacket()
        && first.endOfPacketHeader() == second.endOfPacketHeader()
        && first.progression() == second.progression()
        && first.layers() == second.layers()
        && first.componentTransform() == second.componentTransform();
  }
}
