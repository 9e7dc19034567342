package org.jj2k.imageio;

import static org.assertj.core.api.Assertions.assertThat;

import com.twelvemonkeys.imageio.util.ImageReaderAbstractTest;
import java.awt.Dimension;
import java.awt.image.Raster;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageReadParam;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.stream.FileImageInputStream;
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

  /** The suite lets a reader fill an image of a type that it does not list, but prints a note. */
  @Test
  @Override
  public void testSetDestinationIllegal() throws IOException {
    PrintStream usual = System.err;
    System.setErr(new PrintStream(OutputStream.nullOutputStream(), true, StandardCharsets.UTF_8));
    try {
      super.testSetDestinationIllegal();
    } finally {
      System.setErr(usual);
    }
  }

  /** The suite has this test only as a disabled stub. */
  @Test
  @Override
  public void testSetSourceBands() {
    ImageReadParam param = new ImageReadParam();
    param.setSourceBands(new int[] {2, 0, 1});
    assertBandsHoldComponents(param, 2, 0, 1);
  }

  /** The suite has this test only as a disabled stub. */
  @Test
  @Override
  public void testSetDestinationBands() {
    ImageReadParam param = new ImageReadParam();
    param.setDestinationBands(new int[] {2, 0, 1});
    assertBandsHoldComponents(param, 1, 2, 0);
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

  private static void assertBandsHoldComponents(ImageReadParam param, int... components) {
    TestImage file = TestImages.named("jp2-rgb");
    try (var in = new FileImageInputStream(file.path().toFile())) {
      J2KImageReader reader = new J2KImageReader(null);
      reader.setInput(in);
      Raster raster = reader.read(0, param).getRaster();
      for (int band = 0; band < components.length; band++) {
        assertThat(
                raster.getSamples(0, 0, raster.getWidth(), raster.getHeight(), band, (int[]) null))
            .isEqualTo(file.picture().plane(components[band]).samples());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static TestData data(Path file, Dimension... sizes) {
    try {
      return new TestData(file.toUri().toURL(), sizes);
    } catch (MalformedURLException e) {
      throw new UncheckedIOException(e);
    }
  }
}
