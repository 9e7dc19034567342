package org.jj2k.cli;

import static org.jj2k.cli.options.UsageException.require;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000Image;
import org.jj2k.cli.batch.Job;
import org.jj2k.cli.files.Codestreams;
import org.jj2k.cli.files.Output;
import org.jj2k.cli.files.Series;
import org.jj2k.cli.files.Suffixes;
import org.jj2k.cli.options.ChoiceOptions;
import org.jj2k.cli.options.ConversionOptions;
import org.jj2k.cli.options.PictureOptions;
import org.jj2k.cli.options.ReadingOptions;
import org.jj2k.cli.terminal.Terminal;
import org.jj2k.fileformat.ColorSpecification;
import org.jj2k.fileformat.EnumeratedColorSpace;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.formats.Container;
import org.jj2k.formats.PictureFormat;
import org.jj2k.formats.ReadOptions;
import org.jj2k.formats.Sidecars;
import org.jj2k.formats.SourceFile;
import org.jj2k.formats.SourceImage;
import org.jj2k.formats.WriteOptions;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.output.ImgWriter;
import org.jj2k.image.output.ImgWriterPGX;
import org.jj2k.image.output.ImgWriterRaw;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Warning;
import org.jj2k.io.WarningKind;
import org.jj2k.picture.Picture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code jj2k decode}. */
@Command(
    name = "decode",
    description = {
      "Decodes JPEG 2000 or HTJ2K to a picture or to raw samples.",
      "",
      "Pictures (png, jpg, tif, bmp, pgm, ppm, pnm, pam, pfm, npy) get the file's palette, channel"
          + " order, upsampling and sYCC. Samples (pgx, raw, rawl) are the components as stored:"
          + " x.pgx is written as x_0.pgx, x_1.pgx and so on, and raw as one plane after another,"
          + " big-endian (rawl: little-endian).",
      ""
    },
    abbreviateSynopsis = true,
    footer = {
      "  jj2k decode scan.jp2 -o scan.png",
      "  jj2k decode scan.jp2 -o thumbnail.jpg --fit 500x500 --min-psnr 40",
      "  jj2k decode scan.jp2 -o detail.tif --region 1000,2000,512,512",
      "  jj2k decode print.jp2 -o preview.png --reduce 3 --srgb",
      "  jj2k decode ct.dcm -o lungs.png --value-range -1350,150",
      "  jj2k decode forecast.grib2 -o kelvins.npy --field 12 --values",
      "  jj2k decode masters/ --out-dir copies/ --format tif --skip-existing"
    })
final class DecodeCommand implements Subcommand {
  @Mixin private ConversionOptions files;
  @Mixin private ChoiceOptions choice;
  @Mixin private PictureOptions changes;

  @Option(
      names = "--values",
      description =
          "Write physical values as floats to npy or tif: scaled as a map, DICOM or GRIB2 states,"
              + " with NaN for no data.")
  private boolean values;

  @Option(names = "--reduce", paramLabel = "N", description = "Halve each side N times.")
  private int reduce;

  @Option(
      names = "--layers",
      paramLabel = "N",
      description = "Decode only the first N quality layers.")
  private int layers = Integer.MAX_VALUE;

  @Option(
      names = "--min-psnr",
      paramLabel = "DB",
      description =
          "Decode a quicker draft, with at least this PSNR against the whole decode; 40 is enough"
              + " for a screen.")
  private double leastDecibels = Double.POSITIVE_INFINITY;

  @Option(
      names = "--components",
      paramLabel = "C",
      split = ",",
      description = "Decode only these stored components, counted from 0.")
  private int[] components = {};

  @Option(
      names = "--quality",
      paramLabel = "Q",
      description = "The quality of JPEG, 1 to 100 (default: 85).")
  private @Nullable Integer quality;

  @Option(names = "--compress", description = "Compress TIFF with Deflate.")
  private boolean compress;

  @Option(names = "--strip", description = "Leave out Exif, XMP, IPTC and comments.")
  private boolean strip;

  @Mixin private ReadingOptions reading;

  @Option(
      names = "--strict",
      description = "Refuse damage in what is decoded, instead of giving what is there.")
  private boolean strict;

