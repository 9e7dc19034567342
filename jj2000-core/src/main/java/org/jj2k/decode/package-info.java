/**
 * The decoder: from the packet index through code-blocks and the wavelet to rows of samples.
 *
 * <p>A {@link Request} says what is wanted, and {@link WorkEstimate} what that will cost. One read
 * is a {@link Decoding}, and each of its threads pulls rows through a {@code WaveletSource} of its
 * own. That opens an {@code OpenTile}, in which a {@code TileComponentCursor} runs the inverse
 * wavelet over a {@code SubbandCursor} per sub-band. A sub-band's rows come from a {@code
 * BlockRow}, a row of decoded and dequantised code-blocks, which the {@code BlockScheduler} shares
 * between the threads so that each is decoded once. {@link StripReader} drives the threads of a
 * bulk read, and {@link Warnings} gathers the damage that they meet.
 */
package org.jj2k.decode;
