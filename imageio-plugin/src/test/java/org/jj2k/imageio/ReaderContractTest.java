package org.jj2k.imageio;

import com.twelvemonkeys.imageio.util.ImageReaderAbstractTest;
import java.awt.Dimension;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.spi.ImageReaderSpi;
import org.jj2k.testimages.TestImage;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;

/** TwelveMonkeys' suite for the {@code ImageReader} contract. */
class ReaderContractTest extends ImageReaderAbstractTest<J2KImageReader> {
  private List<String> measuredData =
      List.of("jp2-grey-s16", "rgb-s12", "depth-u20", "components-5-97");

  /** The JDK's AffineTransformOp takes only up to four bands of bytes or unsigned shorts. */
  @Test
  @Override
  public void testAffineTransformOpCompatibility() throws IOException {
    measuredData = List.of();
    super.testAffineTransformOpCompatibility();
  }

  @Override
  protected ImageReaderSpi createProvider() {
    return new J2KImageReaderSpi();
  }

  @Override
  protected List<TestData> getTestData() {
    List<TestData> data =
        new ArrayList<>(List.of(data(TestImages.sample(), new Dimension(960, 640))));
    List<String> names =
        new ArrayList<>(
            List.of(
                "tiles",
                "jp2-grey",
                "jp2-grey-u1",
                "jp2-grey-alpha",
                "jp2-rgba",
                "jp2-rgb-u16",
                "jp2-rgb-565",
                "jp2-palette",
                "jp2-sycc-420",
                "jp2-icc-rgb",
                "jpx-cmyk",
                "jpx-cielab",
                "depth-u12",
                "ht-rgb-53"));
    names.addAll(measuredData);
    for (String name : names) {
      TestImage file = TestImages.named(name);
      data.add(data(file.path(), new Dimension(file.picture().width(), file.picture().height())));
    }
    data.add(
        data(
            TestImages.named("jp2-two-codestreams").path(),
            new Dimension(40, 30),
            new Dimension(16, 12)));
    return data;
  }

  @Override
  protected List<String> getFormatNames() {
    return List.of(
        "jpeg 2000",
        "JPEG 2000",
        "jpeg2000",
        "JPEG2000",
        "j2k",
        "j2c",
        "jpc",
        "jpx",
        "jpf",
        "jph",
        "jhc");
  }

  @Override
  protected List<String> getSuffixes() {
    return List.of("jp2", "j2k", "j2c", "jpc", "jpx", "jpf", "jph", "jhc");
  }

  @Override
  protected List<String> getMIMETypes() {
    return List.of("image/jp2", "image/jpeg2000", "image/jpx", "image/jph", "image/jphc");
  }

  private static TestData data(Path file, Dimension... sizes) {
    try {
      return new TestData(file.toUri().toURL(), sizes);
    } catch (MalformedURLException e) {
      throw new UncheckedIOException(e);
    }
  }
}
