package org.jj2k.imageio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.image.Region;
import org.jj2k.io.Limit;
import org.jj2k.io.LimitExceededException;
import org.jj2k.io.Limits;
import org.jj2k.testimages.Corpus;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.Plane;
import org.jj2k.testimages.TestImage;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The one-call image, and the reader's render size, against ImageMagick's Lanczos filter. */
class RenderingTest {
  private static final DecodeOptions QUIET =
      DecodeOptions.defaults().withWarningListener(warning -> {});

  @TempDir Path folder;

  /** Returns 8-bit planes of grey or RGB as an image. */
  private static BufferedImage image(List<Plane> planes) {
    Plane first = planes.get(0);
    int step = planes.size() / 3;
    int[] pixels =
        IntStream.range(0, first.samples().length)
            .map(
                i ->
                    first.samples()[i] << 16
                        | planes.get(step).samples()[i] << 8
                        | planes.get(2 * step).samples()[i])
            .toArray();
    var image = new BufferedImage(first.width(), first.height(), BufferedImage.TYPE_INT_RGB);
    image.setRGB(0, 0, first.width(), first.height(), pixels, 0, first.width());
    return image;
  }

  /** Returns the mean squared difference of an image from another that is resampled to its size. */
  private double error(BufferedImage resized, BufferedImage full) throws IOException {
    Path in = folder.resolve("full.bmp");
    Path out = folder.resolve("resized.png");
    ImageIO.write(full, "bmp", in.toFile());
    String size = resized.getWidth() + "x" + resized.getHeight() + "!";
    Peer.CONVERT.succeed(List.of(in, "-filter", "Lanczos", "-resize", size, "PNG24:" + out));
    int[] expected = Readers.argb(ImageIO.read(out.toFile()));
    int[] actual = Readers.argb(resized);
    return IntStream.range(0, 3 * actual.length)
        .map(i -> (actual[i / 3] >> i % 3 * 8 & 0xFF) - (expected[i / 3] >> i % 3 * 8 & 0xFF))
        .mapToDouble(difference -> difference * difference)
        .average()
        .orElseThrow();
  }

