package org.jj2k.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jj2k.DecodeOptions;
import org.jj2k.cli.files.Input;
import org.jj2k.cli.options.Index;
import org.jj2k.cli.options.ReadingOptions;
import org.jj2k.cli.options.UsageException;
import org.jj2k.cli.report.Json;
import org.jj2k.cli.terminal.Failures;
import org.jj2k.cli.terminal.Terminal;
import org.jj2k.formats.Comparison;
import org.jj2k.formats.Difference;
import org.jj2k.formats.SourceImage;
import org.jj2k.io.Warning;
import org.jj2k.io.WarningKind;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code jj2k compare}. */
@Command(
    name = "compare",
    description = {
      "Prints the peak error and the PSNR between two images of any format that encode reads. JPEG"
          + " 2000 is compared as the picture that decode would write, and palettes by their"
          + " colours. Images that differ in depth, sign or colour meaning are not identical.",
      ""
    },
    footer = {"  jj2k compare scan.tif scan.jp2", "  jj2k compare a.jp2 b.jph --exact --json"})
final class CompareCommand implements Subcommand {
  @Parameters(paramLabel = "IMAGE", arity = "2", description = "The two images.")
  private List<String> names = List.of();

  @Option(
      names = "--stored",
      description = "Compare the components of JPEG 2000 as they are stored.")
  private boolean stored;

  @Option(
      names = "--exact",
      description =
          "Exit with 1 unless the images are identical, undamaged, and all that is there.")
  private boolean exact;

  @Option(
      names = "--min-psnr",
      paramLabel = "DB",
      description = "Likewise, unless they reach a PSNR; they may then differ in depth.")
  private @Nullable Double leastDecibels;

  @Option(names = "--json", description = "Print a JSON object.")
  private boolean json;

  @Option(
      names = "--index",
      paramLabel = "N",
      converter = Index.class,
      description = "Read this page, frame or codestream of the first image, from 0.")
  private @Nullable Integer index;

  @Option(
      names = "--second-index",
      paramLabel = "N",
      converter = Index.class,
      description = "The same for the second image.")
  private @Nullable Integer secondIndex;

  @Mixin private ReadingOptions reading;

  @Override
  public boolean run(Terminal terminal) {
    UsageException.require(
        leastDecibels == null || leastDecibels > 0, "--min-psnr must be above 0");
    return Failures.attempt(terminal, String.join(" and ", names), () -> compare(terminal));
  }

  private void compare(Terminal terminal) throws IOException {
    List<Warning> warnings = Collections.synchronizedList(new ArrayList<>());
    try (OpenImages inputs =
        new OpenImages(
            terminal,
            reading,
            DecodeOptions.defaults().threads(),
            options -> options,
            warnings::add)) {
      SourceImage first = inputs.open(new Input(names.get(0)), null, index);
      SourceImage second = inputs.open(new Input(names.get(1)), null, secondIndex);
      Comparison comparison =
          stored ? Comparison.ofComponents(first, second) : Comparison.ofPictures(first, second);
      print(comparison, terminal.text());
      if (exact || leastDecibels != null) {
        first.findDamage().ifPresent(warnings::add);
        second.findDamage().ifPresent(warnings::add);
        judge(comparison, warnings);
      }
    }
  }

  private void judge(Comparison comparison, List<Warning> warnings) throws IOException {
    if (exact && !comparison.isIdentical()) {
      throw new IOException("the images are not identical: " + comparison);
    }
    comparison.requirePsnr(Objects.requireNonNullElse(leastDecibels, 0.0));
    for (Warning warning : warnings) {
      if (warning.kind() == WarningKind.DAMAGE
          || warning.kind() == WarningKind.UNREAD_IMAGES
          || warning.kind() == WarningKind.UNREADABLE_IMAGES) {
        throw new IOException("not all could be compared: " + warning);
      }
    }
  }

  private void print(Comparison comparison, PrintWriter out) throws IOException {
    List<Difference> components = comparison.components();
    if (json) {
      Json.of(comparison.overall())
          .put("identical", comparison.isIdentical())
          .put("mismatches", comparison.mismatches())
          .put("components", components.stream().map(Json::of).toList())
          .print(out);
      return;
    }
    out.println(comparison);
    boolean itemized = components.size() > 1 && comparison.overall().peakError() > 0;
    for (int c = 0; itemized && c < components.size(); c++) {
      out.println("  component " + c + ": " + components.get(c));
    }
  }
}
