package org.jj2k.imageio;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.image.Region;
import org.jj2k.image.SampleType;
import org.jj2k.testimages.ConformanceCase;
import org.jj2k.testimages.Corpus;
import org.jj2k.testimages.FieldCase;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("slow")
class CorpusImageTest {
  static Stream<Object> files() {
    Stream<Object> conformance =
        Stream.of("part1", "jp2", "ht").flatMap(set -> Corpus.conformance(set).stream());
    Stream<Object> field =
        Stream.of("field", "field-ht")
            .flatMap(
                set ->
                    Corpus.field(
                        set,
                        FieldCase.Expect.EXACT,
                        FieldCase.Expect.NEAR,
                        FieldCase.Expect.SALVAGE)
                        .stream());
    return Stream.concat(conformance, field);
  }

  static List<ConformanceCase> jp2() {
    return Corpus.conformance("jp2");
  }

  @ParameterizedTest
  @MethodSource("files")
  void everyFileOpensAndItsColorsAreThoseOfTheSrgbRendering(Object file) throws IOException {
    Path path = file instanceof FieldCase field ? field.path() : ((ConformanceCase) file).path();
    BufferedImage image = ImageIO.read(path.toFile());
    try (Jpeg2000Image source = Jpeg2000.open(path)) {
      assertThat(image.getWidth()).isEqualTo(source.width());
      int y = source.height() / 2;
      DecodeOptions row =
          DecodeOptions.defaults()
              .withRegion(new Region(0, y, source.width(), 1))
              .withWarningListener(warning -> {});

      int[] rendered = source.readPixels(SampleType.INT, Rendering.toSrgb(source, row));
      int channels = rendered.length / source.width();
      int step = channels < 3 ? 0 : 1;
      int[] expected = new int[source.width()];
      Arrays.setAll(
          expected,
          x -> {
            int at = x * channels;
            int alpha = channels % 2 == 0 ? rendered[at + channels - 1] : 255;
            return alpha << 24
                | rendered[at] << 16
                | rendered[at + step] << 8
                | rendered[at + 2 * step];
          });
      assertThat(
              Readers.distance(
                  image.getRGB(0, y, source.width(), 1, null, 0, source.width()), expected))
          .as("%s", path.getFileName())
          .isLessThanOrEqualTo(1);
    }
  }

  @ParameterizedTest
  @MethodSource("jp2")
  void conformanceFilesRenderAsTheirReferences(ConformanceCase file) throws IOException {
    try (Jpeg2000Image image = Jpeg2000.open(file.path())) {
      ConformanceCase.Reference reference = file.references().get(0);
      Raster expected = ImageIO.read(reference.path().toFile()).getRaster();
      int[] rendered =
          image.readPixels(SampleType.INT, Rendering.toSrgb(image, DecodeOptions.defaults()));
      int channels = Rendering.srgbColor(image).channels();
      for (int c = 0; c < expected.getNumBands(); c++) {
        int[] wanted = Readers.band(expected, c);
        int channel = c % channels;
        assertThat(rendered).hasSize(wanted.length * channels);
        assertThat(
                IntStream.range(0, wanted.length)
                    .map(i -> Math.abs(rendered[i * channels + channel] - wanted[i]))
                    .max()
                    .orElseThrow())
            .isLessThanOrEqualTo((int) reference.tolerance().maxPeak());
      }
    }
  }
}
