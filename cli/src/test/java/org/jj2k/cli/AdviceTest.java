package org.jj2k.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdviceTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          decdoe x.jp2 | did you mean 'decode'?
          help encdoe | did you mean 'encode'?
          x.jp2 | 'jj2k info x.jp2' or 'jj2k decode x.jp2 -o x.png'
          x.tif | 'jj2k encode x.tif -o x.jp2'
          decode x.jp2 x.png | jj2k decode x.jp2 -o x.png
          decode x.jp2 -o x.png --redcue 2 | did you mean --reduce?
          decode x.jp2 -output x.png | did you mean --output?
          encode x.png -o x.jp2 -ht | did you mean --ht?
          decode -i x.jp2 -o x.png -r 2 | the input alone
          decode -i x.jp2 -o x.png -r 2 | --reduce N
          encode x.png -o x.jp2 -r 20 | --ratio
          encode x.png -o x.jp2 -rate 1.0 | --bpp
          encode x.png -o x.jp2 Creversible=yes | --lossless
          encode x.png -o x.jp2 --lossless --ratio 20 | contradicts
          encode x.png -o x.jp2 --layers 3 --ratio 20,10 | there are 2 targets
          decode x.jp2 -o x.png --quality 80 | is for JPEG
          decode x.jp2 -o x.jpg --fit big | two whole numbers
          """)
  void aMistakeIsAnsweredWithWhatToType(String typed, String answer) {
    Run.of((Object[]) typed.split(" ")).assertMisused(answer);
  }

  @Test
  void helpIsACommand() {
    assertThat(Run.ok("help", "decode").text()).startsWith("Usage: jj2k decode").contains("--fit");
    assertThat(Run.ok("help").text()).contains("encode", "compare");
  }

  @Test
  void theValueOfAnOptionIsNotTakenForAFlag() {
    Run run =
        Run.ok(
            "encode",
            Run.file("grey-53"),
            "-o-",
            "--format",
            "j2k",
            "--lossless",
            "--comment",
            "Clevels=5");
    assertThat(run.text()).contains("Clevels=5");
  }
}
