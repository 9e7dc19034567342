package org.jj2k.block.ht;

import org.jj2k.block.BlockSamples;

/**
 * Decodes the HT cleanup pass (T.814 7.3): a code-block's magnitudes from one bit-plane up, with
 * their signs. The package's description explains the symbols.
 *
 * <p>The segment has Lcup bytes, and its last twelve bits give Scup (T.814 7.1.1):
 *
 * <pre>
 * |  prefix: Pcup bytes  |       suffix: Scup bytes       |
 * |  MagSgn, forwards    |  MEL, forwards  VLC, backwards |
 * </pre>
 *
 * <p>{@link QuadDecoder} reads rho and u_q of all quads from the suffix, and then {@link
 * MagSgnDecoder} or {@link DenseMagSgn} their samples from the prefix.
 */
final class CleanupDecoder {
  private static final int MAX_LCUP = 65534;
  private static final int MAX_SCUP = 4079;

  /** With at least so many samples to each byte of MagSgn, about two quads in three are empty. */
  private static final int SPARSE_SAMPLES_PER_BYTE = 20;

  private final DenseQuads dense = new DenseQuads();
  private final SparseQuads sparse = new SparseQuads();
  private final BitStream magSgn = new BitStream(BlockSamples.CAPACITY / 4);
  private final DenseMagSgn narrow = new DenseMagSgn(magSgn, dense);
  private final MagSgnDecoder general = new MagSgnDecoder(magSgn);

  /** The U_q that was too great and stopped the pass, or 0. */
  private int refusedBound;

  /**
   * Decodes a cleanup segment. Each significant sample becomes its sign and {@code (2 * mu + 1) <<
   * plane >> 1}: mu shifted up by {@code plane} with the midpoint bit below it, or for plane 0 just
   * mu.
   *
   * @param lcup the length of the segment
   * @param plane where mu's lowest bit goes, counting the midpoint bit; 0 if {@link
   *     RefinementDecoder} is to finish the samples
   * @param maxBound the greatest U_q that is allowed, which {@link MagSgnDecoder#decode} limits
   * @return whether the segment is valid
   */
  boolean decode(byte[] data, int lcup, int plane, int maxBound, BlockSamples samples) {
    refusedBound = 0;
    if (lcup < 2 || lcup > MAX_LCUP) {
      return false;
    }
    int scup = (data[lcup - 1] & 0xFF) << 4 | (data[lcup - 2] & 15);
    if (scup < 2 || scup > Math.min(lcup, MAX_SCUP)) {
      return false;
    }
    int pcup = lcup - scup;
    // The dense way takes only whole pairs of quads.
    boolean isSparse =
        SPARSE_SAMPLES_PER_BYTE * pcup < samples.length()
            || samples.stride() % 4 != 0
            || samples.isWide();
    QuadDecoder quads = isSparse ? sparse : dense;
    if (!quads.decode(data, pcup, lcup, samples)) {
      return false;
    }
    magSgn.loadForward(data, 0, pcup, true);
    if (!isSparse && narrow.decode(maxBound, plane, samples)) {
      return true;
    }
    refusedBound = general.decode(quads, maxBound, samples);
    if (samples.isWide()) {
      place(samples.magnitudes(), samples.length(), plane);
    } else if (isSparse && plane > 0) {
      // The SigProp pass may add samples, which a list would lack.
      placeListed(plane, samples);
    } else {
      place(samples.values(), samples.length(), plane);
    }
    return refusedBound == 0;
  }

  /** Returns the U_q that made the last segment invalid by being too great, or 0. */
  int refusedBound() {
    return refusedBound;
  }

  /**
   * Turns twice the magnitude plus the sign into the form that {@link #decode} describes, in a loop
   * that is vectorised.
   */
  private static void place(int[] values, int count, int plane) {
    for (int i = 0; i < count; i++) {
      values[i] = placed(values[i], plane);
    }
  }

  private static void place(long[] magnitudes, int count, int plane) {
    for (int i = 0; i < count; i++) {
      magnitudes[i] = (2 * magnitudes[i] + 1) << plane >>> 1;
    }
  }

  /**
   * Does what {@link #place} does to the significant quads alone, and lists their significant
   * samples.
   */
  private void placeListed(int plane, BlockSamples samples) {
    int[] values = samples.values();
    int[] places = samples.places();
    int stride = samples.stride();
    int listed = 0;
    for (int i = 0; i < sparse.count(); i++) {
      int corner = sparse.places()[i];
      int first = (corner >> 16) * stride + (char) corner;
      for (int sample = 0; sample < 4; sample++) {
        int index = first + (sample & 1) * stride + (sample >> 1);
        int value = values[index];
        values[index] = placed(value, plane);
        places[listed] = corner + ((sample & 1) << 16) + (sample >> 1);
        listed += (value | -value) >>> 31;
      }
    }
    samples.setListed(listed);
  }

  private static int placed(int value, int plane) {
    return value << 31 | (value | (value | -value) >>> 31) << plane >>> 1;
  }
}
