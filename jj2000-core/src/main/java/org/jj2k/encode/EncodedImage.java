package org.jj2k.encode;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.jj2k.codestream.HeaderWriter;
import org.jj2k.codestream.marker.Comment;
import org.jj2k.codestream.marker.Marker;
import org.jj2k.codestream.marker.SegmentWriter;
import org.jj2k.codestream.parameters.Coding;
import org.jj2k.codestream.parameters.CodingWriter;
import org.jj2k.codestream.tile.Tile;
import org.jj2k.coding.OptionalMarker;
import org.jj2k.image.ImageGeometry;
import org.jj2k.packet.write.BlockStore;
import org.jj2k.packet.write.OutgoingTile;
import org.jj2k.packet.write.TileWriter;
import org.jj2k.parallel.Team;

/**
 * An image whose code-blocks are all encoded. Every length is therefore known before the first byte
 * is written, and the file goes out in order.
 *
 * @param codings the parameters of each tile
 * @param blocks the code-blocks of each tile
 */
public record EncodedImage(
    ImageGeometry geometry,
    Coding main,
    List<Coding> codings,
    List<OutgoingTile> blocks,
    BlockStore store,
    FileLayout layout) {
  /** Returns the size of the file if it ended after so many layers. */
  long length(int layers) throws IOException {
    List<long[]> parts = partLengths(layers);
    long codestream = codestreamLength(mainHeader(parts), parts);
    return codestream + (layout.boxes() == null ? 0 : layout.boxes().length(codestream));
  }

  /** Returns the bytes of one layer's packets, with their entries in PLT. */
  long layerLength(int layer) throws IOException {
    long length = 0;
    for (int tile = 0; tile < blocks.size(); tile++) {
      length +=
          TileWriter.layerLength(
              layoutOf(tile),
              blocks.get(tile),
              layer,
              layout.markers().contains(OptionalMarker.PLT));
    }
    return length;
  }

  public void write(OutputStream target) throws IOException {
    int layers = main.style().layers();
    List<long[]> parts = partLengths(layers);
    SegmentWriter header = mainHeader(parts);
    OutputStream out = new BufferedOutputStream(target, 1 << 16);
    if (layout.boxes() != null) {
      layout.boxes().write(out, codestreamLength(header, parts));
    }
    header.writeTo(out);
    for (int tile = 0; tile < blocks.size(); tile++) {
      Team.checkInterrupt();
      writerOf(tile, layers).write(store, out);
    }
    new SegmentWriter().marker(Marker.EOC).writeTo(out);
    out.flush();
  }

  private static long codestreamLength(SegmentWriter header, List<long[]> parts) {
    long length = header.size() + 2L;
    for (long[] tile : parts) {
      for (long part : tile) {
        length += part;
      }
    }
    return length;
  }

  private SegmentWriter mainHeader(List<long[]> parts) {
    SegmentWriter header = new SegmentWriter();
    HeaderWriter.writeMain(header, geometry, main, codings);
    header.append(layout.carried());
    layout.comments().forEach(comment -> comment.write(header));
    if (layout.markers().contains(OptionalMarker.TLM)) {
      HeaderWriter.writeTilePartLengths(header, parts);
    }
    return header;
  }

  /** The packet headers are made again for writing, so that only one tile's are ever held. */
  private List<long[]> partLengths(int layers) throws IOException {
    List<long[]> parts = new ArrayList<>();
    for (int tile = 0; tile < blocks.size(); tile++) {
      parts.add(writerOf(tile, layers).lengths());
    }
    return parts;
  }

  private TileWriter writerOf(int tile, int layers) throws IOException {
    SegmentWriter header = new SegmentWriter();
    if (!codings.get(tile).isSameAs(main)) {
      CodingWriter.writeTile(header, codings.get(tile), main);
    }
    for (Comment comment : blocks.get(tile).comments()) {
      comment.write(header);
    }
    return new TileWriter(
        layoutOf(tile),
        blocks.get(tile).precincts(layers),
        layers,
        layout.division(),
        layout.markers().contains(OptionalMarker.PLT),
        header);
  }

  /**
   * A layout is made whenever it is needed, since it takes more memory than a small tile's
   * code-blocks.
   */
  private Tile layoutOf(int tile) throws IOException {
    return Tile.of(geometry, tile, codings.get(tile));
  }
}
