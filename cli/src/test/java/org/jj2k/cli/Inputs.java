package org.jj2k.cli;

import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jj2k.testimages.Boxes;
import org.jj2k.testimages.Bytes;
import org.jj2k.testimages.IccProfiles;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.Picture;
import org.jj2k.testimages.Plane;
import org.jj2k.testimages.TestImage;
import org.jj2k.testimages.TestImages;

/** Makes files with unusual meanings, without any of our own codec. */
final class Inputs {
  static final int WIDTH = 40;
  static final int HEIGHT = 30;

  /** From linear sRGB to XYZ (IEC 61966-2-1). */
  private static final double[][] TO_XYZ = {
    {0.4124, 0.3576, 0.1805}, {0.2126, 0.7152, 0.0722}, {0.0193, 0.1192, 0.9505}
  };

  private Inputs() {}

  /** Returns the pixels of planes of one size. */
  static int[] interleaved(List<Plane> planes) {
    int count = planes.size();
    return IntStream.range(0, count * planes.get(0).samples().length)
        .map(i -> planes.get(i % count).samples()[i / count])
        .toArray();
  }

  /** Returns the pixels of a committed file of full-size components, as they were encoded. */
  static int[] pixels(String name) {
    return interleaved(TestImages.named(name).expected());
  }

  /** Writes a lossless codestream of pixels by OpenJPEG. */
  static Path codestream(Path file, int depth, int[] pixels) throws IOException {
    int count = pixels.length / (WIDTH * HEIGHT);
    int[] planes =
        IntStream.range(0, pixels.length)
            .map(i -> pixels[i % (WIDTH * HEIGHT) * count + i / (WIDTH * HEIGHT)])
            .toArray();
    Path raw = file.resolveSibling("planes.raw");
    Files.write(raw, new Bytes().each((depth + 7) / 8, planes).toArray());
    String layout = WIDTH + "," + HEIGHT + "," + count + "," + depth + ",u";
    Tools.run(Peer.OPJ_COMPRESS, "-i", raw, "-F", layout, "-n", 3, "-mct", 0, "-o", file);
    return file;
  }

  /** Returns the 12-bit X'Y'Z' of 8-bit sRGB pixels, with white at 48 cd/m2 (SMPTE ST 428-1). */
  static int[] cinemaSamples(int[] srgb) {
    int[] coded = new int[srgb.length];
    for (int i = 0; i < coded.length; i++) {
      double light = 0;
      for (int c = 0; c < 3; c++) {
        double value = srgb[i / 3 * 3 + c] / 255.0;
        light +=
            TO_XYZ[i % 3][c]
                * (value <= 0.04045 ? value / 12.92 : Math.pow((value + 0.055) / 1.055, 2.4));
      }
      coded[i] = (int) Math.round(4095 * Math.pow(light * 48 / 52.37, 1 / 2.6));
    }
    return coded;
  }

  /** Writes a frame of 2K digital cinema that shows these sRGB pixels. */
  static Path cinema(Path folder, int[] srgb) throws IOException {
    Path file = codestream(folder.resolve("cinema.j2c"), 12, cinemaSamples(srgb));
    byte[] bytes = Files.readAllBytes(file);
    bytes[7] = 3; // Rsiz (T.800 table A.10)
    return Files.write(file, bytes);
  }

  /**
   * Writes the samples of jpx-cmyk as Photoshop does: under the brand of JP2, with enumerated CMYK
   * first and then a profile of higher precedence.
   */
  static Path photoshopCmyk(Path folder) throws IOException {
    TestImage inks = TestImages.named("jpx-cmyk");
    Picture shape = inks.picture();
    return Files.write(
        folder.resolve("photoshop.jpf"),
        Bytes.concat(
            Boxes.start("jp2 ", "jp2 ", "jpx "),
            Boxes.header(
                shape,
                Boxes.colour(Boxes.CMYK),
                Boxes.box("colr", new Bytes().u8(3, 2, 1).add(IccProfiles.cmyk()))),
            Boxes.box("jp2c", Boxes.codestream(inks.bytes()))));
  }

  /** Returns the sRGB pixels that ImageMagick makes of {@link #photoshopCmyk}'s inks. */
  static int[] photoshopColors(Path folder) throws IOException {
    return inSrgb(folder, "cmyk", pixels("jpx-cmyk"), IccProfiles.cmyk());
  }

  /** Renders 8-bit pixels in a layout such as "rgb" through a profile, by ImageMagick. */
  static int[] inSrgb(Path folder, String layout, int[] pixels, byte[] profile) throws IOException {
    Path raw = Files.write(folder.resolve("pixels.raw"), new Bytes().u8(pixels).toArray());
    Path from = Files.write(folder.resolve("from.icc"), profile);
    Path to =
        Files.write(
            folder.resolve("to.icc"), ICC_Profile.getInstance(ColorSpace.CS_sRGB).getData());
    return Tools.rgb(
        folder,
        "-size",
        WIDTH + "x" + HEIGHT,
        "-depth",
        8,
        layout + ":" + raw,
        "-profile",
        from,
        "-profile",
        to);
  }

  /**
   * Writes the 100x75 pixels of "tiles" as tagged.tif, tagged.png or tagged.jp2, by GDAL and
   * ExifTool. They have 300 dpi, and XMP and Exif that state the size. But for PNG, they lie in UTM
   * zone 33N from 500000, 4000750, with pixels of 10 m.
   */
  static List<Path> tagged(Path folder, String... suffixes) {
    List<Path> files = new ArrayList<>();
    for (String suffix : suffixes) {
      files.add(folder.resolve("tagged." + suffix));
      String flags =
          "-q --config GDAL_PAM_ENABLED NO -a_srs EPSG:32633 -a_ullr 500000 4000750 501000 4000000"
              + " -colorinterp red,green,blue -mo TIFFTAG_XRESOLUTION=300"
              + " -mo TIFFTAG_YRESOLUTION=300 -mo TIFFTAG_RESOLUTIONUNIT=2"
              + (suffix.equals("jp2")
                  ? " -of JP2OpenJPEG -co REVERSIBLE=YES -co QUALITY=100 -co RESOLUTIONS=4"
                  : "");
      Peer.GDAL_TRANSLATE.succeed(
          words(flags, List.of(Run.file("tiles"), files.get(files.size() - 1))));
    }
    String tags =
        "-q -overwrite_original -n -XMP-tiff:ImageWidth=100 -XMP-tiff:ImageHeight=75"
            + " -XMP-tiff:XResolution=300 -XMP-tiff:YResolution=300 -XMP-exif:ExifImageWidth=100"
            + " -XMP-exif:ExifImageHeight=75 -XMP-dc:Source=generated -ExifIFD:ExifImageWidth=100"
            + " -ExifIFD:ExifImageHeight=75 -ExifIFD:ISO=200 -PNG:PixelsPerUnitX=11811"
            + " -PNG:PixelsPerUnitY=11811 -PNG:PixelUnits=1";
    Peer.EXIFTOOL.succeed(words(tags, files));
    return files;
  }

  private static List<Object> words(String flags, List<Path> files) {
    List<Object> words = new ArrayList<>(List.of(flags.split(" ")));
    words.addAll(files);
    return words;
  }
}
