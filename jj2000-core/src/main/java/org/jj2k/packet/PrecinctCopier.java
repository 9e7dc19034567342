package org.jj2k.packet;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.jj2k.block.StuffedBitWriter;
import org.jj2k.image.Region;
import org.jj2k.packet.syntax.TagTree;
import org.jj2k.packet.write.BlockBytes;
import org.jj2k.packet.write.OutgoingPrecinct;
import org.jspecify.annotations.Nullable;

/**
 * Writes a precinct's packets from code-blocks that other packets brought. Only the tag trees are
 * coded anew; the rest of a header is copied from {@link HeaderEntries}.
 */
final class PrecinctCopier implements OutgoingPrecinct {
  /** The precinct's code-blocks in one sub-band, in raster order. */
  private record Band(
      int width, List<List<HeaderEntries.Entry>> blocks, TagTree inclusion, TagTree zeroPlanes) {}

  private final HeaderEntries entries;
  private final List<Band> bands = new ArrayList<>(3);

  PrecinctCopier(HeaderEntries entries) {
    this.entries = entries;
  }

  /**
   * Adds the next sub-band that has code-blocks.
   *
   * @param blocks in raster order; null for one that no packet includes
   * @param layers how many layers will be written
   */
  void addBand(Region grid, @Nullable CodeBlock[] blocks, int layers) {
    int width = grid.width();
    Band band =
        new Band(
            width,
            new ArrayList<>(blocks.length),
            new TagTree(width, grid.height()),
            new TagTree(width, grid.height()));
    for (int i = 0; i < blocks.length; i++) {
      CodeBlock block = blocks[i];
      List<HeaderEntries.Entry> own = block == null ? List.of() : entries.of(block);
      band.blocks().add(own);
      if (block != null && own.get(0).layer < layers) {
        band.inclusion().set(i % width, i / width, own.get(0).layer);
        band.zeroPlanes().set(i % width, i / width, block.zeroPlanes);
      }
    }
    bands.add(band);
  }

  @Override
  public long writeHeader(int layer, StuffedBitWriter bits) {
    boolean any = hasEntries(layer);
    bits.writeBits(any ? 1 : 0, 1);
    long length = 0;
    for (int b = 0; any && b < bands.size(); b++) {
      for (int i = 0; i < bands.get(b).blocks().size(); i++) {
        length += writeBlock(bands.get(b), i, layer, bits);
      }
    }
    bits.align();
    return length;
  }

  @Override
  public void writeBody(int layer, BlockBytes store, OutputStream out) throws IOException {
    // Neighbours mostly lie end to end in the source too, and are then read as one.
    long from = 0;
    long to = 0;
    for (Band band : bands) {
      for (List<HeaderEntries.Entry> block : band.blocks()) {
        HeaderEntries.Entry entry = find(block, layer);
        if (entry == null) {
          continue;
        }
        if (entry.offset != to) {
          store.copy(from, to, out);
          from = entry.offset;
        }
        to = entry.offset + entry.length;
      }
    }
    store.copy(from, to, out);
  }

  private boolean hasEntries(int layer) {
    for (Band band : bands) {
      for (List<HeaderEntries.Entry> block : band.blocks()) {
        if (find(block, layer) != null) {
          return true;
        }
      }
    }
    return false;
  }

  /** Writes what a header says of one code-block, and returns its bytes in the packet's body. */
  private int writeBlock(Band band, int index, int layer, StuffedBitWriter bits) {
    List<HeaderEntries.Entry> block = band.blocks().get(index);
    HeaderEntries.Entry entry = find(block, layer);
    int x = index % band.width();
    int y = index / band.width();
    if (!block.isEmpty() && block.get(0).layer < layer) {
      bits.writeBits(entry == null ? 0 : 1, 1);
    } else {
      band.inclusion().write(x, y, layer + 1, bits);
      if (entry != null) {
        band.zeroPlanes().write(x, y, Integer.MAX_VALUE, bits);
      }
    }
    if (entry == null) {
      return 0;
    }
    entries.write(entry, bits);
    return entry.length;
  }

  private static HeaderEntries.@Nullable Entry find(List<HeaderEntries.Entry> block, int layer) {
    for (int i = 0; i < block.size() && block.get(i).layer <= layer; i++) {
      if (block.get(i).layer == layer) {
        return block.get(i);
      }
    }
    return null;
  }
}
