package org.jj2k.cli;

import static org.jj2k.cli.options.UsageException.require;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jj2k.EncodeOptions;
import org.jj2k.Jpeg2000Image;
import org.jj2k.cli.batch.Job;
import org.jj2k.cli.batch.Verified;
import org.jj2k.cli.files.Input;
import org.jj2k.cli.files.InputFiles;
import org.jj2k.cli.files.Output;
import org.jj2k.cli.files.Suffixes;
import org.jj2k.cli.options.CodingOptions;
import org.jj2k.cli.options.ContainerOptions;
import org.jj2k.cli.options.ConversionOptions;
import org.jj2k.cli.options.Index;
import org.jj2k.cli.options.LayoutOptions;
import org.jj2k.cli.options.MetadataOptions;
import org.jj2k.cli.options.OptionFile;
import org.jj2k.cli.options.PictureOptions;
import org.jj2k.cli.options.RawOptions;
import org.jj2k.cli.options.ReadingOptions;
import org.jj2k.cli.options.UsageException;
import org.jj2k.cli.terminal.Failures;
import org.jj2k.cli.terminal.Terminal;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.formats.Comparison;
import org.jj2k.formats.SourceFile;
import org.jj2k.formats.SourceImage;
import org.jj2k.image.ColorInfo;
import org.jj2k.image.Coord;
import org.jj2k.picture.PhysicalValues;
import org.jj2k.picture.Picture;
import org.jj2k.validation.Finding;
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
      "It reads PGM, PPM, PAM, PGX, raw, PNG, TIFF, BMP, JPEG, GIF, NumPy, PFM and JPEG 2000, and"
          + " keeps depth, alpha, ICC profile, resolution, Exif, XMP, IPTC and georeferencing."
          + " Several grey inputs with -o become the components of one image. Outputs named jp2,"
          + " jpx, jpf and jph have boxes; j2k, j2c, jpc and jhc are bare codestreams.",
      ""
    },
    abbreviateSynopsis = true,
    footer = {
      "  jj2k encode scan.tif -o master.jp2 --preset archive",
      "  jj2k encode photo.png -o photo.jp2 --ratio 80,20,1",
      "  jj2k encode photo.png -o photo.jph --quality 85",
      "  jj2k encode scan.tif -o preview.jp2 --fit 2000x2000 --srgb --ratio 20",
      "  jj2k encode frames/ --out-dir reel/ --profile cinema2k --to-xyz",
      "  jj2k encode heights.tif -o heights.jp2 --max-error 0.01",
      "  jj2k encode red.pgm green.pgm blue.pgm -o rgb.jp2",
      "  jj2k encode scans/ --out-dir masters/ --options house.txt --report run.jsonl"
    })
final class EncodeCommand implements Subcommand {
  @Mixin private ConversionOptions files;
  @Mixin private CodingOptions coding;

  @Option(
      names = OptionFile.FLAG,
      paramLabel = "FILE",
      description = "Read options from a text file; those on the command line override it.")
  @SuppressWarnings("UnusedVariable") // OptionFile has read it before the command is filled in.
  private @Nullable Path optionFile;

  @Mixin private PictureOptions changes;
  @Mixin private LayoutOptions layout;
  @Mixin private MetadataOptions metadata;

  @Option(names = "--raw", paramLabel = "LAYOUT", description = RawOptions.DESCRIPTION)
  private @Nullable String raw;

  @Option(
      names = "--verify",
      description =
          "Decode the result before it takes its name, and compare it with the input: exactly if"
              + " lossless, else print the PSNR. A damaged input fails.")
  private boolean verify;

  @Option(
      names = "--min-psnr",
      paramLabel = "DB",
      description = "Verify, and leave no output that is below a PSNR.")
  private @Nullable Double leastDecibels;

  @Option(
      names = "--max-error",
      paramLabel = "E",
      description =
          "Store values, such as floats, as integers with a scale, an offset and a no-data value,"
              + " so that none is off by more than E. 'decode --values' and GDAL give them back.")
  private @Nullable Double maxError;

  @Option(
      names = "--all",
      description = "Write every page or frame, numbering the output: x gives x_0, x_1, ...")
  private boolean all;

