package org.jj2k.cli.batch;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleConsumer;
import org.jj2k.DecodeOptions;
import org.jj2k.EncodeOptions;
import org.jj2k.cli.files.Input;
import org.jj2k.cli.files.Output;
import org.jj2k.cli.files.Suffixes;
import org.jj2k.cli.terminal.Terminal;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.formats.Sidecars;
import org.jj2k.formats.batch.Batch;
import org.jj2k.io.Warning;
import org.jj2k.io.WarningKind;

/**
 * One conversion.
 *
 * @param inputs what is read; more than one only when they are the components of one image
 * @param output the name to write
 * @param outputs what is written, which takes its name when the converter has returned
 * @param threads how many threads it may use
 * @param progress is told how much is done, from 0 to 1
 * @param label what messages call the input, or the part of it that is converted
 */
public record Job(
    Terminal terminal,
    List<Input> inputs,
    String output,
    Outputs outputs,
    int threads,
    DoubleConsumer progress,
    String label) {

  /** Returns the job for one of several things in the input, whose output bears its number. */
  public Job part(String noun, int number, int doneBefore, int count) {
    return new Job(
        terminal,
        inputs,
        numbered(number),
        outputs,
        threads,
        done -> progress.accept((doneBefore + done) / count),
        label + ": " + noun + " " + number);
  }

  public Input input() {
    return inputs.get(0);
  }

  /** Damage at an offset is of one part of the input. The rest is said once for all its parts. */
  public void warn(Warning warning) {
    // Whoever names the output JPX need not be told that it is.
    if (warning.kind() == WarningKind.NEEDS_JPX
        && Set.of("jpx", "jpf").contains(Suffixes.of(output))) {
      return;
    }
    outputs.warn(warning);
    terminal.warning(warning.offset() < 0 ? input().label() : label, warning);
  }

  public Output open() throws IOException {
    return open(output);
  }

  /** Opens an output, unless it is one of the inputs. */
  public Output open(String name) throws IOException {
    for (Input input : inputs) {
      Path source = input.path().orElse(null);
      if (source != null
          && !name.equals(Output.STANDARD)
          && Files.isRegularFile(Path.of(name))
          && Files.isSameFile(source, Path.of(name))) {
        throw new FileSystemException(name, null, "the output is the input");
      }
    }
    return outputs.open(name);
  }

  /** Writes GDAL's file beside an output of JPEG 2000 with boxes, if its metadata needs that. */
  public void writeSidecar(Output beside, FileMetadata metadata, int bands) throws IOException {
    byte[] xml =
        beside.isStream()
            ? null
            : Sidecars.forGdal(metadata, bands, Path.of(output), this::warn).orElse(null);
    if (xml != null) {
      open(output + Sidecars.GDAL_ENDING).stream().write(xml);
    }
  }

  /** Returns the output's name with a number before its suffix, as in {@code x_0.pgx}. */
  public String numbered(int number) {
    return Batch.numbered(output, number);
  }

  /** Returns encoding options with this job's threads, warnings and progress. */
  public EncodeOptions encoding(EncodeOptions options) {
    return options
        .withThreads(threads)
        .withWarningListener(this::warn)
        .withProgressListener(progress);
  }

  /** Returns options with this job's threads, warnings and progress. */
  public DecodeOptions decoding() {
    return DecodeOptions.defaults()
        .withThreads(threads)
        .withWarningListener(this::warn)
        .withProgressListener(progress);
  }
}
