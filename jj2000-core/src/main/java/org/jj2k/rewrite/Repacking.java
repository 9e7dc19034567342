package org.jj2k.rewrite;

import static org.jj2k.io.WarningKind.LOSS;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jj2k.codestream.HeaderWriter;
import org.jj2k.codestream.ImageSize;
import org.jj2k.codestream.MainHeader;
import org.jj2k.codestream.TilePartHeader;
import org.jj2k.codestream.marker.Marker;
import org.jj2k.codestream.marker.SegmentPlace;
import org.jj2k.codestream.marker.SegmentWriter;
import org.jj2k.codestream.parameters.Coding;
import org.jj2k.codestream.parameters.CodingWriter;
import org.jj2k.codestream.tile.Tile;
import org.jj2k.coding.OptionalMarker;
import org.jj2k.coding.TilePartDivision;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.Region;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Warning;
import org.jj2k.packet.CodestreamIndex;
import org.jj2k.packet.StoredTile;
import org.jj2k.packet.write.TileWriter;
import org.jj2k.parallel.Team;

/**
 * A codestream whose code-blocks are put into new packets. The tiles are gone through twice: first
 * to find any damage and to learn the lengths that TLM and the codestream box state, then to write.
 * Only one tile's packet headers need be in memory at a time, and no coded bytes.
 */
final class Repacking implements NewCodestream {
  /** Encoders leave a few bytes after a tile's last packet. Many may be packets that were wiped. */
  private static final int USUAL_PADDING = 8;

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

  /** By tile, the lengths of its tile-parts. */
  private final List<long[]> lengths = new ArrayList<>();

  /** By tile, its new packet headers. They are made again if the heap has needed their room. */
  private final List<SoftReference<TileWriter>> writers = new ArrayList<>();

  /**
   * Plans the codestream.
   *
   * @param packetLengths whether to write PLT segments
   */
  Repacking(
      CodestreamIndex index,
      RewriteSettings values,
      SourceBytes source,
      NewHeader header,
      boolean packetLengths,
      Consumer<Warning> warnings,
      DoubleConsumer progress)
      throws IOException {
    this.index = index;
    this.values = values;
    this.source = source;
    this.header = header;
    this.packetLengths = packetLengths;
    this.old = index.codestream().header();
    this.main = NewCoding.of(old.coding(), old.geometry(), values);
    this.geometry = ReducedGrid.of(old.geometry(), values.reduce);

    long padding = 0;
    for (int tile = 0; tile < geometry.tileCount(); tile++) {
      StoredTile stored = read(tile);
      padding += stored.padding() > USUAL_PADDING ? stored.padding() : 0;
      TileWriter writer = repack(stored, tile);
      lengths.add(writer.lengths());
      writers.add(new SoftReference<>(writer));
      progress.accept((tile + 1.0) / geometry.tileCount());
    }
    if (padding > 0) {
      warnings.accept(
          LOSS.warning(
              padding + " bytes that follow a tile's last packet are left out as padding"));
    }
    writeMainHeader(StrayBytes.findComments(index.codestream(), warnings));
  }

  @Override
  public long length() {
    return mainHeader.size() + lengths.stream().flatMapToLong(Arrays::stream).sum() + 2;
  }

  @Override
  public void write(OutputStream out, DoubleConsumer progress) throws IOException {
    mainHeader.writeTo(out);
    for (int tile = 0; tile < lengths.size(); tile++) {
      progress.accept((double) tile / lengths.size());
      TileWriter writer = writers.get(tile).get();
      writers.get(tile).clear();
      writer = writer != null ? writer : repack(read(tile), tile);
      if (!Arrays.equals(writer.lengths(), lengths.get(tile))) {
        throw new Jpeg2000Exception("the input changed while it was read");
      }
      writer.write(source, out);
    }
    new SegmentWriter().marker(Marker.EOC).writeTo(out);
  }

  /** Reads the tile of the source that becomes a tile of the result. */
  private StoredTile read(int tile) throws IOException {
    Team.checkInterrupt();
    Region area = geometry.tileArea(tile);
    return new StoredTile(
        index, old.geometry().withReduction(values.reduce).tileAt(area.x(), area.y()));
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
    for (TilePartHeader part : stored.headers()) {
      header.copy(part.segments(), NewHeader.OF_PACKETS, true, first);
    }

    // A division that suits one order would cut another into hundreds of tile-parts.
    boolean sameOrder = coding.style().progression() == stored.coding().style().progression();
    TilePartDivision division =
        values.tileParts != null
            ? values.tileParts
            : sameOrder ? stored.division() : TilePartDivision.NONE;
    return stored.repack(Tile.of(geometry, tile, coding), division, packetLengths, first);
  }

  private void writeMainHeader(List<SegmentPlace> strayComments) throws IOException {
    boolean addsCap =
        !header.has(Marker.CAP) && codings.stream().anyMatch(Coding::isHighThroughput);
    new ImageSize(header.capabilities(profileHolds(), addsCap), geometry)
        .write(mainHeader.marker(Marker.SOC));
    if (addsCap) {
      HeaderWriter.writeCapabilities(mainHeader, main, codings);
    }
    for (SegmentPlace place : old.segments()) {
      if (place.marker() == Marker.CAP) {
        source.copy(place, mainHeader);
      }
    }
    CodingWriter.writeMain(mainHeader, main);
    header.copy(old.segments(), NewHeader.OF_PACKETS, false, mainHeader);
    header.copy(strayComments, NewHeader.OF_PACKETS, false, mainHeader);
    header.addComments(mainHeader);
    if (values.writes(OptionalMarker.TLM, header.has(Marker.TLM))) {
      HeaderWriter.writeTilePartLengths(mainHeader, lengths);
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
                  && (lengths.size() == 1 || lengths.stream().allMatch(tile -> tile.length == 1));
          default -> false;
        };
  }
}
