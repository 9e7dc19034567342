package org.jj2k.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What cannot seek is read into memory only as far as the limit allows. */
class EndlessInputTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {"decode - -o A.ppm", "encode - -o A.jp2", "extract - -o A.j2k", "compare - B"})
  void standardInputStopsAtTheLimit(String command) {
    assertStops(command);
  }

  @ParameterizedTest
  @EnabledOnOs(OS.LINUX)
  @ValueSource(
      strings = {
        "info /dev/zero",
        "encode /dev/zero -o A.jp2",
        "extract /dev/zero -o A.j2k",
        "compare B /dev/zero",
        "encode B -o A.jp2 --icc /dev/zero",
        "encode B -o A.jp2 --xml /dev/zero",
        "encode B -o A.jp2 --uuid 00000000-0000-0000-0000-000000000001=/dev/zero"
      })
  void aDeviceStopsAtTheLimit(String command) {
    assertStops(command);
  }

  private void assertStops(String command) {
    Object[] words =
        Arrays.stream((command + " --limit memory=30M").split(" ", -1))
            .map(word -> word.startsWith("A.") ? folder.resolve(word).toString() : word)
            .map(word -> word.equals("B") ? Run.file("jp2-rgb").toString() : word)
            .toArray();
    Run.withInput(new byte[11 << 20], words)
        .assertFailed("past the limit 'memory' of 10485760; save the input to a file");
    assertThat(folder).isEmptyDirectory();
  }
}
