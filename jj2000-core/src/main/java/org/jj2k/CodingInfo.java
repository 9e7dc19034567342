package org.jj2k;

import org.jj2k.block.BlockStyle;
import org.jj2k.codestream.parameters.Coding;
import org.jj2k.codestream.parameters.ComponentStyle;
import org.jj2k.coding.Progression;

/**
 * How a codestream is coded, by its main header and its first component. Tiles and other components
 * may differ.
 *
 * @param reversible whether the wavelet is the 5/3, which can be lossless, rather than the 9/7
 * @param componentTransform whether the first three components went through the RCT or ICT
 * @param highThroughput whether there are HTJ2K code-blocks
 * @param progression the order of the packets
 * @param blockWidth the nominal width of a code-block
 * @param blockHeight the nominal height of a code-block
 */
public record CodingInfo(
    boolean reversible,
    boolean componentTransform,
    boolean highThroughput,
    Progression progression,
    int blockWidth,
    int blockHeight) {
  static CodingInfo of(Coding coding) {
    ComponentStyle first = coding.components().get(0).style();
    return new CodingInfo(
        first.reversible(),
        coding.style().componentTransform() && coding.components().size() >= 3,
        first.blockStyle().has(BlockStyle.HIGH_THROUGHPUT),
        coding.style().progression(),
        1 << first.blockSize().exponentX(),
        1 << first.blockSize().exponentY());
  }
}
