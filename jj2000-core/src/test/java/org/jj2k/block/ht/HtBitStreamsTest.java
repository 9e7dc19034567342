package org.jj2k.block.ht;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jj2k.Bits;

/** The bit-streams of an HT segment, against the rules of T.814 applied one bit at a time. */
class HtBitStreamsTest {
  /** The exponents of T.814 7.3.3, by state. */
  private static final int[] MEL_E = {0, 0, 0, 1, 1, 1, 2, 2, 2, 3, 3, 4, 5};

  @Property(tries = 300, seed = "733")
  void melCodesRunsAsTheStandardSays(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double longRuns = random.nextDouble();
    StringBuilder bits = new StringBuilder();
    List<Integer> symbols = new ArrayList<>();
    int state = 0;
    for (int codeword = 0; codeword < 200; codeword++) {
      if (random.nextDouble() < longRuns) {
        bits.append('1');
        symbols.addAll(Collections.nCopies(1 << MEL_E[state], 0));
        state = Math.min(12, state + 1);
      } else {
        int run = random.nextInt(1 << MEL_E[state]);
        bits.append('0').append(Bits.of(run, MEL_E[state]));
        symbols.addAll(Collections.nCopies(run, 0));
        symbols.add(1);
        state = Math.max(0, state - 1);
      }
    }
    byte[] bytes = Bits.stuffed(bits.toString());

    MelEncoder encoder = new MelEncoder();
    encoder.clear();
    for (int symbol : symbols) {
      if (symbol == 1) {
        encoder.addOne();
      } else {
        encoder.addZeros(1);
      }
    }
    byte[] written = new byte[encoder.finish()];
    assertThat(Arrays.copyOf(written, encoder.write(written, 0))).isEqualTo(bytes);

    // Two more bytes stand for the end of the segment, which holds Scup.
    MelDecoder decoder = new MelDecoder();
    decoder.start(Arrays.copyOf(bytes, bytes.length + 2), 0, bytes.length + 2);
    for (int symbol : symbols) {
      assertThat(decoder.decode()).isEqualTo(symbol);
    }
  }

  @Property(tries = 500, seed = "71")
  void streamsAreStuffedAndUnstuffedAsTheStandardSays(@ForAll long seed, @ForAll boolean forward) {
    SplittableRandom random = new SplittableRandom(seed);
    int zeroEvery = 2 << random.nextInt(5);
    byte[] bytes = new byte[random.nextInt(1, 60)];
    List<Integer> bits = new ArrayList<>();
    int previous = forward ? 0 : 0xFF;
    for (int i = 0; i < bytes.length; i++) {
      int next = 0;
      for (int bit = 0; bit < 8; bit++) {
        boolean stuffed =
            bit == 7 && (forward ? previous == 0xFF : previous > 0x8F && next == 0x7F);
        if (!stuffed) {
          // The last byte gets a zero, since a stream may not end in 0xFF.
          boolean zero = random.nextInt(zeroEvery) == 0 || (i == bytes.length - 1 && bit == 0);
          bits.add(zero ? 0 : 1);
          next |= zero ? 0 : 1 << bit;
        }
      }
      bytes[forward ? i : bytes.length - 1 - i] = (byte) next;
      previous = next;
    }

    BitCollector collector = new BitCollector(bytes.length);
    bits.forEach(bit -> collector.add(bit, 1));
    byte[] out = new byte[collector.stuffedBound()];
    int end = forward ? collector.writeForward(out, 0, true) : collector.writeBackward(out, 0);
    assertThat(Arrays.copyOf(out, end)).isEqualTo(bytes);

    BitStream stream = new BitStream();
    byte[] padded = Arrays.copyOf(bytes, bytes.length + 8);
    if (forward) {
      stream.loadForward(padded, 0, bytes.length, true);
    } else {
      stream.loadBackward(padded, 0, bytes.length, 0);
    }
    // Past its end MagSgn reads as ones, and MagRef as zeros.
    bits.addAll(Collections.nCopies(100, forward ? 1 : 0));
    for (int position = 0; position < bits.size(); position++) {
      assertThat((int) stream.peek(position) & 1).isEqualTo(bits.get(position));
    }
  }
}
