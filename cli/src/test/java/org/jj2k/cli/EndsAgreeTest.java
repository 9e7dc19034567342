package org.jj2k.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import org.jj2k.DecodeOptions;
import org.jj2k.EncodeOptions;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.View;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Georeferencing;
import org.jj2k.fileformat.tiff.TiffDirectory;
import org.jj2k.fileformat.tiff.TiffFile;
import org.jj2k.fileformat.tiff.TiffTag;
import org.jj2k.formats.PictureFormat;
import org.jj2k.formats.ReadOptions;
import org.jj2k.formats.SourceImage;
import org.jj2k.formats.WriteOptions;
import org.jj2k.image.ColorInfo;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.Region;
import org.jj2k.image.SampleType;
import org.jj2k.imageio.J2KImageReadParam;
import org.jj2k.imageio.Rendering;
import org.jj2k.picture.Meaning;
import org.jj2k.picture.Picture;
import org.jj2k.testimages.Peer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The command, {@link SourceImage}, ImageIO and the array API give the same samples, meaning and
 * metadata for the same file and request. That these are also right is for other tests to show.
 */
class EndsAgreeTest {
  private static final Region WINDOW = new Region(5, 3, 29, 22);
  private static final int FIT = 17;
  private static final int ISO_SPEED = 0x8827;
  private static final ComponentFormat DEEP = new ComponentFormat(16, false);
  private static final Dimension EXACT = new Dimension(23, 41);

  private enum Size {
    FULL,
    HALVED,
    FITTED,
    EXACT
  }

  private record Request(boolean window, Size size, boolean srgb) {
    static final List<Request> ALL =
        List.of(
            new Request(false, Size.FULL, false),
            new Request(true, Size.FULL, false),
            new Request(false, Size.HALVED, false),
            new Request(true, Size.HALVED, false),
            new Request(false, Size.FITTED, false),
            new Request(false, Size.EXACT, false),
            new Request(false, Size.FULL, true),
            new Request(true, Size.FITTED, true));

    DecodeOptions decoding() {
      DecodeOptions options = DecodeOptions.defaults().withReduce(size == Size.HALVED ? 1 : 0);
      return window ? options.withRegion(WINDOW) : options;
    }

    Picture sized(Picture picture) {
      return switch (size) {
        case FITTED -> picture.fit(FIT, FIT);
        case EXACT -> picture.resize(EndsAgreeTest.EXACT.width, EndsAgreeTest.EXACT.height);
        default -> picture;
      };
    }

    Picture rendered(Picture picture) {
      return srgb ? Rendering.toSrgb(picture) : picture;
    }

    Picture of(Picture whole) throws IOException {
      return rendered(sized(window ? whole.window(WINDOW) : whole));
    }

    byte[] run(String command, Path file, String format) {
      List<Object> words = new ArrayList<>(List.of(command, file, "-o", "-", "--format", format));
      if (window) {
        words.add("--region");
        words.add("%d,%d,%d,%d".formatted(WINDOW.x(), WINDOW.y(), WINDOW.width(), WINDOW.height()));
      }
      if (size != Size.FULL) {
        words.addAll(
            size == Size.HALVED ? List.of("--reduce", 1) : List.of("--fit", FIT + "x" + FIT));
      }
      if (srgb) {
        words.add("--srgb");
      }
      return Run.ok(words.toArray()).output();
    }
  }

  @TempDir static Path folder;
  private static final Map<String, Path> MADE = new HashMap<>();

  private final List<String> differences = new ArrayList<>();

