package org.jj2k.packet.write;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jj2k.block.BlockFormat;
import org.jj2k.block.BlockStyle;
import org.jj2k.block.StuffedBitWriter;
import org.jj2k.codestream.tile.ResolutionLevel;
import org.jj2k.codestream.tile.Subband;
import org.jj2k.image.Region;
import org.jj2k.packet.PacketHeaderReader;
import org.jj2k.packet.syntax.HeaderBits;
import org.jj2k.packet.syntax.TagTree;
import org.jspecify.annotations.Nullable;

/**
 * Writes the packets of one precinct, layer by layer. {@link PacketHeaderReader} describes what a
 * header holds.
 */
final class PrecinctWriter implements OutgoingPrecinct {
  /** The precinct's code-blocks in one sub-band, in raster order. */
  private static final class Band {
    final BlockFormat format;
    final int width;
    final @Nullable OutgoingBlock[] blocks;

    /** Each code-block's Lblock (T.800 B.10.7.1). */
    final byte[] lblock;

    final TagTree inclusion;
    final TagTree zeroPlanes;

    Band(Subband subband, Region grid, OutgoingTile.Band all, int layers) {
      format = subband.format();
      width = grid.width();
      blocks = new OutgoingBlock[width * grid.height()];
      lblock = new byte[blocks.length];
      inclusion = new TagTree(width, grid.height());
      zeroPlanes = new TagTree(width, grid.height());
      Arrays.fill(lblock, (byte) 3);
      for (int i = 0; i < blocks.length; i++) {
        OutgoingBlock block = all.get(grid.x() + i % width, grid.y() + i / width);
        if (block == null) {
          continue;
        }
        if (block.passes(layers - 1) > 0) {
          blocks[i] = block;
          inclusion.set(i % width, i / width, block.layerOf(0));
        }
        // If only included code-blocks counted, filling a layer would change the headers before it.
        if (blocks[i] != null || block.isLayered()) {
          zeroPlanes.set(i % width, i / width, format.planes() - block.planes());
        }
      }
    }
  }

  private final List<Band> bands = new ArrayList<>(3);

  /** Prepares the first so many layers of a precinct. */
  PrecinctWriter(OutgoingTile tile, ResolutionLevel level, int column, int row, int layers) {
    for (int index = 0; index < level.subbands().size(); index++) {
      Subband subband = level.subbands().get(index);
      Region grid = subband.blocksOf(column, row);
      if (!grid.isEmpty()) {
        bands.add(new Band(subband, grid, tile.band(level, index), layers));
      }
    }
  }

  /**
   * Makes a layer the next one, at a cost that does not depend on how many are skipped: each
   * code-block repeats only the layers to which it added.
   *
   * @param ignored receives bits that mean nothing
   */
  void skipTo(int layer, StuffedBitWriter ignored) {
    int lastWithData = -1;
    for (Band band : bands) {
      for (int i = 0; i < band.blocks.length; i++) {
        OutgoingBlock block = band.blocks[i];
        int pass = 0;
        while (block != null && pass < block.passes(layer - 1)) {
          int own = block.layerOf(pass);
          writeBlock(band, i, own, ignored);
          lastWithData = Math.max(lastWithData, own);
          pass = block.passes(own);
        }
      }
    }
    // The last packet that was not empty has told which code-blocks were still left out.
    for (Band band : bands) {
      for (int i = 0; i < band.blocks.length; i++) {
        band.inclusion.write(i % band.width, i / band.width, lastWithData + 1, ignored);
      }
    }
  }

  @Override
  public long writeHeader(int layer, StuffedBitWriter bits) {
    boolean any = false;
    for (Band band : bands) {
      for (OutgoingBlock block : band.blocks) {
        any |= block != null && block.passes(layer) > block.passes(layer - 1);
      }
    }
    bits.writeBits(any ? 1 : 0, 1);
    long length = 0;
    for (int b = 0; any && b < bands.size(); b++) {
      for (int i = 0; i < bands.get(b).blocks.length; i++) {
        length += writeBlock(bands.get(b), i, layer, bits);
      }
    }
    bits.align();
    return length;
  }

  @Override
  public void writeBody(int layer, BlockBytes store, OutputStream out) throws IOException {
    for (Band band : bands) {
      for (OutgoingBlock block : band.blocks) {
        if (block != null) {
          store.copy(
              block.positionAfter(block.passes(layer - 1)),
              block.positionAfter(block.passes(layer)),
              out);
        }
      }
    }
  }

  /** Writes what a header says of one code-block, and returns its bytes in the packet's body. */
  private static long writeBlock(Band band, int index, int layer, StuffedBitWriter bits) {
    OutgoingBlock block = band.blocks[index];
    int done = block == null ? 0 : block.passes(layer - 1);
    int passEnd = block == null ? 0 : block.passes(layer);
    if (done > 0) {
      bits.writeBits(passEnd > done ? 1 : 0, 1);
    } else {
      band.inclusion.write(index % band.width, index / band.width, layer + 1, bits);
    }
    if (block == null || passEnd == done) {
      return 0;
    }
    if (done == 0) {
      band.zeroPlanes.write(index % band.width, index / band.width, Integer.MAX_VALUE, bits);
    }
    writePassCount(passEnd - done, bits);
    // First Lblock is raised, by a 1 bit each time, until all lengths fit. Then they are
    // written.
    for (int pass = done; pass < passEnd; pass = segmentEnd(band, pass, passEnd)) {
      int end = segmentEnd(band, pass, passEnd);
      long length = block.positionAfter(end) - block.positionAfter(pass);
      while (length >> (band.lblock[index] + HeaderBits.log2(end - pass)) != 0) {
        band.lblock[index]++;
        bits.writeBits(1, 1);
      }
    }
    bits.writeBits(0, 1);
    for (int pass = done; pass < passEnd; pass = segmentEnd(band, pass, passEnd)) {
      int end = segmentEnd(band, pass, passEnd);
      bits.writeBits(
          block.positionAfter(end) - block.positionAfter(pass),
          band.lblock[index] + HeaderBits.log2(end - pass));
    }
    return block.positionAfter(passEnd) - block.positionAfter(done);
  }

  private static int segmentEnd(Band band, int pass, int passEnd) {
    BlockStyle style = band.format.style();
    return Math.min(
        passEnd,
        style.has(BlockStyle.HIGH_THROUGHPUT)
            ? BlockStyle.highThroughputSegmentEnd(pass)
            : style.segmentEnd(pass));
  }

  /** Writes the number of new coding passes (T.800 Table B.4). */
  private static void writePassCount(int passes, StuffedBitWriter bits) {
    if (passes <= 2) {
      bits.writeBits(2L * (passes - 1), passes);
    } else if (passes <= 5) {
      bits.writeBits(0b1100 | (passes - 3), 4);
    } else if (passes <= 36) {
      bits.writeBits(0b1111_00000 | (passes - 6), 9);
    } else {
      bits.writeBits(0b1111_11111_0000000 | (passes - 37), 16);
    }
  }
}
