/**
 * The High-Throughput (HT) block coder of Part 15 (T.814 clause 7). One cleanup pass codes all
 * bit-planes from some plane up; a SigProp and a MagRef pass may add one more. Together they are an
 * <em>HT set</em>.
 *
 * <p>The cleanup pass takes samples in 2x2 <em>quads</em>, and its segment holds three bit-streams.
 * MEL tells which quads in empty surroundings are empty too. VLC tells which samples of the other
 * quads are significant, and how many bits they need. MagSgn holds those bits.
 *
 * <p>{@link HtDecoder} decodes a set. {@link CleanupDecoder} first has {@link QuadDecoder} read MEL
 * ({@link MelDecoder}) and VLC ({@link CodeTables}, {@link Residuals}), and then {@link
 * MagSgnDecoder} or the quicker {@link DenseMagSgn} read MagSgn. {@link RefinementDecoder} runs the
 * other two passes. {@link BitStream} removes the stuffing bits. The encoders mirror these, with
 * {@link Codewords} for the tables, {@link PlaneGains} for the choice of sets, and {@link
 * BitCollector} for the stuffing.
 *
 * <p>The names are the standard's symbols. In a mask of four bits, bit n is sample n of the quad: 0
 * top left, 1 bottom left, 2 top right, 3 bottom right.
 *
 * <pre>
 * mu      a sample's magnitude, without the bit-planes below the cleanup pass's
 * v       its MagSgn value: 2 * (mu - 1) + sign
 * E       its exponent: the bit length of 2 * mu - 1, or 0 if mu is 0
 * rho     a quad's significance pattern: the mask of samples with mu above 0
 * U_q     its exponent bound, kappa + u_q: no E in the quad is greater
 * kappa   the predictor of U_q, from the exponents in the row above
 * u_q     the unsigned residual, sent in the U-VLC code if the flag u_off is 1
 * e_k     the mask of samples whose top bit of v (bit U_q - 1) the codeword tells
 * e_1     the values of those bits; e_k and e_1 are the EMB patterns
 * m       the bits that a significant sample takes from MagSgn: U_q - its bit of e_k
 * </pre>
 */
package org.jj2k.block.ht;
