package org.jj2k.packet.syntax;

import java.util.Objects;
import java.util.PriorityQueue;
import org.jj2k.codestream.parameters.CellSize;
import org.jj2k.codestream.parameters.ProgressionVolume;
import org.jj2k.codestream.tile.ResolutionLevel;
import org.jj2k.codestream.tile.Tile;
import org.jj2k.codestream.tile.TileComponent;
import org.jj2k.coding.Progression;
import org.jj2k.coding.TilePartDivision;
import org.jj2k.image.Region;
import org.jspecify.annotations.Nullable;

/**
 * Steps through the packets of a tile, one progression volume after another (T.800 B.12).
 *
 * <p>Each resolution level of each component is a lane with its packets in order, and a progression
 * is a merge of the lanes. The work follows the packets visited, not the size of the grid.
 */
public final class PacketOrder {
  private final Tile tile;

  /** Per component and resolution level, the layers that earlier volumes have covered. */
  private final int[][] layersDone;

  private final PriorityQueue<Lane> lanes = new PriorityQueue<>();
  private @Nullable Lane current;

  /** Creates an order with no volume yet. */
  public PacketOrder(Tile tile) {
    this.tile = tile;
    this.layersDone = new int[tile.components().size()][];
    for (int c = 0; c < layersDone.length; c++) {
      layersDone[c] = new int[tile.components().get(c).resolutions().size()];
    }
  }

  /** Begins a volume, which leaves out the packets of earlier ones. */
  public void begin(ProgressionVolume volume) {
    int layerEnd = Math.min(volume.layerEnd(), tile.style().layers());
    int componentEnd = Math.min(volume.componentEnd(), layersDone.length);
    for (int c = volume.firstComponent(); c < componentEnd; c++) {
      int resolutionEnd = Math.min(volume.resolutionEnd(), layersDone[c].length);
      for (int r = volume.firstResolution(); r < resolutionEnd; r++) {
        TileComponent component = tile.components().get(c);
        ResolutionLevel level = component.resolutions().get(r);
        if (layersDone[c][r] < layerEnd && !level.precincts().isEmpty()) {
          lanes.add(new Lane(tile.area(), component, level, volume, layersDone[c][r], layerEnd));
          layersDone[c][r] = layerEnd;
        }
      }
    }
  }

  /** Moves to the next packet, and tells whether the volume has one. */
  public boolean next() {
    if (current != null && current.advance()) {
      if (lanes.isEmpty() || current.compareTo(lanes.peek()) < 0) {
        return true;
      }
      lanes.add(current);
    }
    current = lanes.poll();
    return current != null;
  }

  /** Tells whether the current packet is the volume's last. */
  public boolean isAtLast() {
    Lane lane = lane();
    return lanes.isEmpty()
        && lane.layer == lane.layerEnd - 1
        && lane.column == lane.level.precincts().right() - 1
        && lane.row == lane.level.precincts().bottom() - 1;
  }

  /** Returns the resolution level of the current packet. */
  public ResolutionLevel level() {
    return lane().level;
  }

  /** Returns the precinct of the current packet. */
  public PrecinctKey precinct() {
    return new PrecinctKey(lane().level, lane().column, lane().row);
  }

  public int layer() {
    return lane().layer;
  }

  /** Returns a number that changes from one packet to the next where a tile-part is to begin. */
  public int partKey(TilePartDivision division) {
    return switch (division) {
      case NONE -> 0;
      case RESOLUTION -> level().index();
      case LAYER -> layer();
      case COMPONENT -> level().component();
    };
  }

  private Lane lane() {
    return Objects.requireNonNull(current);
  }

  private static final class Lane implements Comparable<Lane> {
    private final Region tileArea;
    private final ResolutionLevel level;
    private final Progression order;
    private final long precinctWidth;
    private final long precinctHeight;
    private final int firstLayer;
    private final int layerEnd;
    private int layer;
    private int column;
    private int row;

    Lane(
        Region tileArea,
        TileComponent component,
        ResolutionLevel level,
        ProgressionVolume volume,
        int firstLayer,
        int layerEnd) {
      this.tileArea = tileArea;
      this.level = level;
      this.order = volume.order();
      int scale = component.levels() - level.index();
      CellSize size = level.precinctSize();
      this.precinctWidth = (long) component.format().subsamplingX() << (size.exponentX() + scale);
      this.precinctHeight = (long) component.format().subsamplingY() << (size.exponentY() + scale);
      this.firstLayer = firstLayer;
      this.layerEnd = layerEnd;
      this.layer = firstLayer;
      this.column = level.precincts().x();
      this.row = level.precincts().y();
    }

    boolean advance() {
      if (order == Progression.LRCP || order == Progression.RLCP) {
        return nextPrecinct() || nextLayer();
      }
      return nextLayer() || nextPrecinct();
    }

    @Override
    public int compareTo(Lane other) {
      int byLayer = Integer.compare(layer, other.layer);
      int byResolution = Integer.compare(level.index(), other.level.index());
      int byComponent = Integer.compare(level.component(), other.level.component());
      int byPosition = Long.compare(position(), other.position());
      return switch (order) {
        case LRCP -> firstDifference(byLayer, byResolution, byComponent);
        case RLCP -> firstDifference(byResolution, byLayer, byComponent);
        case RPCL -> firstDifference(byResolution, byPosition, byComponent);
        case PCRL -> firstDifference(byPosition, byComponent, byResolution);
        case CPRL -> firstDifference(byComponent, byPosition, byResolution);
      };
    }

    /** Returns the precinct's top-left corner on the reference grid, the row in the high half. */
    private long position() {
      return (Math.max(tileArea.y(), row * precinctHeight) << 32)
          + Math.max(tileArea.x(), column * precinctWidth);
    }

    private boolean nextLayer() {
      if (++layer < layerEnd) {
        return true;
      }
      layer = firstLayer;
      return false;
    }

    private boolean nextPrecinct() {
      if (++column < level.precincts().right()) {
        return true;
      }
      column = level.precincts().x();
      if (++row < level.precincts().bottom()) {
        return true;
      }
      row = level.precincts().y();
      return false;
    }

    private static int firstDifference(int first, int second, int third) {
      return first != 0 ? first : second != 0 ? second : third;
    }
  }
}
