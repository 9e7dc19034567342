package org.jj2k.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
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

/** {@code jj2k transcode}. */
@Command(
    name = "transcode",
    description = {
      "Recodes JPEG 2000 as HTJ2K block by block. The result decodes to the very same samples, also"
          + " if the input is lossy, and several times faster. Boxes are kept, and quality layers"
          + " become one.",
      ""
    },
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  jj2k transcode scan.jp2 -o scan.jph",
      "  jj2k transcode masters/ --out-dir fast/ --markers TLM,PLT"
    })
final class TranscodeCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Mixin private ConversionOptions files;
  @Mixin private ChoiceOptions choice;
  @Mixin private LayoutOptions layout;
  @Mixin private ReadingOptions reading;

  TranscodeCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    String suffix = files.suffix("jph", Suffixes.JPEG_2000, false);
    return choice.run(
        files, reading, terminal, suffix, (job, image) -> transcode(job, image, suffix));
  }

  private void transcode(Job job, Jpeg2000Image image, String suffix) throws IOException {
    try (Output output = job.open()) {
      FileMetadata kept = layout.kept(image.readMetadata());
      if (LayoutOptions.isBare(suffix) && image.fileFormat().isJP2() && kept.needsBoxes()) {
        job.warn("a bare codestream cannot hold the colour space, resolution and other boxes");
      }
      Jpeg2000.transcode(
          image,
          job.encoding(layout.addTo(EncodeOptions.lossless(), suffix)).withMetadata(kept),
          output.stream());
      output.commit();
    }
  }
}
