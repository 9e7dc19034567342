package org.jj2k.packet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jj2k.codestream.MainHeader;
import org.jj2k.codestream.TilePartHeader;
import org.jj2k.codestream.marker.Marker;
import org.jj2k.codestream.parameters.ProgressionVolume;
import org.jj2k.codestream.tile.Tile;
import org.jj2k.coding.OptionalMarker;
import org.jj2k.coding.TilePartDivision;
import org.jj2k.coding.TilePartOrder;
import org.jj2k.io.Limit;
import org.jj2k.packet.syntax.PacketOrder;
import org.jj2k.packet.write.TileWriter;

/**
 * How a tile's packets are laid out, as far as its headers tell.
 *
 * @param headers those of its tile-parts
 */
public record TileLayout(MainHeader main, Tile tile, List<TilePartHeader> headers) {
  /** Reads as many of a tile's headers as it says that it has. */
  public static TileLayout read(CodestreamIndex index, int number) throws IOException {
    IndexMemory memory = new IndexMemory(index.limits().get(Limit.MEMORY) / 2);
    TileParts parts = new TileParts(index.codestream(), number, memory);
    List<TilePartHeader> headers = new ArrayList<>();
    for (TilePartHeader header; (header = parts.get(headers.size())) != null; ) {
      headers.add(header);
      if (headers.size() == header.part().count()) {
        break;
      }
    }
    return new TileLayout(index.codestream().header(), index.tile(number).tile(), headers);
  }

  public Set<OptionalMarker> markers() {
    Set<OptionalMarker> markers = EnumSet.allOf(OptionalMarker.class);
    markers.removeIf(
        marker ->
            !switch (marker) {
              case SOP -> tile.style().startOfPacket();
              case EPH -> tile.style().endOfPacketHeader();
              case TLM -> main.has(Marker.TLM);
              case PLT -> headers.stream().anyMatch(header -> header.has(Marker.PLT));
            });
    return markers;
  }

  /** Returns whether tile-parts of other tiles lie between this one's. */
  public TilePartOrder order() {
    for (int i = 1; i < headers.size(); i++) {
      if (headers.get(i).part().ordinal() != headers.get(i - 1).part().ordinal() + 1) {
        return TilePartOrder.RESOLUTION;
      }
    }
    return TilePartOrder.TILE;
  }

  /** Returns the division that gives as many tile-parts as the tile has, if one does. */
  public Optional<TilePartDivision> division() {
    return Arrays.stream(TilePartDivision.values()).filter(this::isDividedBy).findFirst();
  }

  /** Returns that division, or else the one that the order of the packets suggests. */
  public TilePartDivision nearestDivision() {
    return division()
        .orElse(
            switch (tile.style().progression()) {
              case RLCP, RPCL -> TilePartDivision.RESOLUTION;
              case LRCP ->
                  tile.style().layers() > 1 ? TilePartDivision.LAYER : TilePartDivision.RESOLUTION;
              case CPRL -> TilePartDivision.COMPONENT;
              case PCRL -> TilePartDivision.NONE;
            });
  }

  /** Tells whether a division gives as many tile-parts as the tile has, less any empty ones. */
  public boolean isDividedBy(TilePartDivision division) {
    long count = headers.stream().filter(each -> each.dataStart() < each.part().end()).count();
    if (division == TilePartDivision.NONE) {
      return count <= 1;
    }
    // A false header may call for endless packets, but each real one takes a byte.
    long bytes = 1 << 16;
    for (TilePartHeader header : headers) {
      bytes += header.part().end() - header.part().start();
    }
    PacketOrder order = new PacketOrder(tile);
    order.begin(ProgressionVolume.firstLayers(tile.style().layers(), tile.style().progression()));
    int parts = 0;
    for (int previous = -1; parts < TileWriter.MAX_PARTS && bytes-- > 0 && order.next(); ) {
      int current = order.partKey(division);
      parts += current == previous ? 0 : 1;
      previous = current;
    }
    return parts == count;
  }
}
