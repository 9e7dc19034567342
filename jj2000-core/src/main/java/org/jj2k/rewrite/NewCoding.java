package org.jj2k.rewrite;

import java.util.ArrayList;
import java.util.List;
import org.jj2k.codestream.parameters.CellSize;
import org.jj2k.codestream.parameters.Coding;
import org.jj2k.codestream.parameters.CodingStyle;
import org.jj2k.codestream.parameters.ComponentCoding;
import org.jj2k.codestream.parameters.ComponentStyle;
import org.jj2k.codestream.tile.Tile;
import org.jj2k.coding.OptionalMarker;
import org.jj2k.coding.Progression;
import org.jj2k.coding.TilePartOrder;
import org.jj2k.image.ImageGeometry;

/** Applies the options to the coding parameters of a main header or a tile. */
final class NewCoding {
  /** Precincts of 256x256 are about what a zooming viewer asks for at once. */
  private static final int ACCESS_EXPONENT = 8;

  private NewCoding() {}

  /**
   * Returns the new parameters.
   *
   * @throws IllegalArgumentException if a component has too few levels for the reduction
   */
  static Coding of(Coding old, ImageGeometry image, RewriteSettings values) {
    if (values.reduce > old.levels()) {
      throw new IllegalArgumentException(
          "a reduction of " + values.reduce + " is too great: the most is " + old.levels());
    }
    // The steps are listed from the lowest resolution up, so those that remain keep their places.
    List<ComponentCoding> components = old.restyled(style -> restyle(style, values));
    CodingStyle style = old.style();
    int layers = Math.min(values.layers, style.layers());
    boolean reordered =
        values.tilePartOrder == TilePartOrder.RESOLUTION
            && !CodingStyle.leadsByResolution(style.progression(), layers);
    Progression kept = reordered ? Progression.RPCL : style.progression();
    return new Coding(
        new CodingStyle(
            values.writes(OptionalMarker.SOP, style.startOfPacket()),
            values.writes(OptionalMarker.EPH, style.endOfPacketHeader()),
            values.progression != null ? values.progression : kept,
            layers,
            style.componentTransform() && Tile.allowsComponentTransform(image.components()),
            components.get(0).style()),
        components);
  }

  private static ComponentStyle restyle(ComponentStyle old, RewriteSettings values) {
    int levels = old.levels() - values.reduce;
    List<CellSize> precincts = new ArrayList<>();
    for (int resolution = 0; resolution <= levels; resolution++) {
      CellSize size = old.precinctSizes().get(resolution);
      if (!values.precincts.isEmpty()) {
        size = values.precincts.get(Math.min(levels - resolution, values.precincts.size() - 1));
      } else if (values.precinctsForAccess) {
        size =
            new CellSize(
                forAccess(size.exponentX(), old.blockSize().exponentX(), resolution),
                forAccess(size.exponentY(), old.blockSize().exponentY(), resolution));
      }
      precincts.add(size);
    }
    return new ComponentStyle(
        levels, old.blockSize(), old.blockStyle(), old.reversible(), List.copyOf(precincts));
  }

  /**
   * Returns the best exponent for a side of a precinct that leaves the code-blocks alone. A
   * precinct that is too small for a whole code-block cuts it (T.800 B.7), and so has to stay.
   */
  private static int forAccess(int precinct, int block, int resolution) {
    int least = resolution == 0 ? block : block + 1;
    return precinct < least ? precinct : Math.max(least, ACCESS_EXPONENT);
  }
}
