package org.jj2k.cli.batch;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jj2k.cli.files.Input;
import org.jj2k.cli.files.Output;
import org.jj2k.cli.report.Json;
import org.jj2k.cli.terminal.Terminal;
import org.jj2k.formats.batch.Conversion;
import org.jj2k.formats.batch.FileDigest;
import org.jj2k.io.PendingFile;
import org.jj2k.io.Warning;
import org.jspecify.annotations.Nullable;

/**
 * The file of {@code --report}: a JSON object per input, each written out as soon as it is known. A
 * resumed batch keeps the lines of the files that an earlier run has written.
 *
 * <p>A kill can come between an output's taking its name and its line. So the line goes first to a
 * hidden journal, from which a resumed batch takes it if the output has the digest that it states.
 */
final class Report implements Closeable {
  private static final JsonFactory JSON = new JsonFactory();

  /** The name of the folder itself, within a path. */
  private static final String HERE = "(?<=[/\\\\])\\.[/\\\\]";

  private final String name;
  private final PrintWriter out;
  private @Nullable Path journalPath;
  private @Nullable PrintWriter journal;

  /** The inputs whose lines are there already. */
  private final Set<Conversion> told = new HashSet<>();

  /** The inputs whose outputs exist, and whose earlier lines have ceased to be true. */
  private final Set<Conversion> stale = new HashSet<>();

  /** Opens the report of some files, and takes over what still holds of an earlier one. */
  Report(String name, List<Conversion> files, boolean inBatch, boolean resumes, Terminal terminal)
      throws IOException {
    this.name = name;
    if (name.equals(Output.STANDARD)) {
      terminal.reserveOutput();
      this.out = terminal.text();
      return;
    }
    Path path = Path.of(name).toAbsolutePath().normalize();
    Map<String, Conversion> byInput = new HashMap<>();
    for (Conversion file : files) {
      byInput.put(absolute(file.input()), file);
      if (isAt(file.output(), path) && file.status() == Conversion.Status.PENDING) {
        throw new FileSystemException(name, null, "the report is an output");
      }
    }
    if (Files.isRegularFile(path) && !isReport(path)) {
      throw new FileSystemException(name, null, "exists and is no report, so it is not replaced");
    }
    Files.createDirectories(path.resolveSibling("."));
    boolean carries = resumes && Files.isRegularFile(path);
    Path hidden = path.resolveSibling("." + path.getFileName() + ".journal");
    if (carries) {
      PendingFile.deleteLeftovers(
          path.resolveSibling("."), List.of(String.valueOf(path.getFileName())));
      PendingFile.write(
          path,
          kept -> {
            carry(path, false, byInput, kept);
            if (Files.isRegularFile(hidden)) {
              carry(hidden, true, byInput, kept);
            }
          });
    }
    this.out = new PrintWriter(new FileOutputStream(name, carries), false, StandardCharsets.UTF_8);
    if (inBatch && Files.isRegularFile(path) && Files.isWritable(path.resolveSibling("."))) {
      journalPath = hidden;
      journal = new PrintWriter(hidden.toFile(), StandardCharsets.UTF_8);
    }
  }

  /** Notes the line that a file will have, before the last of its outputs takes its name. */
  synchronized void announce(
      Conversion file, @Nullable FileDigest input, List<Outputs.Written> outputs) {
    if (journal != null) {
      line(file, "written", input, outputs, null).print(journal);
      journal.flush();
    }
  }

  boolean isStale(Conversion file) {
    return stale.contains(file);
  }

  /** Adds a file's line. */
  void add(
      Conversion file, @Nullable FileDigest input, List<Outputs.Written> outputs, String reason)
      throws IOException {
    if (told.contains(file)) {
      return;
    }
    boolean written = file.status() == Conversion.Status.WRITTEN;
    boolean failed = file.status() == Conversion.Status.FAILED || isStale(file);
    String status = written ? "written" : failed ? "failed" : "skipped";
    line(file, status, input, outputs, written ? null : reason).print(out);
    if (out.checkError()) {
      throw new FileSystemException(name, null, "cannot be written");
    }
  }

