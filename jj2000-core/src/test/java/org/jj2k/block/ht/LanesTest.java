package org.jj2k.block.ht;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.function.IntBinaryOperator;
import org.junit.jupiter.api.Test;

class LanesTest {
  @Test
  void noLaneDisturbsAnother() {
    SplittableRandom random = new SplittableRandom(8);
    for (int turn = 0; turn < 5000; turn++) {
      // Few bits make equal lanes and empty ones common.
      long mask = random.nextInt(128) * Lanes.ONES;
      long first = random.nextLong() & mask;
      long second = random.nextLong() & mask;
      assertThat(Lanes.max(first, second)).isEqualTo(each(first, second, Math::max));
      assertThat(Lanes.atLeast(first, second))
          .isEqualTo(each(first, second, (one, other) -> one >= other ? 1 : 0));
      assertThat(Lanes.isSet(first)).isEqualTo(each(first, Lanes.ONES, Math::min));
    }
  }

  private static long each(long first, long second, IntBinaryOperator operator) {
    long result = 0;
    for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
      result |=
          (long) operator.applyAsInt((byte) (first >> shift), (byte) (second >> shift)) << shift;
    }
    return result;
  }
}
