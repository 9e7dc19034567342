package org.jj2k.packet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jj2k.block.BlockStyle;
import org.jj2k.packet.syntax.DamagedPacketException;
import org.jj2k.packet.syntax.HeaderBits;
import org.jj2k.packet.syntax.TagTree;
import org.jspecify.annotations.Nullable;

/**
 * Reads packet headers (T.800 B.10, T.814 B.3).
 *
 * <p>The first bit tells whether the packet has any data. If so, the header says for each
 * code-block of the precinct, sub-band by sub-band: whether it is included; the first time, its
 * zero bit-planes; the number of new coding passes; any increase of Lblock; and the length of the
 * new bytes of each codeword segment.
 *
 * <p>{@link #read} only collects these contributions. {@link #commit} adds them to the code-blocks,
 * once the caller has found the packet sound.
 */
public final class PacketHeaderReader {
  /** More than any magnitude with the greatest region shift has. */
  private static final int MAX_PLANES = 300;

  /** Far more than 4096 samples of so many planes can take. */
  private static final int MAX_BLOCK_BYTES = 1 << 20;

  /** Passes and bytes that the header announces for one codeword segment of a code-block. */
  private record PendingContribution(CodeBlock block, int firstPass, int passes, int length) {}

  private final List<PendingContribution> pending = new ArrayList<>();
  private final IndexMemory memory;
  private final @Nullable HeaderEntries entries;
  private long bodyLength;

  /** Creates a reader that, if given {@code entries}, fills those in place of the code-blocks. */
  PacketHeaderReader(IndexMemory memory, @Nullable HeaderEntries entries) {
    this.memory = memory;
    this.entries = entries;
  }

  /** Reads a header, and returns the length of the packet's body. */
  long read(Precinct precinct, int layer, HeaderBits bits)
      throws IOException, DamagedPacketException {
    pending.clear();
    bodyLength = 0;
    if (bits.readBit() == 1) {
      for (PrecinctBand band : precinct.bands(memory)) {
        readBand(band, layer, bits);
      }
    }
    bits.align();
    memory.spend((long) IndexMemory.CONTRIBUTION * pending.size());
    return bodyLength;
  }

  /** Records the last header's contributions, as far as they lie before {@code end}. */
  void commit(int layer, long bodyStart, long end) {
    if (entries != null) {
      entries.placeBody(bodyStart);
      return;
    }
    long offset = bodyStart;
    for (PendingContribution contribution : pending) {
      CodeBlock block = contribution.block();
      int present = (int) Math.min(contribution.length(), end - offset);
      boolean cut = present < contribution.length();
      // HT segments are read from both ends, so a part of one is of no use.
      if (!cut || (present > 0 && !block.isHighThroughput())) {
        block.last =
            new Contribution(
                offset,
                present,
                (short) contribution.firstPass(),
                (byte) contribution.passes(),
                (char) layer,
                cut,
                block.last);
      }
      if (cut) {
        break;
      }
      offset += present;
    }
    pending.clear();
  }

  private void readBand(PrecinctBand band, int layer, HeaderBits bits)
      throws IOException, DamagedPacketException {
    int width = band.grid.width();
    int y = 0;
    while (y < band.grid.height()) {
      // A node of the tag tree can rule out a whole square of code-blocks.
      int lowestLevel = 30;
      int x = 0;
      while (x < width) {
        int level = readBlock(band, x, y, layer, bits);
        lowestLevel = Math.min(lowestLevel, level);
        x = ((x >> level) + 1) << level;
      }
      y = ((y >> lowestLevel) + 1) << lowestLevel;
    }
  }

