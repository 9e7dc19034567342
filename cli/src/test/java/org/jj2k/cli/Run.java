package org.jj2k.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import org.jj2k.cli.terminal.ExitStatus;
import org.jj2k.cli.terminal.Terminal;
import org.jj2k.testimages.TestImages;

/** What one run of the command gave. */
record Run(int status, byte[] output, String errors) {
  static Run of(Object... arguments) {
    return withInput(new byte[0], arguments);
  }

  static Run withInput(byte[] input, Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(
            new ByteArrayInputStream(input),
            out,
            new PrintStream(err, true, StandardCharsets.UTF_8));
    int status =
        Main.run(terminal, Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
    return new Run(status, out.toByteArray(), err.toString(StandardCharsets.UTF_8));
  }

  /** Runs a command that must succeed. */
  static Run ok(Object... arguments) {
    Run run = of(arguments);
    assertThat(run.status()).as(run.errors()).isZero();
    return run;
  }

  static Path file(String name) {
    return TestImages.named(name).path();
  }

  String text() {
    return new String(output, StandardCharsets.UTF_8);
  }

  void assertFailed(String cause) {
    assertThat(status).isEqualTo(ExitStatus.FAILED);
    assertThat(errors).startsWith("jj2k: error: ").contains(cause).hasLineCount(1);
  }

  void assertMisused(String cause) {
    assertThat(status).isEqualTo(ExitStatus.USAGE);
    assertThat(errors).startsWith("jj2k: error: ").contains(cause);
    assertThat(output).isEmpty();
  }
}