  @BeforeAll
  static void makeFiles() throws IOException {
    MADE.put("cinema", Inputs.cinema(folder, Inputs.pixels("jp2-rgb")));
    MADE.put("photoshop", Inputs.photoshopCmyk(folder));
    MADE.put("tagged", Inputs.tagged(folder, "jp2").get(0));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "jp2-grey",
        "jp2-rgb",
        "jp2-rgba",
        "jp2-grey-alpha",
        "components-4",
        "jp2-palette",
        "jp2-sycc-420-odd",
        "jp2-rgb-u16",
        "jp2-icc-rgb",
        "jpx-cmyk",
        "photoshop",
        "jpx-cielab-ranges",
        "cinema",
        "tagged",
        "jp2-resolution",
        "offset-odd-53",
        "tiles-odd-97"
      })
  void allEndsGiveTheSame(String name) throws IOException {
    Path file = MADE.containsKey(name) ? MADE.get(name) : Run.file(name);
    try (Jpeg2000Image image = Jpeg2000.open(file);
        SourceImage source = SourceImage.open(file)) {
      for (Request request : Request.ALL) {
        Picture expected = request.rendered(request.sized(image.picture(request.decoding())));
        arrays(image, request, expected);
        command(file, request, expected);
        sourceImage(image, source, request, expected);
        imageIo(file, image, request, expected);
      }
    }
    assertThat(differences).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"jp2-rgb, png", "jp2-rgba, png", "jp2-rgb-u16, tif", "jp2-rgb, bmp"})
  void allEndsGiveTheSameOfOtherFormats(String name, String suffix) throws IOException {
    Path file = folder.resolve(name + "." + suffix);
    Tools.run(Peer.OPJ_DECOMPRESS, "-i", Run.file(name), "-o", file);
    Picture read = Rendering.toPicture(ImageIO.read(file.toFile()));
    try (SourceImage source = SourceImage.open(file)) {
      for (Request request : Request.ALL) {
        if (request.size() == Size.HALVED) {
          continue;
        }
        Picture expected = request.of(source.picture());
        sameSamples("ImageIO, " + request, request.of(read).readPixels(SampleType.INT), expected);
        ByteArrayOutputStream tiff = new ByteArrayOutputStream();
        SourceImage.of(expected).write(WriteOptions.of(PictureFormat.TIFF), tiff);
        sameFile("SourceImage.write, " + request, tiff.toByteArray(), expected);
        if (request.size() != Size.EXACT) {
          sameFile("encode, " + request, request.run("encode", file, "jp2"), expected);
        }
      }
    }
    assertThat(differences).isEmpty();
  }

  /** The arrays that the open image gives by itself, which have no other size than a reduction. */
  private void arrays(Jpeg2000Image image, Request request, Picture expected) throws IOException {
    if (request.size() == Size.FULL || request.size() == Size.HALVED) {
      DecodeOptions options =
          request.srgb()
              ? Rendering.toSrgb(image, request.decoding())
              : request.decoding().withView(View.PICTURE);
      sameSamples("readPixels, " + request, image.readPixels(SampleType.INT, options), expected);
    }
  }

  private void command(Path file, Request request, Picture expected) throws IOException {
    if (request.size() == Size.EXACT) {
      return;
    }
    sameFile("decode, " + request, request.run("decode", file, "tif"), expected);
    if (request.size() != Size.HALVED) {
      sameFile("encode, " + request, request.run("encode", file, "jp2"), expected);
    }
  }

  private void sourceImage(
      Jpeg2000Image image, SourceImage opened, Request request, Picture expected)
      throws IOException {
    SourceImage chosen = SourceImage.of(image, request.decoding());
    chosen =
        request.size() == Size.FITTED
            ? chosen.fit(FIT, FIT)
            : SourceImage.of(request.sized(chosen.picture()));
    ByteArrayOutputStream tiff = new ByteArrayOutputStream();
    chosen.write(
        WriteOptions.of(PictureFormat.TIFF).withSrgb(request.srgb()).withWarningListener(any -> {}),
        tiff);
    sameFile("SourceImage.write, " + request, tiff.toByteArray(), expected);

    Picture part = request.window() ? opened.picture().window(WINDOW) : opened.picture();
    part = request.size() == Size.HALVED ? chosen.picture() : request.sized(part);
    ByteArrayOutputStream jp2 = new ByteArrayOutputStream();
    SourceImage.of(request.rendered(part))
        .encode(EncodeOptions.lossless().withWarningListener(any -> {}), jp2);
    sameFile("SourceImage.encode, " + request, jp2.toByteArray(), expected);
  }

  private void imageIo(Path file, Jpeg2000Image image, Request request, Picture expected)
      throws IOException {
    if (request.window() && request.size() == Size.FITTED) {
      // A render size is that of the whole image, so only Rendering can fit a window.
      BufferedImage fitted = Rendering.toImage(image, request.decoding(), FIT, FIT);
      sameColors("Rendering.toImage, " + request, fitted, expected, 0);
      return;
    }
    IIOImage read = Pixels.read(file, param -> ask(param, request, expected));
    BufferedImage pixels = (BufferedImage) read.getRenderedImage();
    if (request.srgb()) {
      sameColors("getRGB, " + request, pixels, expected, 1);
      Picture again = Rendering.toSrgb(Rendering.toPicture(pixels));
      sameSamples("Rendering.toPicture, " + request, again.readPixels(SampleType.INT), expected);
      return;
    }
    // AWT has no CIELab, so that is read as sRGB.
    Picture readable =
        image.color().space() == ColorInfo.Space.LAB ? Rendering.toSrgb(expected) : expected;
    sameSamples("ImageIO read, " + request, Pixels.samples(pixels), readable);
    sameFile("ImageIO write, " + request, Pixels.write(read), readable);
  }

  private static void ask(J2KImageReadParam param, Request request, Picture expected) {
    param.setExpandPalette(true);
    if (request.window()) {
      param.setSourceRegion(new Rectangle(WINDOW.x(), WINDOW.y(), WINDOW.width(), WINDOW.height()));
    }
    if (request.size() == Size.HALVED) {
      param.setReduce(1);
    } else if (request.size() != Size.FULL) {
      param.setSourceRenderSize(new Dimension(expected.width(), expected.height()));
    }
  }

  /** Collects differences, since which ends and requests have them points to the cause. */
  private void expect(boolean same, String difference) {
    if (!same) {
      differences.add(difference);
    }
  }

  private void sameColors(String what, BufferedImage image, Picture expected, int tolerance)
      throws IOException {
    int distance = Pixels.distance(Pixels.shown(image), Pixels.rgb(expected.readArgb()));
    expect(distance <= tolerance, what + ": colours differ by " + distance);
  }

  private void sameSamples(String what, int[] samples, Picture expected) throws IOException {
    int distance = Pixels.distance(samples, expected.readPixels(SampleType.INT));
    expect(distance == 0, what + ": samples differ by " + distance);
  }

  private void sameFile(String what, byte[] file, Picture expected) throws IOException {
    try (SourceImage written =
        SourceImage.open(new ByteArrayInputStream(file), ReadOptions.defaults())) {
      Picture picture = written.picture();
      Map<String, Object> facts = facts(picture);
      Map<String, Object> wanted = facts(expected);
      // A window between chroma samples is stored without its first ones, and with a warning.
      int edge =
          picture.samples().getImgULX() > 0
                  && picture.samples().getCompSubsX(picture.samples().getNumComps() - 1) > 1
              ? 1
              : 0;
      Region inner = Region.between(edge, edge, expected.width(), expected.height());
      int[] samples = picture.window(inner).readPixels(SampleType.INT);
      boolean isTiff = file[0] != 0;
      if (isTiff && expected.meaning().channels().get(0).depth() == 12) {
        // TIFF stretches 12-bit colour to 16 bits.
        Arrays.setAll(samples, i -> Math.round(samples[i] * 4095f / 65535));
        wanted.put("channels", List.of(DEEP, DEEP, DEEP));
      }
      sameSamples(what, samples, expected.window(inner));
      wanted.forEach(
          (fact, value) ->
              expect(
                  value.equals(facts.get(fact)),
                  what + ": " + fact + " is " + facts.get(fact) + ", not " + value));
      // TIFF is written in hundredths of a pixel per inch.
      double[] dpi = pixelsPerInch(picture);
      double[] wantedDpi = pixelsPerInch(expected);
      expect(
          dpi.length == wantedDpi.length
              && IntStream.range(0, dpi.length)
                  .allMatch(i -> Math.abs(dpi[i] - wantedDpi[i]) <= 0.01),
          what + ": resolution is " + Arrays.toString(dpi) + ", not " + Arrays.toString(wantedDpi));
    }
  }

  /** Returns what is said of a picture, in terms that do not depend on the format. */
  private static Map<String, Object> facts(Picture picture) throws IOException {
    Meaning meaning = picture.meaning();
    FileMetadata metadata = meaning.readMetadata(any -> {});
    ColorInfo color = meaning.statedColor();
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("size", picture.width() + "x" + picture.height());
    facts.put("channels", meaning.channels());
    facts.put("colour space", color.space());
    facts.put("stated alpha", color.alpha());
    facts.put("profile", color.profile().map(icc -> Arrays.hashCode(icc.profile())));
    facts.put("CIELab", color.lab());
    facts.put("comments", meaning.comments());
    facts.put("XMP", metadata.xmp().map(xmp -> new String(xmp, StandardCharsets.UTF_8)));
    facts.put("Exif", metadata.exif().map(EndsAgreeTest::camera));
    facts.put("system", metadata.georeferencing().map(Georeferencing::epsgCode));
    facts.put("position", metadata.georeferencing().flatMap(Georeferencing::transform));
    return facts;
  }

  private static double[] pixelsPerInch(Picture picture) throws IOException {
    return picture.meaning().readMetadata(any -> {}).header().resolution().stream()
        .flatMapToDouble(
            each -> DoubleStream.of(each.horizontalPixelsPerMeter(), each.verticalPixelsPerMeter()))
        .map(perMeter -> perMeter * 0.0254)
        .toArray();
  }

  private static List<Long> camera(byte[] exif) {
    TiffDirectory all = TiffFile.parse(exif).orElseThrow();
    TiffDirectory tags = all.child(TiffTag.EXIF_DIRECTORY).orElse(all);
    return IntStream.of(ISO_SPEED, TiffTag.PIXEL_X_DIMENSION, TiffTag.PIXEL_Y_DIMENSION)
        .mapToObj(tag -> tags.number(tag, -1))
        .toList();
  }
}
