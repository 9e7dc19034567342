package org.jj2k.decode;

import org.jj2k.block.Tolerance;
import org.jj2k.codestream.tile.ResolutionLevel;
import org.jj2k.codestream.tile.Subband;
import org.jj2k.image.Region;
import org.jj2k.packet.TileIndex;
import org.jspecify.annotations.Nullable;

/**
 * The part of one sub-band that a read needs.
 *
 * @param area the coefficients that are needed, in the sub-band's coordinates
 * @param rowExponent the base-2 logarithm of the height of a {@link BlockRow}, which is that of a
 *     code-block unless memory is short
 * @param step the quantisation step, with the wavelet's scaling folded in
 * @param layers the number of layers to decode
 * @param tolerance the error that a draft leaves in the code-blocks
 * @param sparse whether the read leaves some of the tile's packets out
 * @param cache where decoded code-blocks are kept, if anywhere
 */
record SubbandWindow<R>(
    TileIndex index,
    ResolutionLevel level,
    Subband subband,
    Region area,
    int rowExponent,
    double step,
    int layers,
    Tolerance tolerance,
    boolean sparse,
    Arithmetic<R> arithmetic,
    @Nullable DecodedBlocks cache) {
  /** Returns the row of code-blocks that holds a row of samples. */
  int blockRowAt(int y) {
    return y >> rowExponent;
  }

  /** Returns the samples in a row of code-blocks. */
  Region areaOf(int blockRow) {
    int bottom = (int) Math.min(area.bottom(), (blockRow + 1L) << rowExponent);
    return Region.between(
        area.x(), Math.max(area.y(), blockRow << rowExponent), area.right(), bottom);
  }

  /** Returns a key that is unique in the codestream: tile, component, level and orientation. */
  long identity() {
    long key =
        (long) index.tile().index() << 22
            | (long) level.component() << 8
            | (long) level.index() << 2
            | (subband.orientation().highY() ? 2 : 0)
            | (subband.orientation().highX() ? 1 : 0);
    // An odd factor keeps keys apart, and spreads a row of tiles over a hash table.
    return key * 0x9E3779B97F4A7C15L;
  }
}
