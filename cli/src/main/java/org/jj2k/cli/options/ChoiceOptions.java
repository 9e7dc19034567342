package org.jj2k.cli.options;

import static org.jj2k.cli.options.UsageException.require;
import static org.jj2k.io.WarningKind.UNREAD_IMAGES;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.jj2k.Jpeg2000Image;
import org.jj2k.cli.batch.Converter;
import org.jj2k.cli.batch.Job;
import org.jj2k.cli.files.Codestreams;
import org.jj2k.cli.files.InputFiles;
import org.jj2k.cli.files.Series;
import org.jj2k.cli.terminal.Failures;
import org.jj2k.cli.terminal.Terminal;
import org.jj2k.io.Jpeg2000Exception;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which of an input's codestreams a command converts. */
public final class ChoiceOptions {
  /** What a command does to one image, which it need not close. */
  public interface ImageConverter {
    void convert(Job job, Jpeg2000Image image) throws IOException;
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

  /** Returns what a verdict must add, if one of the images was picked. */
  public List<String> omitted() {
    return index == null ? List.of() : List.of(Index.OTHERS);
  }

  /** Converts the chosen images of all inputs, and tells whether all went well. */
  public boolean run(
      ConversionOptions files,
      ReadingOptions reading,
      Terminal terminal,
      String suffix,
      ImageConverter converter) {
    files.requireNoScreen(terminal);
    return run(
        files,
        terminal,
        suffix,
        suffix.equals("pgx"),
        job -> {
          try (Codestreams input = reading.open(job.input(), terminal)) {
            forEach(job, input, (part, number) -> converter.convert(part, input.image(number)));
          }
        });
  }

  /** Runs a converter that calls {@link #forEach} itself, and tells whether all went well. */
  public boolean run(
      ConversionOptions files,
      Terminal terminal,
      String suffix,
      boolean numbered,
      Converter converter) {
    require(!all || index == null, "--all cannot be combined with --index");
    require(!all || !files.isStandardOutput(), "--all cannot go to standard output");
    Predicate<Path> wanted = all ? InputFiles::holdsJpeg2000 : InputFiles::isJpeg2000;
    return files.run(terminal, suffix, numbered || all, wanted, converter);
  }

  /** Converts the chosen one of a series, or all of them; one that is damaged stops no other. */
  public void forEach(Job job, Series series, PartConverter converter) throws IOException {
    int chosen = index == null ? 0 : index;
    series.require(chosen);
    series.caveats().forEach(job::warn);
    if (all) {
      convertAll(job, series, converter);
      return;
    }
    if (index == null && series.has(1)) {
      String count = series.has(MOST_COUNTED) ? "more than " + MOST_COUNTED : "" + series.count();
      String read = "only the first " + series.noun() + " of " + count + " is read";
      job.warn(UNREAD_IMAGES.warning(read + "; --all writes them all"));
    }
    converter.convert(job, chosen);
  }

  private static void convertAll(Job job, Series series, PartConverter converter)
      throws IOException {
    int count = series.count();
    int failed = 0;
    for (int done = 0; done < count; done++) {
      // The first comes last, so that its presence tells a resumed batch that all were tried.
      int number = (done + 1) % count;
      Job part = job.part(series.noun(), number, done, count);
      try {
        converter.convert(part, number);
        // If all went well, the last part ends with the job.
        if (number != 0 || failed > 0) {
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
    }
  }
}
