/**
 * The discrete wavelet transform of T.800 Annex F, as a sliding window over rows.
 *
 * <p>One level splits a picture into four sub-bands, named by their {@link Orientation}; the next
 * level splits LL again. {@link Analysis} is one level forwards: it is a {@link RowSink}, and feeds
 * four others. {@link Synthesis} is one level backwards: it is a {@link RowSource}, and draws on
 * four others. Levels are chained through LL. Each filters along a row with a {@link SplitRow}, and
 * down the columns over the few rows in its {@link RowRing}. The arithmetic is a {@link Filter}:
 * {@link Reversible53} on integers or {@link Irreversible97} on floats. The type parameter R, here
 * and in the coders, is the array type of a row. {@link RowType} hides which, {@link RowPool}
 * recycles the arrays, and {@link SynthesisNorms} tells the encoder how much each sub-band matters.
 */
package org.jj2k.wavelet;
