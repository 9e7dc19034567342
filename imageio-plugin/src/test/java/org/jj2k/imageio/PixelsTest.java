package org.jj2k.imageio;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.AlphaComposite;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.Raster;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.jj2k.testimages.Boxes;
import org.jj2k.testimages.IccProfiles;
import org.jj2k.testimages.Plane;
import org.jj2k.testimages.TestImage;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which pixels {@code read} and {@code readRaster} give. */
class PixelsTest {
  static Stream<TestImage> files() {
    return TestImages.all().stream()
        .filter(file -> file.name().matches("(jp2|jpx|depth|components|rgb|grey|ht)-.*"))
        .filter(file -> file.source() == TestImage.Source.PICTURE && !file.name().contains("420"));
  }

  @ParameterizedTest
  @MethodSource("files")
  void readRasterGivesTheStoredValues(TestImage file) throws IOException {
    Raster raster = Readers.of(file.bytes()).readRaster(0, null);
    List<Plane> expected = file.expected();
    assertThat(raster.getNumBands()).isEqualTo(expected.size());
    for (int c = 0; c < expected.size(); c++) {
      assertThat(Readers.band(raster, c)).isEqualTo(expected.get(c).samples());
    }
  }

  @ParameterizedTest
  @MethodSource("files")
  void drawImageShowsWhatGetRgbTells(TestImage file) throws IOException {
    BufferedImage image = ImageIO.read(file.path().toFile());
    BufferedImage drawn =
        new BufferedImage(image.getWidth(), image.getHeight(), BufferedImage.TYPE_INT_ARGB);
    Graphics2D graphics = drawn.createGraphics();
    graphics.setComposite(AlphaComposite.Src);
    graphics.drawImage(image, 0, 0, null);
    graphics.dispose();
    assertThat(Readers.distance(Readers.argb(drawn), Readers.argb(image))).isLessThanOrEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "jp2-grey",
        "jp2-grey-u1",
        "jp2-grey-s16",
        "jp2-grey-alpha",
        "jp2-rgb",
        "jp2-rgb-u16",
        "jp2-rgb-565",
        "jp2-rgba",
        "depth-u2",
        "depth-u7",
        "depth-u12",
        "depth-u16",
        "depth-u20",
        "depth-s8",
        "depth-s24",
        "rgb-u4",
        "rgb-s12",
        "components-257"
      })
  void getRgbShowsEachRangeFromBlackToWhite(String name) throws IOException {
    List<Plane> planes = TestImages.named(name).expected();
    int colors = planes.size() < 3 ? 1 : 3;
    int[] expected = new int[planes.get(0).samples().length];
    for (int i = 0; i < expected.length; i++) {
      expected[i] = planes.size() == colors + 1 ? level(planes.get(colors), i) : 255;
      for (int c = 0; c < 3; c++) {
        expected[i] = expected[i] << 8 | level(planes.get(c % colors), i);
      }
    }
    assertThat(Readers.distance(Readers.argb(Readers.of(name).read(0)), expected))
        .isLessThanOrEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "depth-u12",
        "depth-u15",
        "depth-s12",
        "depth-u20",
        "rgb-s12",
        "jpx-cmyk",
        "jp2-icc-rgb",
        "components-257"
      })
  void measuredValuesKeepTheirNumbers(String name) throws IOException {
    Raster raster = Readers.of(name).read(0).getRaster();
    List<Plane> expected = TestImages.named(name).expected();
    for (int c = 0; c < expected.size(); c++) {
      assertThat(Readers.band(raster, c)).isEqualTo(expected.get(c).samples());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"jp2-icc-rgb", "jp2-icc-grey"})
  void aProfileIsAppliedAsTheJdksColorEngineDoes(String name) throws IOException {
    BufferedImage image = Readers.of(name).read(0);
    ColorSpace space = image.getColorModel().getColorSpace();
    for (int x = 0; x < image.getWidth(); x++) {
      float[] samples = image.getRaster().getPixel(x, x % image.getHeight(), (float[]) null);
      for (int c = 0; c < samples.length; c++) {
        samples[c] /= 255;
      }
      float[] rgb = space.toRGB(samples);
      assertThat(
              Readers.distance(
                  image.getRGB(x, x % image.getHeight()),
                  new Color(rgb[0], rgb[1], rgb[2]).getRGB()))
          .isLessThanOrEqualTo(1);
    }
  }

  @Test
  void anUnusableProfileIsPassedOver() throws IOException {
    TestImage file = TestImages.named("rgb-53");
    byte[] broken = Arrays.copyOf(IccProfiles.wideRgb(), 140);
    BufferedImage image =
        Readers.of(Boxes.jp2(file.picture(), file.bytes(), Boxes.iccColour(broken))).read(0);
    assertThat(Readers.argb(image)).isEqualTo(Readers.argb(Readers.of("rgb-53").read(0)));
  }

  @ParameterizedTest
  @CsvSource({"jp2-grey, 10", "depth-u16, 11", "jp2-grey-u1, 12", "jp2-palette, 13"})
  void theUsualImagesHaveTheUsualTypes(String name, int type) throws IOException {
    assertThat(Readers.of(name).read(0).getType()).isEqualTo(type);
  }

  @Test
  void aPaletteKeepsItsIndicesUnlessItIsExpanded() throws IOException {
    int[] indices = TestImages.named("jp2-palette").expected().get(0).samples();
    int[] colors =
        Arrays.stream(indices)
            .map(i -> 0xFF000000 | i << 16 | (255 - i) << 8 | 7 * i % 256)
            .toArray();
    BufferedImage indexed = Readers.of("jp2-palette").read(0);
    assertThat(Readers.band(indexed.getRaster(), 0)).isEqualTo(indices);
    assertThat(Readers.argb(indexed)).isEqualTo(colors);

    J2KImageReadParam param = new J2KImageReadParam();
    param.setExpandPalette(true);
    BufferedImage expanded = Readers.of("jp2-palette").read(0, param);
    assertThat(expanded.getRaster().getNumBands()).isEqualTo(3);
    assertThat(Readers.argb(expanded)).isEqualTo(colors);
  }

  @Test
  void cmykIsAFourComponentSpace() throws IOException {
    ColorModel model = Readers.of("jpx-cmyk").read(0).getColorModel();
    assertThat(model.getColorSpace().getType()).isEqualTo(ColorSpace.TYPE_CMYK);
    assertThat(model.hasAlpha()).isFalse();
    assertThat(model.getRGB(new byte[] {-1, 0, 0, 0})).isEqualTo(0xFF00FFFF);
  }

  @Test
  void stretchingAndDroppingAlphaCanBeSetByProperty() throws IOException {
    System.setProperty("jj2k.imageio.stretch", "true");
    System.setProperty("jj2k.imageio.dropAlpha", "true");
    try {
      int[] stored = TestImages.named("depth-s12").expected().get(0).samples();
      assertThat(Readers.band(Readers.of("depth-s12").read(0).getRaster(), 0))
          .isEqualTo(
              Arrays.stream(stored)
                  .map(v -> (int) Math.round((v + 2048) * 65535.0 / 4095))
                  .toArray());
      assertThat(Readers.of("jp2-rgba").read(0).getRaster().getNumBands()).isEqualTo(3);
    } finally {
      System.clearProperty("jj2k.imageio.stretch");
      System.clearProperty("jj2k.imageio.dropAlpha");
    }
  }

  @Test
  void anImageWithSignedSamplesCanBeDrawnOn() throws IOException {
    BufferedImage image = Readers.of("rgb-s12").read(0);
    image.setRGB(0, 0, 0xFF0080FF);
    assertThat(image.getRaster().getPixel(0, 0, (int[]) null)).startsWith(-2048).endsWith(2047);
    assertThat(image.getRGB(0, 0)).isEqualTo(0xFF0080FF);
  }

  private static int level(Plane plane, int index) {
    double fromZero =
        plane.samples()[index] + (plane.signed() ? Math.scalb(1.0, plane.depth() - 1) : 0);
    return (int) Math.round(255 * fromZero / (Math.scalb(1.0, plane.depth()) - 1));
  }
}
