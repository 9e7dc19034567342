package org.jj2k.row;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

/** The build runs this in a JVM of its own, which has the Vector API. */
class VectorShufflesTest {
  private final Shuffles plain = new Shuffles();
  private final Shuffles vectors = Shuffles.best();
  private final int[] samples = new Random(1).ints(200, 0, 1 << 24).toArray();

  @Test
  void theyAreChosen() {
    assertThat(vectors.getClass().getSimpleName()).isEqualTo("VectorShuffles");
  }

  @Test
  void theyZipAsThePlainLoopsDo() {
    float[] floats = new float[samples.length];
    Rows.toFloats(samples, 0, floats, 0, floats.length);
    for (int pairs = 0; pairs < 70; pairs++) {
      int[][] integerRows = new int[2][150];
      plain.zip(samples, pairs % 5, samples, 100, integerRows[0], 0, pairs);
      vectors.zip(samples, pairs % 5, samples, 100, integerRows[1], 0, pairs);
      assertThat(integerRows[1]).isEqualTo(integerRows[0]);

      float[][] floatRows = new float[2][150];
      plain.zip(floats, 100, floats, pairs % 5, floatRows[0], 0, pairs);
      vectors.zip(floats, 100, floats, pairs % 5, floatRows[1], 0, pairs);
      assertThat(floatRows[1]).isEqualTo(floatRows[0]);
    }
  }

  @Test
  void bothStoreTriplesAndNothingBeyond() {
    for (int count = 0; count < 70; count++) {
      byte[] expected = new byte[300];
      for (int i = 0; i < 3 * count; i++) {
        expected[7 + i] = (byte) (samples[i / 3] >> (8 * (i % 3)));
      }
      for (Shuffles shuffles : new Shuffles[] {plain, vectors}) {
        byte[] row = new byte[300];
        shuffles.storeTriples(samples, row, 7, 0, count);
        assertThat(row).isEqualTo(expected);
      }
    }
  }

  @Test
  void bothZipTriplesAndNothingBeyond() {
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
      for (Shuffles shuffles : new Shuffles[] {plain, vectors}) {
        byte[][] rows = new byte[2][300];
        shuffles.zipTriples(split, count, rows[0], 7, 0);
        shuffles.zipTriples(floats, count, rows[1], 7, 0);
        assertThat(rows[0]).isEqualTo(rows[1]).isEqualTo(expected);
      }
    }
  }
}
