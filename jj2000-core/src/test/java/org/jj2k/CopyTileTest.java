package org.jj2k;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.Region;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.Plane;
import org.jj2k.testimages.Samples;
import org.jj2k.testimages.TestImage;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CopyTileTest {
  private static final String STRUCTURES =
      "(tile|tlm|tnsot|pl[mt]|pp[mt]|poc|psot|sloppy|sop|order|offset|roi|marker|header|ht-tiles"
          + "|subsampled-420-tiles|jp2-xml).*";

  static Stream<TestImage> images() {
    return TestImages.all().stream()
        .filter(test -> test.reduce() == 0 && test.layers() == TestImage.ALL_LAYERS)
        .filter(test -> test.name().matches(STRUCTURES));
  }

  @ParameterizedTest
  @MethodSource("images")
  void everyTileIsASoundCodestreamOfItsSamples(TestImage test) throws IOException {
    Jpeg2000Image image = Jpeg2000.open(test.bytes());
    List<Plane> whole = Decoded.planes(image, Decoded.STRICT);
    test.verify(whole);
    for (int tile = 0; tile < image.geometry().tileCount(); tile++) {
      Jpeg2000Image copy = Jpeg2000.open(copy(image, tile));
      assertThat(copy.check(DecodeOptions.defaults())).isEmpty();
      Samples.verifyExact(
          "tile " + tile, Decoded.planes(copy, Decoded.STRICT), crop(whole, image, tile));
    }
  }

  @ParameterizedTest
  @MethodSource("images")
  void openJpegDecodesTheTiles(TestImage test) throws IOException {
    Jpeg2000Image image = Jpeg2000.open(test.bytes());
    for (int tile : someTiles(image)) {
      List<Plane> expected = crop(test.expected(), image, tile);
      List<Plane> actual = Peer.decode(copy(image, tile));
      if (test.source() == TestImage.Source.PEER_NEAR) {
        Samples.verifyNear("tile " + tile, actual, expected);
      } else {
        Samples.verifyExact("tile " + tile, actual, expected);
      }
    }
  }

  @Test
  void refusesATileThatIsNotAllThere() throws IOException {
    byte[] file = TestImages.named("tlm-plt-tile-parts").bytes();
    List<MarkerSegment> markers = Jpeg2000.open(file).readMarkers();
    MarkerSegment lastPart = markers.get(markers.size() - 2);
    int tile = lastPart.tile().orElseThrow();
    for (long length : new long[] {file.length - 5, lastPart.offset(), file.length / 3}) {
      Jpeg2000Image cut = Jpeg2000.open(Arrays.copyOf(file, (int) length));
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      assertThatThrownBy(() -> cut.copyTile(tile, out))
          .isInstanceOf(Jpeg2000Exception.class)
          .hasMessageStartingWith("tile " + tile + ": ");
      assertThat(out.size()).isZero();
    }
    assertThatIllegalArgumentException().isThrownBy(() -> copy(Jpeg2000.open(file), tile + 1));
  }

  private static int[] someTiles(Jpeg2000Image image) {
    int count = image.geometry().tileCount();
    return IntStream.of(0, count / 2, count - 1).distinct().toArray();
  }

  private static byte[] copy(Jpeg2000Image image, int tile) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    image.copyTile(tile, out);
    return out.toByteArray();
  }

  private static List<Plane> crop(List<Plane> whole, Jpeg2000Image image, int tile) {
    ImageGeometry geometry = image.geometry();
    List<Plane> planes = new ArrayList<>();
    for (int c = 0; c < whole.size(); c++) {
      Region all = geometry.componentArea(c);
      Region part = geometry.tileComponentArea(tile, c);
      planes.add(
          whole.get(c).crop(part.x() - all.x(), part.y() - all.y(), part.width(), part.height()));
    }
    return planes;
  }
}
