package org.jj2k.testimages;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;

/**
 * The public test files that are kept outside the repository: in the folder named by {@code
 * JJ2K_CORPUS}, or else in {@code ../shared/corpus}.
 *
 * <p>The case lists suit {@code @MethodSource}. Without the corpus each holds one stand-in, whose
 * {@code path()} follows {@link Prerequisites}, so that the report shows a skipped test. Do not
 * filter the stand-in away.
 */
public final class Corpus {
  private static final String ABSENT = "(no corpus)";

  private Corpus() {}

  /** Tells whether the corpus is there. */
  public static boolean isPresent() {
    return Files.isRegularFile(folder().resolve("conformance/manifest.tsv"));
  }

  /** Skips or fails the running test if the corpus is absent. */
  public static void require() {
    Prerequisites.require(isPresent(), "the corpus (JJ2K_CORPUS, or " + folder() + ")");
  }

  /** Returns a file such as {@code "field/photo-lossless.jp2"}, after {@link #require}. */
  public static Path file(String name) {
    require();
    return folder().resolve(name);
  }

  /** Returns a case per file of the conformance set {@code part1}, {@code jp2} or {@code ht}. */
  public static List<ConformanceCase> conformance(String set) {
    if (!isPresent()) {
      return List.of(new ConformanceCase(ABSENT, 0, List.of()));
    }
    Map<String, List<Map<String, String>>> byFile = new LinkedHashMap<>();
    for (Map<String, String> row : rows("conformance", set)) {
      byFile.computeIfAbsent(cell(row, "file"), file -> new ArrayList<>()).add(row);
    }
    return byFile.values().stream().map(Corpus::conformanceCase).toList();
  }

  /** Returns the files of {@code field} or {@code field-ht}: all, or those of the given kinds. */
  public static List<FieldCase> field(String set, FieldCase.Expect... kinds) {
    if (!isPresent()) {
      return List.of(
          new FieldCase(ABSENT, kinds.length == 0 ? FieldCase.Expect.EXACT : kinds[0], "-", "-"));
    }
    return rows("field", set).stream()
        .map(Corpus::fieldCase)
        .filter(file -> kinds.length == 0 || List.of(kinds).contains(file.expect()))
        .toList();
  }

  private static Path folder() {
    String named = System.getenv().getOrDefault("JJ2K_CORPUS", "");
    return TestImages.root().resolve(named.isEmpty() ? "../shared/corpus" : named).normalize();
  }

  private static FieldCase fieldCase(Map<String, String> row) {
    return new FieldCase(
        cell(row, "file"),
        FieldCase.Expect.valueOf(cell(row, "expect").toUpperCase(Locale.ROOT)),
        cell(row, "shape"),
        cell(row, "sha256"));
  }

  private static ConformanceCase conformanceCase(List<Map<String, String>> rows) {
    return new ConformanceCase(
        cell(rows.get(0), "file"),
        Integer.parseInt(cell(rows.get(0), "reduce")),
        rows.stream().map(Corpus::reference).toList());
  }

  private static ConformanceCase.Reference reference(Map<String, String> row) {
    String component = cell(row, "component");
    String meanSquared = cell(row, "max_mse");
    return new ConformanceCase.Reference(
        "srgb".equals(component)
            ? OptionalInt.empty()
            : OptionalInt.of(Integer.parseInt(component)),
        file("conformance/" + cell(row, "reference")),
        new Tolerance(
            Double.parseDouble(cell(row, "max_peak")),
            "-".equals(meanSquared) ? Double.POSITIVE_INFINITY : Double.parseDouble(meanSquared)));
  }

  private static List<Map<String, String>> rows(String manifestFolder, String set) {
    byte[] manifest = Bytes.read(file(manifestFolder + "/manifest.tsv"));
    List<String> lines = new String(manifest, StandardCharsets.UTF_8).lines().toList();
    String[] columns = lines.get(0).split("\t", -1);
    List<Map<String, String>> rows = new ArrayList<>();
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split("\t", -1);
      Map<String, String> row = new HashMap<>();
      for (int i = 0; i < Math.min(columns.length, cells.length); i++) {
        row.put(columns[i], cells[i]);
      }
      if (set.equals(row.get("set"))) {
        rows.add(row);
      }
    }
    if (rows.isEmpty()) {
      throw new IllegalArgumentException(manifestFolder + "/manifest.tsv has no set " + set);
    }
    return rows;
  }

  private static String cell(Map<String, String> row, String column) {
    return Objects.requireNonNull(row.get(column), () -> "no " + column + " in " + row);
  }
}
