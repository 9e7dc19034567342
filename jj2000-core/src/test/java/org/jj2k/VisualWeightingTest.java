package org.jj2k;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jj2k.coding.Target;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.input.ImgReaderPPM;
import org.jj2k.io.Warning;
import org.jj2k.io.WarningKind;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.Picture;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Encoding for the eye, with Butteraugli as the eye. */
class VisualWeightingTest {
  private static final EncodeOptions VISUAL = EncodeOptions.lossless().withVisualWeighting(true);

  @TempDir private Path folder;

  @Tag("slow")
  @Test
  void aPictureLooksAsGoodAsOpenJphsOfItsSize() throws IOException {
    Path original = folder.resolve("original.ppm");
    Path theirs = folder.resolve("theirs.j2c");
    Peer.OPJ_DECOMPRESS.succeed(List.of("-i", TestImages.sample(), "-r", 1, "-o", original));
    Peer.NEW_OJPH_COMPRESS.succeed(List.of("-i", original, "-o", theirs, "-qfactor", 60));
    double goal = distance(original, theirs);
    for (boolean highThroughput : List.of(false, true)) {
      try (ImgReaderPPM source = new ImgReaderPPM(original)) {
        Target size =
            Target.ofSize(Files.size(theirs), source.getImgWidth(), source.getImgHeight());
        EncodeOptions options =
            VISUAL.withTargets(size).withHighThroughput(highThroughput).withBareCodestream(true);
        Path ours = Files.write(folder.resolve("ours.j2c"), Encoded.bytes(source, options));
        assertThat(distance(original, ours)).isLessThan(goal);
      }
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(ints = {4, 40})
  void aSizeIsFilledAndNotPassed(int ratio) throws IOException {
    Picture picture = Picture.rgb(200, 150);
    int budget = 200 * 150 * 3 / ratio;
    EncodeOptions options = VISUAL.withTargets(new Target.Ratio(ratio));
    for (EncodeOptions each :
        List.of(
            options,
            options.withHighThroughput(true),
            options.withLayers(2),
            options.withReversible(true))) {
      byte[] file = Encoded.bytes(Encoded.sourceOf(picture), each);
      assertThat(file.length).isBetween(budget * 97 / 100, budget);
      assertThat(Encoded.psnr(Peer.decode(file), Decoded.planes(file, Decoded.STRICT)))
          .isGreaterThan(55);
    }
  }

  @Test
  void aLastLosslessLayerIsExact() throws IOException {
    Picture picture = Picture.rgb(60, 50);
    EncodeOptions options = VISUAL.withTargets(new Target.Ratio(10), Target.LOSSLESS);
    assertThat(Peer.decode(Encoded.bytes(Encoded.sourceOf(picture), options)))
        .isEqualTo(picture.planes());
  }

  @Test
  void aSizeBelowTheHeadersIsWarnedOf() throws IOException {
    BlkImgDataSrc source = Encoded.sourceOf(Picture.rgb(20, 20));
    List<Warning> warnings = new ArrayList<>();
    Encoded.bytes(
        source, VISUAL.withTargets(new Target.Ratio(20)).withWarningListener(warnings::add));
    assertThat(warnings).extracting(Warning::kind).containsExactly(WarningKind.MISSED_TARGET);
  }

  @Test
  void itNeedsASizeOrAQuality() {
    for (EncodeOptions options : List.of(VISUAL, VISUAL.withTargets(new Target.Psnr(40)))) {
      assertThatIllegalArgumentException()
          .isThrownBy(options::check)
          .withMessageContaining("size or quality");
    }
  }

  private double distance(Path original, Path coded) {
    Path seen = folder.resolve("seen.ppm");
    Peer.OPJ_DECOMPRESS.succeed(List.of("-i", coded, "-o", seen));
    String output = Peer.BUTTERAUGLI_MAIN.succeed(List.of(original, seen, "--pnorm", 6));
    return Double.parseDouble(output.replaceFirst("(?s).*6-norm: (\\S+).*", "$1"));
  }
}
