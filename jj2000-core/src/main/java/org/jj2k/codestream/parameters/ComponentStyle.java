package org.jj2k.codestream.parameters;

import java.util.ArrayList;
import java.util.List;
import org.jj2k.block.BlockStyle;
import org.jj2k.codestream.marker.Part2;
import org.jj2k.codestream.marker.Segment;
import org.jj2k.codestream.marker.SegmentWriter;
import org.jj2k.io.Jpeg2000Exception;

/**
 * How one component is transformed and cut up: SPcod or SPcoc, the part that COD and COC share
 * (T.800 Table A.15).
 *
 * @param levels the number of decomposition levels, NL
 * @param blockSize the nominal size of a code-block, xcb and ycb
 * @param blockStyle the code-block style
 * @param reversible whether the wavelet is the 5/3
 * @param precinctSizes the size of a precinct, PPx and PPy, at each resolution level from the
 *     lowest
 */
public record ComponentStyle(
    int levels,
    CellSize blockSize,
    BlockStyle blockStyle,
    boolean reversible,
    List<CellSize> precinctSizes) {
  /** The most decomposition levels. */
  public static final int MAX_LEVELS = 32;

  /** The precinct size that applies when none is given. */
  public static final CellSize LARGEST_PRECINCT = new CellSize(15, 15);

  public static ComponentStyle read(Segment segment, int flags) throws Jpeg2000Exception {
    int levels = segment.readByte();
    if (levels >= 0x80) {
      throw Part2.refusal("an arbitrary decomposition", segment.offset());
    }
    segment.require(levels <= MAX_LEVELS, "there are more than 32 decomposition levels");
    CellSize blockSize = new CellSize(segment.readByte() + 2, segment.readByte() + 2);
    segment.require(
        blockSize.exponentX() + blockSize.exponentY() <= 12,
        "a code-block has more than 4096 samples");
    BlockStyle style = new BlockStyle(segment.readByte());
    segment.require(
        style.has(BlockStyle.HIGH_THROUGHPUT) || !style.has(BlockStyle.MIXED),
        "the code-block style is reserved");
    int wavelet = segment.readByte();
    if (wavelet > 1) {
      throw Part2.refusal("a custom wavelet", segment.offset());
    }
    List<CellSize> precincts = new ArrayList<>();
    for (int resolution = 0; resolution <= levels; resolution++) {
      int both = (flags & CodingStyle.PRECINCTS) != 0 ? segment.readByte() : 0xFF;
      CellSize size = new CellSize(both & 15, both >> 4);
      segment.require(
          resolution == 0 || (size.exponentX() > 0 && size.exponentY() > 0),
          "a precinct is too small to hold sub-bands");
      precincts.add(size);
    }
    return new ComponentStyle(levels, blockSize, style, wavelet == 1, List.copyOf(precincts));
  }

  /** Returns the bit of Scod and Scoc that says that precinct sizes follow. */
  int precinctFlag() {
    for (CellSize size : precinctSizes) {
      if (size.exponentX() < 15 || size.exponentY() < 15) {
        return CodingStyle.PRECINCTS;
      }
    }
    return 0;
  }

  void write(SegmentWriter out) {
    out.writeByte(levels).writeByte(blockSize.exponentX() - 2).writeByte(blockSize.exponentY() - 2);
    out.writeByte(blockStyle.bits()).writeByte(reversible ? 1 : 0);
    for (CellSize size : precinctFlag() == 0 ? List.<CellSize>of() : precinctSizes) {
      out.writeByte(size.exponentY() << 4 | size.exponentX());
    }
  }
}
