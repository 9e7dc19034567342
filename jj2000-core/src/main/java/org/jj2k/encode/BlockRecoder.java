package org.jj2k.encode;

import java.io.IOException;
import org.jj2k.block.BlockDecoder;
import org.jj2k.block.BlockEncoder;
import org.jj2k.block.BlockFormat;
import org.jj2k.block.BlockSamples;
import org.jj2k.block.BlockStyle;
import org.jj2k.block.CodedBlock;
import org.jj2k.block.CodedPasses;
import org.jj2k.block.Tolerance;
import org.jj2k.block.ebcot.EbcotDecoder;
import org.jj2k.block.ht.HtDecoder;
import org.jj2k.image.Region;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.UnsupportedFeatureException;
import org.jj2k.packet.CodeBlock;
import org.jspecify.annotations.Nullable;

/**
 * Codes a code-block again with the other block coder, so that a decoder learns the very same bits.
 * Both coders scan alike, so an HT set says what Part 1 says up to the same pass: a cleanup pass,
 * and perhaps the two refinement passes after it. It serves one thread.
 */
final class BlockRecoder {
  /** Up to so many bit-planes, both decoders have room for every bit and for the midpoint. */
  private static final int ORDINARY_PLANES = 29;

  /**
   * How far the decoded samples are known.
   *
   * @param plane the bit of their magnitudes that the last cleanup pass coded
   * @param passes that pass and those after it: 1 to 3
   * @param shift by how many bit-planes the magnitudes have been moved down
   */
  private record Extent(int plane, int passes, int shift) {}

  private final RandomAccessIO source;
  private final CodedBlock coded = new CodedBlock();
  private final EbcotDecoder part1 = new EbcotDecoder();
  private final HtDecoder highThroughput = new HtDecoder();
  private final BlockTools tools = new BlockTools();
  private final BlockSamples samples = tools.samples;
  private final BlockSamples recoded = new BlockSamples();

  BlockRecoder(RandomAccessIO source) {
    this.source = source;
  }

  /** Returns the style of recoded code-blocks. Only causal contexts change what a pass holds. */
  static BlockStyle styleOf(BlockStyle old, boolean highThroughput) {
    return new BlockStyle(
        (highThroughput ? BlockStyle.HIGH_THROUGHPUT : 0)
            | (old.bits() & BlockStyle.VERTICALLY_CAUSAL));
  }

  /** Returns one HT set, which holds until the next call, or null if the code-block is all zero. */
  @Nullable CodedPasses toHighThroughput(CodeBlock block, BlockFormat format, Region area)
      throws IOException {
    if (!read(block, format)) {
      return null;
    }
    if (block.isHighThroughput()) {
      return copySet(cleanupPlane(format) + 1);
    }
    Extent extent = decodePart1(block, format, area);
    int planes = Integer.SIZE - Integer.numberOfLeadingZeros(dropFraction());
    if (planes <= extent.plane()) {
      return null;
    }
    tools
        .highThroughput()
        .encodeSet(format, samples, planes, extent.plane(), extent.passes(), tools.passes);
    return tools.passes;
  }

  /**
   * Returns Part 1 passes, which hold until the next call, or null if the code-block is all zero.
   *
   * @throws UnsupportedFeatureException if no Part 1 code-block decodes to the same coefficients
   */
  @Nullable CodedPasses toPart1(CodeBlock block, BlockFormat format, Region area)
      throws IOException {
    if (!read(block, format)) {
      return null;
    }
    Extent extent =
        block.isHighThroughput()
            ? decodeSet(block, format, area)
            : decodePart1(block, format, area);
    int planes = Integer.SIZE - Integer.numberOfLeadingZeros(dropFraction());
    if (planes <= extent.plane()) {
      return null;
    }
    if (planes + extent.shift() > format.planes()) {
      throw inexact("has a coefficient beyond the bit-planes of its sub-band", block);
    }

    BlockFormat target =
        new BlockFormat(
            format.orientation(),
            styleOf(format.style(), false),
            format.magnitudeBits(),
            format.regionShift(),
            format.reversible());
    int lowest = extent.passes() > 1 ? extent.plane() - 1 : extent.plane();
    CodedPasses passes = tools.passes;
    tools
        .encoder(target.style())
        .encode(target, samples, planes, BlockEncoder.Effort.downTo(lowest), passes);
    // Three passes for each plane above that of the last cleanup pass, then it and what follows it.
    passes.keep(3 * (planes - extent.plane() - 1) + extent.passes(), planes + extent.shift());
    if (format.regionShift() > 0 || format.planes() > ORDINARY_PLANES) {
      requireSameCoefficients(block, format, target, area);
    }
    return passes;
  }

  /** Reads a code-block's bytes, and tells whether they code anything. */
  private boolean read(CodeBlock block, BlockFormat format) throws IOException {
    block.read(source, format, Integer.MAX_VALUE, Tolerance.NONE, coded);
    if (coded.segments() > 0 && block.isHighThroughput() && cleanupPlane(format) < 0) {
      require(BlockDecoder.Outcome.DAMAGED, block);
    }
    return coded.segments() > 0 && cleanupPlane(format) >= 0;
  }

