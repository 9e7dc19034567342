package org.jj2k.codestream;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jj2k.codestream.marker.ByteReader;
import org.jj2k.codestream.marker.Marker;
import org.jj2k.codestream.marker.Part2;
import org.jj2k.codestream.marker.Segment;
import org.jj2k.codestream.marker.SegmentPlace;
import org.jj2k.codestream.parameters.Coding;
import org.jj2k.codestream.parameters.CodingStyle;
import org.jj2k.codestream.parameters.ComponentCoding;
import org.jj2k.codestream.parameters.ComponentStyle;
import org.jj2k.codestream.parameters.ProgressionVolume;
import org.jj2k.codestream.parameters.Quantization;
import org.jj2k.io.Jpeg2000Exception;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the coding segments of a main or tile-part header, which may come in any order, and then
 * works out what applies to each component.
 */
final class HeaderSegments {
  private final int componentCount;
  private final Map<Integer, ComponentStyle> componentStyles = new HashMap<>();
  private final Map<Integer, Quantization> componentQuantizations = new HashMap<>();
  private final Map<Integer, Integer> regionShifts = new HashMap<>();
  private final List<ProgressionVolume> volumes = new ArrayList<>();
  private final TreeMap<Integer, ByteArrayOutputStream> packedHeaders = new TreeMap<>();
  final Nonlinearities nonlinearities = new Nonlinearities();
  private @Nullable CodingStyle style;
  private @Nullable Quantization quantization;

  HeaderSegments(int componentCount) {
    this.componentCount = componentCount;
  }

  /** Reads a segment if it is of a kind that decoding depends on. */
  void add(SegmentPlace place, ByteReader reader) throws IOException {
    switch (place.marker()) {
      case Marker.COD -> style = CodingStyle.read(place.read(reader));
      case Marker.QCD -> quantization = Quantization.read(place.read(reader));
      case Marker.COC, Marker.QCC, Marker.RGN -> addOverride(place.marker(), place.read(reader));
      case Marker.NLT -> nonlinearities.add(place.read(reader));
      case Marker.POC -> {
        Segment segment = place.read(reader);
        while (segment.remaining() > 0) {
          volumes.add(ProgressionVolume.read(segment, componentCount));
        }
      }
      case Marker.PPM, Marker.PPT -> {
        Segment segment = place.read(reader);
        packedHeaders
            .computeIfAbsent(segment.readByte(), index -> new ByteArrayOutputStream())
            .writeBytes(segment.readRest());
      }
      default -> {
        if (Marker.isPart2(place.marker())) {
          throw Part2.refusal(
              Part2.nameOf(place.marker()) + " (marker " + Marker.name(place.marker()) + ")",
              place.offset());
        }
      }
    }
  }

  List<ProgressionVolume> volumes() {
    return List.copyOf(volumes);
  }

  /** Returns the PPM or PPT segments joined in the order of their indices, or null if none. */
  byte @Nullable [] packedHeaders() {
    if (packedHeaders.isEmpty()) {
      return null;
    }
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    for (ByteArrayOutputStream part : packedHeaders.values()) {
      joined.writeBytes(part.toByteArray());
    }
    return joined.toByteArray();
  }

  /** Returns the parameters that a main header sets, in which COD and QCD must be present. */
  Coding resolve(long offset) throws Jpeg2000Exception {
    if (style == null || quantization == null) {
      throw new Jpeg2000Exception(
          "the main header has no " + (style == null ? "COD" : "QCD") + " segment", offset);
    }
    ComponentCoding common = new ComponentCoding(style.components(), quantization, 0);
    return resolve(new Coding(style, Collections.nCopies(componentCount, common)));
  }

  /**
   * Returns the inherited parameters as these segments change them. The order of precedence is tile
   * COC, tile COD, main COC, main COD, and likewise for QCC and QCD (T.800 A.6).
   */
  Coding resolve(Coding inherited) {
    if (style == null
        && quantization == null
        && componentStyles.isEmpty()
        && componentQuantizations.isEmpty()
        && regionShifts.isEmpty()) {
      return inherited;
    }
    List<ComponentCoding> components = new ArrayList<>();
    for (int c = 0; c < componentCount; c++) {
      ComponentCoding before = inherited.components().get(c);
      components.add(
          new ComponentCoding(
              componentStyles.getOrDefault(c, style == null ? before.style() : style.components()),
              componentQuantizations.getOrDefault(
                  c, quantization == null ? before.quantization() : quantization),
              regionShifts.getOrDefault(c, before.regionShift())));
    }
    return new Coding(style == null ? inherited.style() : style, List.copyOf(components));
  }

  private void addOverride(int marker, Segment segment) throws Jpeg2000Exception {
    // An entry for a component that does not exist is never looked up.
    int component = segment.readComponent(componentCount);
    if (marker == Marker.COC) {
      componentStyles.put(component, ComponentStyle.read(segment, segment.readByte()));
    } else if (marker == Marker.QCC) {
      componentQuantizations.put(component, Quantization.read(segment));
    } else if (segment.readByte() == 0) {
      regionShifts.put(component, segment.readByte());
    } else {
      throw Part2.refusal("a shaped region of interest", segment.offset());
    }
  }
}
