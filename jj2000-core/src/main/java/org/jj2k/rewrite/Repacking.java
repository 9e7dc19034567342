package org.jj2k.rewrite;

import static org.jj2k.io.WarningKind.LOSS;

import java.io.IOException;
import java.io.OutputStream;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jj2k.codestream.HeaderWriter;
import org.jj2k.codestream.ImageSize;
import org.jj2k.codestream.MainHeader;
import org.jj2k.codestream.Nonlinearities;
import org.jj2k.codestream.StrayBytes;
import org.jj2k.codestream.TilePartHeader;
import org.jj2k.codestream.marker.Marker;
import org.jj2k.codestream.marker.SegmentPlace;
import org.jj2k.codestream.marker.SegmentWriter;
import org.jj2k.codestream.parameters.Coding;
import org.jj2k.codestream.parameters.CodingStyle;
import org.jj2k.codestream.parameters.CodingWriter;
import org.jj2k.codestream.tile.Tile;
import org.jj2k.coding.OptionalMarker;
import org.jj2k.coding.TilePartDivision;
import org.jj2k.coding.TilePartOrder;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.Region;
import org.jj2k.io.Warning;
import org.jj2k.packet.CodestreamIndex;
import org.jj2k.packet.StoredTile;
import org.jj2k.packet.TileLayout;
import org.jj2k.packet.write.TilePartSequence;
import org.jj2k.packet.write.TileWriter;
import org.jj2k.parallel.Team;
import org.jj2k.plan.Settings;

/**
 * A codestream whose code-blocks are put into new packets. The tiles are gone through twice: first
 * to find any damage and to learn the lengths that TLM and the codestream box state, then to write.
 * Only one tile's packet headers need be in memory at a time, and no coded bytes.
 */
final class Repacking implements NewCodestream {

  private final CodestreamIndex index;
  private final RewriteSettings values;
  private final SourceBytes source;
  private final NewHeader header;
  private final MainHeader old;
  private final ImageGeometry geometry;
  private final Coding main;
  private final boolean packetLengths;
  private final SegmentWriter mainHeader = new SegmentWriter();
  private final Set<Coding> codings = new HashSet<>();

  private final TilePartOrder order;
  private final TilePartSequence parts;

  /** How many tiles have been read for the first time, and the padding in them. */
  private int planned;

  private long padding;

  /**
   * Plans the codestream.
   *
   * @param packetLengths whether to write PLT segments
   * @param renewsCap whether the source's CAP segment is wrong, or missing
   */
  Repacking(
      CodestreamIndex index,
      NewHeader header,
      boolean packetLengths,
      boolean renewsCap,
      DoubleConsumer progress)
      throws IOException {
    this.index = index;
    this.values = header.values();
    this.source = header.source();
    this.header = header;
    this.packetLengths = packetLengths;
    this.old = index.codestream().header();
    this.main = NewCoding.of(old.coding(), old.geometry(), values);
    this.geometry = ReducedGrid.of(old.geometry(), values.reduce);

    this.order =
        values.tilePartOrder != null ? values.tilePartOrder : TileLayout.read(index, 0).order();
    this.parts =
        new TilePartSequence(
            geometry.tileCount(), tile -> open(tile, progress), order, TilePartSequence.MEMORY);
    Consumer<Warning> warnings = header.warnings();
    if (padding > 0) {
      warnings.accept(
          LOSS.warning(
              padding + " bytes that follow a tile's last packet are left out as padding"));
    }
    writeMainHeader(StrayBytes.findComments(index.codestream(), warnings), renewsCap);
  }

  @Override
  public long length() {
    return parts.lengthAfter(mainHeader);
  }

  @Override
  public void write(OutputStream out, DoubleConsumer progress) throws IOException {
    mainHeader.writeTo(out);
    parts.write(source, out, progress);
  }

  /** Lays out a tile of the result, from the tile of the source that it was. */
  private TileWriter open(int tile, DoubleConsumer progress) throws IOException {
    Team.checkInterrupt();
    Region area = geometry.tileArea(tile);
    int number = old.geometry().withReduction(values.reduce).tileAt(area.x(), area.y());
    StoredTile stored = new StoredTile(index, number, null);
    if (tile == planned) {
      padding += stored.padding();
      progress.accept((double) ++planned / geometry.tileCount());
    }
    return repack(stored, tile);
  }

  private TileWriter repack(StoredTile stored, int tile) throws IOException {
    Coding coding =
        stored.coding().isSameAs(old.coding())
            ? main
            : NewCoding.of(stored.coding(), geometry, values);
    codings.add(coding);
    SegmentWriter first = new SegmentWriter();
    if (!coding.isSameAs(main)) {
      CodingWriter.writeTile(first, coding, main);
    }
    for (TilePartHeader part : stored.layout().headers()) {
      header.copy(part.segments(), NewHeader.OF_PACKETS, false, first);
    }

    return stored.repack(
        Tile.of(geometry, tile, coding), division(stored, coding.style()), packetLengths, first);
  }

  private TilePartDivision division(StoredTile stored, CodingStyle style) {
    if (values.tilePartOrder == TilePartOrder.RESOLUTION) {
      TilePartDivision division =
          Objects.requireNonNullElse(values.tileParts, TilePartDivision.RESOLUTION);
      Settings.requireResolutionsFirst(division, style.progression(), style.layers());
      return division;
    }
    if (values.tileParts != null) {
      return values.tileParts;
    }
    TilePartDivision own = stored.layout().nearestDivision();
    // A division that suits one order would cut another into hundreds of tile-parts.
    boolean suits =
        style.progression() == stored.coding().style().progression()
            || (own == TilePartDivision.RESOLUTION
                && CodingStyle.leadsByResolution(style.progression(), style.layers()));
    return suits ? own : TilePartDivision.NONE;
  }

  private void writeMainHeader(List<SegmentPlace> strayComments, boolean renewsCap)
      throws IOException {
    boolean highThroughput =
        main.isHighThroughput() || codings.stream().anyMatch(Coding::isHighThroughput);
    new ImageSize(
            header.capabilities(profileHolds(), renewsCap ? highThroughput : old.has(Marker.CAP)),
            geometry)
        .write(mainHeader.marker(Marker.SOC));
    if (renewsCap && highThroughput) {
      HeaderWriter.writeCapabilities(mainHeader, main, codings);
    }
    for (SegmentPlace place : old.segments()) {
      if (place.marker() == Marker.CAP && !renewsCap) {
        source.copy(place, mainHeader);
      }
    }
    CodingWriter.writeMain(mainHeader, main);
    Nonlinearities.write(mainHeader, geometry.components());
    header.copy(old.segments(), NewHeader.OF_PACKETS, false, mainHeader);
    header.copy(strayComments, NewHeader.OF_PACKETS, false, mainHeader);
    header.addComments(mainHeader);
    if (values.writes(OptionalMarker.TLM, old.has(Marker.TLM))) {
      parts.writeLengths(mainHeader);
    }
  }

  /**
   * Tells whether the profile certainly still holds (T.800 A.10). Profile 1 says nothing of
   * packets. Profile 0 limits precincts, the parameters of tiles and the order of tile-parts. The
   * others prescribe the whole layout, and a data rate that depends on the frame rate.
   */
  private boolean profileHolds() {
    return values.reduce == 0
        && switch (header.profile()) {
          case NewHeader.PROFILE_1 -> true;
          case NewHeader.PROFILE_0 ->
              !values.changesPrecincts()
                  && codings.equals(Set.of(main))
                  && (geometry.tileCount() == 1 || !parts.isDivided());
          default -> false;
        };
  }
}
