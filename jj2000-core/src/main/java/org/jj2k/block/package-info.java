/**
 * Code-blocks, and what the Part 1 and High-Throughput (HT) block coders share. A code-block is a
 * rectangle of at most 4096 quantised coefficients of one sub-band, coded without reference to any
 * other (T.800 B.7). "Block" in a name here always means a code-block, and a "sample" of one is a
 * coefficient.
 *
 * <p>A {@link BlockDecoder} turns a {@link CodedBlock}, the bytes that packets brought, into {@link
 * BlockSamples}. A {@link BlockEncoder} turns those into {@link CodedPasses}. Both are told the
 * sub-band's {@link BlockFormat}, which includes its {@link BlockStyle}, and both find the samples
 * of a pass in a {@link SignificanceMap}. The coders themselves are in {@code ebcot} and {@code
 * ht}.
 *
 * <p>Magnitudes are coded by bit-plane from the most significant down; bit-plane 0 is the least
 * significant. A sample is <em>significant</em> once a 1 bit of its magnitude has been coded.
 * Coding passes are numbered from 0, and the number modulo 3 tells the kind: 0 for cleanup, 1 for
 * significance propagation, 2 for magnitude refinement.
 */
package org.jj2k.block;
