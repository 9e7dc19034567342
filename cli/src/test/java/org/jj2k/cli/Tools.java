package org.jj2k.cli;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jj2k.testimages.Peer;

/** Runs the independent programs that make inputs and judge results. */
final class Tools {
  private Tools() {}

  static String run(Peer tool, Object... arguments) {
    return tool.succeed(List.of(arguments));
  }

  /** Returns the values of some tags as ExifTool reads them, a line each. */
  static List<String> tags(Path file, String... names) {
    List<Object> arguments = new ArrayList<>(List.of("-n", "-s3", "-f"));
    Arrays.stream(names).forEach(name -> arguments.add("-" + name));
    arguments.add(file);
    return Peer.EXIFTOOL.succeed(arguments).lines().toList();
  }

  /**
   * Returns a picture's samples as ImageMagick reads them: 16 bits each, in a layout such as
   * "rgba".
   */
  static byte[] samples(Path file, String layout) throws IOException {
    Path raw = file.resolveSibling(file.getFileName() + ".samples");
    run(Peer.CONVERT, file, "-depth", 16, "-endian", "MSB", layout + ":" + raw);
    return Files.readAllBytes(raw);
  }

  /** Returns the 8-bit RGB pixels that ImageMagick makes of an input and its operators. */
  static int[] rgb(Path folder, Object... arguments) throws IOException {
    Path raw = folder.resolve("result.rgb");
    List<Object> all = new ArrayList<>(List.of(arguments));
    all.addAll(List.of("-depth", 16, "-endian", "MSB", "rgb:" + raw));
    Peer.CONVERT.succeed(all);
    // Rounded here, so as not to depend on how ImageMagick narrows.
    CharBuffer deep = ByteBuffer.wrap(Files.readAllBytes(raw)).asCharBuffer();
    return deep.chars().map(sample -> (sample + 128) / 257).toArray();
  }

  /** Returns what GDAL finds of a file's position: its system's code, its corners, and no data. */
  static List<String> place(Path file) {
    return run(Peer.GDALINFO, "--config", "GDAL_PAM_ENABLED", "NO", file)
        .lines()
        .filter(
            line -> line.matches(" {4}ID\\[\"EPSG.*|(Upper|Lower) (Left|Right).*| *\\(.*\\) -> .*"))
        .map(String::trim)
        .toList();
  }
}
