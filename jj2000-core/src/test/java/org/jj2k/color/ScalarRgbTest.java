package org.jj2k.color;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScalarRgbTest {
  /** Every other float pixel is grey in quarters, which makes ties in rounding. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 1000, 1001})
  void itStoresWhatTheVectorLoopsStore(int count) {
    Random random = new Random(count);
    int[][] integers = new int[3][];
    float[][] floats = new float[3][count];
    for (int c = 0; c < 3; c++) {
      integers[c] = random.ints(count, -200, 200).toArray();
      for (int i = 0; i < count; i += c == 0 ? 1 : 2) {
        floats[c][i] = random.nextInt(-800, 800) / 4f;
      }
    }
    for (Object[] rows : new Object[][] {integers, floats}) {
      byte[] expected = new byte[3 * count + 2];
      byte[] actual = new byte[expected.length];
      new RgbPacker().store(rows[0], rows[1], rows[2], count, expected, 1);
      ScalarRgb.store(rows, count, actual, 1);
      assertThat(actual).isEqualTo(expected);
    }
  }
}
