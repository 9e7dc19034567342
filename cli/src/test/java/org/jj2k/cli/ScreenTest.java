package org.jj2k.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The command on a real terminal, which Python provides. */
@EnabledOnOs(OS.LINUX)
class ScreenTest {
  private static final String ON_A_TERMINAL =
      """
      import pty, subprocess, sys
      master, screen = pty.openpty()
      run = subprocess.run(sys.argv[1:], stdout=screen, stderr=subprocess.PIPE, timeout=60)
      print(run.returncode, run.stderr)
      """;

  @ParameterizedTest
  @ValueSource(strings = {"-", "/dev/stdout"})
  void anImageIsNotWrittenToIt(String output) {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    String said =
        Peer.NUMPY.succeed(
            List.of(
                "-c",
                ON_A_TERMINAL,
                java,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "decode",
                TestImages.sample(),
                "--reduce=5",
                "--format=png",
                "-o",
                output));
    assertThat(said).startsWith("2 ").contains("not written to a terminal");
  }
}