  /**
   * Reads what the header says of one code-block. Returns n if the inclusion tag tree has ruled out
   * the whole square of 2^n by 2^n code-blocks around it, so that the caller can skip them; else 0.
   */
  private int readBlock(PrecinctBand band, int x, int y, int layer, HeaderBits bits)
      throws IOException, DamagedPacketException {
    BlockStyle style = band.subband.format().style();
    CodeBlock block = band.blocks[y * band.grid.width() + x];
    // Until a code-block is first included, a tag tree codes in which layer that happens. From
    // then on one bit per packet tells whether it is included (T.800 B.10.4).
    if (block == null) {
      int level = band.inclusion.probe(x, y, layer + 1, bits);
      if (level != TagTree.BELOW) {
        return level;
      }
      require(
          band.zeroPlanes.probe(x, y, MAX_PLANES, bits) == TagTree.BELOW,
          "a code-block has too many zero bit-planes");
      boolean undecided = style.has(BlockStyle.HIGH_THROUGHPUT);
      block =
          new CodeBlock(
              band.zeroPlanes.value(x, y),
              undecided ? CodeBlock.Coder.UNDECIDED : CodeBlock.Coder.PART_1);
      band.blocks[y * band.grid.width() + x] = block;
    } else if (bits.readBit() == 0) {
      return 0;
    }
    if (entries == null) {
      readPasses(block, style, bits);
    } else {
      HeaderBits start = bits.copy();
      long bodyBefore = bodyLength;
      readPasses(block, style, bits);
      memory.spend(bodyLength == bodyBefore ? IndexMemory.CONTRIBUTION : 0);
      entries.add(block, layer, start, bits, bodyBefore, bodyLength);
    }
    return 0;
  }

  /** Reads how many passes and bytes an included code-block gets. */
  private void readPasses(CodeBlock block, BlockStyle style, HeaderBits bits)
      throws IOException, DamagedPacketException {
    int passEnd = block.passes + readPassCount(bits);
    require(passEnd <= 3 * MAX_PLANES, "a code-block has too many coding passes");
    // Each 1 bit raises Lblock. A length then has Lblock + floor(log2(passes)) bits (B.10.7).
    while (bits.readBit() == 1) {
      require(++block.lblock <= 32, "a length field is too wide");
    }
    if (block.coder == CodeBlock.Coder.UNDECIDED) {
      readFirstLength(block, passEnd, style.has(BlockStyle.MIXED), bits);
    }
    while (block.passes < passEnd) {
      int segmentEnd =
          block.isHighThroughput()
              ? BlockStyle.highThroughputSegmentEnd(block.passes)
              : style.segmentEnd(block.passes);
      int passes = Math.min(segmentEnd, passEnd) - block.passes;
      addPending(block, passes, bits.readBits(block.lblock + HeaderBits.log2(passes)));
    }
  }

  /** Reads the number of new coding passes (T.800 Table B.4). */
  private static int readPassCount(HeaderBits bits) throws IOException, DamagedPacketException {
    if (bits.readBit() == 0) {
      return 1;
    }
    if (bits.readBit() == 0) {
      return 2;
    }
    int few = (int) bits.readBits(2);
    if (few < 3) {
      return 3 + few;
    }
    int more = (int) bits.readBits(5);
    return more < 31 ? 6 + more : 37 + (int) bits.readBits(7);
  }

  /**
   * Reads the first length field of a code-block of an HT codestream that has had no bytes yet.
   *
   * <p>Such a code-block may begin with placeholder passes, which are counted but have no bytes.
   * Only the last cleanup pass among the new passes can be the first real one, so the field is
   * first read as that pass's length, Lcup. If it proves not to be, it was one field for all the
   * new passes, and may have more bits.
   */
  private void readFirstLength(CodeBlock block, int passEnd, boolean mixed, HeaderBits bits)
      throws IOException, DamagedPacketException {
    int passes = passEnd - block.passes;
    int throughCleanup = passes - (passEnd - 1) % 3;
    int width = throughCleanup > 0 ? block.lblock + HeaderBits.log2(throughCleanup) : 0;
    long length = bits.readBits(width);
    // In a mixed stream an HT code-block shows itself by a field that is wider than it needs to be.
    if (mixed ? length >= 2 && block.lblock > 3 && length >> (width - 1) == 0 : length > 0) {
      block.coder = CodeBlock.Coder.HIGH_THROUGHPUT;
      block.passes += throughCleanup - 1;
      addPending(block, 1, length);
      return;
    }
    int missing = block.lblock + HeaderBits.log2(passes) - width;
    length = length << missing | bits.readBits(missing);
    if (length == 0) {
      block.passes = passEnd;
    } else {
      require(mixed, "placeholder passes have bytes");
      block.coder = CodeBlock.Coder.PART_1;
      addPending(block, passes, length);
    }
  }

  private void addPending(CodeBlock block, int passes, long length) throws DamagedPacketException {
    require(length <= MAX_BLOCK_BYTES, "a code-block has too many bytes");
    pending.add(new PendingContribution(block, block.passes, passes, (int) length));
    block.passes += passes;
    bodyLength += length;
  }

  private static void require(boolean condition, String problem) throws DamagedPacketException {
    if (!condition) {
      throw new DamagedPacketException(problem);
    }
  }
}
