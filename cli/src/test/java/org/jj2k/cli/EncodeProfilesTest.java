package org.jj2k.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The flags for cinema, IMF, the eye and regions, from {@code encode} to {@code check}. */
class EncodeProfilesTest {
  @TempDir private Path folder;
  private Path picture;

  @BeforeEach
  void makePicture() {
    picture = folder.resolve("in.png");
    Run.ok("decode", TestImages.sample(), "--reduce", 3, "-o", picture);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "--profile cinema2k --to-xyz --frame-rate 48, j2c",
    "--profile cinema4k --to-xyz --visual, jp2",
    "--profile imf --frame-rate 23.976 --markers PLT, j2c",
    "--to-xyz, jp2",
    "'--roi 10,10,20,20', jp2"
  })
  void aFileIsWhatItsOptionsExpectAndAPlainOneIsNot(String flags, String suffix)
      throws IOException {
    Path options = Files.writeString(folder.resolve("options.txt"), flags);
    Path file = folder.resolve("out." + suffix);
    Run run = Run.ok("encode", picture, "-o", file, "--options", options, "--verify");
    assertThat(run.errors()).doesNotContain("warning");
    Run.ok("check", file, "--expect", options);

    Run.ok("encode", picture, "-o", file);
    assertThat(Run.of("check", file, "--expect", options).status()).isEqualTo(1);
  }

  @Test
  void framesAreBareCodestreams() {
    Run.ok("encode", picture, "--out-dir", folder.resolve("reel"), "--profile", "imf");
    Run.ok("check", folder.resolve("reel/in.j2c"), "--profile", "imf", "--frame-rate", 60);
  }

  @ParameterizedTest
  @CsvSource({
    "--profile cinema2k --lossless, 2K digital cinema needs the 9/7",
    "--profile imf --preset archive, IMF needs CPRL",
    "--frame-rate 24, needs a profile",
    "--profile imf --frame-rate 0, 1 to 1000",
    "--visual, size or quality",
    "--cleanup-only, only HTJ2K",
    "'--roi 1,2,3', --roi must be",
    "'--roi 1,2,3,4 --ht', needs Part 1"
  })
  void aContradictionIsMisuse(String flags, String cause) {
    Stream<Object> start = Stream.of("encode", picture, "-o", folder.resolve("out.jp2"));
    Run.of(Stream.concat(start, Stream.of(flags.split(" "))).toArray()).assertMisused(cause);
  }
}
