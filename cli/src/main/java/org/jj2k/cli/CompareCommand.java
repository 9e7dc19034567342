package org.jj2k.cli;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jj2k.DecodeOptions;
import org.jj2k.cli.files.Input;
import org.jj2k.cli.options.Index;
import org.jj2k.cli.options.ReadingOptions;
import org.jj2k.cli.report.Json;
import org.jj2k.cli.terminal.ExitStatus;
import org.jj2k.cli.terminal.Failures;
import org.jj2k.cli.terminal.Terminal;
import org.jj2k.formats.Comparison;
import org.jj2k.formats.Difference;
import org.jj2k.formats.SourceImage;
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
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {"  jj2k compare scan.tif scan.jp2", "  jj2k compare a.jp2 b.jph --json"})
final class CompareCommand implements Subcommand {
  private final Terminal terminal;

  @Parameters(paramLabel = "IMAGE", arity = "2", description = "The two images.")
  private List<String> names = List.of();

  @Option(
      names = "--stored",
      description = "Compare the components of JPEG 2000 as they are stored.")
  private boolean stored;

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

  CompareCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public int run() {
    return Failures.attempt(terminal, String.join(" and ", names), this::compare)
        ? ExitStatus.DONE
        : ExitStatus.FAILED;
  }

  private void compare() throws IOException {
    try (OpenImages inputs =
        new OpenImages(terminal, reading, DecodeOptions.defaults().threads())) {
      SourceImage first = inputs.open(new Input(names.get(0)), null, index);
      SourceImage second = inputs.open(new Input(names.get(1)), null, secondIndex);
      print(stored ? Comparison.ofComponents(first, second) : Comparison.ofPictures(first, second));
    }
  }

  private void print(Comparison comparison) throws IOException {
    List<Difference> components = comparison.components();
    if (json) {
      Map<String, Object> result = toJson(comparison.overall());
      result.put("identical", comparison.isIdentical());
      result.put("mismatches", comparison.mismatches());
      result.put("components", components.stream().map(CompareCommand::toJson).toList());
      Json.print(result, terminal.text());
      return;
    }
    terminal.text().println(comparison);
    for (int c = 0;
        components.size() > 1 && comparison.overall().peakError() > 0 && c < components.size();
        c++) {
      terminal.text().println("  component " + c + ": " + components.get(c));
    }
  }

  /** Identical samples have no PSNR, since JSON has no infinity. */
  private static Map<String, Object> toJson(Difference difference) {
    boolean identical = difference.peakError() == 0;
    Map<String, Object> json =
        Json.object(
            "identical",
            identical,
            "peakError",
            difference.peakError(),
            "mse",
            difference.meanSquaredError());
    if (!identical) {
      json.put("psnr", difference.psnr());
    }
    return json;
  }
}
