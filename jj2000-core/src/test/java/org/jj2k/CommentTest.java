package org.jj2k;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jj2k.io.Warning;
import org.jj2k.testimages.Codestream;
import org.jj2k.testimages.Picture;
import org.jj2k.testimages.Segment;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommentTest {
  private static byte[] with(String comment, List<Warning> warnings) throws IOException {
    return Encoded.bytes(
        Encoded.sourceOf(Picture.grey(8, 8)),
        EncodeOptions.lossless()
            .withBareCodestream(true)
            .withComment(comment)
            .withWarningListener(warnings::add));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Zürich", "Ã©", "Łódź €5", "東京 \uD83D\uDDFE"})
  void anyTextComesBack(String text) throws IOException {
    List<Warning> warnings = new ArrayList<>();
    assertThat(Jpeg2000.open(with(text, warnings)).comments()).containsExactly(text);
    String lengthy = text.repeat(40_000);
    assertThat(String.join("", Jpeg2000.open(with(lengthy, warnings)).comments()))
        .isEqualTo(lengthy);
    assertThat(warnings).isEmpty();
  }

  @Test
  void onlyLatinTextIsStatedToBeLatin() throws IOException {
    assertThat(Codestream.parse(with("é", new ArrayList<>())).segment(Segment.COM).body())
        .containsExactly(0, 1, 0xE9);
    assertThat(Codestream.parse(with("Ł", new ArrayList<>())).segment(Segment.COM).body())
        .containsExactly(0, 0, 0xEF, 0xBB, 0xBF, 0xC5, 0x81);
  }

  @Test
  void textThatTheLocaleHasSpoiledIsAWarning() throws IOException {
    List<Warning> warnings = new ArrayList<>();
    with("Z\uFFFD\uFFFDrich", warnings);
    assertThat(warnings).singleElement().asString().contains("locale");
  }

  @Test
  void transcodingKeepsBinaryCommentsAndThoseOfTiles() throws IOException {
    Segment binary = new Segment(Segment.COM, new byte[] {0, 0, -1, 0, 7, 0});
    Segment ofTile = Segment.comment("of a tile");
    byte[] file =
        Codestream.parse(TestImages.named("rgb-53").bytes())
            .with(List.of(binary))
            .mapTileParts(part -> part.with(List.of(ofTile)))
            .toBytes();
    byte[] result =
        Encoded.transcoded(Jpeg2000.open(file), EncodeOptions.lossless().withBareCodestream(true));
    assertThat(Codestream.parse(result).header()).map(Segment::toBytes).contains(binary.toBytes());
    assertThat(Codestream.parse(result).tileParts().get(0).header())
        .map(Segment::toBytes)
        .contains(ofTile.toBytes());
    TestImages.named("rgb-53").verify(Decoded.planes(result, DecodeOptions.defaults()));
  }
}
