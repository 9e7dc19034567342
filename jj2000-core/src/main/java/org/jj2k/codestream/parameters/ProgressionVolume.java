package org.jj2k.codestream.parameters;

import java.util.List;
import org.jj2k.codestream.marker.Segment;
import org.jj2k.codestream.marker.SegmentWriter;
import org.jj2k.coding.Progression;
import org.jj2k.io.Jpeg2000Exception;

/**
 * A range of packets in one progression order: an entry of a POC segment (T.800 A.6.6). Ends are
 * exclusive, and may lie beyond what exists.
 *
 * @param firstResolution RSpoc
 * @param firstComponent CSpoc
 * @param layerEnd LYEpoc; each precinct goes on from the first layer that it has not had yet
 * @param resolutionEnd REpoc
 * @param componentEnd CEpoc
 * @param order Ppoc
 */
public record ProgressionVolume(
    int firstResolution,
    int firstComponent,
    int layerEnd,
    int resolutionEnd,
    int componentEnd,
    Progression order) {
  /** The orders by their codes (T.800 Table A.16). */
  static final List<Progression> ORDERS =
      List.of(
          Progression.LRCP, Progression.RLCP, Progression.RPCL, Progression.PCRL, Progression.CPRL);

  /** Returns the volume of all packets of so many layers. */
  public static ProgressionVolume firstLayers(int layers, Progression order) {
    return new ProgressionVolume(0, 0, layers, Integer.MAX_VALUE, Integer.MAX_VALUE, order);
  }

  public static ProgressionVolume read(Segment segment, int componentCount)
      throws Jpeg2000Exception {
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

  /** Adds the entry to a POC segment. */
  public void write(SegmentWriter out, int componentCount) {
    out.writeByte(firstResolution).writeComponent(firstComponent, componentCount);
    out.writeShort(layerEnd).writeByte(resolutionEnd).writeComponent(componentEnd, componentCount);
    out.writeByte(ORDERS.indexOf(order));
  }

  static Progression readOrder(Segment segment) throws Jpeg2000Exception {
    int code = segment.readByte();
    segment.require(code < ORDERS.size(), "the progression order is unknown");
    return ORDERS.get(code);
  }
}
