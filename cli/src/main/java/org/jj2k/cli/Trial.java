package org.jj2k.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.jj2k.cli.terminal.ExitStatus;

/**
 * Runs the usual commands on a tiny picture, so that a launcher can list the classes that they load
 * and archive them.
 */
public final class Trial {
  private static final String COMMANDS =
      """
      encode in.ppm -o lossless.jp2
      encode in.ppm -o lossy.jp2 --ratio 4 --tile 32x32 --dpi 300
      encode in.ppm -o fast.jph
      encode in.ppm deep.pgm --out-dir . --ht --ratio 4
      decode lossless.jp2 -o out.tif
      decode lossy.jp2 -o out.png
      decode fast.jph -o out.ppm
      decode lossy.jp2 -o small.jpg --fit 20x20
      decode lossless.jp2 -o out.pgx
      encode deep.pgm -o deep.j2k
      decode deep.j2k -o out.tif
      decode lossy.jp2 -o out.tif
      encode out.tif -o tiff.jp2 --ratio 4
      encode out.png -o png.jp2 --verify
      transcode lossy.jp2 -o lossy.jph
      info lossy.jp2 --json
      check lossy.jp2
      encode out.tif -o master.jp2 --preset archive --xmp note.xml --report report.jsonl
      check master.jp2 lossy.jph --quick --json
      decode --help
      """;

  private Trial() {}

  /** Works in a temporary folder, which it removes. */
  public static void main(String[] args) throws IOException {
    Path folder = Files.createTempDirectory("jj2k");
    try {
      // Large enough for a second thread to be used.
      byte[] pixels = new byte[3 * 400 * 300];
      new Random(1).nextBytes(pixels);
      Files.writeString(folder.resolve("in.ppm"), "P6 400 300 255\n");
      Files.write(folder.resolve("in.ppm"), pixels, StandardOpenOption.APPEND);
      Files.writeString(folder.resolve("note.xml"), "<note/>");
      Files.writeString(folder.resolve("deep.pgm"), "P5 200 100 65535\n");
      Files.write(
          folder.resolve("deep.pgm"),
          Arrays.copyOf(pixels, 2 * 200 * 100),
          StandardOpenOption.APPEND);
      for (String line : COMMANDS.lines().toList()) {
        String[] words =
            Arrays.stream(line.split(" "))
                .map(word -> word.contains(".") ? folder.resolve(word).toString() : word)
                .toArray(String[]::new);
        if (Main.runInProcess(words) != ExitStatus.DONE) {
          throw new IOException("failed: " + line);
        }
      }
    } finally {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(folder);
    }
  }
}
