package org.jj2k.testimages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.color.ICC_ColorSpace;
import java.awt.color.ICC_Profile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TestImagesTest {
  @Test
  void recipesAndFilesMatch() throws IOException {
    assertThat(filesIn(TestImages.filesFolder()))
        .containsExactlyInAnyOrderElementsOf(Recipe.all().stream().map(Recipe::path).toList());
    assertThat(filesIn(TestImages.expectedFolder()))
        .containsExactlyInAnyOrderElementsOf(
            Stream.concat(TestImages.all().stream(), ReleasedFiles.images().stream())
                .filter(image -> image.source() != TestImage.Source.PICTURE)
                .map(TestImage::storedSamples)
                .toList());
    assertThat(TestImages.all()).extracting(TestImage::name).doesNotHaveDuplicates();
  }

  @Test
  void filesStaySmall() throws IOException {
    long total = Files.size(TestImages.sample());
    assertThat(total).isLessThan(120_000);
    for (Path folder : List.of(TestImages.filesFolder(), TestImages.expectedFolder())) {
      for (Path file : filesIn(folder)) {
        total += Files.size(file);
      }
    }
    assertThat(total).isLessThan(2_500_000);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("org.jj2k.testimages.TestImages#all")
  void peerGivesTheExpectedSamples(TestImage image) {
    Recipe recipe =
        Recipe.all().stream().filter(r -> r.path().equals(image.path())).findFirst().orElseThrow();
    image.verify(recipe.decodeWithPeer(image));
  }

  @Test
  void oneWrongSampleFailsALosslessCase() {
    TestImage image = TestImages.named("rgb-53");
    List<Plane> planes = image.expected();
    planes.get(2).samples()[7] ^= 1;
    assertThatThrownBy(() -> image.verify(planes)).hasMessageContainingAll("component 2", "(7, 0)");
  }

  @Test
  void lossyCaseLimitsBothPeakAndMeanError() {
    TestImage image = TestImages.named("grey-97");
    List<Plane> spike = image.expected();
    spike.get(0).samples()[0] += 2;
    image.verify(spike);
    spike.get(0).samples()[0]++;
    assertThatThrownBy(() -> image.verify(spike)).hasMessageContaining("peak 3");

    List<Plane> biased = image.expected();
    int[] samples = biased.get(0).samples();
    Arrays.setAll(samples, i -> samples[i] + 1);
    assertThatThrownBy(() -> image.verify(biased)).hasMessageContaining("MSE 1.000");
  }

  @Test
  void wrongFormatOrComponentCountFails() {
    TestImage image = TestImages.named("grey-53");
    Plane right = image.expected().get(0);
    Plane signed = new Plane(right.width(), right.height(), 8, true, right.samples());
    assertThatThrownBy(() -> image.verify(List.of(signed))).hasMessageContaining("signed");
    assertThatThrownBy(() -> image.verify(List.of(right, right))).hasMessageContaining("2 comp");
    assertThatThrownBy(() -> image.verify(List.of(right.crop(0, 0, 5, 4))))
        .hasMessageContaining("5x4");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 8, 16, 17, 31})
  void picturesSpanTheirWholeRangeAndSurvivePgx(int depth) {
    Picture picture =
        Picture.of(40, 30, Picture.Component.unsigned(depth), Picture.Component.signed(depth));
    for (Plane plane : picture.planes()) {
      long lowest = plane.signed() ? -(1L << (depth - 1)) : 0;
      assertThat(Arrays.stream(plane.samples()).asLongStream().min()).hasValue(lowest);
      assertThat(Arrays.stream(plane.samples()).asLongStream().max())
          .hasValue(lowest + (1L << depth) - 1);
      assertThat(Pgx.next(ByteBuffer.wrap(Pgx.toBytes(plane)), "plane")).isEqualTo(plane);
    }
  }

  @Test
  void codestreamIsPutBackAsItWas() {
    byte[] bytes = TestImages.named("tlm-plt-tile-parts").bytes();
    assertThat(Codestream.parse(bytes).tileParts()).hasSize(12);
    assertThat(Codestream.parse(bytes).toBytes()).isEqualTo(bytes);
  }

  @Test
  void iccProfilesLoadAndHaveTheirGamma() {
    for (byte[] profile : List.of(IccProfiles.wideRgb(), IccProfiles.grey())) {
      ICC_ColorSpace space = new ICC_ColorSpace(ICC_Profile.getInstance(profile));
      float luminance = space.toCIEXYZ(new float[] {0.5f, 0.5f, 0.5f})[1];
      assertThat((double) luminance).isCloseTo(Math.pow(0.5, 1.75), within(0.005));
    }
  }

  private static List<Path> filesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }
}
