package org.jj2k.picture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ColorInfo.Alpha;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.DataBlk;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.ImgDataAdapter;
import org.jj2k.image.Region;
import org.jj2k.image.SampleType;
import org.jj2k.image.input.ImgReaderArray;
import org.jj2k.stage.Fit;
import org.jj2k.strip.Strips;
import org.jj2k.testimages.Plane;
import org.jj2k.testimages.TestImage;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The plugin's {@code RenderingTest} compares the filter with that of another library. */
class ResamplerTest {
  private static final ComponentFormat BYTES = new ComponentFormat(8, false);

  private static int[] plane(int width, int height, IntBinaryOperator sample) {
    return IntStream.range(0, width * height)
        .map(i -> sample.applyAsInt(i % width, i / width))
        .toArray();
  }

  private static int[] pixels(BlkImgDataSrc source) throws IOException {
    int rowLength = source.getImgWidth() * source.getNumComps();
    int[] all = new int[rowLength * source.getImgHeight()];
    Strips.pixels(
        source,
        SampleType.INT,
        strip -> System.arraycopy(strip.samples(), 0, all, strip.y() * rowLength, strip.length()));
    return all;
  }

  private static int[] resized(BlkImgDataSrc source, int width, int height) throws IOException {
    return pixels(Resampler.resize(Level.of(source), new Fit(width, height), Alpha.NONE, 0, false));
  }

  @ParameterizedTest
  @CsvSource({"1, false", "8, true", "12, false", "16, true", "31, false", "31, true"})
  void flatPicturesKeepTheirValueAtEveryDepthAndSize(int depth, boolean signed) throws IOException {
    ComponentFormat format = new ComponentFormat(depth, signed);
    for (int value : new int[] {format.minValue(), format.maxValue() - 1, format.maxValue()}) {
      var source = ImgReaderArray.ofPlanes(23, 17, List.of(format), plane(23, 17, (x, y) -> value));
      assertThat(resized(source, 1, 1)).containsExactly(value);
      assertThat(resized(source, 7, 40)).hasSize(280).containsOnly(value);
    }
  }

  @Test
  void overshootIsClampedAndDetailTooFineTurnsGray() throws IOException {
    int[] edge = plane(40, 1, (x, y) -> x < 20 ? 0 : 255);
    int[] larger = resized(ImgReaderArray.ofPlanes(40, 1, List.of(BYTES), edge), 100, 1);
    assertThat(Arrays.stream(larger, 0, 48).max().orElseThrow()).isLessThan(16);
    assertThat(Arrays.stream(larger, 52, 100).min().orElseThrow()).isGreaterThan(239);

    int[] board = plane(90, 90, (x, y) -> (x + y) % 2 * 200);
    assertThat(resized(ImgReaderArray.ofPlanes(90, 90, List.of(BYTES), board), 13, 13))
        .containsOnly(100);
  }

  /** The samples are the positions on the full-size grid, which a low-pass filter leaves so. */
  @Test
  void aReducedSourceIsNotMoved() throws IOException {
    List<ComponentFormat> formats = List.of(new ComponentFormat(16, false));
    Region full = new Region(3, 0, 800, 4);
    var samples = ImgReaderArray.ofPlanes(200, 1, formats, plane(200, 1, (x, y) -> 40 * (x + 1)));
    BlkImgDataSrc reduced =
        new ImgDataAdapter(samples) {
          @Override
          public ImageGeometry getGeometry() {
            return new ImageGeometry(full, full, 2, formats);
          }
        };
    int[] row = resized(reduced, 100, 1);
    for (int x = 3; x < 97; x++) {
      assertThat(row[x]).isCloseTo(30 + 80 * x + 35, within(1));
    }
  }

  @Test
  void theColorsOfClearPixelsDoNotShow() throws IOException {
    int[] alpha = plane(30, 1, (x, y) -> x % 10 < 5 ? 255 : 0);
    int[] gray = plane(30, 1, (x, y) -> x % 10 < 5 ? 50 : 250);
    var source = ImgReaderArray.ofPlanes(30, 1, List.of(BYTES, BYTES), gray, alpha);
    int[] pixels =
        pixels(Resampler.resize(Level.of(source), new Fit(4, 1), Alpha.STRAIGHT, 1, false));
    for (int x = 0; x < 4; x++) {
      assertThat(pixels[2 * x]).isEqualTo(50);
      assertThat(pixels[2 * x + 1]).isBetween(1, 254);
    }
  }

  @Test
  void premultipliedColorsStayWithinTheirAlpha() throws IOException {
    int[] gray = plane(20, 1, (x, y) -> x < 10 ? 0 : 100);
    int[] alpha = plane(20, 1, (x, y) -> 100);
    var source = ImgReaderArray.ofPlanes(20, 1, List.of(BYTES, BYTES), gray, alpha);
    int[] pixels =
        pixels(Resampler.resize(Level.of(source), new Fit(50, 1), Alpha.PREMULTIPLIED, 1, false));
    assertThat(Arrays.stream(pixels).max().orElseThrow()).isEqualTo(100);
  }

  @Test
  void tilesAndOffsetsMakeNoDifference() throws IOException {
    TestImage file = TestImages.named("tiles-odd-53");
    List<Plane> planes = file.expected();
    try (Jpeg2000Image image = Jpeg2000.open(file.bytes())) {
      int[][] samples = planes.stream().map(Plane::samples).toArray(int[][]::new);
      var plain =
          ImgReaderArray.ofPlanes(image.width(), image.height(), image.components(), samples);
      assertThat(resized(image.pipeline(DecodeOptions.defaults()), 19, 11))
          .isEqualTo(resized(plain, 19, 11));
    }
  }

  @Test
  void eachRowIsReadOnceAndInOrder() throws IOException {
    List<Integer> rows = new ArrayList<>();
    BlkImgDataSrc source =
        new ImgDataAdapter(ImgReaderArray.ofPlanes(2, 1000, List.of(BYTES), new int[2000])) {
          @Override
          public DataBlk getCompData(DataBlk blk, int c) throws IOException {
            rows.add(blk.uly);
            return super.getCompData(blk, c);
          }
        };
    resized(source, 1, 300);
    assertThat(rows).isEqualTo(IntStream.range(0, 1000).boxed().toList());
  }

  @ParameterizedTest
  @CsvSource({
    "2717, 3701, 500, 500, 367, 500, 2",
    "4000, 2000, 500, 500, 500, 250, 3",
    "4000, 2000, 10, 10, 10, 5, 5",
    "100, 50, 500, 500, 100, 50, 0",
    "932096, 1, 100, 100, 100, 1, 5",
    "2, 2, 1, 1, 1, 1, 1"
  })
  void aFitKeepsTheShapeAndTakesTheSmallestResolutionThatIsEnough(
      int width, int height, int mostAcross, int mostDown, int across, int down, int reduction) {
    ImageGeometry geometry = ImageGeometry.untiled(width, height, List.of(BYTES));
    Fit fit = new Fit(mostAcross, mostDown).shapedLike(geometry.area());
    assertThat(fit).isEqualTo(new Fit(across, down));
    assertThat(fit.reduction(geometry, 5, false)).isEqualTo(reduction);
    assertThat(fit.reduction(geometry, 5, true)).isZero();
    ImageGeometry bilevel = geometry.withComponents(List.of(new ComponentFormat(1, false)));
    assertThat(fit.reduction(bilevel, 5, false)).isZero();
  }
}
