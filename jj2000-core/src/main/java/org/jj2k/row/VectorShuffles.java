package org.jj2k.row;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/** The shuffles in the Vector API. Each leaves the end of its row to the plain loop. */
final class VectorShuffles extends Shuffles {
  /** Not every processor with wider vectors can shuffle their bytes. */
  private static final VectorSpecies<Integer> INTEGERS =
      IntVector.SPECIES_PREFERRED.length() >= 8 ? IntVector.SPECIES_256 : IntVector.SPECIES_128;

  private static final VectorSpecies<Float> FLOATS = INTEGERS.withLanes(float.class);
  private static final int LANES = INTEGERS.length();

  // Zipping doubles each lane of one half of both inputs, then takes the odd lanes from the second.
  private static final VectorShuffle<Integer> LOW_INTEGERS =
      VectorShuffle.fromOp(INTEGERS, lane -> lane / 2);
  private static final VectorShuffle<Integer> HIGH_INTEGERS =
      VectorShuffle.fromOp(INTEGERS, lane -> (LANES + lane) / 2);
  private static final VectorMask<Integer> ODD_INTEGERS = VectorMask.fromLong(INTEGERS, 0xAA);
  private static final VectorShuffle<Float> LOW_FLOATS = LOW_INTEGERS.cast(FLOATS);
  private static final VectorShuffle<Float> HIGH_FLOATS = HIGH_INTEGERS.cast(FLOATS);
  private static final VectorMask<Float> ODD_FLOATS = ODD_INTEGERS.cast(FLOATS);

  /** Leaves out every fourth byte, so that pixels of three bytes close up. */
  private static final VectorShuffle<Byte> TRIPLES =
      VectorShuffle.fromOp(INTEGERS.withLanes(byte.class), lane -> (lane + lane / 3) % (4 * LANES));

  VectorShuffles() {
    if (IntVector.SPECIES_PREFERRED.length() < LANES) {
      throw new UnsupportedOperationException("these vectors would be emulated");
    }
  }

  @Override
  public void zip(
      int[] first, int firstIndex, int[] second, int secondIndex, int[] to, int from, int end) {
    int i = from;
    for (; i <= end - LANES; i += LANES) {
      IntVector even = IntVector.fromArray(INTEGERS, first, firstIndex + i);
      IntVector odd = IntVector.fromArray(INTEGERS, second, secondIndex + i);
      even.rearrange(LOW_INTEGERS)
          .blend(odd.rearrange(LOW_INTEGERS), ODD_INTEGERS)
          .intoArray(to, 2 * i);
      even.rearrange(HIGH_INTEGERS)
          .blend(odd.rearrange(HIGH_INTEGERS), ODD_INTEGERS)
          .intoArray(to, 2 * i + LANES);
    }
    super.zip(first, firstIndex, second, secondIndex, to, i, end);
  }

  @Override
  public void zip(
      float[] first,
      int firstIndex,
      float[] second,
      int secondIndex,
      float[] to,
      int from,
      int end) {
    int i = from;
    for (; i <= end - LANES; i += LANES) {
      FloatVector even = FloatVector.fromArray(FLOATS, first, firstIndex + i);
      FloatVector odd = FloatVector.fromArray(FLOATS, second, secondIndex + i);
      even.rearrange(LOW_FLOATS).blend(odd.rearrange(LOW_FLOATS), ODD_FLOATS).intoArray(to, 2 * i);
      even.rearrange(HIGH_FLOATS)
          .blend(odd.rearrange(HIGH_FLOATS), ODD_FLOATS)
          .intoArray(to, 2 * i + LANES);
    }
    super.zip(first, firstIndex, second, secondIndex, to, i, end);
  }

  @Override
  void storeTriples(int[] pixels, byte[] to, int at, int from, int end) {
    int i = from;
    // The last quarter of each store is overwritten by the pixels that follow.
    for (; i <= end - 2 * LANES; i += LANES) {
      ByteVector bytes = IntVector.fromArray(INTEGERS, pixels, i).reinterpretAsBytes();
      bytes.rearrange(TRIPLES).intoArray(to, at + 3 * i);
    }
    super.storeTriples(pixels, to, at, i, end);
  }

  @Override
  public void zipTriples(int[] pixels, int count, byte[] to, int at, int from) {
    int half = (count + 1) >> 1;
    int i = from;
    for (; i < half - LANES; i += LANES / 2) {
      IntVector even = IntVector.fromArray(INTEGERS, pixels, i).rearrange(LOW_INTEGERS);
      IntVector odd = IntVector.fromArray(INTEGERS, pixels, half + i).rearrange(LOW_INTEGERS);
      even.blend(odd, ODD_INTEGERS)
          .reinterpretAsBytes()
          .rearrange(TRIPLES)
          .intoArray(to, at + 6 * i);
    }
    super.zipTriples(pixels, count, to, at, i);
  }

  // This shares no helper with the loop above, since a vector that is passed to a method which
  // was not inlined becomes an object.
  @Override
  public void zipTriples(float[] pixels, int count, byte[] to, int at, int from) {
    int half = (count + 1) >> 1;
    int i = from;
    for (; i < half - LANES; i += LANES / 2) {
      FloatVector even = FloatVector.fromArray(FLOATS, pixels, i).rearrange(LOW_FLOATS);
      FloatVector odd = FloatVector.fromArray(FLOATS, pixels, half + i).rearrange(LOW_FLOATS);
      even.blend(odd, ODD_FLOATS).reinterpretAsBytes().rearrange(TRIPLES).intoArray(to, at + 6 * i);
    }
    super.zipTriples(pixels, count, to, at, i);
  }
}