  @Option(
      names = "--index",
      paramLabel = "N",
      converter = Index.class,
      description =
          "Read this page of a TIFF, frame of a GIF or codestream of a JPX or container, from 0.")
  private @Nullable Integer index;

  @Mixin private ContainerOptions within;
  @Mixin private ReadingOptions reading;

  @Override
  public boolean run(Terminal terminal) {
    String suffix = files.suffix(coding.usualSuffix(), Suffixes.JPEG_2000, !all);
    metadata.check(Suffixes.BARE.contains(suffix));
    changes.check();
    require(leastDecibels == null || leastDecibels > 0, "--min-psnr must be above 0");
    require(
        !all || (index == null && raw == null), "--all cannot be combined with --index or --raw");
    within.check(index != null);
    require(!within.chooses() || !all, "--all cannot be combined with --field or --page");
    require(
        raw == null || !(within.chooses() || within.searches()),
        "--raw cannot be combined with --field, --page or --search");
    require(!all || !files.isStandardOutput(), "--all cannot go to standard output");
    files.requireNoScreen(terminal);
    RawOptions layoutOfRaw;
    try {
      // Mistakes are found before any input is opened; only --size depends on the image.
      EncodeOptions options = options(suffix, 1, 1);
      options.check();
      if (maxError != null) {
        require(maxError > 0 && Double.isFinite(maxError), "--max-error must be above 0");
        require(options.isLossless(), "--max-error cannot be combined with lossy coding");
        require(!coding.changesValues(), "--max-error cannot be combined with cinema or --to-xyz");
        require(
            !options.isBareCodestream(), "--max-error needs boxes for its scale: use .jp2 or .jph");
      }
      layoutOfRaw = raw == null ? null : RawOptions.parse(raw);
    } catch (IllegalArgumentException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
    Predicate<Path> wanted = raw == null ? InputFiles::isImage : InputFiles::isRaw;
    return files.run(terminal, suffix, all, wanted, job -> encode(job, suffix, layoutOfRaw));
  }

  /** Refuses options that no file can be held to. */
  void checkExpectable() {
    try {
      changes.check();
      metadata.check(false);
      options(files.formatOr("jp2"), 1, 1).check();
    } catch (IllegalArgumentException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
  }

  /** Returns what these options would make of an image, if it is written under a name. */
  EncodeOptions expected(Jpeg2000Image image, String name) throws IOException {
    String own = Suffixes.JPEG_2000.contains(Suffixes.of(name)) ? Suffixes.of(name) : "jp2";
    boolean bare = Suffixes.BARE.contains(own) && !layout.needsBoxes();
    String suffix = files.formatOr(bare || Suffixes.BOXED.contains(own) ? own : "jp2");
    FileMetadata stated =
        changes.renders()
            ? FileMetadata.NONE
            : metadata.addColorsTo(FileMetadata.NONE, image.components().size(), reading.limits());
    return options(suffix, image.width(), image.height())
        .withMetadata(metadata.addDescriptionsTo(stated, reading.limits()));
  }

  /** Returns how an image differs from what the options that change a picture would leave of it. */
  List<Finding> differences(Jpeg2000Image image) throws IOException {
    List<Finding> found = new ArrayList<>();
    Coord bounds = changes.bounds();
    if (bounds != null && (image.width() > bounds.x || image.height() > bounds.y)) {
      found.add(
          difference(
              "the size is " + image.width() + "x" + image.height(),
              "at most " + bounds.x + "x" + bounds.y));
    }
    Coord size = changes.size();
    if (size != null && (image.width() != size.x || image.height() != size.y)) {
      found.add(
          difference("the size is " + image.width() + "x" + image.height(), size.x + "x" + size.y));
    }
    if (changes.flattens() && image.picture().meaning().statedColor().hasAlpha()) {
      found.add(difference("there is alpha", "none"));
    }
    ColorInfo color = image.color();
    if (changes.renders()
        && (color.profile().isPresent()
            || !Set.of(ColorInfo.Space.GRAY, ColorInfo.Space.RGB).contains(color.space())
            || image.components().stream()
                .anyMatch(each -> each.depth() != Byte.SIZE || each.signed()))) {
      found.add(difference("the picture has other colours or another depth", "8-bit sRGB"));
    }
    if (maxError != null && !image.components().get(0).floating()) {
      PhysicalValues values = PhysicalValues.of(image.picture());
      for (int band = 0; band < values.bands().meaning().channels().size(); band++) {
        if (Math.abs(values.scale(band)) > 2 * maxError) {
          found.add(difference("a step is " + values.scale(band), "at most " + 2 * maxError));
          break;
        }
      }
    }
    if (layout.strip && !layout.omitted(image.readMetadata()).isEmpty()) {
      found.add(difference("there is Exif, XMP or IPTC", "none"));
    }
    return found;
  }

  private static Finding difference(String found, String required) {
    return new Finding(
        "expected", Finding.Severity.ERROR, "docs/archives.md", -1, found, required, false);
  }

  private EncodeOptions options(String suffix, int width, int height) {
    return layout.addTo(coding.toOptions(suffix, width, height), suffix);
  }

  private void encode(Job job, String suffix, @Nullable RawOptions layoutOfRaw) throws IOException {
    try (OpenImages inputs =
        new OpenImages(
            job.terminal(), reading, job.threads(), within::addTo, job.outputs()::warn)) {
      if (all) {
        // No page takes its name before all are written, so that none can be missed.
        SourceFile file = inputs.openAll(job.input());
        for (int number = 0; number < file.count(); number++) {
          Job part = job.part("image", number, number, file.count());
          try {
            encode(part, file.image(number), suffix);
          } catch (IOException e) {
            throw Failures.about(part.label(), e);
          }
          if (job.outputs().hasMetDamage()) {
            throw new IOException(
                "it is damaged, so --all writes nothing; --index reads one image");
          }
        }
        return;
      }
      List<SourceImage> images = new ArrayList<>();
      for (Input input : job.inputs()) {
        images.add(inputs.open(input, layoutOfRaw, index));
      }
      encode(job, images.size() == 1 ? images.get(0) : SourceImage.join(images, job::warn), suffix);
    }
  }

  private void encode(Job job, SourceImage source, String suffix) throws IOException {
    Picture picture = source.picture();
    // What the options say of the colours is said of the input, and the rest of the output.
    if (metadata.statesColors()) {
      picture =
          picture.withMetadata(
              metadata.addColorsTo(
                  picture.meaning().readMetadata(job::warn),
                  picture.samples().getNumComps(),
                  reading.limits()));
    }
    picture = changes.changed(changes.windowed(picture));
    SourceImage image =
        source.derive(
            maxError == null
                ? picture.forStoring()
                : PhysicalValues.of(picture).quantize(maxError));
    picture = image.picture();
    FileMetadata own = image.metadata();
    EncodeOptions options =
        job.encoding(options(suffix, picture.width(), picture.height()))
            .withMetadata(metadata.addDescriptionsTo(layout.kept(own), reading.limits()));
    Output output = job.open();
    if (verify || leastDecibels != null) {
      Comparison comparison;
      try (Jpeg2000Image written =
          Verification.writeAndOpen(output, reading.limits(), out -> image.encode(options, out))) {
        comparison = image.verify(options, written);
      }
      comparison.requirePsnr(Objects.requireNonNullElse(leastDecibels, Double.NEGATIVE_INFINITY));
      List<String> compared =
          options.isBareCodestream()
              ? List.of("samples")
              : List.of("samples", "colours", "metadata");
      job.outputs()
          .verified(output, new Verified(comparison, compared, omitted(source.metadata(), own)));
    } else {
      image.encode(options, output.stream());
      source.findDamage().ifPresent(job::warn);
    }
    output.finish();
    if (!options.isBareCodestream()) {
      Picture stored = options.asStored(picture);
      job.writeSidecar(
          output, stored.meaning().readMetadata(any -> {}), stored.samples().getNumComps());
    }
  }

  /** Returns in words what the options change of the input, or leave out. */
  private List<String> omitted(FileMetadata input, FileMetadata own) {
    List<String> omitted = new ArrayList<>(changes.omitted());
    omitted.addAll(coding.omitted());
    if (maxError != null) {
      omitted.add("the input's exact values, each of which is kept to within " + maxError);
    }
    omitted.addAll(layout.omitted(own));
    omitted.addAll(metadata.replaced(input));
    if (index != null || within.chooses()) {
      omitted.add(Index.OTHERS);
    }
    return omitted;
  }
}
