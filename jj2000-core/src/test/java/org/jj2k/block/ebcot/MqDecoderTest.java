package org.jj2k.block.ebcot;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class MqDecoderTest {
  /** A segment that begins with a carry puts the code value outside the interval. */
  @Property(tries = 400, seed = "34")
  void skippingZerosIsLikeDecodingThemOnAnyBytes(@ForAll long seed, @ForAll boolean carry) {
    SplittableRandom random = new SplittableRandom(seed);
    byte[] bytes = new byte[random.nextInt(2, 200)];
    random.nextBytes(bytes);
    if (carry) {
      bytes[0] = (byte) 0xFF;
      bytes[1] = (byte) random.nextInt(0x80, 0x90);
    }
    MqDecoder skipping = started(bytes);
    MqDecoder plain = started(bytes);
    for (int turn = 0; turn < 500; turn++) {
      int zeros = skipping.skipZeros(Contexts.RUN, 16);
      assertThat(zeros).isBetween(0, 16);
      for (int i = 0; i < zeros; i++) {
        assertThat(plain.decode(Contexts.RUN)).isZero();
      }
      int context = random.nextBoolean() ? Contexts.RUN : random.nextInt(Contexts.COUNT);
      assertThat(skipping.decode(context)).isEqualTo(plain.decode(context));
    }
  }

  private static MqDecoder started(byte[] bytes) {
    MqDecoder decoder = new MqDecoder();
    decoder.resetContexts();
    decoder.startSegment(bytes, 0, bytes.length);
    return decoder;
  }
}
