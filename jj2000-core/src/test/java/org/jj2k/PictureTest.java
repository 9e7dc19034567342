package org.jj2k;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jj2k.image.ColorInfo;
import org.jj2k.testimages.Boxes;
import org.jj2k.testimages.IccProfiles;
import org.jj2k.testimages.Picture;
import org.jj2k.testimages.Plane;
import org.jj2k.testimages.TestImage;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The meaning of the JP2 boxes, against the standard's formulas applied to the encoded samples. */
class PictureTest {
  private static final DecodeOptions PICTURE = Decoded.STRICT.withView(View.PICTURE);

  private static List<Plane> picture(TestImage file) throws IOException {
    return Decoded.planes(file.bytes(), PICTURE);
  }

  private static ColorInfo color(String name) throws IOException {
    return Jpeg2000.open(TestImages.named(name).bytes()).color();
  }

  @Test
  void channelsComeInColorOrderWithAlphaAfter() throws IOException {
    List<Plane> bgr = TestImages.named("jp2-bgr").expected();
    assertThat(picture(TestImages.named("jp2-bgr")))
        .containsExactly(bgr.get(2), bgr.get(1), bgr.get(0));
    List<Plane> argb = TestImages.named("jp2-argb").expected();
    assertThat(picture(TestImages.named("jp2-argb")))
        .containsExactly(argb.get(1), argb.get(2), argb.get(3), argb.get(0));
  }

  @Test
  void aPaletteIsLookedUpBesideADirectChannel() throws IOException {
    TestImage file = TestImages.named("jp2-palette-alpha");
    int[] indices = file.expected().get(0).samples();
    List<Plane> channels = picture(file);
    assertThat(channels.get(0).samples()).isEqualTo(indices);
    assertThat(channels.get(1).samples())
        .isEqualTo(Arrays.stream(indices).map(i -> 255 - i).toArray());
    assertThat(channels.get(2).samples())
        .isEqualTo(Arrays.stream(indices).map(i -> 7 * i % 256).toArray());
    assertThat(channels.get(3)).isEqualTo(file.expected().get(1));
  }

  @ParameterizedTest
  @CsvSource({"jp2-sycc-444, 1", "jp2-sycc-420, 2", "jp2-sycc-420-odd, 2", "subsampled-420, 2"})
  void syccIsUpsampledAndTurnedIntoRgb(String name, int step) throws IOException {
    List<Plane> stored = TestImages.named(name).expected();
    List<Plane> rgb = picture(TestImages.named(name));
    for (int y = 0; y < stored.get(0).height(); y++) {
      for (int x = 0; x < stored.get(0).width(); x++) {
        int luma = stored.get(0).sample(x, y);
        int blue = stored.get(1).sample(x / step, y / step) - 128;
        int red = stored.get(2).sample(x / step, y / step) - 128;
        double[] expected = {
          luma + 1.402 * red, luma - 0.344136 * blue - 0.714136 * red, luma + 1.772 * blue
        };
        for (int c = 0; c < 3; c++) {
          assertThat((double) rgb.get(c).sample(x, y))
              .isCloseTo(Math.max(0, Math.min(255, expected[c])), within(0.501));
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "jp2-grey, GRAY, NONE",
    "jp2-grey-alpha, GRAY, STRAIGHT",
    "jp2-rgba-premultiplied, RGB, PREMULTIPLIED",
    "jp2-palette, RGB, NONE",
    "jpx-cmyk, CMYK, NONE",
    "jpx-cielab, LAB, NONE",
    "sloppy-jp2-no-colour, GRAY, NONE",
    "components-4, RGB, STRAIGHT",
    "components-257, RGB, NONE"
  })
  void theColorIsStatedOrGuessed(String name, ColorInfo.Space space, ColorInfo.Alpha alpha)
      throws IOException {
    assertThat(color(name).space()).isEqualTo(space);
    assertThat(color(name).alpha()).isEqualTo(alpha);
  }

  @Test
  void boxesThatContradictTheCodestreamGiveWay() throws IOException {
    TestImage gray = TestImages.named("grey-53");
    byte[] file =
        Boxes.jp2(
            Picture.rgb(7, 7),
            gray.bytes(),
            Boxes.iccColour(IccProfiles.wideRgb()),
            Boxes.channelDefinition(0, 0, 1, 1, 0, 2, 2, 0, 3, 3, 1, 0));
    assertThat(Jpeg2000.open(file).color()).isEqualTo(ColorInfo.guess(1));
    gray.verify(Decoded.planes(file, PICTURE));
  }

  @Test
  void eachCodestreamIsAnImage() throws IOException {
    Jpeg2000Image first = Jpeg2000.open(TestImages.named("jp2-two-codestreams").bytes());
    assertThat(first.codestreamCount()).isEqualTo(2);
    assertThat(Decoded.planes(first.codestream(1), PICTURE))
        .isEqualTo(Picture.grey(16, 12).planes());
  }
}
