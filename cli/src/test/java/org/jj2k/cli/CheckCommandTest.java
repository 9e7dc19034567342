package org.jj2k.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.jj2k.cli.terminal.ExitStatus;
import org.jj2k.testimages.Codestream;
import org.jj2k.testimages.Segment;
import org.jj2k.testimages.TestImage;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CheckCommandTest {
  static List<TestImage> clean() {
    return TestImages.all().stream()
        .filter(
            file -> !file.isSloppy() && file.reduce() == 0 && file.layers() == TestImage.ALL_LAYERS)
        .toList();
  }

  @ParameterizedTest
  @MethodSource("clean")
  void conformingFilesAreSound(TestImage file) {
    assertThat(Run.of("check", file.path()).text()).contains(": sound");
  }

  @ParameterizedTest
  @CsvSource({
    "sloppy-no-eoc, no EOC",
    "sloppy-com-before-eoc, between the last tile-part and EOC",
    "sloppy-tnsot-too-small, number of tile-parts",
    "sloppy-jp2-no-colour, no colour specification",
    "sloppy-jp2-colour-outside-header, is outside",
    "sloppy-jp2-wrong-depth, depths differ",
    "sloppy-jp2-trailing-bytes, follow the last box"
  })
  void whatDecodingForgivesIsFound(String name, String finding) {
    Run run = Run.of("check", Run.file(name));
    assertThat(run.status()).isEqualTo(ExitStatus.FAILED);
    assertThat(run.text()).contains(": not sound", finding, "(at byte ");
  }

  @Test
  void damageInsideACodeBlockIsFoundWithItsOffset() {
    byte[] file = TestImages.named("style-segmentation").bytes();
    Arrays.fill(file, file.length - 200, file.length - 196, (byte) 0x55);
    assertThat(Run.withInput(file, "check", "-", "--json").text())
        .startsWith("{\"file\":\"-\",\"sound\":false,\"findings\":[{")
        .containsPattern("offset.:[0-9]+,.message.:.tile 0: a code-block is damaged");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aFeatureThatWeLackIsNoFault(boolean inTile) {
    Codestream stream = Codestream.parse(TestImages.named("rgb-53").bytes());
    List<Segment> extension = List.of(new Segment(0xFF70, new byte[4]));
    byte[] file =
        (inTile ? stream.mapTileParts(part -> part.with(extension)) : stream.with(extension))
            .toBytes();
    Run run = Run.withInput(file, "check", "-");
    assertThat(run.status()).isEqualTo(ExitStatus.FAILED);
    assertThat(run.text()).contains(": cannot be checked", "Part 2").doesNotContain("not sound");
    assertThat(Run.withInput(file, "check", "-", "--json").text())
        .contains("\"sound\":false", "\"checked\":false", "Part 2");
    if (inTile) {
      byte[] noEnd = Arrays.copyOf(file, file.length - 2);
      assertThat(Run.withInput(noEnd, "check", "-").text())
          .contains(": not sound", "no EOC", "Part 2");
    }
  }

  @Test
  void theCompletionScriptKnowsTheOptions() {
    assertThat(Run.ok("completion").text()).contains("complete -F", "--skip-existing", "transcode");
  }
}
