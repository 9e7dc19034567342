package org.jj2k.cli.options;

import static org.jj2k.cli.options.UsageException.require;
import static org.jj2k.io.WarningKind.UNREAD_IMAGES;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jj2k.cli.batch.Job;
import org.jj2k.cli.files.Codestreams;
import org.jj2k.cli.files.InputFiles;
import org.jj2k.cli.files.Series;
import org.jj2k.cli.terminal.Failures;
import org.jj2k.cli.terminal.Terminal;
import org.jj2k.formats.Container;
import org.jj2k.io.Jpeg2000Exception;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Which of an input's codestreams a command converts. */
public final class ChoiceOptions {
  /** What a command does to an input, which it need not close. */
  public interface InputConverter {
    void convert(Job job, Codestreams input) throws IOException;
  }

  /** What a command does to one of a series. */
  public interface PartConverter {
    void convert(Job job, int index) throws IOException;
  }

  /** A warning counts no further, since a film would have to be searched to its end. */
  private static final int MOST_COUNTED = 20;

  @Option(
      names = "--index",
      paramLabel = "N",
      converter = Index.class,
      description =
          "Which codestream of a JPX, DICOM, GRIB2, NITF, MXF, MJ2, MOV or PDF file, counted from 0"
              + " (default: the first).")
  private @Nullable Integer index;

  @Option(
      names = "--all",
      description = "Write every codestream, numbering the output: x gives x_0, x_1, ...")
  private boolean all;

  @Mixin public ContainerOptions within;

  /** Returns what a verdict must add, if one of the images was picked. */
  public List<String> omitted() {
    return index == null && !within.chooses() ? List.of() : List.of(Index.OTHERS);
  }

  /**
   * Runs a converter that calls {@link #forEach} on all inputs, and tells whether all went well.
   */
  public boolean run(
      ConversionOptions files,
      ReadingOptions reading,
      Terminal terminal,
      String suffix,
      boolean numbered,
      InputConverter converter) {
    require(!all || index == null, "--all cannot be combined with --index");
    require(!all || within.field() == null, "--all cannot be combined with --field");
    require(!all || !files.isStandardOutput(), "--all cannot go to standard output");
    within.check(index != null);
    Predicate<Path> wanted = all ? InputFiles::holdsJpeg2000 : InputFiles::isJpeg2000;
    return files.run(
        terminal,
        suffix,
        numbered || all,
        wanted,
        job -> {
          try (Codestreams input = within.open(job.input(), reading, terminal)) {
            Container container = input.container().orElse(null);
            // That goes without saying, unless it is to forbid the output.
            if (container != null && !container.isSlide() && job.outputs().failsOnLoss()) {
              job.warn(container.caveatWarning());
            }
            converter.convert(job, input);
          }
        });
  }

  /** Returns the index that was given, if one was. */
  public @Nullable Integer index() {
    return index;
  }

  /** Converts the chosen one of a series, or all of them; one that is damaged stops no other. */
  public void forEach(Job job, Series series, PartConverter converter) throws IOException {
    List<Integer> chosen;
    if (within.chooses()) {
      if (!(series instanceof Codestreams input)) {
        throw new IOException("--field is for GRIB2, and --page for PDF");
      }
      chosen = within.indices(input);
    } else {
      series.require(index == null ? 0 : index);
      chosen =
          all
              ? IntStream.range(0, series.count()).boxed().toList()
              : List.of(index == null ? 0 : index);
    }
    series.caveats().forEach(job::warn);
    if (all) {
      convertAll(job, series, chosen, converter);
      return;
    }
    if (chosen.size() > 1) {
      job.warn(
          UNREAD_IMAGES.warning(
              "only the first of the page's codestreams "
                  + chosen
                  + " is read; --all writes them all"));
    } else if (index == null && !within.chooses() && series.has(1)) {
      String count = series.has(MOST_COUNTED) ? "more than " + MOST_COUNTED : "" + series.count();
      String read = "only the first " + series.noun() + " of " + count + " is read";
      job.warn(UNREAD_IMAGES.warning(read + "; --all writes them all"));
    }
    converter.convert(job, chosen.get(0));
  }

  private static void convertAll(
      Job job, Series series, List<Integer> numbers, PartConverter converter) throws IOException {
    int count = numbers.size();
    int failed = 0;
    boolean damaged = false;
    for (int done = 0; done < count; done++) {
      // The first comes last, so that its presence tells a resumed batch that all were tried.
      int number = numbers.get((done + 1) % count);
      Job part = job.part(series.noun(), number, done, count);
      try {
        converter.convert(part, number);
        damaged = series.listsItsParts() && job.outputs().hasMetDamage();
        // If all went well, the last part ends with the job.
        if (done + 1 < count || failed > 0 || damaged) {
          job.outputs().endPart(true);
        }
      } catch (Jpeg2000Exception | IllegalArgumentException unfit) {
        job.outputs().endPart(false);
        job.terminal().error(part.label(), Failures.describe(unfit));
        failed++;
      }
    }
    if (failed > 0) {
      throw new IOException(failed + " of " + count + " could not be written");
    } else if (damaged) {
      throw new IOException("it is damaged, so not all that it lists is written whole");
    }
  }
}
