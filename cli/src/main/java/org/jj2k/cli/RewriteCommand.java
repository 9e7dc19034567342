package org.jj2k.cli;

import static org.jj2k.io.WarningKind.NOTE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.RewriteOptions;
import org.jj2k.cli.batch.Job;
import org.jj2k.cli.files.InputFiles;
import org.jj2k.cli.files.Output;
import org.jj2k.cli.files.Suffixes;
import org.jj2k.cli.options.ConversionOptions;
import org.jj2k.cli.options.FileOptions;
import org.jj2k.cli.options.MetadataOptions;
import org.jj2k.cli.options.PacketOptions;
import org.jj2k.cli.options.ReadingOptions;
import org.jj2k.cli.options.RemovalOptions;
import org.jj2k.cli.options.UsageException;
import org.jj2k.cli.terminal.Terminal;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.formats.Sidecars;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.WarningKind;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code jj2k rewrite}. */
@Command(
    name = "rewrite",
    description = {
      "Changes a file's layout or metadata without touching its samples: the coded bytes of every"
          + " code-block are copied. Part 1 stays Part 1, and HTJ2K stays HTJ2K.",
      "",
      "What no option names stays as it is. Sloppiness that loses nothing is mended, and a damaged"
          + " file is refused. Outputs named jp2, jpx, jpf and jph have boxes; j2k, j2c, jpc and"
          + " jhc are bare codestreams. A batch keeps the names of its inputs.",
      ""
    },
    abbreviateSynopsis = true,
    footer = {
      "  jj2k rewrite master.jp2 -o indexed.jp2 --preset access --verify",
      "  jj2k rewrite master.jp2 -o small.jp2 --reduce 2 --layers 3",
      "  jj2k rewrite scan.jp2 -o out.jp2 --xmp new.xmp --remove exif,comments",
      "  jj2k rewrite masters/ --out-dir indexed/ --markers TLM,PLT"
    })
final class RewriteCommand implements Subcommand {
  @Mixin private ConversionOptions files;
  @Mixin private PacketOptions packets;
  @Mixin private FileOptions layout;

  @Mixin private MetadataOptions additions;
  @Mixin private RemovalOptions removals;

  @Option(names = "--comment", paramLabel = "TEXT", description = "Add a comment.")
  private List<String> comments = new ArrayList<>();

  @Mixin private Verification verification;
  @Mixin private ReadingOptions reading;

  @Override
  public boolean run(Terminal terminal) {
    // With no suffix, a batch keeps each name, and standard output gets the input's kind of file.
    String suffix =
        files.anySuffix("", false).isEmpty() ? "" : files.suffix("", Suffixes.JPEG_2000, false);
    additions.check(Suffixes.BARE.contains(suffix));
    removals.check();
    layout.check(Suffixes.BARE.contains(suffix));
    RewriteOptions options;
    try {
      options = withComments(packets.toOptions());
    } catch (IllegalArgumentException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
    return files.run(
        terminal, suffix, InputFiles::isJpeg2000, job -> rewrite(job, options, suffix));
  }

  private RewriteOptions withComments(RewriteOptions given) {
    RewriteOptions options = removals.removesComments() ? given.withoutComments() : given;
    for (String comment : comments) {
      options = options.withComment(comment);
    }
    return options;
  }

  private void rewrite(Job job, RewriteOptions given, String suffix) throws IOException {
    // A DICOM or other file that merely holds a codestream is not opened: the rest would be lost.
    try (RandomAccessIO file = reading.openBytes(job.input(), job.terminal());
        Jpeg2000Image image = Jpeg2000.open(file, reading.limits())) {
      boolean bare =
          suffix.isEmpty() ? !image.fileFormat().isJP2() : Suffixes.BARE.contains(suffix);
      // The copy may lie elsewhere, so it takes what the files beside the input state.
      Jpeg2000Image placed =
          job.input().path().map(Sidecars::of).orElse(Sidecars.NONE).applyTo(image, job::warn);
      if (bare && !placed.equals(image)) {
        job.warn(
            WarningKind.LOSS.warning(
                "a bare codestream cannot hold what the files beside the input state"));
      }
      boolean edits =
          !additions.isEmpty() || (!bare && (removals.removesBoxes() || !placed.equals(image)));
      RewriteOptions options =
          layout
              .addTo(
                  edits ? given.withMetadata(metadata -> edit(metadata, image, placed)) : given,
                  bare)
              .withBareCodestream(bare)
              .withWarningListener(job::warn)
              .withProgressListener(job.progress());
      boolean sameColors = !additions.statesColors() && !removals.removesProfile();
      List<String> omitted = new ArrayList<>(packets.omitted(image));
      if (removals.removesBoxes() || removals.removesComments() || !additions.isEmpty()) {
        omitted.add("the metadata that the options remove or replace");
      }
      Output output =
          verification.write(
              job,
              new Verification.Expected(image, packets.kept(), sameColors, omitted),
              reading.limits(),
              out -> Jpeg2000.rewrite(image, options, out));
      if (!bare) {
        job.writeSidecar(
            output,
            removals.removeFrom(placed.readMetadata(), image.color()),
            image.components().size());
      }
      boolean highThroughput = image.coding().highThroughput();
      if (!suffix.isEmpty() && Suffixes.HIGH_THROUGHPUT.contains(suffix) != highThroughput) {
        job.warn(
            NOTE.warning(
                highThroughput
                    ? "the output is still HTJ2K, whatever its name; jj2k transcode --part1 undoes"
                        + " that"
                    : "the output is still Part 1, whatever its name; jj2k transcode makes HTJ2K"));
      }
    }
  }

  private FileMetadata edit(FileMetadata own, Jpeg2000Image image, Jpeg2000Image placed) {
    try {
      FileMetadata metadata = own;
      if (!placed.equals(image)) {
        FileMetadata reduced = placed.picture(packets.kept()).meaning().readMetadata(any -> {});
        metadata = reduced.georeferencing().map(own::withGeoreferencing).orElse(own);
      }
      FileMetadata kept = removals.removeFrom(metadata, image.color());
      return additions.addDescriptionsTo(
          additions.addColorsTo(kept, image.components().size(), reading.limits()),
          reading.limits());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
