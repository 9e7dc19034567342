package org.jj2k.packet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.testimages.Corpus;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CompletenessTest {
  private static boolean isLossless(byte[] file) throws IOException {
    try (Jpeg2000Image image = Jpeg2000.open(file)) {
      return image.isLossless();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"rgb-53", "layers-53", "tiles-odd-53", "ht-rgb-53", "style-all", "roi-max-shift"})
  void aLosslessFileIsSoUntilItIsCut(String name) throws IOException {
    byte[] file = TestImages.named(name).bytes();
    assertThat(isLossless(file)).isTrue();
    assertThat(isLossless(Arrays.copyOf(file, file.length * 3 / 4))).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"rgb-53-truncated", "rgb-97", "tile-overrides-mixed-wavelets"})
  void lossyFilesAreNot(String name) throws IOException {
    assertThat(isLossless(TestImages.named(name).bytes())).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "photo-lossless.jp2, true",
    "photo-ht-lossless.jph, true",
    "archive-bilevel-lossless-xmp.jp2, true",
    "dicom-ct-s16-lossless-wg04.j2k, true",
    "dicom-htj2k-ct-s16-lossless.j2k, true",
    "dicom-radiograph-u16-lossless-12layers.j2k, true",
    "dicom-ct-s16-lossy53-3layers-gdcm.j2k, false",
    "pdf-scan-35-megapixel.jp2, false"
  })
  void filesOfOtherProducersAreWhatTheySay(String name, boolean lossless) throws IOException {
    try (Jpeg2000Image image = Jpeg2000.open(Corpus.file("field/" + name))) {
      assertThat(image.isLossless()).isEqualTo(lossless);
    }
  }
}
