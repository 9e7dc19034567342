package org.jj2k.row;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TriplesTest {
  @Test
  void givesEveryThirdByteAndReadsNothingBeyond() {
    Triples triples = new Triples();
    for (int count = 40; count >= 0; count--) {
      byte[] bytes = new byte[5 + 3 * count];
      new Random(count).nextBytes(bytes);
      triples.load(bytes, 5, count);
      for (int index = 0; index < 3; index++) {
        int first = 5 + index;
        int[] row = new int[count];
        triples.get(index, row, count);
        assertThat(row)
            .isEqualTo(IntStream.range(0, count).map(i -> bytes[first + 3 * i] & 0xFF).toArray());
      }
    }
  }
}
