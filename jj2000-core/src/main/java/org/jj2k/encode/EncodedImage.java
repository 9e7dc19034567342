package org.jj2k.encode;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import org.jj2k.checksum.Checksums;
import org.jj2k.codestream.HeaderWriter;
import org.jj2k.codestream.marker.Comment;
import org.jj2k.codestream.marker.Marker;
import org.jj2k.codestream.marker.SegmentWriter;
import org.jj2k.codestream.parameters.Coding;
import org.jj2k.codestream.parameters.CodingWriter;
import org.jj2k.codestream.parameters.ProgressionVolume;
import org.jj2k.codestream.tile.Tile;
import org.jj2k.coding.OptionalMarker;
import org.jj2k.image.ImageGeometry;
import org.jj2k.io.PendingFile;
import org.jj2k.packet.write.BlockStore;
import org.jj2k.packet.write.OutgoingTile;
import org.jj2k.packet.write.TilePartSequence;
import org.jj2k.packet.write.TileWriter;

/**
 * An image whose code-blocks are all encoded. Every length is therefore known before the first byte
 * is written, and the file goes out in order.
 *
 * @param codings the parameters of each tile
 * @param blocks the code-blocks of each tile
 * @param samples the digest of the samples, if the checksums are to have one
 */
public record EncodedImage(
    ImageGeometry geometry,
    Coding main,
    List<Coding> codings,
    List<OutgoingTile> blocks,
    BlockStore store,
    FileLayout layout,
    Optional<String> samples) {
  /** Returns the size of the file if it ended after so many layers. */
  long length(int layers) throws IOException {
    long codestream = codestreamLength(layers);
    return codestream + layout.boxesLength(codestream, samples.isPresent());
  }

  /** Returns the same without the boxes. */
  long codestreamLength(int layers) throws IOException {
    TilePartSequence parts = tileParts(layers, 0);
    return parts.lengthAfter(mainHeader(parts));
  }

  long[] tilePartLengths(int tile) throws IOException {
    return writerOf(tile, main.style().layers()).lengths();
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
    TilePartSequence parts = tileParts(main.style().layers(), TilePartSequence.MEMORY);
    SegmentWriter header = mainHeader(parts);
    long length = parts.lengthAfter(header);
    PendingFile.Content codestream =
        to -> {
          header.writeTo(to);
          parts.write(store, to, done -> {});
        };
    OutputStream out = new BufferedOutputStream(target, 1 << 16);
    Checksums.writeFile(layout.boxes(), layout.checksums(), length, codestream, samples, out);
    out.flush();
  }

  private SegmentWriter mainHeader(TilePartSequence parts) throws IOException {
    SegmentWriter header = new SegmentWriter();
    int profile = layout.profile() == null ? 0 : layout.profile().number();
    HeaderWriter.writeMain(header, profile, geometry, main, codings);
    if (!volumes().isEmpty()) {
      header.begin(Marker.POC);
      volumes().forEach(volume -> volume.write(header, geometry.components().size()));
    }
    header.append(layout.carried());
    layout.comments().forEach(comment -> comment.write(header));
    if (layout.markers().contains(OptionalMarker.TLM)) {
      parts.writeLengths(header);
    }
    return header;
  }

  /** Returns the entries of POC, if there is one. */
  private List<ProgressionVolume> volumes() {
    return layout.profile() == null ? List.of() : layout.profile().volumes(main.levels());
  }

  private TilePartSequence tileParts(int layers, long memory) throws IOException {
    return new TilePartSequence(
        blocks.size(), tile -> writerOf(tile, layers), layout.order(), memory);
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
        volumes().isEmpty()
            ? List.of(
                ProgressionVolume.firstLayers(layers, codings.get(tile).style().progression()))
            : volumes(),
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
