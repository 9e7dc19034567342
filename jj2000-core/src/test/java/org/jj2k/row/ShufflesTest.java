package org.jj2k.row;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class ShufflesTest {
  private final int[] samples = new Random(1).ints(200, 0, 1 << 24).toArray();

  @Test
  void storesTriplesAndNothingBeyond() {
    for (int count = 0; count < 70; count++) {
      byte[] expected = new byte[300];
      for (int i = 0; i < 3 * count; i++) {
        expected[7 + i] = (byte) (samples[i / 3] >> (8 * (i % 3)));
      }
      byte[] row = new byte[300];
      Shuffles.storeTriples(samples, row, 7, count);
      assertThat(row).isEqualTo(expected);
    }
  }

  @Test
  void zipsTriplesAndNothingBeyond() {
    for (int count = 0; count < 90; count++) {
      byte[] expected = new byte[300];
      int[] split = new int[count];
      float[] floats = new float[count];
      for (int i = 0; i < 3 * count; i++) {
        expected[7 + i] = (byte) (samples[i / 3] >> (8 * (i % 3)));
        split[i / 6 + i / 3 % 2 * ((count + 1) / 2)] = samples[i / 3];
      }
      for (int i = 0; i < count; i++) {
        floats[i] = Float.intBitsToFloat(0x4B000000 | split[i]);
      }
      byte[][] rows = new byte[2][300];
      Shuffles.zipTriples(split, count, rows[0], 7);
      Shuffles.zipTriples(floats, count, rows[1], 7);
      assertThat(rows[0]).isEqualTo(rows[1]).isEqualTo(expected);
    }
  }
}
