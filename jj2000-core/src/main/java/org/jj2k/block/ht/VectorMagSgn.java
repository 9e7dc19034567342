package org.jj2k.block.ht;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * Reads MagSgn with the Vector API. Each lane takes one column of a quad, whose two samples have at
 * most 28 bits. So the bits of all lanes lie within one vector of the stream.
 *
 * <p>It is all one method, since a vector that is passed to a method which was not inlined becomes
 * an object.
 */
final class VectorMagSgn implements MagSgnDecoder.Shortcut {
  /** Wider vectors gain nothing, and a second size in one JVM makes the API's calls slower. */
  private static final VectorSpecies<Integer> COLUMNS = IntVector.SPECIES_256;

  private static final VectorSpecies<Byte> BYTES = COLUMNS.withLanes(byte.class);
  private static final int LANES = COLUMNS.length();

  private static final VectorShuffle<Integer> LEFT_OF_QUAD = shuffle(lane -> lane & ~1);
  private static final VectorShuffle<Integer> OTHER_OF_QUAD = shuffle(lane -> lane ^ 1);
  private static final IntVector KINDS_SHIFT =
      vector(lane -> CodeTables.KINDS_SHIFT + 4 * (lane & 1));

  // To sum up lanes, each in the upper half of a group adds the last of the lower half. The groups
  // have 2, 4 and then 8 lanes.
  private static final VectorShuffle<Integer> MIDDLE_OF_4 = shuffle(lane -> (lane & 4) + 1);
  private static final VectorShuffle<Integer> MIDDLE_OF_8 = shuffle(lane -> 3);
  private static final IntVector UPPER_OF_2 = vector(lane -> -(lane & 1));
  private static final IntVector UPPER_OF_4 = vector(lane -> -(lane >> 1 & 1));
  private static final IntVector UPPER_OF_8 = vector(lane -> -(lane >> 2));

  VectorMagSgn() {
    if (IntVector.SPECIES_PREFERRED.length() < LANES) {
      throw new UnsupportedOperationException("these vectors would be emulated");
    }
  }

  @Override
  public int decodeSpan(
      MagSgnDecoder state, int[] quads, int start, int end, int from, int widest) {
    if ((end - start) % LANES != 0) {
      return -1;
    }
    int[] lower = state.lower;
    int[] values = state.values;
    byte[] stream = state.magSgn.bytes();
    int stride = state.stride;
    int at = from;
    for (int i = start; i < end; i += LANES) {
      IntVector quad =
          IntVector.fromArray(COLUMNS, quads, i + DenseQuads.BORDER).rearrange(LEFT_OF_QUAD);
      IntVector above =
          IntVector.fromArray(COLUMNS, lower, i).or(IntVector.fromArray(COLUMNS, lower, i + 2));
      IntVector gamma = quad.lanewise(LSHL, 31 - CodeTables.GAMMA_SHIFT).lanewise(ASHR, 31);
      // Kappa is the place of the highest bit, which a float's exponent tells. The values are
      // halved
      // so that none is negative, and so 126 is taken off, not the exponent's bias of 127.
      IntVector halves =
          above.or(above.rearrange(OTHER_OF_QUAD)).and(gamma).lanewise(LSHR, 1).or(1);
      IntVector bound =
          halves
              .convert(I2F, 0)
              .reinterpretAsInts()
              .lanewise(LSHR, 23)
              .sub(126)
              .add(quad.lanewise(LSHR, CodeTables.RESIDUAL_SHIFT));
      if (IntVector.broadcast(COLUMNS, widest).lt(bound).anyTrue()) {
        return -1;
      }

      IntVector kinds = quad.lanewise(LSHR, KINDS_SHIFT);
      IntVector topKind = kinds.and(3);
      IntVector bottomKind = kinds.lanewise(LSHR, 2).and(3);
      IntVector topRho = topKind.min(1);
      IntVector bottomRho = bottomKind.min(1);
      IntVector topLength = bound.sub(topKind.lanewise(LSHR, 1)).mul(topRho);
      IntVector bottomLength = bound.sub(bottomKind.lanewise(LSHR, 1)).mul(bottomRho);

      IntVector lengths = topLength.add(bottomLength);
      IntVector ends = lengths.add(lengths.rearrange(LEFT_OF_QUAD).and(UPPER_OF_2));
      ends = ends.add(ends.rearrange(MIDDLE_OF_4).and(UPPER_OF_4));
      ends = ends.add(ends.rearrange(MIDDLE_OF_8).and(UPPER_OF_8));

      // A column's bits lie in one word of the stream and the next.
      IntVector starts = ends.sub(lengths).add(at & 7);
      VectorShuffle<Integer> word = starts.lanewise(LSHR, 5).toShuffle();
      IntVector first =
          ByteVector.fromArray(BYTES, stream, at >>> 3).reinterpretAsInts().rearrange(word);
      IntVector second =
          ByteVector.fromArray(BYTES, stream, (at >>> 3) + 4).reinterpretAsInts().rearrange(word);
      IntVector bits =
          first.lanewise(LSHR, starts).or(second.add(second).lanewise(LSHL, starts.not()));
      at += ends.lane(LANES - 1);

      // A sample of kind 3 has a 1 above its bits.
      IntVector top =
          bits.and(topRho.lanewise(LSHL, topLength).sub(topRho))
              .or(topKind.sub(2).max(0).lanewise(LSHL, topLength));
      IntVector bottom =
          bits.lanewise(LSHR, topLength)
              .and(bottomRho.lanewise(LSHL, bottomLength).sub(bottomRho))
              .or(bottomKind.sub(2).max(0).lanewise(LSHL, bottomLength));
      bottom.intoArray(lower, i + 2 * stride + 1);
      top.add(topRho).add(topRho).intoArray(values, i);
      bottom.add(bottomRho).add(bottomRho).intoArray(values, i + stride);
    }
    return at;
  }

  private static VectorShuffle<Integer> shuffle(IntUnaryOperator sourceOfLane) {
    return VectorShuffle.fromOp(COLUMNS, sourceOfLane);
  }

  private static IntVector vector(IntUnaryOperator valueOfLane) {
    return IntVector.fromArray(COLUMNS, IntStream.range(0, LANES).map(valueOfLane).toArray(), 0);
  }
}