  private static Json line(
      Conversion file,
      String status,
      @Nullable FileDigest input,
      List<Outputs.Written> outputs,
      @Nullable String reason) {
    Json json = new Json().put("input", absolute(file.input()));
    json.put("status", status).put("reason", reason);
    if (input != null) {
      json.put("inputSize", input.size()).put("inputSha256", input.sha256());
    }
    List<Warning> warnings = file.warnings();
    if (!outputs.isEmpty()) {
      // The first of a series is written last.
      describe(outputs.get(outputs.size() - 1), warnings, json);
    }
    if (outputs.size() > 1) {
      json.put(
          "outputs", outputs.stream().map(each -> describe(each, warnings, new Json())).toList());
    }
    return json.put("warnings", warnings.stream().map(Report::describe).toList());
  }

  private static Json describe(Outputs.Written output, List<Warning> warnings, Json json) {
    json.put("output", absolute(output.name()));
    FileDigest digest = output.digest();
    if (digest != null) {
      json.put("outputSize", digest.size()).put("outputSha256", digest.sha256());
    }
    Verified verified = output.verified();
    return verified == null
        ? json
        : json.put(
            "verification",
            Json.of(verified.comparison().overall())
                .put("identical", verified.comparison().isIdentical())
                .put("compared", verified.compared())
                .put("notKept", verified.notKept(warnings)));
  }

  private static Json describe(Warning warning) {
    return new Json()
        .put("kind", warning.kind().name().toLowerCase(Locale.ROOT))
        .put("message", warning.message())
        .put("offset", warning.offset() < 0 ? null : warning.offset());
  }

  /** Copies the lines of written files that this run does not write again, while they are true. */
  private void carry(
      Path earlier, boolean announced, Map<String, Conversion> files, OutputStream kept)
      throws IOException {
    FileTime since = announced ? FileTime.fromMillis(0) : Files.getLastModifiedTime(earlier);
    try (BufferedReader lines = Files.newBufferedReader(earlier, StandardCharsets.ISO_8859_1)) {
      for (String line; (line = lines.readLine()) != null; ) {
        Map<String, String> fields = fields(line);
        Conversion file = files.get(fields.get("input"));
        boolean exists = file != null && file.status() == Conversion.Status.EXISTING;
        if (!"written".equals(fields.get("status"))
            || (file != null && file.status() == Conversion.Status.PENDING)
            || (announced && (!exists || told.contains(file)))) {
          continue;
        }
        if (!exists || (holds(fields, "input", since) && holds(fields, "output", since))) {
          kept.write((line + System.lineSeparator()).getBytes(StandardCharsets.ISO_8859_1));
          if (file != null && file.status() != Conversion.Status.FAILED) {
            told.add(file);
          }
        } else if (file != null && !announced) {
          stale.add(file);
        }
      }
    }
  }

  /** Tells whether a file is as a line states. It is read only if it was modified since then. */
  private static boolean holds(Map<String, String> line, String role, FileTime since)
      throws IOException {
    String digest = line.get(role + "Sha256");
    if (digest == null) {
      return true;
    }
    Path file = Path.of(line.getOrDefault(role, ""));
    return Files.isRegularFile(file)
        && Long.toString(Files.size(file)).equals(line.get(role + "Size"))
        && (Files.getLastModifiedTime(file).compareTo(since) < 0
            || FileDigest.of(file).sha256().equals(digest));
  }

  private static boolean isReport(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return "{\"input\"".startsWith(new String(in.readNBytes(8), StandardCharsets.ISO_8859_1));
    }
  }

  /** Returns the plain fields of a line, or none of one that a kill has cut short. */
  private static Map<String, String> fields(String line) throws IOException {
    Map<String, String> fields = new HashMap<>();
    try (JsonParser parser = JSON.createParser(line)) {
      parser.nextToken();
      for (String field; (field = parser.nextFieldName()) != null; parser.skipChildren()) {
        parser.nextToken();
        fields.put(field, parser.getText());
      }
      return fields;
    } catch (JsonProcessingException cut) {
      return Map.of();
    }
  }

  /** A report is read later and from elsewhere, so its paths are absolute. */
  private static String absolute(String argument) {
    Input input = new Input(argument);
    return input.isRemote() || input.isStandard()
        ? input.name()
        : new File(argument).getAbsolutePath().replaceAll(HERE, "");
  }

  private static boolean isAt(String argument, Path path) {
    return new Input(argument)
        .path()
        .filter(own -> own.toAbsolutePath().normalize().equals(path))
        .isPresent();
  }

  @Override
  public void close() throws IOException {
    if (journal != null && journalPath != null) {
      journal.close();
      Files.deleteIfExists(journalPath);
    }
    if (!name.equals(Output.STANDARD)) {
      out.close();
    }
  }
}
