package org.jj2k.cli;

import static org.jj2k.io.WarningKind.LOSS;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jj2k.Jpeg2000Image;
import org.jj2k.cli.files.Codestreams;
import org.jj2k.cli.files.Input;
import org.jj2k.cli.options.Index;
import org.jj2k.cli.options.ReadingOptions;
import org.jj2k.cli.options.ReportOptions;
import org.jj2k.cli.report.Json;
import org.jj2k.cli.report.Listing;
import org.jj2k.cli.report.Summary;
import org.jj2k.cli.report.TreeEntry;
import org.jj2k.cli.terminal.Failures;
import org.jj2k.cli.terminal.Terminal;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.io.LimitExceededException;
import org.jj2k.io.Warning;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code jj2k info}. */
@Command(
    name = "info",
    description = "Describes files from their headers, without decoding them.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  jj2k info scan.jp2",
      "  jj2k info scan.jp2 --boxes --markers",
      "  jj2k info masters/ --json"
    })
final class InfoCommand implements Subcommand {
  private final Terminal terminal;

  @Mixin private ReportOptions files;

  @Option(names = "--boxes", description = "List the boxes, with offsets and lengths.")
  private boolean boxes;

  @Option(names = "--markers", description = "List the marker segments, with offsets and lengths.")
  private boolean markers;

  @Option(
      names = "--index",
      paramLabel = "N",
      converter = Index.class,
      description =
          "Describe this codestream of a JPX, DICOM, GRIB2, NITF, MXF, MJ2, MOV or PDF file,"
              + " counted from 0 (default: the first, and list all).")
  private @Nullable Integer index;

  @Mixin private ReadingOptions reading;

  InfoCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public int run() {
    return files.run(terminal, this::report);
  }

  private boolean report(Input input) throws IOException {
    try (Codestreams all = reading.open(input, terminal)) {
      int number = index == null ? 0 : index;
      Jpeg2000Image image = all.image(number);
      boolean listed = index == null && (all.container().isPresent() || all.has(1));
      if (all.container().isPresent()) {
        for (Warning warning : all.container().get().warnings()) {
          terminal.warning(input.label(), warning);
        }
      }
      image.fileFormat().getWarnings().forEach(warning -> terminal.warning(input.label(), warning));
      Map<String, List<TreeEntry>> trees = new LinkedHashMap<>();
      if (boxes) {
        trees.put("boxes", image.boxes().stream().map(TreeEntry::of).toList());
      }
      if (markers) {
        trees.put("markers", image.readMarkers().stream().map(TreeEntry::of).toList());
      }
      Summary summary = new Summary(all, number, image, readMetadata(image, input));
      if (files.json) {
        Map<String, Object> json = summary.toJson(input.name());
        trees.forEach((name, tree) -> json.put(name, TreeEntry.toJson(tree)));
        if (listed) {
          json.put("listing", Listing.toJson(all));
        }
        Json.print(json, terminal.text());
      } else {
        summary.print(input.label(), terminal.text());
        trees.forEach((name, tree) -> TreeEntry.print(name, tree, terminal.text()));
        if (listed) {
          Listing.print(all, terminal.text());
        }
      }
    }
    return true;
  }

  private FileMetadata readMetadata(Jpeg2000Image image, Input input) throws IOException {
    try {
      return image.readMetadata();
    } catch (LimitExceededException tooLarge) {
      terminal.warning(
          input.label(), LOSS.warning("the metadata is not read: " + Failures.describe(tooLarge)));
      return FileMetadata.NONE;
    }
  }
}
