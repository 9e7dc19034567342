package org.jj2k.cli;

import static org.jj2k.io.WarningKind.LOSS;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000Image;
import org.jj2k.cli.files.Codestreams;
import org.jj2k.cli.files.Input;
import org.jj2k.cli.options.ContainerOptions;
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
import org.jj2k.formats.Container;
import org.jj2k.formats.ReadOptions;
import org.jj2k.formats.SourceFile;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.LimitExceededException;
import org.jj2k.io.Warning;
import org.jj2k.io.WarningKind;
import org.jj2k.picture.Picture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code jj2k info}. */
@Command(
    name = "info",
    description = "Describes files from their headers, without decoding them.",
    footer = {
      "  jj2k info scan.jp2",
      "  jj2k info scan.jp2 --boxes --markers",
      "  jj2k info masters/ --json"
    })
final class InfoCommand implements Subcommand {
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

  @Mixin private ContainerOptions within;
  @Mixin private ReadingOptions reading;

  @Override
  public boolean run(Terminal terminal) {
    within.check(index != null);
    return files.run(terminal, 1, (input, out, threads, progress) -> report(input, out, terminal));
  }

  private boolean report(Input input, PrintWriter out, Terminal terminal) throws IOException {
    try (Codestreams all = within.open(input, reading, terminal)) {
      boolean chosen = index != null || within.chooses();
      int number =
          within.chooses() ? within.indices(all).get(0) : index == null ? firstWhole(all) : index;
      Jpeg2000Image image = all.image(number);
      Container container = all.container().orElse(null);
      // The tiles of a slide are too many, and all alike.
      boolean listed = !chosen && (container == null ? all.has(1) : !container.isSlide());
      Consumer<Warning> warn = warning -> terminal.warning(input.label(), warning);
      all.count();
      all.caveats().stream()
          .filter(each -> each.kind() != WarningKind.UNREADABLE_IMAGES)
          .forEach(warn);
      if (container != null && container.isSearched()) {
        warn.accept(container.caveatWarning());
      }
      image.fileFormat().getWarnings().forEach(warn);
      Map<String, List<TreeEntry>> trees = new LinkedHashMap<>();
      if (boxes) {
        trees.put("boxes", image.boxes().stream().map(TreeEntry::of).toList());
      }
      if (markers) {
        trees.put("markers", image.readMarkers().stream().map(TreeEntry::of).toList());
      }
      Picture stated =
          container == null || container.isSearched()
              ? null
              : statedPicture(all, container, number, warn);
      Summary summary =
          new Summary(
              all,
              number,
              image,
              stated == null
                  ? readMetadata(all.sidecars().applyTo(image, warn), warn)
                  : stated.meaning().readMetadata(warn),
              stated);
      if (files.json) {
        Json json = summary.toJson(input.name());
        trees.forEach((name, tree) -> json.put(name, TreeEntry.toJson(tree)));
        json.put("listing", listed ? Listing.toJson(all) : null).print(out);
      } else {
        summary.print(input.label(), out);
        trees.forEach((name, tree) -> TreeEntry.print(name, tree, out));
        if (listed) {
          Listing.print(all, out);
        }
      }
    }
    return true;
  }

  /** A container is worth describing even if it starts with damage. */
  private static int firstWhole(Codestreams all) throws IOException {
    for (int number = 0; all.container().isPresent() && all.has(number); number++) {
      try {
        all.image(number);
        return number;
      } catch (Jpeg2000Exception damaged) {
        // The listing names it.
      }
    }
    return 0;
  }

  private @Nullable Picture statedPicture(
      Codestreams all, Container container, int number, Consumer<Warning> warn) throws IOException {
    DecodeOptions options = DecodeOptions.defaults().withWarningListener(warn);
    try {
      return container.isSlide() && index == null
          ? SourceFile.open(
                  all.bytes(),
                  ReadOptions.defaults().withLimits(reading.limits()).withDecoding(options))
              .image(0)
              .picture()
          : all.picture(number, options);
    } catch (Jpeg2000Exception unusable) {
      warn.accept(WarningKind.DAMAGE.warning(Failures.describe(unusable)));
      return null;
    }
  }

  private static FileMetadata readMetadata(Jpeg2000Image image, Consumer<Warning> warn)
      throws IOException {
    try {
      return image.readMetadata();
    } catch (LimitExceededException tooLarge) {
      warn.accept(LOSS.warning("the metadata is not read: " + Failures.describe(tooLarge)));
      return FileMetadata.NONE;
    }
  }
}
