package org.jj2k.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jj2k.EncodeOptions;
import org.jj2k.Jpeg2000Image;
import org.jj2k.cli.batch.Job;
import org.jj2k.cli.files.Input;
import org.jj2k.cli.files.InputFiles;
import org.jj2k.cli.files.Output;
import org.jj2k.cli.files.Suffixes;
import org.jj2k.cli.options.CodingOptions;
import org.jj2k.cli.options.ConversionOptions;
import org.jj2k.cli.options.Index;
import org.jj2k.cli.options.LayoutOptions;
import org.jj2k.cli.options.MetadataOptions;
import org.jj2k.cli.options.PictureOptions;
import org.jj2k.cli.options.RawOptions;
import org.jj2k.cli.options.ReadingOptions;
import org.jj2k.cli.options.UsageException;
import org.jj2k.cli.terminal.Terminal;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.formats.Comparison;
import org.jj2k.formats.SourceImage;
import org.jj2k.picture.Picture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code jj2k encode}. */
@Command(
    name = "encode",
    description = {
      "Encodes an image as JPEG 2000 or HTJ2K, losslessly unless a target is given.",
      "",
      "It reads PGM, PPM, PAM, PGX, raw, PNG, TIFF, BMP, JPEG, GIF, NumPy and JPEG 2000, and keeps"
          + " depth, alpha, ICC profile, resolution, Exif, XMP, IPTC and georeferencing. Several"
          + " grey inputs with -o become the components of one image. Outputs named jp2, jpx, jpf"
          + " and jph have boxes; j2k, j2c, jpc and jhc are bare codestreams.",
      ""
    },
    abbreviateSynopsis = true,
    footer = {
      "  jj2k encode scan.tif -o master.jp2 --preset archive",
      "  jj2k encode photo.png -o photo.jp2 --ratio 80,20,1",
      "  jj2k encode photo.png -o photo.jph --quality 85",
      "  jj2k encode scan.tif -o preview.jp2 --fit 2000x2000 --srgb --ratio 20",
      "  jj2k encode red.pgm green.pgm blue.pgm -o rgb.jp2",
      "  jj2k encode scans/ --out-dir copies/ --preset access"
    })
final class EncodeCommand implements Subcommand {
  @Mixin private ConversionOptions files;
  @Mixin private CodingOptions coding;
  @Mixin private PictureOptions changes;
  @Mixin private LayoutOptions layout;
  @Mixin private MetadataOptions metadata;

  @Option(names = "--raw", paramLabel = "LAYOUT", description = RawOptions.DESCRIPTION)
  private @Nullable String raw;

  @Option(
      names = "--verify",
      description =
          "Decode the result before it takes its name, and compare it with the input: exactly if"
              + " lossless, else print the PSNR.")
  private boolean verify;

  @Option(
      names = "--index",
      paramLabel = "N",
      converter = Index.class,
      description =
          "Read this page of a TIFF, frame of a GIF or codestream of a JPX or container, from 0.")
  private @Nullable Integer index;

  @Mixin private ReadingOptions reading;

  @Override
  public boolean run(Terminal terminal) {
    String suffix =
        files.suffix(coding.isHighThroughput() ? "jph" : "jp2", Suffixes.JPEG_2000, true);
    metadata.check(Suffixes.BARE.contains(suffix));
    changes.check();
    RawOptions layoutOfRaw;
    try {
      // Mistakes are found before any input is opened; only --size depends on the image.
      options(suffix, 1, 1).check();
      layoutOfRaw = raw == null ? null : RawOptions.parse(raw);
    } catch (IllegalArgumentException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
    Predicate<Path> wanted = raw == null ? InputFiles::isImage : InputFiles::isRaw;
    return files.run(terminal, suffix, wanted, job -> encode(job, suffix, layoutOfRaw));
  }

  private EncodeOptions options(String suffix, int width, int height) {
    return layout.addTo(coding.toOptions(suffix, width, height), suffix);
  }

  private void encode(Job job, String suffix, @Nullable RawOptions layoutOfRaw) throws IOException {
    try (OpenImages inputs = new OpenImages(job.terminal(), reading, job.threads())) {
      List<SourceImage> images = new ArrayList<>();
      for (Input input : job.inputs()) {
        images.add(inputs.open(input, layoutOfRaw, index));
      }
      Picture picture =
          (images.size() == 1 ? images.get(0) : SourceImage.join(images, job::warn)).picture();
      // What the options say of the colours is said of the input, and the rest of the output.
      if (metadata.statesColors()) {
        picture =
            picture.withMetadata(
                metadata.addColorsTo(
                    picture.meaning().readMetadata(job::warn),
                    picture.samples().getNumComps(),
                    reading.limits()));
      }
      picture = changes.fittedAndRendered(changes.windowed(picture));
      SourceImage image = SourceImage.of(picture);
      FileMetadata stated =
          metadata.addDescriptionsTo(layout.kept(image.metadata()), reading.limits());
      EncodeOptions described =
          job.encoding(options(suffix, picture.width(), picture.height())).withMetadata(stated);
      try (Output output = job.open()) {
        if (verify) {
          encodeAndVerify(image, described, output, job);
        } else {
          image.encode(described, output.stream());
          output.commit();
        }
      }
    }
  }

  private void encodeAndVerify(SourceImage image, EncodeOptions options, Output output, Job job)
      throws IOException {
    Comparison comparison;
    try (Jpeg2000Image written =
        Verification.writeAndOpen(output, reading.limits(), out -> image.encode(options, out))) {
      comparison = image.verify(options, written);
    }
    output.commit();
    job.report("verified: " + comparison + changes.proviso(), output);
  }
}
