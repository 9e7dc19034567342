package org.jj2k.cli;

import static org.jj2k.cli.options.UsageException.require;
import static org.jj2k.io.WarningKind.LOSS;

import java.io.IOException;
import java.util.List;
import java.util.UUID;
import org.jj2k.Jpeg2000Image;
import org.jj2k.cli.batch.Job;
import org.jj2k.cli.extract.BoxChoice;
import org.jj2k.cli.extract.ByteRange;
import org.jj2k.cli.files.Codestreams;
import org.jj2k.cli.files.Output;
import org.jj2k.cli.files.Series;
import org.jj2k.cli.files.Suffixes;
import org.jj2k.cli.options.ChoiceOptions;
import org.jj2k.cli.options.ConversionOptions;
import org.jj2k.cli.options.ReadingOptions;
import org.jj2k.cli.terminal.Terminal;
import org.jj2k.fileformat.FileFormatReader;
import org.jj2k.formats.Container;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.RandomAccessIO;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code jj2k extract}. */
@Command(
    name = "extract",
    description = {
      "Copies the codestream, the content of a box, or each tile out of a file, without decoding.",
      ""
    },
    abbreviateSynopsis = true,
    footer = {
      "  jj2k extract scan.jp2 -o scan.j2k",
      "  jj2k extract scan.jp2 --box icc -o scan.icc",
      "  jj2k extract map.jp2 --box xml --index 1 -o -",
      "  jj2k extract slide.jp2 --tiles -o tile.j2k",
      "  jj2k extract book.pdf --all --whole -o page.jp2"
    })
final class ExtractCommand implements Subcommand {
  @Mixin private ConversionOptions files;

  @Option(
      names = "--box",
      paramLabel = "NAME",
      description =
          "Copy the content of a box: icc (the profile), xml, uuid (the data after the identifier),"
              + " or any four-letter type. --index and --all then choose among such boxes, unless"
              + " the input is a container.")
  private @Nullable String box;

  @Option(
      names = "--uuid",
      paramLabel = "ID",
      description = "Copy the data of the UUID box with this identifier.")
  private @Nullable String uuid;

  @Mixin private ChoiceOptions chosen;

  @Option(
      names = "--whole",
      description = "Copy a JP2 file out of a container with its boxes, not only its codestream.")
  private boolean whole;

  @Option(
      names = "--tiles",
      description = "Write each tile as a codestream of its own: x.j2k gives x_0.j2k, x_1.j2k, ...")
  private boolean tiles;

  @Mixin private ReadingOptions reading;

  @Override
  public boolean run(Terminal terminal) {
    BoxChoice choice = boxChoice();
    String suffix =
        files.anySuffix(choice != null ? choice.suffix() : whole ? "jp2" : "j2k", false);
    require(
        !whole || (!tiles && choice == null), "--whole cannot be combined with --tiles or a box");
    require(
        !whole || !Suffixes.JPEG_2000.contains(suffix) || Suffixes.BOXED.contains(suffix),
        "--whole keeps the boxes: use .jp2");
    require(!tiles || choice == null, "--tiles cannot be combined with --box or --uuid");
    require(!tiles || !files.isStandardOutput(), "--tiles cannot go to standard output");
    require(
        choice != null
            || (whole && Suffixes.BOXED.contains(suffix))
            || !(Suffixes.BOXED.contains(suffix) || Suffixes.decoded().contains(suffix)),
        "a bare codestream is not a ." + suffix + " file: use .j2k or .j2c");
    if (choice == null || !choice.suffix().equals("xml")) {
      files.requireNoScreen(terminal);
    }
    return chosen.run(
        files, reading, terminal, suffix, tiles, (job, input) -> extract(job, input, choice));
  }

  private @Nullable BoxChoice boxChoice() {
    if (uuid != null) {
      String digits = uuid.replace("-", "");
      require(digits.matches("\\p{XDigit}{32}"), "--uuid must be 32 hexadecimal digits");
      require(box == null || box.equalsIgnoreCase("uuid"), "--uuid picks only a UUID box");
      return BoxChoice.of(
          "uuid",
          new UUID(
              Long.parseUnsignedLong(digits.substring(0, 16), 16),
              Long.parseUnsignedLong(digits.substring(16), 16)));
    }
    if (box == null) {
      return null;
    }
    require(box.matches("[!-~][ -~]{0,3}"), "--box must be icc, xml, uuid or a four-letter type");
    return BoxChoice.of(box, null);
  }

  private void extract(Job job, Codestreams input, @Nullable BoxChoice choice) throws IOException {
    Container container = input.container().orElse(null);
    if (choice == null && !input.sidecars().isEmpty()) {
      job.warn(
          LOSS.warning("what the files beside it state is not copied; rewrite keeps a position"));
    }
    if (tiles || container != null) {
      chosen.forEach(
          job,
          input,
          (part, index) -> {
            input.warnOfCoded(index, part::warn);
            if (tiles || container == null) {
              split(part, input.image(index));
            } else {
              copyFirst(part, container.bytes(index), choice);
            }
          });
    } else {
      List<ByteRange> found = find(job, input.bytes(), choice);
      chosen.forEach(
          job,
          new Series.Counted(noun(choice), found.size(), false),
          (part, index) -> found.get(index).copy(part, input.bytes()));
    }
  }

  /** The index has chosen a part of a container, so it cannot also choose within that. */
  private void copyFirst(Job job, RandomAccessIO part, @Nullable BoxChoice choice)
      throws IOException {
    List<ByteRange> found = find(job, part, choice);
    if (found.isEmpty()) {
      throw new Jpeg2000Exception("it has no " + noun(choice));
    }
    if (found.size() > 1) {
      String read = "only the first " + noun(choice) + " of " + found.size() + " is read";
      job.warn(LOSS.warning(read + "; --whole gives the file that has them all"));
    }
    found.get(0).copy(job, part);
  }

  /** The codestream is not parsed, so that one which cannot be decoded here can be handed on. */
  private List<ByteRange> find(Job job, RandomAccessIO input, @Nullable BoxChoice choice)
      throws IOException {
    FileFormatReader file = new FileFormatReader(input, reading.limits());
    file.readFileFormat();
    file.getWarnings().forEach(job::warn);
    if (job.outputs().failsOnLoss() && file.isJP2() && choice == null && !whole) {
      job.warn(LOSS.warning("a bare codestream lacks what the boxes state; see rewrite"));
    }
    if (whole) {
      if (!file.isJP2()) {
        throw new Jpeg2000Exception("it is a bare codestream: leave out --whole");
      }
      return List.of(new ByteRange(0, Long.MAX_VALUE));
    }
    return choice == null
        ? file.getCodeStreams().stream()
            .map(each -> new ByteRange(each.start(), each.end()))
            .toList()
        : choice.find(file, input);
  }

  private static void split(Job job, Jpeg2000Image image) throws IOException {
    int count = image.geometry().tileCount();
    for (int tile = 0; tile < count; tile++) {
      Output output = job.open(job.numbered(tile));
      image.copyTile(tile, output.stream());
      output.finish();
      job.progress().accept((tile + 1.0) / count);
    }
  }

  private static String noun(@Nullable BoxChoice choice) {
    return choice == null ? "codestream" : choice.label();
  }
}
