package org.jj2k;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jj2k.coding.BlockMode;
import org.jj2k.coding.Target;
import org.jj2k.image.Region;
import org.jj2k.io.ByteBufferRandomAccessIO;
import org.jj2k.io.Warning;
import org.jj2k.io.WarningKind;
import org.jj2k.testimages.Codestream;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.Picture;
import org.jj2k.testimages.Plane;
import org.jj2k.testimages.Segment;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Max-shift regions, as OpenJPEG decodes them. */
class RegionOfInterestTest {
  private static final EncodeOptions BARE = EncodeOptions.lossless().withBareCodestream(true);
  private static final Region WINDOW = new Region(101, 90, 30, 21);

  private final List<Warning> warnings = new ArrayList<>();

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theWindowGainsSixDecibels(boolean byQuality) throws IOException {
    Picture picture = Picture.rgb(320, 240);
    EncodeOptions plain =
        BARE.withTargets(byQuality ? new Target.Quality(30) : new Target.Ratio(40))
            .withTiles(128, 240)
            .withWarningListener(warnings::add);
    byte[] usual = Encoded.bytes(Encoded.sourceOf(picture), plain);
    byte[] file = Encoded.bytes(Encoded.sourceOf(picture), plain.withRegionOfInterest(WINDOW));
    List<Plane> decoded = Peer.decode(file);
    List<Plane> wanted = crop(picture.planes(), WINDOW);
    assertThat(Encoded.psnr(wanted, crop(decoded, WINDOW)))
        .isGreaterThan(Encoded.psnr(wanted, crop(Peer.decode(usual), WINDOW)) + 6);
    assertThat(Encoded.psnr(decoded, Decoded.planes(file, Decoded.STRICT))).isGreaterThan(55);
    assertThat(byQuality || file.length <= 320 * 240 * 3 / 40).isTrue();
    assertThat(warnings).isEmpty();

    CheckOptions expecting =
        CheckOptions.defaults().withExpected(plain.withRegionOfInterest(WINDOW));
    assertThat(Jpeg2000.check(new ByteBufferRandomAccessIO(file), expecting).isSound()).isTrue();
    assertThat(Jpeg2000.check(new ByteBufferRandomAccessIO(usual), expecting).isSound()).isFalse();
  }

  /** The first layer has room for the region and little else, so the mask must miss nothing. */
  @Test
  void aWindowIsExactBeforeTheRestIsAndLosslessStaysLossless() throws IOException {
    SplittableRandom random = new SplittableRandom(8);
    Picture picture = Picture.grey(150, 140);
    for (int round = 0; round < 8; round++) {
      Region window =
          new Region(
              random.nextInt(142), random.nextInt(132), random.nextInt(1, 9), random.nextInt(1, 9));
      EncodeOptions options =
          BARE.withTargets(new Target.Ratio(8), Target.LOSSLESS)
              .withLevels(round % 4)
              .withTiles(random.nextInt(60, 160), random.nextInt(60, 160))
              .withOffsets(random.nextInt(9), random.nextInt(9), 0, 0)
              .withBlockModes(round < 6 ? new BlockMode[0] : new BlockMode[] {BlockMode.TERMINATE})
              .withRegionOfInterest(window);
      byte[] file = Encoded.bytes(Encoded.sourceOf(picture), options);
      List<Plane> first = Peer.decode(file, "-l", "1");
      assertThat(crop(first, window)).as("%s", window).isEqualTo(crop(picture.planes(), window));
      assertThat(first).isNotEqualTo(picture.planes());
      assertThat(Peer.decode(file)).isEqualTo(picture.planes());
      assertThat(Decoded.planes(file, Decoded.STRICT)).isEqualTo(picture.planes());
    }
  }

  @Tag("slow")
  @Test
  void ffmpegReadsCodeBlocksOfTheBackground(@TempDir Path folder) throws IOException {
    Picture picture = Picture.grey(150, 140);
    byte[] file = Encoded.bytes(Encoded.sourceOf(picture), BARE.withRegionOfInterest(WINDOW));
    Path in = Files.write(folder.resolve("in.j2k"), file);
    Path out = folder.resolve("out.raw");
    Peer.FFMPEG.succeed(List.of("-v", "error", "-i", in, "-f", "rawvideo", out));
    byte[] raw = Files.readAllBytes(out);
    assertThat(IntStream.range(0, raw.length).map(i -> raw[i] & 0xFF).toArray())
        .isEqualTo(picture.plane(0).samples());
  }

  @Test
  void deepSamplesDoWithoutTheShift() throws IOException {
    Picture picture = Picture.of(256, 256, Picture.Component.unsigned(16));
    EncodeOptions options =
        BARE.withTargets(new Target.Ratio(6), Target.LOSSLESS)
            .withBlockSize(16, 16)
            .withRegionOfInterest(WINDOW)
            .withWarningListener(warnings::add);
    byte[] file = Encoded.bytes(Encoded.sourceOf(picture), options);
    assertThat(warnings).extracting(Warning::kind).containsExactly(WarningKind.NOTE);
    assertThat(Codestream.parse(file).header()).noneMatch(each -> each.marker() == Segment.RGN);
    assertThat(crop(Peer.decode(file, "-l", "1"), WINDOW))
        .isEqualTo(crop(picture.planes(), WINDOW));
    assertThat(Peer.decode(file)).isEqualTo(picture.planes());
  }

  @Test
  void aWindowIsClippedButMustTouchTheImageAndNeedsPartOne() throws IOException {
    Picture picture = Picture.grey(20, 20);
    EncodeOptions all = BARE.withRegionOfInterest(new Region(0, 0, 99, 99));
    assertThat(Peer.decode(Encoded.bytes(Encoded.sourceOf(picture), all)))
        .isEqualTo(picture.planes());
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> Encoded.bytes(Encoded.sourceOf(picture), BARE.withRegionOfInterest(WINDOW)))
        .withMessageContaining("outside the image of 20x20");
    assertThatIllegalArgumentException()
        .isThrownBy(all.withHighThroughput(true)::check)
        .withMessageContaining("needs Part 1");
  }

  private static List<Plane> crop(List<Plane> planes, Region window) {
    return planes.stream()
        .map(plane -> plane.crop(window.x(), window.y(), window.width(), window.height()))
        .toList();
  }
}
