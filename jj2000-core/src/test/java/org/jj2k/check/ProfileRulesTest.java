package org.jj2k.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jj2k.CheckOptions;
import org.jj2k.Jpeg2000;
import org.jj2k.RewriteOptions;
import org.jj2k.io.Warning;
import org.jj2k.testimages.Bytes;
import org.jj2k.testimages.Codestream;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.Segment;
import org.jj2k.validation.Conformance;
import org.jj2k.validation.Finding;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The sound frames are OpenJPEG's. */
class ProfileRulesTest {
  private static final CheckOptions QUICK = CheckOptions.defaults().withQuick(true);

  @TempDir Path folder;

  private byte[] frame(String flags) throws IOException {
    byte[] samples = new byte[2 * 3 * 128 * 128];
    for (int i = 1; i < samples.length; i += 2) {
      samples[i] = (byte) (i * i / 999);
    }
    Path picture =
        Files.write(
            folder.resolve("in.ppm"), Bytes.concat(Faults.ascii("P6\n128 128\n4095\n"), samples));
    List<Object> words = new ArrayList<>(List.of("-i", picture, "-o", folder.resolve("out.j2k")));
    words.addAll(List.of(flags.split(" ")));
    Peer.OPJ_COMPRESS.succeed(words);
    return Files.readAllBytes(folder.resolve("out.j2k"));
  }

  private static List<String> objections(byte[] file, CheckOptions options) throws IOException {
    return RulesTest.check(file, options).findings().stream()
        .filter(Finding::isObjection)
        .map(Finding::id)
        .distinct()
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "-cinema2K 24; CINEMA_2K",
        "-cinema4K; CINEMA_4K",
        "-IMF 2K,mainlevel=1,sublevel=1,framerate=24; IMF",
        "-IMF 4K_R -n 5; IMF"
      })
  void aFrameMeetsItsOwnProfileAndNoOther(String flags, Conformance own) throws IOException {
    byte[] frame = frame(flags);
    assertThat(RulesTest.check(frame, QUICK).findings())
        .map(Finding::id)
        .containsExactly("not-checked");
    for (Conformance demanded : Conformance.values()) {
      assertThat(objections(frame, QUICK.withProfile(demanded)).contains("profile"))
          .as("%s", demanded)
          .isEqualTo(demanded != own);
    }
    // A true claim survives a rewriting that leaves the packets alone, and no other.
    List<Warning> warnings = new ArrayList<>();
    assertThat(RulesTest.rewrite(frame, RewriteOptions.defaults(), warnings)).isEqualTo(frame);
    assertThat(
            Jpeg2000.open(RulesTest.rewrite(frame, RewriteOptions.forAccess(), warnings))
                .capabilities())
        .isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "-b 64,32; 1; profile-blocks",
        "-t 64,64; 1; profile-grid",
        "-M 1; 1; profile-blocks",
        "-b 128,32; 2; profile-blocks",
        "-t 64,32; 2; profile-grid",
        "-I -p CPRL -b 32,32 -c [256,256],[256,256],[256,256],[256,256],[256,256],[128,128] -TP C;"
            + " 3; profile-markers",
        "-I -p CPRL -b 32,32 -c [256,256],[256,256],[256,256],[256,256],[256,256],[128,128] -TLM;"
            + " 3; profile-packets",
        "-p CPRL -b 32,32 -c [256,256],[256,256],[256,256],[256,256],[256,256],[128,128] -TP C"
            + " -TLM; 1041; profile-wavelet",
        "-I -p CPRL -r 20,10; 257; profile-packets"
      })
  void aFalseClaimIsFoundAndDropped(String flags, int claim, String rule) throws IOException {
    byte[] frame = frame(flags);
    ByteBuffer.wrap(frame).putShort(6, (short) claim);
    assertThat(objections(frame, QUICK)).containsExactly(rule);
    byte[] mended = RulesTest.rewrite(frame, RewriteOptions.defaults(), new ArrayList<>());
    assertThat(mended).isEqualTo(ByteBuffer.wrap(frame).putShort(6, (short) 0).array());
  }

  @Test
  void cinemaLimitsTheComponentsAndTheBytes() throws IOException {
    Codestream frame = Codestream.parse(frame("-cinema2K 24"));
    byte[] shallow = frame.replacing(frame.segment(Segment.SIZ).withByte(36, 7)).toBytes();
    assertThat(objections(shallow, QUICK)).containsExactly("profile-components");
    byte[] large =
        frame.with(Collections.nCopies(22, Segment.comment("x".repeat(60_000)))).toBytes();
    assertThat(objections(large, QUICK)).containsExactly("profile-rate");
  }
}
