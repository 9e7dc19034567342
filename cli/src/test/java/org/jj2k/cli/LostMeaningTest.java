package org.jj2k.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Dimension;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.jj2k.testimages.IccProfiles;
import org.jj2k.testimages.Peer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files whose meaning is easily lost on the way through one end. */
class LostMeaningTest {
  @TempDir Path folder;

  @Test
  void aGuessedAlphaDoesNotWeightTheOtherBandsAtARenderSize() throws IOException {
    Path file =
        Inputs.codestream(
            folder.resolve("bands.j2k"), 8, greyAndZero(Inputs.WIDTH * Inputs.HEIGHT));
    BufferedImage small =
        (BufferedImage)
            Pixels.read(file, param -> param.setSourceRenderSize(new Dimension(4, 3)))
                .getRenderedImage();
    assertThat(Pixels.samples(small)).containsExactly(greyAndZero(4 * 3));
  }

  @Test
  void theSizeAndResolutionFollowAReducedReadIntoAWrite() throws IOException {
    Path full = Inputs.tagged(folder, "jp2").get(0);
    Path half =
        Files.write(
            folder.resolve("half.jp2"),
            Pixels.write(Pixels.read(full, param -> param.setReduce(1))));
    assertThat(
            Tools.tags(
                half,
                "XMP-tiff:ImageWidth",
                "XMP-tiff:ImageHeight",
                "XMP-exif:ExifImageWidth",
                "XMP-exif:ExifImageHeight",
                "XMP-tiff:XResolution",
                "XMP-tiff:YResolution",
                "XMP-dc:Source"))
        .containsExactly("50", "38", "50", "38", "150", "150", "generated");
    // The box has a fraction of pixels per metre, and a power of ten (T.800 I.5.3.7.2).
    List<String> box = Tools.tags(half, "DisplayXResolution", "DisplayXResolutionUnit");
    assertThat(0.0254 * Double.parseDouble(box.get(0) + "e" + box.get(1)))
        .isCloseTo(150, within(0.01));
  }

  @Test
  void imageIoShowsTheColoursOfACinemaFrameAndKeepsItsSamples() throws IOException {
    // Off black, where a step of 12-bit X'Y'Z' is several of sRGB's.
    int[] colors =
        IntStream.of(Inputs.pixels("jp2-rgb")).map(value -> 40 + value * 4 / 5).toArray();
    BufferedImage frame = ImageIO.read(Inputs.cinema(folder, colors).toFile());
    assertThat(Pixels.samples(frame)).isEqualTo(Inputs.cinemaSamples(colors));
    assertThat(Pixels.distance(Pixels.shown(frame), colors)).isLessThanOrEqualTo(1);
  }

  @Test
  void photoshopsCmykIsRenderedThroughItsProfile() throws IOException {
    Path output = folder.resolve("out.ppm");
    Run.ok("decode", Inputs.photoshopCmyk(folder), "--srgb", "-o", output);
    assertThat(Pixels.distance(Tools.rgb(folder, output), Inputs.photoshopColors(folder)))
        .isLessThanOrEqualTo(1);
  }

  @Test
  void photoshopsCmykKeepsItsProfileInTiff() throws IOException {
    Path output = folder.resolve("out.tif");
    assertThat(Run.ok("decode", Inputs.photoshopCmyk(folder), "-o", output).errors()).isEmpty();
    Path profile = folder.resolve("kept.icc");
    assertThat(Tools.run(Peer.TIFFINFO, output)).contains("separated", "ICC Profile: <present>");
    Tools.run(Peer.CONVERT, output, profile);
    assertThat(profile).hasBinaryContent(IccProfiles.cmyk());
  }

  private static int[] greyAndZero(int pixels) {
    return IntStream.range(0, 4 * pixels).map(i -> i % 4 == 3 ? 0 : 200).toArray();
  }
}
