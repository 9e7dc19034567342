package org.jj2k;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.SampleType;
import org.jj2k.image.input.ImgReaderArray;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Warning;
import org.jj2k.testimages.Plane;
import org.jj2k.testimages.Samples;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever the input, rewriting and the way to Part 1 either refuse it or keep its samples. */
@Tag("slow")
class RewriteDamageTest {
  private interface Conversion {
    void write(Jpeg2000Image image, OutputStream out) throws IOException;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "layers-53",
        "tlm-plt-tile-parts",
        "poc-per-tile-part",
        "ppm-sop-eph",
        "ppt",
        "precincts",
        "tile-overrides",
        "tile-parts-interleaved",
        "ht-tiles-offsets"
      })
  void rewritingAChangedFile(String name) throws IOException {
    RewriteOptions options = RewriteOptions.forAccess().withWarningListener(warning -> {});
    mutate(name, (image, out) -> Jpeg2000.rewrite(image, options, out));
    RewriteOptions mending = RewriteOptions.defaults().withWarningListener(warning -> {});
    mutate(name, (image, out) -> Jpeg2000.rewrite(image, mending, out));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ht-grey-53", "ht-grey-97", "ht-blocks-4x4", "roi-component-97"})
  void turningAChangedFileIntoPart1(String name) throws IOException {
    mutate(name, (image, out) -> Jpeg2000.transcodeToPart1(image, EncodeOptions.lossless(), out));
  }

  /** An HT cleanup pass can hold 2^Mb, for which Part 1 has no bit-plane. */
  @Test
  void aCoefficientThatPart1CannotHoldIsRefused() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Jpeg2000.encode(
        ImgReaderArray.ofPlanes(1, 1, List.of(new ComponentFormat(8, true)), new int[] {-128}),
        EncodeOptions.lossless().withHighThroughput(true).withBareCodestream(true),
        out);
    ByteBuffer file = ByteBuffer.wrap(out.toByteArray());
    // Without guard bits Mb is 7, and the packet header loses as many zero bit-planes.
    int quantization = find(file, 0xFF5C) + 4;
    int guardBits = file.get(quantization) >> 5;
    file.put(quantization, (byte) 0);
    int header = find(file, 0xFF93) + 2;
    file.putShort(header, (short) (0xC000 | file.getShort(header) << guardBits));

    Jpeg2000Image image = Jpeg2000.open(file.array());
    assertThat(image.readComponent(0, SampleType.INT, Decoded.STRICT)).containsExactly(-128);
    assertThatThrownBy(() -> Jpeg2000.transcodeToPart1(image, EncodeOptions.lossless(), out))
        .isInstanceOf(Jpeg2000Exception.class)
        .hasMessageContaining("Part 1 cannot give the very same samples");
  }

  private static void mutate(String name, Conversion conversion) throws IOException {
    byte[] sound = TestImages.named(name).bytes();
    Random random = new Random(RandomRewrite.SEED + name.hashCode());
    int afterSize = 4 + ByteBuffer.wrap(sound).getChar(4);
    int accepted = 0;
    for (int round = 0; round < 150; round++) {
      byte[] file = sound.clone();
      // Half of the changes go to the headers at the start.
      int at =
          random.nextInt(
              afterSize, random.nextBoolean() ? Math.min(200, file.length) : file.length);
      file[at] ^= (byte) (1 << random.nextInt(8));
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      try {
        conversion.write(Jpeg2000.open(file), out);
      } catch (Jpeg2000Exception refusal) {
        assertThat(out.size()).isZero();
        continue;
      }
      accepted++;
      assertThat(outcome(out.toByteArray()))
          .as("%s changed at %d", name, at)
          .isEqualTo(outcome(file));
    }
    assertThat(accepted).isPositive();
  }

  /** Returns the samples' digest and whether decoding finds damage, which must not be hidden. */
  private static String outcome(byte[] file) throws IOException {
    List<Warning> warnings = new CopyOnWriteArrayList<>();
    try {
      List<Plane> planes =
          Decoded.planes(file, DecodeOptions.defaults().withWarningListener(warnings::add));
      return Samples.digest(planes) + (warnings.isEmpty() ? "" : ", damaged");
    } catch (Jpeg2000Exception refusal) {
      return refusal.reason();
    }
  }

  private static int find(ByteBuffer file, int marker) {
    return IntStream.range(0, file.limit() - 1)
        .filter(at -> file.getChar(at) == marker)
        .findFirst()
        .orElseThrow();
  }
}