  @Override
  public boolean run(Terminal terminal) {
    String suffix = files.suffix("png", Suffixes.decoded(), false);
    require(reduce >= 0, "--reduce must not be negative");
    require(layers >= 1, "--layers must be at least 1");
    require(leastDecibels > 0, "--min-psnr must be above 0");
    require(!changes.srgb || components.length == 0, "--srgb needs all components");
    require(!changes.flattens() || components.length == 0, "--background needs all components");
    require(!compress || suffix.startsWith("tif"), "--compress is for TIFF");
    for (int component : components) {
      require(component >= 0, "--components are counted from 0");
    }
    require(quality == null || suffix.matches("jpe?g"), "--quality is for JPEG");
    require(quality == null || (quality >= 1 && quality <= 100), "--quality must be 1 to 100");
    String reshaping = changes.reshaping();
    require(
        reshaping == null || !Suffixes.SAMPLES.contains(suffix),
        reshaping
            + " makes a picture, and ."
            + suffix
            + " holds stored samples: use "
            + (changes.resizes() ? "--reduce, or .npy" : ".npy"));
    require(!values || suffix.matches("npy|tiff?"), "--values writes .npy or .tif");
    require(
        !values || !changes.renders(), "--values cannot be combined with " + changes.rendering());
    changes.check();
    files.requireNoScreen(terminal);
    return choice.run(
        files,
        reading,
        terminal,
        suffix,
        suffix.equals("pgx"),
        (job, input) -> decode(job, input, suffix));
  }

  private void decode(Job job, Codestreams input, String suffix) throws IOException {
    Container container = input.container().orElse(null);
    Integer field = choice.within.field();
    if (container != null && container.isSlide()) {
      decodeSlide(job, input, suffix);
    } else if (field != null && !Suffixes.SAMPLES.contains(suffix)) {
      Container grib = choice.within.container(input);
      Picture picture = input.field(grib, field, options(job));
      OptionalInt index = grib.indexOfField(field);
      input.caveats().forEach(job::warn);
      reportDamage(job, input, index.isPresent() ? input.image(index.getAsInt()) : null, picture);
      write(job, picture, suffix);
    } else {
      choice.forEach(job, input, (part, index) -> decode(part, input, index, suffix));
    }
  }

  private void decode(Job job, Codestreams input, int index, String suffix) throws IOException {
    Jpeg2000Image image = input.image(index);
    Picture picture;
    if (Suffixes.SAMPLES.contains(suffix) && !changes.renders()) {
      input.warnOfCoded(index, job::warn);
      // Only the container knows whether its coded samples are indices, so they are no draft.
      picture =
          input.container().isPresent()
              ? image.picture(options(job).withMinPsnr(Double.POSITIVE_INFINITY))
              : input.picture(index, options(job));
    } else {
      picture = input.picture(index, options(job));
    }
    reportDamage(job, input, image, picture);
    write(job, picture, suffix);
  }

  /** Reports the damage that decoding does not meet: the container's, and wrong checksums. */
  private void reportDamage(
      Job job, Codestreams input, @Nullable Jpeg2000Image image, Picture picture)
      throws IOException {
    List<Warning> damage = new ArrayList<>(strict ? input.caveats() : List.of());
    // To look at the checksums is to read the whole file, which a part of the picture need not.
    boolean whole = picture.placement().isWhole() && !changes.shrinks(picture);
    if (image != null && (whole || job.outputs().failsOnLoss())) {
      damage.addAll(image.verifyChecksums());
    }
    for (Warning change : damage) {
      if (strict && change.kind() == WarningKind.DAMAGE) {
        throw new Jpeg2000Exception(change.message(), change.offset());
      }
      job.warn(change);
    }
  }

  /**
   * The images of a slide are its pages, and an index counts directories, as for {@code encode}.
   */
  private void decodeSlide(Job job, Codestreams input, String suffix) throws IOException {
    ReadOptions options =
        ReadOptions.defaults().withLimits(reading.limits()).withDecoding(options(job));
    Integer index = choice.index();
    if (index != null) {
      Picture page = SourceImage.open(input.bytes(), options.withIndex(index)).picture();
      writeSlide(job, input.sidecars(index), page, suffix);
      return;
    }
    SourceFile slide = SourceFile.open(input.bytes(), options);
    choice.forEach(
        job,
        new Series.Counted("image", slide.count(), true),
        (part, number) ->
            writeSlide(part, input.sidecars(number), slide.image(number).picture(), suffix));
  }

