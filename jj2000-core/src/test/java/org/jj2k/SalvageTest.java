package org.jj2k;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jj2k.coding.BlockMode;
import org.jj2k.coding.OptionalMarker;
import org.jj2k.image.Coord;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Warning;
import org.jj2k.testimages.Codestream;
import org.jj2k.testimages.Picture;
import org.jj2k.testimages.Plane;
import org.jj2k.testimages.TestImages;
import org.jj2k.testimages.Tolerance;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class SalvageTest {
  private static final Picture GREY = Picture.grey(128, 128);

  private final List<Warning> warnings = new ArrayList<>();
  private final DecodeOptions lenient = DecodeOptions.defaults().withWarningListener(warnings::add);

  private static double error(List<Plane> got, List<Plane> want) {
    return -Encoded.psnr(want, got);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "jp2-rgb",
        "layers-97",
        "tile-parts-interleaved",
        "style-all",
        "style-bypass",
        "ppt-sop-eph",
        "ppm",
        "psot-zero",
        "poc-per-tile-part",
        "ht-grey-53"
      })
  void aCutAtAnyByteGivesWhatCameBeforeAndAWarning(String name) throws IOException {
    byte[] whole = TestImages.named(name).bytes();
    List<Plane> full = Decoded.planes(whole, Decoded.STRICT);
    long data =
        Jpeg2000.open(whole).readMarkers().stream()
            .filter(m -> m.name().equals("SOT"))
            .findFirst()
            .orElseThrow()
            .offset();
    List<Double> errors = new ArrayList<>();
    for (int length = 0; length < whole.length; length++) {
      byte[] cut = Arrays.copyOf(whole, length);
      if (length < data + 2) {
        assertThatThrownBy(() -> Jpeg2000.open(cut)).isInstanceOf(Jpeg2000Exception.class);
        continue;
      }
      warnings.clear();
      List<Plane> got = Decoded.planes(cut, lenient);
      if (!got.equals(full)) {
        assertThat(warnings)
            .as("cut at %d", length)
            .isNotEmpty()
            .allMatch(w -> w.offset() >= 0 && w.offset() <= cut.length);
      }
      errors.add(error(got, full));
    }
    int count = errors.size();
    assertThat(List.of(errors.get(0), errors.get(count / 2), errors.get(count - 30)))
        .isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(errors.get(count - 30)).isLessThan(errors.get(0) - 6);
  }

  /** With no wavelet, each 32x32 precinct is a square of the picture, so the loss can be seen. */
  @ParameterizedTest
  @CsvSource({"SOP, 0", "SOP, 255", "PLT, 255"})
  void decodingResumesAfterADamagedPacket(OptionalMarker marker, int fill) throws IOException {
    EncodeOptions options =
        EncodeOptions.lossless()
            .withBareCodestream(true)
            .withLevels(0)
            .withPrecincts(new Coord(32, 32));
    byte[] numbered =
        Encoded.bytes(Encoded.sourceOf(GREY), options.withMarkers(OptionalMarker.SOP));
    byte[] file = Encoded.bytes(Encoded.sourceOf(GREY), options.withMarkers(marker));
    int sixth =
        IntStream.range(0, numbered.length - 6)
            .filter(i -> ByteBuffer.wrap(numbered).getLong(i) >>> 16 == 0xFF91_0004_0005L)
            .findFirst()
            .orElseThrow();
    // Counted from the end, only the SOP segments of the eleven last packets differ.
    int start =
        file.length - (numbered.length - sixth) + (marker == OptionalMarker.SOP ? 0 : 11 * 6);
    Arrays.fill(file, start, start + 20, (byte) fill);

    Plane got = Decoded.planes(file, lenient).get(0);
    assertThat(warnings).singleElement().extracting(Warning::offset).isEqualTo((long) start);
    for (int square = 0; square < 16; square++) {
      int x = square % 4 * 32;
      int y = square / 4 * 32;
      assertThat(got.crop(x, y, 32, 32).equals(GREY.plane(0).crop(x, y, 32, 32)))
          .as("square %d", square)
          .isEqualTo(square != 5);
    }
  }

  @Test
  void decodingResumesAtTheTilePartAfterAHole() throws IOException {
    byte[] file =
        Encoded.bytes(Encoded.sourceOf(GREY), EncodeOptions.lossless().withTiles(128, 32));
    List<MarkerSegment> parts =
        Jpeg2000.open(file).readMarkers().stream().filter(m -> m.name().equals("SOT")).toList();
    Arrays.fill(file, (int) parts.get(1).offset(), (int) parts.get(1).offset() + 100, (byte) 0);
    Plane got = Decoded.planes(file, lenient).get(0);
    assertThat(warnings)
        .singleElement()
        .extracting(Warning::offset)
        .isEqualTo(parts.get(1).offset());
    assertThat(got.crop(0, 0, 128, 32)).isEqualTo(GREY.plane(0).crop(0, 0, 128, 32));
    assertThat(got.crop(0, 64, 128, 64)).isEqualTo(GREY.plane(0).crop(0, 64, 128, 64));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void onlyTheBadPassesOfABlockAreDropped(boolean byTermination) throws IOException {
    Picture picture = Picture.grey(64, 64);
    BlockMode[] modes =
        byTermination
            ? new BlockMode[] {BlockMode.TERMINATE, BlockMode.PREDICTABLE}
            : new BlockMode[] {BlockMode.SEGMENTATION};
    byte[] file =
        Encoded.bytes(
            Encoded.sourceOf(picture),
            EncodeOptions.lossless().withLevels(0).withBlockModes(modes));
    int found = 0;
    // These bytes belong to the two lowest bit-planes.
    for (int at = file.length - 900; at < file.length - 100; at += 20) {
      byte[] damaged = file.clone();
      Arrays.fill(damaged, at, at + 8, (byte) 0x33);
      warnings.clear();
      Plane got = Decoded.planes(damaged, lenient).get(0);
      found += warnings.size();
      new Tolerance(4, 4).verify("damage at " + at, got, picture.plane(0));
    }
    assertThat(found).isGreaterThan(byTermination ? 5 : 30);
  }

  @Test
  void warningsStopAtACap() throws IOException {
    byte[] file =
        Encoded.bytes(
            Encoded.sourceOf(GREY),
            EncodeOptions.lossless().withTiles(8, 8).withBareCodestream(true));
    Codestream stream = Codestream.parse(file);
    Decoded.planes(
        stream.mapTileParts(part -> part.withBody(Arrays.copyOf(part.body(), 2))).toBytes(),
        lenient);
    assertThat(warnings).hasSize(101).last().asString().contains("not listed");
  }
}
