package org.jj2k.rewrite;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jj2k.codestream.Codestream;
import org.jj2k.codestream.HeaderWriter;
import org.jj2k.codestream.ImageSize;
import org.jj2k.codestream.MainHeader;
import org.jj2k.codestream.Nonlinearities;
import org.jj2k.codestream.PacketLengths;
import org.jj2k.codestream.Profile;
import org.jj2k.codestream.TilePart;
import org.jj2k.codestream.TilePartHeader;
import org.jj2k.codestream.marker.ByteReader;
import org.jj2k.codestream.marker.Marker;
import org.jj2k.codestream.marker.SegmentPlace;
import org.jj2k.codestream.marker.SegmentWriter;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.Region;
import org.jj2k.io.Jpeg2000Exception;

/**
 * Copies one tile into a codestream of its own, without reading its packets. The tile keeps its
 * place on the reference grid, on which its sub-bands and precincts depend (T.800 B.5, B.6).
 */
public final class TileCopier {
  /** The main segments that are written anew, or are true only of the whole image. */
  private static final Set<Integer> NOT_COPIED =
      Set.of(Marker.SIZ, Marker.TLM, Marker.PLM, Marker.PPM, Marker.CPF, Marker.PRF, Marker.SOT);

  private static final int MAX_TILE_PARTS = 255;
  private static final long MAX_TILE_PART_LENGTH = 0xFFFFFFFFL;

  private final Codestream codestream;
  private final MainHeader main;
  private final ByteReader reader;
  private final SourceBytes source;
  private final int tile;
  private final OutputStream out;

  private TileCopier(Codestream codestream, int tile, OutputStream out) {
    this.codestream = codestream;
    this.main = codestream.header();
    this.reader = codestream.newReader();
    this.source = new SourceBytes(codestream.source());
    this.tile = tile;
    this.out = out;
  }

  /** Writes a tile. If it is not all there, this throws before anything is written. */
  public static void copy(Codestream codestream, int tile, OutputStream out) throws IOException {
    int count = codestream.header().geometry().tileCount();
    if (tile < 0 || tile >= count) {
      throw new IllegalArgumentException(
          "there is no tile " + tile + ": the image has " + count + ", counted from 0");
    }
    new TileCopier(codestream, tile, out).write();
  }

  private void write() throws IOException {
    List<TilePartHeader> parts = readTileParts();
    boolean soundLengths = PacketLengths.agreeWith(parts, new long[0], reader);
    writeMainHeader(parts);
    for (int index = 0; index < parts.size(); index++) {
      writeTilePart(parts.get(index), index, parts.size(), soundLengths);
    }
    new SegmentWriter().marker(Marker.EOC).writeTo(out);
  }

  private List<TilePartHeader> readTileParts() throws IOException {
    List<TilePartHeader> parts = new ArrayList<>();
    boolean allStated = true;
    int statedCount = 0;
    for (TilePart part; (part = codestream.findTilePart(tile, parts.size())) != null; ) {
      if (part.isCut()) {
        throw incomplete("a tile-part is shorter than stated", part.end());
      }
      allStated &= part.index() == parts.size();
      statedCount = Math.max(statedCount, part.count());
      parts.add(codestream.readHeader(part));
    }
    if (parts.isEmpty()) {
      throw incomplete("all its data is missing", codestream.end());
    }
    // In a codestream that is otherwise whole, wrong numbers are only sloppy.
    if ((!allStated || statedCount > parts.size())
        && (codestream.endMarker().isEmpty() || codestream.firstDamage() >= 0)) {
      throw incomplete("tile-parts are missing", parts.get(parts.size() - 1).part().end());
    }
    return parts;
  }

  private void writeMainHeader(List<TilePartHeader> parts) throws IOException {
    Region area = main.geometry().tileArea(tile);
    SegmentWriter start = new SegmentWriter().marker(Marker.SOC);
    // A tile need not meet the profile of its image.
    new ImageSize(
            (main.size().capabilities() & Profile.HAS_CAP) | Nonlinearities.capabilitiesOf(main),
            new ImageGeometry(area, area, 0, main.geometry().components()))
        .write(start);
    start.writeTo(out);
    for (SegmentPlace place : main.segments()) {
      if (!NOT_COPIED.contains(place.marker())) {
        source.copy(place.offset(), place.end(), out);
      }
    }
    if (main.packedHeaders().isPresent()) {
      writePackedHeaders(parts);
    }
  }

  /** Writes PPM segments with the records of these tile-parts alone (T.800 A.7.4). */
  private void writePackedHeaders(List<TilePartHeader> parts) throws IOException {
    SegmentWriter packed = new SegmentWriter();
    int segments = 0;
    for (TilePartHeader part : parts) {
      ByteBuffer headers = part.packedHeaders().orElseThrow().duplicate();
      if (packed.room() < Integer.BYTES) {
        packed.begin(Marker.PPM).writeByte(segments++);
      }
      packed.writeInt(headers.remaining());
      while (headers.hasRemaining()) {
        if (packed.room() == 0) {
          packed.begin(Marker.PPM).writeByte(segments++);
        }
        packed.writeByte(headers.get());
      }
    }
    packed.writeTo(out);
  }

  private void writeTilePart(TilePartHeader header, int index, int count, boolean soundLengths)
      throws IOException {
    List<SegmentPlace> kept =
        header.segments().stream()
            .filter(place -> place.marker() != Marker.PLT || soundLengths)
            .filter(place -> place.marker() != Marker.PPT || main.packedHeaders().isEmpty())
            .toList();
    long dataEnd = dataEnd(header);
    long length = TilePart.SOT_SIZE + 2 + dataEnd - header.dataStart();
    length += kept.stream().mapToLong(place -> place.end() - place.offset()).sum();
    SegmentWriter start = new SegmentWriter();
    // Psot and TNsot may be 0 for "not stated", as they were in the source if they are too
    // large.
    HeaderWriter.writeTilePart(
        start,
        0,
        length > MAX_TILE_PART_LENGTH ? 0 : length,
        index,
        count > MAX_TILE_PARTS ? 0 : count);
    start.writeTo(out);
    for (SegmentPlace place : kept) {
      source.copy(place.offset(), place.end(), out);
    }
    new SegmentWriter().marker(Marker.SOD).writeTo(out);
    source.copy(header.dataStart(), dataEnd, out);
  }

  /**
   * Returns where a tile-part's packets end. One that runs to the end of the codestream may include
   * the EOC marker and padding after it, which must not be copied.
   */
  private long dataEnd(TilePartHeader header) throws IOException {
    long end = header.part().end();
    if (end < codestream.end()) {
      return end;
    }
    long last = end;
    while (last > header.dataStart()
        && (reader.byteAt(last - 1) == 0 || reader.byteAt(last - 1) == 0xFF)) {
      last--;
    }
    return last - 2 >= header.dataStart() && reader.shortAt(last - 2) == Marker.EOC
        ? last - 2
        : end;
  }

  private Jpeg2000Exception incomplete(String problem, long offset) {
    return new Jpeg2000Exception("tile " + tile + ": " + problem, offset);
  }
}