  private void writeSlide(Job job, Sidecars beside, Picture page, String suffix)
      throws IOException {
    Picture whole = beside.applyTo(page, job::warn);
    DecodeOptions options = options(job);
    boolean coded = Suffixes.SAMPLES.contains(suffix) && !changes.renders();
    if (coded
        && whole.meaning().readMetadata(any -> {}).color().orElse(null)
            instanceof ColorSpecification.Enumerated named
        && named.space() == EnumeratedColorSpace.SYCC) {
      job.warn(WarningKind.LOSS.warning("the samples are as coded, which is YCbCr"));
    }
    if (coded && components.length == 0 && reduce > 0) {
      // Resizing would make colours of the stored samples.
      options = options.withComponents(IntStream.range(0, whole.samples().getNumComps()).toArray());
    }
    write(job, options.choose(whole), suffix);
  }

  private DecodeOptions options(Job job) {
    return changes.windowed(
        job.decoding()
            .withReduce(reduce)
            .withLayers(layers)
            .withMinPsnr(leastDecibels)
            .withComponents(components)
            .withStrict(strict));
  }

  private void write(Job job, Picture chosen, String suffix) throws IOException {
    Picture picture = changes.changed(chosen);
    if (picture.width() == 0 || picture.height() == 0) {
      throw new IOException("no pixel is left of the region at this reduction");
    }
    PictureFormat format = PictureFormat.ofSuffix(suffix).orElse(null);
    if (format != null) {
      writePicture(SourceImage.of(picture), format, job);
      return;
    }
    picture.meaning().warnings().forEach(job::warn);
    if (job.outputs().failsOnLoss() && statesMore(picture)) {
      job.warn(
          WarningKind.LOSS.warning(
              "." + suffix + " holds the samples alone, and not what is stated of them"));
    }
    BlkImgDataSrc samples = picture.samples();
    if (suffix.equals("pgx")) {
      if (samples.getGeometry().components().stream().anyMatch(ComponentFormat::floating)) {
        job.warn(
            WarningKind.LOSS.warning(
                "PGX cannot state floats, so it holds their bits as integers"));
      }
      writePgx(samples, job);
    } else {
      writeRaw(samples, suffix.equals("raw") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN, job);
    }
  }

  private boolean statesMore(Picture picture) throws IOException {
    FileMetadata all = picture.meaning().readMetadata(warning -> {});
    return strip
        ? all.withoutExif().withoutXmp().withoutIptc().needsBoxes()
        : all.needsBoxes() || !picture.meaning().comments().isEmpty();
  }

  private void writePicture(SourceImage picture, PictureFormat format, Job job) throws IOException {
    WriteOptions options =
        WriteOptions.of(format)
            .withSrgb(changes.renders())
            .withValues(values)
            .withStrip(strip)
            .withCompression(compress)
            .withWarningListener(job::warn);
    picture.write(quality == null ? options : options.withQuality(quality), job.open().stream());
  }

  private static void writePgx(BlkImgDataSrc samples, Job job) throws IOException {
    boolean standard = job.output().equals(Output.STANDARD);
    if (standard && samples.getNumComps() > 1) {
      throw new IOException("PGX holds one component; choose it with --components, or use raw");
    }
    ImgWriterPGX.Streams streams =
        c -> job.open(standard ? job.output() : job.numbered(c)).stream();
    try (ImgWriter writer = ImgWriterPGX.ofComponents(streams, samples)) {
      writer.writeAll();
    }
  }

  private static void writeRaw(BlkImgDataSrc samples, ByteOrder order, Job job) throws IOException {
    Output output = job.open();
    // Several planes are decoded together, so they are not written in order.
    try (ImgWriter writer =
        samples.getNumComps() == 1
            ? new ImgWriterRaw(output.stream(), samples, order)
            : new ImgWriterRaw(output.channel(), samples, order)) {
      writer.writeAll();
    }
  }
}
