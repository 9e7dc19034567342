package org.jj2k;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import org.jj2k.coding.OptionalMarker;
import org.jj2k.coding.Progression;
import org.jj2k.coding.TilePartOrder;
import org.jj2k.testimages.Boxes;
import org.jj2k.testimages.Codestream;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.Picture;
import org.jj2k.testimages.Segment;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TilePartOrderTest {
  private static final Picture PICTURE = Picture.rgb(100, 70);
  private static final EncodeOptions TILED =
      EncodeOptions.lossless().withTiles(64, 64).withLevels(2).withMarkers(OptionalMarker.values());

  /** Three resolution levels of four tiles, as the tile and then the number of each tile-part. */
  private static final String INTERLEAVED = "00 10 20 30 01 11 21 31 02 12 22 32";

  private static String order(byte[] file) {
    return Codestream.parse(Boxes.codestream(file)).tileParts().stream()
        .map(part -> part.tile() + "" + part.part())
        .collect(Collectors.joining(" "));
  }

  private static byte[] rewrite(byte[] file, RewriteOptions options) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Jpeg2000.rewrite(Jpeg2000.open(file), options, out);
    return out.toByteArray();
  }

  @Test
  void theOrderByResolutionIsWrittenAndKept() throws IOException {
    byte[] plain = Encoded.bytes(Encoded.sourceOf(PICTURE), TILED.withLayers(2));
    byte[] encoded =
        Encoded.bytes(Encoded.sourceOf(PICTURE), TILED.withTilePartOrder(TilePartOrder.RESOLUTION));
    for (byte[] file :
        List.of(
            encoded,
            rewrite(plain, RewriteOptions.defaults().withTilePartOrder(TilePartOrder.RESOLUTION)),
            rewrite(encoded, RewriteOptions.defaults().withProgression(Progression.RLCP)),
            Encoded.transcoded(Jpeg2000.open(encoded), EncodeOptions.lossless()))) {
      assertThat(order(file)).isEqualTo(INTERLEAVED);
      assertThat(Peer.decode(file)).isEqualTo(PICTURE.planes());
      assertThat(Jpeg2000.open(file).check(DecodeOptions.defaults())).isEmpty();
      LayoutInfo layout = Jpeg2000.open(file).readLayout();
      assertThat(layout.markers()).containsExactly(OptionalMarker.values());
      assertThat(layout.order()).isEqualTo(TilePartOrder.RESOLUTION);
    }
    assertThat(
            order(
                rewrite(encoded, RewriteOptions.defaults().withTilePartOrder(TilePartOrder.TILE))))
        .startsWith("00 01 02 10");
  }

  @Test
  void aProgressionThatMixesResolutionsIsRefused() {
    EncodeOptions options =
        TILED.withTilePartOrder(TilePartOrder.RESOLUTION).withProgression(Progression.CPRL);
    assertThatIllegalArgumentException().isThrownBy(options::check).withMessageContaining("RPCL");
  }

  @ParameterizedTest
  @ValueSource(strings = {"tile-parts-by-resolution", "tile-parts-by-component", "sop-eph"})
  void transcodingKeepsAnotherEncodersTilePartsAndMarkers(String name) throws IOException {
    byte[] file = TestImages.named(name).bytes();
    byte[] recoded = Encoded.transcoded(Jpeg2000.open(file), EncodeOptions.lossless());
    assertThat(order(recoded)).isEqualTo(order(file));
    assertThat(Codestream.parse(Boxes.codestream(recoded)).segment(Segment.COD).u8(0))
        .isEqualTo(Codestream.parse(file).segment(Segment.COD).u8(0));
  }
}
