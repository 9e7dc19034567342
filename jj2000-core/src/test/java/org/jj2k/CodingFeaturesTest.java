package org.jj2k;

import java.io.IOException;
import org.jj2k.testimages.TestImage;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every coding feature, in files that an independent encoder wrote. */
class CodingFeaturesTest {
  @ParameterizedTest
  @MethodSource("org.jj2k.testimages.TestImages#all")
  void stripsGiveTheExpectedSamples(TestImage image) throws IOException {
    image.verify(Decoded.planes(image.path(), Decoded.optionsOf(image)));
  }

  @ParameterizedTest
  @MethodSource("org.jj2k.testimages.TestImages#all")
  void theClassicWriterGivesTheExpectedSamples(TestImage image) throws IOException {
    image.verify(Decoded.planes(Jpeg2000.open(image.bytes()).pipeline(Decoded.optionsOf(image))));
  }
}
