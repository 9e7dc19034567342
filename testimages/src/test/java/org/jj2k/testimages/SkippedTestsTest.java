package org.jj2k.testimages;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SkippedTestsTest {
  private static final Instant START = Instant.parse("2025-01-01T00:00:00Z");
  private static final String ABORTED =
      "<skipped type='a.Aborted'>a.Aborted: the corpus is absent\n at a.B.c(B.java:1)</skipped>";

  @TempDir Path root;

  @Test
  void countsByReasonAndClass() throws IOException {
    report("First", START, ABORTED, "", ABORTED);
    report("Second", START, ABORTED, "<skipped message='files are not sparse'/>");
    assertThat(SkippedTests.summary(root, START))
        .startsWith(
            "Skipped, since files are not sparse:",
            "  1 in Second",
            "Skipped, since the corpus is absent:",
            "  2 in First",
            "  1 in Second");
  }

  @Test
  void ignoresTheReportsOfOlderBuilds() throws IOException {
    report("Old", START.minusSeconds(1), ABORTED);
    assertThat(SkippedTests.summary(root, START)).containsExactly("No test was run.");
    report("New", START, "", "");
    assertThat(SkippedTests.summary(root, START)).containsExactly("All 2 tests were run.");
  }

  private void report(String type, Instant time, String... outcomes) throws IOException {
    StringBuilder xml = new StringBuilder("<testsuite>");
    for (String outcome : outcomes) {
      xml.append("<testcase classname='org.jj2k." + type + "'>" + outcome + "</testcase>");
    }
    Path folder = Files.createDirectories(root.resolve("module/target/surefire-reports"));
    Path file = Files.writeString(folder.resolve("TEST-" + type + ".xml"), xml + "</testsuite>");
    Files.setLastModifiedTime(file, FileTime.from(time));
  }
}
