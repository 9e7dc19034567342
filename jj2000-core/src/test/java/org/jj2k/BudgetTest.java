package org.jj2k;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.jj2k.coding.Budget;
import org.jj2k.coding.Target;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.io.Warning;
import org.jj2k.io.WarningKind;
import org.jj2k.testimages.Boxes;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.Picture;
import org.jj2k.testimages.Plane;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What metadata and headers may take of a size, and what is then left for each layer. */
class BudgetTest {
  private static final Picture PICTURE = Picture.rgb(200, 150);
  private static final int BUDGET = 200 * 150 * 3 / 10;

  private final List<Warning> warnings = new ArrayList<>();

  private byte[] encode(int metadata, Budget budget) throws IOException {
    FileMetadata boxes =
        metadata == 0
            ? FileMetadata.NONE
            : FileMetadata.NONE.withUuid(new UUID(1, 2), new byte[metadata]);
    EncodeOptions options =
        EncodeOptions.of(new Target.Ratio(10)).withBudget(budget).withMetadata(boxes);
    return Encoded.bytes(Encoded.sourceOf(PICTURE), options.withWarningListener(warnings::add));
  }

  @Test
  void metadataIsALossPastATenthAndAnErrorWithoutRoom() throws IOException {
    assertThat(encode(BUDGET / 11, Budget.FILE)).hasSizeLessThanOrEqualTo(BUDGET);
    assertThat(warnings).isEmpty();
    assertThat(encode(BUDGET / 9, Budget.FILE)).hasSizeLessThanOrEqualTo(BUDGET);
    assertThat(warnings).map(Warning::kind).containsExactly(WarningKind.LOSS);
    for (int bytes : List.of(BUDGET - 150, 100 * BUDGET)) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> encode(bytes, Budget.FILE))
          .withMessageContaining("no room");
    }
  }

  @Test
  void aBudgetOfTheCodestreamGivesTheSamePictureWhateverTheBoxes() throws IOException {
    byte[] laden = Boxes.codestream(encode(100 * BUDGET, Budget.CODESTREAM));
    assertThat(laden)
        .isEqualTo(Boxes.codestream(encode(0, Budget.CODESTREAM)))
        .hasSizeBetween(BUDGET - 50, BUDGET);
    assertThat(warnings).isEmpty();
  }

  static List<Arguments> layered() {
    List<Arguments> all = new ArrayList<>();
    for (Target target :
        List.of(
            Target.LOSSLESS, new Target.Ratio(12), new Target.Psnr(38), new Target.Quality(80))) {
      all.add(Arguments.of(Picture.rgb(96, 64), EncodeOptions.of(target), 6));
      all.add(
          Arguments.of(
              Picture.grey(200, 150), EncodeOptions.archiveMaster().withTargets(target), 4));
      all.add(
          Arguments.of(
              Picture.of(120, 90, Picture.Component.unsigned(16).narrowedTo(14)),
              EncodeOptions.of(target),
              3));
    }
    all.add(
        Arguments.of(
            Picture.of(120, 90, Picture.Component.unsigned(16).narrowedTo(2)),
            EncodeOptions.lossless(),
            4));
    return all;
  }

  @ParameterizedTest
  @MethodSource("layered")
  void everyLayerImprovesThePictureInOpenJpeg(Picture picture, EncodeOptions options, int layers)
      throws IOException {
    byte[] file =
        Encoded.bytes(
            Encoded.sourceOf(picture),
            options.withLayers(layers).withWarningListener(warnings::add));
    List<Plane> blank = new ArrayList<>();
    for (Plane plane : picture.planes()) {
      int[] samples = new int[plane.samples().length];
      Arrays.fill(samples, 1 << (plane.depth() - 1));
      blank.add(new Plane(plane.width(), plane.height(), plane.depth(), false, samples));
    }
    double before = Encoded.psnr(picture.planes(), blank);
    for (int layer = 1; layer <= layers; layer++) {
      double reached =
          Encoded.psnr(picture.planes(), Peer.decode(file, "-l", String.valueOf(layer)));
      assertThat(reached).as("layer %d", layer).isGreaterThan(before + 0.05);
      before = reached;
    }
    assertThat(warnings)
        .noneMatch(
            warning ->
                warning.kind() == WarningKind.MISSED_TARGET || warning.kind() == WarningKind.NOTE);
  }
}
