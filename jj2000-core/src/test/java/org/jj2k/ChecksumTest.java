package org.jj2k;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.io.ByteBufferRandomAccessIO;
import org.jj2k.io.Limit;
import org.jj2k.io.Limits;
import org.jj2k.io.Warning;
import org.jj2k.io.WarningKind;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.Picture;
import org.jj2k.testimages.TestImages;
import org.jj2k.validation.Finding;
import org.jj2k.validation.Verdict;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class ChecksumTest {
  private static final Picture PICTURE = Picture.grey(12, 9);
  private static final EncodeOptions SUMMED = EncodeOptions.lossless().withChecksums(true);

  @TempDir Path folder;

  private static Verdict check(byte[] file) throws IOException {
    return Jpeg2000.check(new ByteBufferRandomAccessIO(file), CheckOptions.defaults());
  }

  private static byte[] rewrite(byte[] file, RewriteOptions options) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Jpeg2000.rewrite(Jpeg2000.open(file), options, out);
    return out.toByteArray();
  }

  private static Optional<String> line(byte[] file, String name) {
    return new String(file, StandardCharsets.ISO_8859_1)
        .lines()
        .filter(line -> line.startsWith(name + " "))
        .findFirst();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everyFlippedBitOfAFileIsFound(boolean highThroughput) throws IOException {
    byte[] file =
        Encoded.bytes(Encoded.sourceOf(PICTURE), SUMMED.withHighThroughput(highThroughput));
    assertThat(check(file).isSound()).isTrue();
    CheckOptions quick =
        CheckOptions.defaults()
            .withQuick(true)
            .withLimits(Limits.defaults().with(Limit.SAMPLES_FLOOR, 1 << 12));
    for (int bit = 0; bit < 8 * file.length; bit++) {
      byte[] flipped = file.clone();
      flipped[bit / 8] ^= (byte) (1 << bit % 8);
      assertThat(Jpeg2000.check(new ByteBufferRandomAccessIO(flipped), quick).isSound())
          .as("bit %d", bit)
          .isFalse();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "ihdr, 16, checksum-header",
    "jp2c, 75, checksum-codestream",
    "codestream, 20, checksum-box"
  })
  void thePartThatChangedIsNamedAndNotRewritten(String mark, int distance, String rule)
      throws IOException {
    byte[] file = Encoded.bytes(Encoded.sourceOf(PICTURE), SUMMED);
    file[new String(file, StandardCharsets.ISO_8859_1).indexOf(mark) + distance] ^= 2;
    assertThat(check(file).findings())
        .map(Finding::id)
        .filteredOn(id -> id.matches("checksum-[bch].*"))
        .containsExactly(rule);
    assertThatIOException()
        .isThrownBy(() -> rewrite(file, RewriteOptions.defaults()))
        .withMessageContaining("checksums");
    assertThatIOException()
        .isThrownBy(() -> Encoded.transcoded(Jpeg2000.open(file), EncodeOptions.lossless()))
        .withMessageContaining("checksums");
    List<Warning> warnings = new ArrayList<>();
    byte[] bare =
        rewrite(
            file,
            RewriteOptions.defaults().withChecksums(false).withWarningListener(warnings::add));
    assertThat(warnings).map(Warning::kind).containsExactly(WarningKind.DAMAGE);
    assertThat(line(bare, "self")).isEmpty();
  }

  @Test
  void falseSamplesAreFoundOnlyByDecoding() throws Exception {
    String file =
        new String(Encoded.bytes(Encoded.sourceOf(PICTURE), SUMMED), StandardCharsets.ISO_8859_1);
    String text = file.substring(file.indexOf("jj2k checksums"), file.indexOf("self ") + 70);
    String lines = text.substring(0, text.indexOf("samples ")) + "samples " + "0".repeat(64) + "\n";
    byte[] self =
        MessageDigest.getInstance("SHA-256").digest(lines.getBytes(StandardCharsets.US_ASCII));
    byte[] forged =
        file.replace(text, lines + "self " + HexFormat.of().formatHex(self) + "\n")
            .getBytes(StandardCharsets.ISO_8859_1);
    assertThat(Jpeg2000.open(forged).verifyChecksums()).isEmpty();
    assertThat(check(forged).findings()).map(Finding::id).containsExactly("checksum-samples");
  }

  @Test
  void theDigestOfTheSamplesOutlastsEveryLosslessChange() throws IOException {
    byte[] file =
        Encoded.bytes(
            Encoded.sourceOf(Picture.rgb(70, 50)), SUMMED.withTiles(32, 32).withLayers(2));
    byte[] plain = rewrite(file, RewriteOptions.defaults().withChecksums(false));
    assertThat(rewrite(file, RewriteOptions.defaults())).isEqualTo(file);
    assertThat(rewrite(plain, RewriteOptions.defaults().withChecksums(true))).isEqualTo(file);
    for (byte[] other :
        List.of(
            rewrite(file, RewriteOptions.forAccess().withMetadata(old -> old.withXml("<a/>"))),
            Encoded.transcoded(Jpeg2000.open(file), EncodeOptions.lossless()))) {
      assertThat(line(other, "samples")).isPresent().isEqualTo(line(file, "samples"));
      assertThat(check(other))
          .matches(
              verdict ->
                  verdict.findings().isEmpty() && verdict.checks().contains(Verdict.Check.SAMPLES));
    }
    for (RewriteOptions lossy :
        List.of(RewriteOptions.defaults().withLayers(1), RewriteOptions.defaults().withReduce(1))) {
      Verdict verdict = check(rewrite(file, lossy));
      assertThat(verdict.findings()).isEmpty();
      assertThat(verdict.checks())
          .contains(Verdict.Check.CHECKSUMS)
          .doesNotContain(Verdict.Check.SAMPLES);
    }
  }

  @Test
  void anEditOfMetadataByAnotherProgramIsOnlyRemarkedOn() throws IOException {
    Path file =
        Files.write(folder.resolve("a.jp2"), Encoded.bytes(Encoded.sourceOf(PICTURE), SUMMED));
    Peer.EXIFTOOL.succeed(
        List.of("-overwrite_original", "-XMP:Title=Folio", "-EXIF:Artist=Scribe", file));
    Verdict verdict = Jpeg2000.check(file, CheckOptions.defaults());
    assertThat(verdict.isSound()).isTrue();
    assertThat(verdict.findings()).map(Finding::id).containsExactly("checksum-metadata");
    assertThat(check(rewrite(Files.readAllBytes(file), RewriteOptions.defaults())).findings())
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"8, false", "12, true", "20, false"})
  void theManualsProgramVerifiesAFileWithOpenJpeg(int depth, boolean signed) throws IOException {
    Picture picture =
        Picture.of(
            70,
            50,
            3,
            signed ? Picture.Component.signed(depth) : Picture.Component.unsigned(depth));
    EncodeOptions options =
        SUMMED.withTiles(32, 32).withMetadata(FileMetadata.NONE.withXml("<a/>"));
    Path file =
        Files.write(folder.resolve("a.jp2"), Encoded.bytes(Encoded.sourceOf(picture), options));
    String page = Files.readString(TestImages.root().resolve("docs/checksums.md"));
    Peer.OPJ_DECOMPRESS.require();
    assertThat(Peer.NUMPY.succeed(List.of("-c", page.split("```(python)?", -1)[1], file)).lines())
        .hasSize(5)
        .allMatch(line -> line.endsWith(" holds"));
  }
}
