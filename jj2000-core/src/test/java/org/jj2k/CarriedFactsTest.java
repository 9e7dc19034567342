package org.jj2k;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.jj2k.fileformat.Box;
import org.jj2k.testimages.Boxes;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a file states beside its samples stays true in a new file, or a warning names the loss. */
class CarriedFactsTest {
  private static final HexFormat HEX = HexFormat.of();
  private static final byte[] FILE = TestImages.named("jp2-rgb").bytes();
  private static final byte[] CODESTREAM = Boxes.codestream(FILE);

  private final List<String> warnings = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(strings = {"ff63000e000100028000800040004000", "ff6400060001c4d6", "ff6f0004abcd"})
  void transcodingKeepsRegistrationCommentsAndUnknownSegments(String segment) throws IOException {
    int afterSize = 4 + ByteBuffer.wrap(CODESTREAM).getChar(4);
    String original =
        new StringBuilder(HEX.formatHex(CODESTREAM)).insert(2 * afterSize, segment).toString();
    byte[] fast = transcode(HEX.parseHex(original));
    ByteArrayOutputStream back = new ByteArrayOutputStream();
    Jpeg2000.transcodeToPart1(Jpeg2000.open(fast), EncodeOptions.lossless(), back);

    assertThat(HEX.formatHex(fast)).containsOnlyOnce(segment);
    assertThat(HEX.formatHex(back.toByteArray())).containsOnlyOnce(segment);
    assertThat(warnings).isEmpty();
  }

  @Test
  void transcodingNamesTheProfileThatItDrops() throws IOException {
    byte[] original = CODESTREAM.clone();
    ByteBuffer.wrap(original).putShort(6, (short) 3);
    assertThat(Jpeg2000.open(transcode(original)).capabilities()).isEqualTo(0x4000);
    assertThat(warnings).singleElement().asString().contains("2K digital cinema", "dropped");
  }

  @Test
  void transcodingLeavesOutAnIndexOfTheOldPositions() throws IOException {
    byte[] result = transcode(join(FILE, Boxes.box("cidx", new byte[8])));
    assertThat(Jpeg2000.open(result).boxes()).extracting(Box::typeName).doesNotContain("cidx");
    assertThat(warnings).containsExactly("the 'cidx' box is left out");
  }

  @Test
  void transcodingWarnsOfAFurtherCodestream() throws IOException {
    transcode(join(CODESTREAM, CODESTREAM));
    assertThat(warnings).containsExactly("a further codestream follows, and is left out");
  }

  @Test
  void theSizesInXmpFollowAReduction() throws IOException {
    String packet =
        """
        <rdf:Description xmlns:t='http://ns.adobe.com/tiff/1.0/' xmlns:tiff="urn:other"
            xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:xmpMM="urn:media"
            xmlns:exif="http://ns.adobe.com/exif/1.0/" tiff:ImageWidth="7" t:Artist="Zoë $1"
            t:ImageWidth="%d" t:ImageLength='%d' t:XResolution="%s">
          <exif:PixelXDimension>%1$d</exif:PixelXDimension>
          <exif:PixelYDimension> %2$d </exif:PixelYDimension>
          <t:YResolution>%3$s</t:YResolution>
          <xmpMM:Pantry><rdf:Description t:ImageWidth="9"/></xmpMM:Pantry>
        </rdf:Description>
        """;
    Jpeg2000Image plain = Jpeg2000.open(FILE);
    byte[] before =
        packet.formatted(plain.width(), plain.height(), "300/1").getBytes(StandardCharsets.UTF_8);
    Jpeg2000Image described =
        rewrite(plain, RewriteOptions.defaults().withMetadata(old -> old.withXmp(before)));
    Jpeg2000Image half = rewrite(described, RewriteOptions.defaults().withReduce(1));

    assertThat(new String(half.readMetadata().xmp().orElseThrow(), StandardCharsets.UTF_8))
        .isEqualTo(
            packet.formatted((plain.width() + 1) / 2, (plain.height() + 1) / 2, "1500000/10000"));
  }

  private byte[] transcode(byte[] file) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Jpeg2000.transcode(
        Jpeg2000.open(file),
        EncodeOptions.lossless().withWarningListener(warning -> warnings.add(warning.message())),
        out);
    return out.toByteArray();
  }

  private static Jpeg2000Image rewrite(Jpeg2000Image image, RewriteOptions options)
      throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Jpeg2000.rewrite(image, options, out);
    return Jpeg2000.open(out.toByteArray());
  }

  private static byte[] join(byte[] first, byte[] second) {
    return ByteBuffer.allocate(first.length + second.length).put(first).put(second).array();
  }
}
