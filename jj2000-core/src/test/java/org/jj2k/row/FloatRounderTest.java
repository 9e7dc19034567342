package org.jj2k.row;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FloatRounderTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 4, 12, 20, 21, 22, 30})
  void truncatesAsACastDoesButForTheLastBit(int bits) {
    SplittableRandom random = new SplittableRandom(bits);
    float factor = (float) random.nextDouble(0.01, 100);
    float[] row = new float[3000];
    for (int i = 0; i < row.length; i++) {
      double product = Math.scalb(random.nextDouble(-0.999, 0.999), random.nextInt(bits + 1));
      row[i] = (float) (i % 2 == 0 ? product : (int) product) / factor;
    }
    int[] rounded = new int[row.length];
    new FloatRounder().truncate(row.clone(), factor, rounded, row.length, bits);
    for (int i = 0; i < row.length; i++) {
      float product = row[i] * factor;
      assertThat(rounded[i])
          .as("%s", product)
          .isBetween((int) Math.nextDown(product), (int) Math.nextUp(product))
          // The planes of a code-block come from its peak alone, and must hold all its samples.
          .isEqualTo(FloatRounder.truncate(row[i], factor));
    }
  }
}
