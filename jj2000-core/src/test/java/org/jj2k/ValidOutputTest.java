package org.jj2k;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import javax.xml.parsers.DocumentBuilderFactory;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jj2k.fileformat.FileFormatBoxes;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.content.IccHeader;
import org.jj2k.io.ByteBufferRandomAccessIO;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Limit;
import org.jj2k.io.Limits;
import org.jj2k.io.Warning;
import org.jj2k.io.WarningKind;
import org.jj2k.testimages.Boxes;
import org.jj2k.testimages.IccProfiles;
import org.jj2k.testimages.Picture;
import org.jj2k.testimages.TestImages;
import org.jj2k.validation.Finding;
import org.junit.jupiter.api.Test;
import org.xml.sax.InputSource;

/** Whatever goes in, what is written passes the check. */
class ValidOutputTest {
  private static final CheckOptions QUICK = CheckOptions.defaults().withQuick(true);
  private static final Limits SMALL =
      Limits.defaults().with(Limit.SAMPLES_FLOOR, 1 << 17).with(Limit.SAMPLES_PER_BYTE, 1);
  private static final List<String> INPUTS =
      List.of(
          "jp2-icc-rgb",
          "jp2-palette-alpha",
          "jp2-xml-uuid",
          "jp2-resolution",
          "jp2-rgb-565",
          "jp2-two-colour-boxes",
          "jpx-cmyk",
          "jpx-cielab-ranges",
          "ht-rgb-97",
          "header-order-com-crg",
          "tlm-plt-tile-parts",
          "tile-overrides",
          "ppt-sop-eph",
          "poc-per-tile-part",
          "roi-tile-header");

  private static void assertSound(byte[] file, CheckOptions options, String what)
      throws IOException {
    assertThat(Jpeg2000.check(new ByteBufferRandomAccessIO(file), options).findings())
        .as(what)
        .noneMatch(Finding::isObjection);
  }

  @Property(tries = 200, seed = "11")
  void anyOptionsAndMetadataGiveASoundFileThatMeetsThem(
      @ForAll long seed, @ForAll boolean highThroughput) throws IOException {
    RandomCase random = RandomCase.of(seed, highThroughput, false);
    SplittableRandom choices = new SplittableRandom(seed);
    byte[] text =
        mutated(
            "<?xml version='1.0'?><a b='c'>d</a>".getBytes(StandardCharsets.UTF_8), 36, choices);
    byte[] profile = mutated(IccProfiles.grey(), 1000, choices);
    FileMetadata metadata =
        FileMetadata.NONE.withXmp(text).withBox(FileFormatBoxes.UUID_INFO_BOX, text);
    metadata =
        IccHeader.isProfile(profile) && IccHeader.colors(profile) == 1
            ? metadata.withIccProfile(profile)
            : metadata;
    EncodeOptions options =
        random
            .options()
            .withChecksums(choices.nextBoolean())
            .withComment(new String(text, StandardCharsets.ISO_8859_1).trim());
    byte[] file = Encoded.bytes(random.source(), options.withMetadata(metadata));
    assertSound(file, CheckOptions.defaults(), random.description());
    assertSound(file, QUICK.withExpected(options), random.description());
  }

  @Property(tries = 600, seed = "12")
  void aFileWithAnyHeaderIsRefusedOrBecomesASoundOne(@ForAll long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    String name = INPUTS.get(random.nextInt(INPUTS.size()));
    byte[] sound = TestImages.named(name).bytes();
    byte[] file = mutated(sound, sound.length - Boxes.codestream(sound).length + 170, random);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    EncodeOptions options = EncodeOptions.lossless().withWarningListener(warning -> {});
    RewriteOptions layout =
        random.nextBoolean() ? RewriteOptions.defaults() : RewriteOptions.forAccess();
    int way = random.nextInt(4);
    try {
      Jpeg2000Image image = Jpeg2000.open(file, SMALL);
      switch (way) {
        case 0 ->
            Jpeg2000.encode(
                image.picture(DecodeOptions.defaults().withWarningListener(warning -> {})),
                options,
                out);
        case 1 -> Jpeg2000.transcode(image, options, out);
        default ->
            Jpeg2000.rewrite(
                image, layout.withBareCodestream(false).withWarningListener(warning -> {}), out);
      }
    } catch (Jpeg2000Exception | IllegalArgumentException refused) {
      assertThat(out.size()).isZero();
      return;
    }
    assertSound(out.toByteArray(), QUICK, name + " by way " + way);
  }

  @Test
  void illFormedXmpIsKeptAsTextAndStrippedAsXmp() throws Exception {
    String packet = "<x:xmpmeta>Tom & Zoë\r\n</x:xmpmeta>";
    List<Warning> warnings = new ArrayList<>();
    FileMetadata tidy =
        FileMetadata.NONE
            .withXmp(packet.getBytes(StandardCharsets.UTF_8))
            .tidied(1, false, warnings::add);
    byte[] file =
        Encoded.bytes(
            Encoded.sourceOf(Picture.grey(8, 8)), EncodeOptions.lossless().withMetadata(tidy));
    String xml = Jpeg2000.open(file).fileFormat().readXmlBoxes().get(0).text();
    assertThat(warnings).map(Warning::kind).containsExactly(WarningKind.LOSS);
    assertThat(
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(xml)))
                .getDocumentElement()
                .getTextContent())
        .isEqualTo(packet);
    assertThat(tidy.withoutXmp().boxTypes()).isEmpty();
  }

  /** Returns bytes of which one among the first is changed, perhaps with padding. */
  private static byte[] mutated(byte[] bytes, int reach, SplittableRandom random) {
    byte[] changed = Arrays.copyOf(bytes, bytes.length + (random.nextInt(5) == 0 ? 3 : 0));
    int at = random.nextInt(Math.min(reach, bytes.length));
    changed[at] =
        (byte)
            (random.nextBoolean() ? changed[at] ^ 1 << random.nextInt(8) : random.nextInt(3) - 1);
    return changed;
  }
}