  /** Returns the bit-plane of the first pass that has bytes. */
  private int cleanupPlane(BlockFormat format) {
    return format.planes() - 1 - coded.zeroPlanes() - coded.firstPass(0) / 3;
  }

  private Extent decodePart1(CodeBlock block, BlockFormat format, Region area)
      throws Jpeg2000Exception {
    int planes = cleanupPlane(format) + 1;
    samples.reset(area.width(), area.height());
    require(part1.decode(unscaled(format, 0), coded, samples), block);
    // The top plane has only a cleanup pass, so the cleanup passes are numbers 0, 3, 6 and so on.
    int lastPass = Math.min(coded.passEnd(coded.segments() - 1), 3 * planes - 2) - 1;
    return new Extent(planes - 1 - lastPass / 3, 1 + lastPass % 3, 0);
  }

  /**
   * Decodes an HT set into the lowest bits, so that a large region shift needs no wider samples.
   */
  private Extent decodeSet(CodeBlock block, BlockFormat format, Region area)
      throws Jpeg2000Exception {
    int plane = cleanupPlane(format);
    boolean refined = plane > 0 && coded.segments() > 1 && coded.end(1) > coded.start(1);
    int shift = refined ? plane - 1 : plane;
    samples.reset(area.width(), area.height());
    require(highThroughput.decode(unscaled(format, shift), coded, samples), block);
    return new Extent(plane - shift, refined ? coded.passEnd(1) - coded.firstPass(0) : 1, shift);
  }

  /**
   * Returns the format under which a decoder gives the bits as they are coded, moved down by some
   * bit-planes. A region of interest stays scaled up, as the RGN segment stays too, and calling the
   * samples reversible makes the decoder refuse them where it would drop low bits.
   */
  private static BlockFormat unscaled(BlockFormat format, int shift) {
    return new BlockFormat(format.orientation(), format.style(), format.planes() - shift, 0, true);
  }

  /** Near the limit of 31 bits the two decoders round differently, so both are tried. */
  private void requireSameCoefficients(
      CodeBlock block, BlockFormat format, BlockFormat target, Region area)
      throws Jpeg2000Exception {
    samples.reset(area.width(), area.height());
    BlockDecoder decoder = block.isHighThroughput() ? highThroughput : part1;
    require(decoder.decode(format, coded, samples), block);

    CodedPasses passes = tools.passes;
    int length = passes.end(passes.count() - 1);
    coded.reset(target.planes() - passes.planes(), 0);
    coded.startSegment();
    int at = coded.extend(passes.count(), length);
    System.arraycopy(passes.bytes(), 0, coded.bytes(), at, length);
    recoded.reset(area.width(), area.height());
    require(part1.decode(target, coded, recoded), block);

    for (int i = 0; i < samples.length(); i++) {
      if (coefficient(samples, i, format) != coefficient(recoded, i, format)) {
        throw inexact("has coefficients too fine to be rounded alike by both coders", block);
      }
    }
  }

  /** Returns a coefficient in halves of a quantisation step, as the wavelet will get it. */
  private static long coefficient(BlockSamples decoded, int index, BlockFormat format) {
    int value = decoded.values()[index];
    long halves = (long) (value & BlockSamples.MAGNITUDE) << (1 - decoded.fractionBits());
    halves = format.reversible() ? halves & ~1L : halves;
    return value < 0 ? -halves : halves;
  }

  /** Copies a set that is HT already. */
  private CodedPasses copySet(int planes) {
    CodedPasses set = tools.passes;
    int length = coded.end(coded.segments() - 1);
    System.arraycopy(coded.bytes(), 0, set.reserve(length), 0, length);
    set.reset(planes);
    set.add(coded.end(0), 0);
    for (int pass = coded.passEnd(0); length > coded.end(0) && pass < coded.passEnd(1); pass++) {
      set.add(length, 0);
    }
    return set;
  }

  /** Removes the fraction bits that the decoder added, and returns the OR of all magnitudes. */
  private int dropFraction() {
    int[] values = samples.values();
    int all = 0;
    for (int i = 0; i < samples.length(); i++) {
      int magnitude = (values[i] & BlockSamples.MAGNITUDE) >> samples.fractionBits();
      all |= magnitude;
      values[i] = (values[i] & ~BlockSamples.MAGNITUDE) | magnitude;
    }
    return all;
  }

  private static void require(BlockDecoder.Outcome outcome, CodeBlock block)
      throws Jpeg2000Exception {
    if (outcome == BlockDecoder.Outcome.TOO_DEEP) {
      throw new UnsupportedFeatureException(
          "a code-block's coefficients need more than 31 bits", block.offset());
    }
    if (outcome == BlockDecoder.Outcome.DAMAGED) {
      throw new Jpeg2000Exception("a code-block is damaged", block.offset());
    }
  }

  private static UnsupportedFeatureException inexact(String reason, CodeBlock block) {
    return new UnsupportedFeatureException(
        "Part 1 cannot give the very same samples: a code-block " + reason, block.offset());
  }
}
