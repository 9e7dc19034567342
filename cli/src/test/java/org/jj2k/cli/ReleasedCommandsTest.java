package org.jj2k.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jj2k.testimages.ReleasedFiles;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Scripts written against a release keep working. Each release's {@code commands.txt} uses all its
 * commands and flags, and records the exit status, the files and the JSON that each line gave.
 */
class ReleasedCommandsTest {
  /** A command line, and the lines recorded under it, such as {@code status 0}. */
  record Recorded(String command, List<String> results) {
    List<String> all(String kind) {
      return results.stream()
          .filter(line -> line.startsWith(kind + " "))
          .map(line -> line.substring(kind.length() + 1))
          .toList();
    }

    @Override
    public String toString() {
      return command;
    }
  }

  @TempDir Path folder;

  static List<Recorded> recorded() throws IOException {
    List<Recorded> commands = new ArrayList<>();
    for (ReleasedFiles release : ReleasedFiles.all()) {
      for (String line : Files.readAllLines(release.folder().resolve("commands.txt"))) {
        if (line.startsWith("jj2k")) {
          commands.add(new Recorded(line, new ArrayList<>()));
        } else if (line.startsWith("  ")) {
          commands.get(commands.size() - 1).results().add(line.strip());
        }
      }
    }
    // A release repeats most records of the one before.
    return commands.stream().distinct().toList();
  }

  @ParameterizedTest
  @MethodSource("recorded")
  void givesWhatTheReleaseGave(Recorded release) throws IOException {
    Run run =
        Run.withInput(
            TestImages.named("jp2-rgb").bytes(),
            Arrays.stream(release.command().split(" ")).skip(1).map(this::resolve).toArray());

    assertThat(List.of(String.valueOf(run.status())))
        .as("the exit status of %s%n%s", release, run.errors())
        .isEqualTo(release.all("status"));
    for (String file : release.all("file")) {
      assertThat(Path.of(resolve(file))).as(release.command()).isNotEmptyFile();
    }
    List<String> objects = release.all("json");
    if (!objects.isEmpty()) {
      List<String> lines = run.text().lines().toList();
      assertThat(lines).as(release.command()).hasSameSizeAs(objects);
      for (int i = 0; i < lines.size(); i++) {
        assertThat(fields(lines.get(i))).as(release.command()).containsAll(fields(objects.get(i)));
      }
    }
  }

  /** Replaces the short name of a folder, at the start of a word or after "=", by its path. */
  private String resolve(String word) {
    Map<String, Path> folders = new HashMap<>(ReleasedFiles.inputFolders());
    folders.put("out/", folder);
    int start = word.indexOf('=') + 1;
    int end = word.indexOf('/', start) + 1;
    Path named = end == 0 ? null : folders.get(word.substring(start, end));
    return named == null
        ? word
        : word.substring(0, start) + named + File.separator + word.substring(end);
  }

  /** Returns each value's path and type, such as {@code /components/[]/depth: whole number}. */
  private static Set<String> fields(String json) throws IOException {
    Set<String> fields = new TreeSet<>();
    try (JsonParser parser = new JsonFactory().createParser(json)) {
      for (JsonToken token; (token = parser.nextToken()) != null; ) {
        if (token.isScalarValue() || token.isStructStart()) {
          String path = parser.getParsingContext().pathAsPointer().toString();
          fields.add(path.replaceAll("/\\d+", "/[]") + ": " + type(token));
        }
      }
    }
    return fields;
  }

  private static String type(JsonToken token) {
    return switch (token) {
      case VALUE_TRUE, VALUE_FALSE -> "boolean";
      case VALUE_NUMBER_INT -> "whole number";
      default -> token.name();
    };
  }
}
