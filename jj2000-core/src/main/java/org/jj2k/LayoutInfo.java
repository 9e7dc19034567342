package org.jj2k;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jj2k.codestream.parameters.ComponentStyle;
import org.jj2k.coding.BlockMode;
import org.jj2k.coding.OptionalMarker;
import org.jj2k.coding.TilePartDivision;
import org.jj2k.coding.TilePartOrder;
import org.jj2k.image.Coord;
import org.jj2k.packet.TileLayout;

/**
 * How a codestream is laid out, by its first tile and component. Others may differ.
 *
 * @param precincts their sizes, from the full resolution down
 * @param markers the optional markers that it has
 * @param blockModes the variations of the block coder
 * @param tileParts how many tile-parts the tile has
 * @param division where it is cut into them, unless that is in another way
 * @param order whether those of other tiles lie between them
 */
public record LayoutInfo(
    List<Coord> precincts,
    Set<OptionalMarker> markers,
    Set<BlockMode> blockModes,
    int tileParts,
    Optional<TilePartDivision> division,
    TilePartOrder order) {
  static LayoutInfo of(TileLayout layout) {
    ComponentStyle style = layout.tile().components().get(0).coding().style();
    List<Coord> precincts = new ArrayList<>();
    style.precinctSizes().forEach(size -> precincts.add(0, EncodeOptions.sides(size)));
    return new LayoutInfo(
        List.copyOf(precincts),
        Collections.unmodifiableSet(layout.markers()),
        Collections.unmodifiableSet(style.blockStyle().modes()),
        layout.headers().size(),
        layout.division(),
        layout.order());
  }
}
