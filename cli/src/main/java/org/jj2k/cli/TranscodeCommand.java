package org.jj2k.cli;

import static org.jj2k.cli.options.UsageException.require;
import static org.jj2k.io.WarningKind.NOTE;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jj2k.DecodeOptions;
import org.jj2k.EncodeOptions;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.cli.batch.Job;
import org.jj2k.cli.files.Output;
import org.jj2k.cli.files.Suffixes;
import org.jj2k.cli.options.ChoiceOptions;
import org.jj2k.cli.options.ConversionOptions;
import org.jj2k.cli.options.LayoutOptions;
import org.jj2k.cli.options.ReadingOptions;
import org.jj2k.cli.terminal.Terminal;
import org.jj2k.fileformat.FileMetadata;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code jj2k transcode}. */
@Command(
    name = "transcode",
    description = {
      "Recodes JPEG 2000 as HTJ2K, which decodes several times faster, or with --part1 back again."
          + " The result decodes to the very same samples, also if the input is lossy. Boxes,"
          + " markers and tile-parts are kept, and quality layers become one.",
      ""
    },
    abbreviateSynopsis = true,
    footer = {
      "  jj2k transcode scan.jp2 -o scan.jph",
      "  jj2k transcode scan.jph -o scan.jp2 --part1 --verify",
      "  jj2k transcode masters/ --out-dir fast/ --markers TLM,PLT"
    })
final class TranscodeCommand implements Subcommand {
  @Mixin private ConversionOptions files;
  @Mixin private ChoiceOptions choice;

  @Option(names = "--part1", description = "Write Part 1, which every reader can open.")
  private boolean part1;

  @Mixin private LayoutOptions layout;
  @Mixin private Verification verification;
  @Mixin private ReadingOptions reading;

  @Override
  public boolean run(Terminal terminal) {
    String suffix = files.suffix(part1 ? "jp2" : "jph", Suffixes.JPEG_2000, false);
    require(
        !part1 || !Suffixes.HIGH_THROUGHPUT.contains(suffix),
        "." + suffix + " means HTJ2K; with --part1, write .jp2 or .j2k");
    layout.addTo(EncodeOptions.lossless(), suffix);
    files.requireNoScreen(terminal);
    return choice.run(
        files,
        reading,
        terminal,
        suffix,
        false,
        (job, input) ->
            choice.forEach(
                job,
                input,
                (part, index) -> transcode(part, input.describedImage(index, part::warn), suffix)));
  }

  private void transcode(Job job, Jpeg2000Image image, String suffix) throws IOException {
    FileMetadata all = image.readMetadata();
    FileMetadata kept = layout.kept(all);
    List<String> omitted = new ArrayList<>(layout.omitted(all));
    omitted.addAll(choice.omitted());
    EncodeOptions options =
        job.encoding(layout.addTo(EncodeOptions.lossless(), suffix)).withMetadata(kept);
    Output output =
        verification.write(
            job,
            new Verification.Expected(image, DecodeOptions.defaults(), true, omitted),
            reading.limits(),
            part1
                ? out -> Jpeg2000.transcodeToPart1(image, options, out)
                : out -> Jpeg2000.transcode(image, options, out));
    if (!options.isBareCodestream()) {
      job.writeSidecar(output, kept, image.components().size());
    }
    if (!part1 && !Suffixes.HIGH_THROUGHPUT.contains(suffix)) {
      job.warn(
          NOTE.warning(
              "the output is HTJ2K although it is named ."
                  + suffix
                  + ", and older readers cannot open that; --part1 writes what they can"));
    }
  }
}