  @Test
  void everyFileGivesAStandardImageOfItsColorsAndFitsASize() throws IOException {
    for (TestImage file : TestImages.all()) {
      try (Jpeg2000Image source = Jpeg2000.open(file.bytes())) {
        boolean statesAlpha =
            source.color().hasAlpha()
                && !source.fileFormat().getHeader().channelDefinitions().isEmpty();
        int type = statesAlpha ? BufferedImage.TYPE_INT_ARGB : BufferedImage.TYPE_INT_RGB;
        BufferedImage image = Rendering.toImage(source, QUIET);
        assertThat(image.getType()).as("%s", file).isEqualTo(type);
        if (!file.toString().contains("premultiplied")) {
          int[] read = Readers.argb(Readers.of(file.bytes()).read(0));
          read =
              IntStream.of(read).map(pixel -> statesAlpha ? pixel : pixel | 0xFF << 24).toArray();
          assertThat(Readers.distance(Readers.argb(image), read)).as("%s", file).isLessThan(2);
        }
        BufferedImage small = Rendering.toImage(source, QUIET, 5, 5);
        assertThat(Math.max(small.getWidth(), small.getHeight()))
            .as("%s", file)
            .isEqualTo(Math.min(5, Math.max(source.width(), source.height())));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"depth-u12", "depth-s16"})
  void thePngWriterShowsDeepAndSignedData(String name) throws IOException {
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    try (Jpeg2000Image source = Jpeg2000.open(TestImages.named(name).bytes())) {
      assertThat(ImageIO.write(Rendering.toImage(source, QUIET), "png", png)).isTrue();
    }
    Plane stored = TestImages.named(name).expected().get(0);
    int least = stored.signed() ? -1 << stored.depth() - 1 : 0;
    double scale = 255.0 / ((1 << stored.depth()) - 1);
    assertThat(
            Readers.band(ImageIO.read(new ByteArrayInputStream(png.toByteArray())).getRaster(), 1))
        .isEqualTo(
            IntStream.of(stored.samples())
                .map(v -> (int) Math.round((v - least) * scale))
                .toArray());
  }

  @Test
  void aThumbnailOfAScanIsNearALanczosReductionOfAllOfIt() throws IOException {
    Path scan = Corpus.file("field/archive-balloon-scan.jp2");
    BufferedImage thumbnail = Rendering.toImage(scan, 500, 500);
    assertThat(List.of(thumbnail.getWidth(), thumbnail.getHeight())).containsExactly(367, 500);
    double error = error(thumbnail, image(Peer.decode(scan)));
    assertThat(error).isLessThan(60);
  }

  @Test
  void aSpareChannelIsNotTakenForAlpha() throws IOException {
    TestImage file = TestImages.named("components-4");
    try (Jpeg2000Image source = Jpeg2000.open(file.bytes())) {
      assertThat(Readers.argb(Rendering.toImage(source, QUIET)))
          .isEqualTo(Readers.argb(image(file.expected().subList(0, 3))));
    }
  }

  @Test
  void aThumbnailReportsItsProgress() throws IOException {
    List<Double> reports = new ArrayList<>();
    try (Jpeg2000Image source = Jpeg2000.open(TestImages.sample())) {
      Rendering.toImage(source, QUIET.withProgressListener(reports::add), 50, 50);
    }
    assertThat(reports).hasSizeGreaterThan(2).isSorted().endsWith(1.0);
  }

  @Test
  void aRegionIsFitted() throws IOException {
    try (Jpeg2000Image source = Jpeg2000.open(TestImages.sample())) {
      BufferedImage fitted =
          Rendering.toImage(source, QUIET.withRegion(new Region(101, 203, 400, 200)), 90, 90);
      assertThat(List.of(fitted.getWidth(), fitted.getHeight())).containsExactly(90, 45);
      BufferedImage full = image(Peer.decode(TestImages.sample(), "-d", "101,203,501,403"));
      assertThat(error(fitted, full)).isLessThan(10);
    }
  }

  @Test
  void badSizesAndLimitsAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Rendering.toImage(TestImages.sample(), 0, 10))
        .withMessageContaining("0x10");
    assertThatThrownBy(
            () -> {
              Limits limits = Limits.defaults().with(Limit.MEMORY, 1 << 20);
              try (Jpeg2000Image source = Jpeg2000.open(TestImages.sample(), limits)) {
                Rendering.toImage(source, QUIET);
              }
            })
        .isInstanceOf(LimitExceededException.class);
  }

  @ParameterizedTest
  @CsvSource({"large-rgb, 0.7, 0.6", "large-rgb, 0.9, 0.2", "grey-53, 2.5, 1.5"})
  void aRenderSizeResamplesTheImage(String name, double scaleX, double scaleY) throws IOException {
    BufferedImage full = image(TestImages.named(name).expected());
    Dimension size =
        new Dimension((int) (full.getWidth() * scaleX), (int) (full.getHeight() * scaleY));
    ImageReader reader = Readers.of(name);
    J2KImageReadParam param = new J2KImageReadParam();
    param.setSourceRenderSize(size);
    BufferedImage rendered = reader.read(0, param);
    assertThat(new Dimension(rendered.getWidth(), rendered.getHeight())).isEqualTo(size);
    assertThat(error(rendered, full)).isLessThan(10);

    param.setSourceRegion(new Rectangle(3, 4, 5, 3));
    param.setSourceSubsampling(2, 3, 0, 1);
    int[] picked =
        IntStream.of(3, 5, 7).map(x -> rendered.getRaster().getSample(x, 5, 0)).toArray();
    assertThat(Readers.band(reader.read(0, param).getRaster(), 0)).isEqualTo(picked);
    assertThat(Readers.band(reader.readRaster(0, param), 0)).isEqualTo(picked);
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 120})
  void paletteIndicesArePickedAndNeverMixed(int width) throws IOException {
    Plane indices = TestImages.named("jp2-palette").expected().get(0);
    J2KImageReadParam param = new J2KImageReadParam();
    param.setSourceRenderSize(new Dimension(width, 3 * indices.height()));
    int[] expected =
        IntStream.range(0, width * 3 * indices.height())
            .map(
                i ->
                    indices.sample(
                        (2 * (i % width) + 1) * indices.width() / 2 / width, i / width / 3))
            .toArray();
    assertThat(Readers.band(Readers.of("jp2-palette").read(0, param).getRaster(), 0))
        .isEqualTo(expected);
  }
}
