package org.jj2k.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.jj2k.testimages.Bytes;
import org.jj2k.testimages.Codestream;
import org.jj2k.testimages.Segment;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;

class InfoCommandTest {
  @Test
  void theSummaryTellsTheFacts() {
    assertThat(Run.ok("info", Run.file("jp2-sycc-420")).text())
        .contains(
            "JP2",
            "40x30",
            "1 x 8-bit unsigned, 2 x 8-bit unsigned subsampled 2x2",
            "SYCC",
            "5/3 reversible, 2 levels");
  }

  @Test
  void jsonIsALinePerFileWithTreesOfOffsets() {
    assertThat(
            Run.ok(
                    "info",
                    Run.file("jp2-grey"),
                    Run.file("ht-rgb-53"),
                    "--json",
                    "--boxes",
                    "--markers")
                .text())
        .hasLineCount(2)
        .contains("\"width\":40,\"height\":30", "\"highThroughput\":true")
        .contains(
            "{\"name\":\"ihdr\",\"offset\":40,\"length\":22}",
            "{\"name\":\"SOC\",\"offset\":85,\"length\":2}");
  }

  @Test
  void textFromAFileStaysText() {
    byte[] hostile =
        new Bytes().u16(1).ascii("a\"").u8(0x1B, '[', '2', 'J', '\n', 0x9B, 0x7F).toArray();
    byte[] file =
        Codestream.parse(TestImages.named("rgb-53").bytes())
            .with(List.of(new Segment(Segment.COM, hostile)))
            .toBytes();
    assertThat(Run.withInput(file, "info", "-").text()).contains("a\"\\x1B[2J\\x0A\\x9B\\x7F");
    assertThat(Run.withInput(file, "info", "-", "--json").text())
        .contains("a\\\"\\u001B[2J\\n\\u009B\\u007F")
        .hasLineCount(1);
  }
}
