package org.jj2k.codestream;

import org.jj2k.image.Progression;
import org.jj2k.io.Jpeg2000Exception;

/**
 * A range of packets in one order: an entry of a POC segment (T.800 A.6.6). Ends are exclusive, and
 * may lie beyond what exists.
 */
public record ProgressionVolume(
    int firstResolution,
    int firstComponent,
    int layerEnd,
    int resolutionEnd,
    int componentEnd,
    Progression order) {
  /** Returns the volume of all packets. */
  public static ProgressionVolume whole(CodingStyle style) {
    return new ProgressionVolume(
        0, 0, style.layers(), Integer.MAX_VALUE, Integer.MAX_VALUE, style.progression());
  }

  static ProgressionVolume read(Segment segment, int componentCount) throws Jpeg2000Exception {
    int firstResolution = segment.readByte();
    int firstComponent = segment.readComponent(componentCount);
    int layerEnd = segment.readShort();
    int resolutionEnd = segment.readByte();
    int componentEnd = segment.readComponent(componentCount);
    return new ProgressionVolume(
        firstResolution,
        firstComponent,
        layerEnd,
        resolutionEnd,
        componentEnd == 0 ? Math.max(256, componentCount) : componentEnd,
        readOrder(segment));
  }

  static Progression readOrder(Segment segment) throws Jpeg2000Exception {
    return switch (segment.readByte()) {
      case 0 -> Progression.LRCP;
      case 1 -> Progression.RLCP;
      case 2 -> Progression.RPCL;
      case 3 -> Progression.PCRL;
      case 4 -> Progression.CPRL;
      default -> throw segment.invalid("the progression order is unknown");
    };
  }
}
