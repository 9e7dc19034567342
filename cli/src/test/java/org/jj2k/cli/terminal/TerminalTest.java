package org.jj2k.cli.terminal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jj2k.io.WarningKind.DAMAGE;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;

class TerminalTest {
  private final ByteArrayOutputStream errors = new ByteArrayOutputStream();
  private final Terminal terminal =
      new Terminal(
          InputStream.nullInputStream(),
          OutputStream.nullOutputStream(),
          new PrintStream(errors, true, StandardCharsets.UTF_8));

  @Test
  void aWarningIsSaidOncePerFileAndHoldsNoStackTrace() {
    for (String file : List.of("a", "b", "a")) {
      terminal.warning(file, DAMAGE.warning("odd data\n\tat some.Library.read(Library.java:1)"));
    }
    assertThat(errors.toString(StandardCharsets.UTF_8).lines())
        .containsExactly("jj2k: warning: a: odd data", "jj2k: warning: b: odd data");
  }

  @Test
  void aBatchShowsFilesDoneFilesInAllAndTimeLeft() {
    ProgressBar bar = ProgressBar.ofFiles(terminal, 10);
    bar.part().accept(1);
    bar.part().accept(1);
    bar.part().accept(0.5);
    assertThat(bar.describe(30)).endsWith(" 25%  2 of 10 files, 1:30 left");
  }
}
