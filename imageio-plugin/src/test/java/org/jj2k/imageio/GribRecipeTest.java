package org.jj2k.imageio;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.tools.ToolProvider;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Puts the manual's decoder into the real GRIB library, whose own decoder is the judge. */
class GribRecipeTest {
  private static final String DECODER = "ucar.nc2.grib.grib2.Grib2JpegDecoder";
  private static final Pattern RECIPE =
      Pattern.compile("\n(package ucar\\..*?)~~~", Pattern.DOTALL);
  private static final int[] DEPTHS = {1, 3, 8, 12, 16, 20};
  private static final int COLUMNS = 90;
  private static final int ROWS = 46;
  private static final int MISSING = 9999;

  @TempDir Path folder;

  @Test
  void theRecipeGivesTheValuesOfTheOriginal() throws Exception {
    Path grib = writeGrib();
    List<URL> recipe = new ArrayList<>(List.of(compileRecipe().toUri().toURL()));
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      // The other jars hold another copy of JJ2000, and another SLF4J.
      if (!entry.endsWith(".jar")
          || Path.of(entry).getFileName().toString().startsWith("jj2000-")) {
        recipe.add(Path.of(entry).toUri().toURL());
      }
    }
    try (URLClassLoader original = Client.loader("grib");
        URLClassLoader replaced = Client.loader("grib", recipe.toArray(new URL[0]))) {
      assertThat(replaced.loadClass(DECODER).getProtectionDomain().getCodeSource().getLocation())
          .hasToString(recipe.get(0).toString());
      List<float[]> expected = readFields(original, grib);
      assertThat(expected).hasSize(2 * DEPTHS.length);
      for (float[] field : expected) {
        assertThat(IntStream.range(0, field.length).mapToDouble(i -> field[i]).distinct())
            .hasSizeGreaterThan(1);
      }
      assertThat(readFields(replaced, grib)).containsExactlyElementsOf(expected);
    }
  }

  /** Has ecCodes pack a field at each depth, whole and with a bitmap of missing points. */
  private Path writeGrib() throws IOException {
    Random random = new Random(40);
    Path grib = folder.resolve("fields.grib2");
    StringBuilder rules =
        new StringBuilder("set Ni = " + COLUMNS + "; set Nj = " + ROWS + ";")
            .append("set numberOfDataPoints = " + COLUMNS * ROWS + ";");
    for (int bitmap = 0; bitmap <= 1; bitmap++) {
      int gaps = bitmap;
      for (int depth : DEPTHS) {
        String values =
            IntStream.range(0, COLUMNS * ROWS)
                .mapToDouble(
                    i ->
                        i % 7 < gaps
                            ? MISSING
                            : 270 + 30 * Math.sin(i / 99.0) + random.nextDouble())
                .mapToObj(Double::toString)
                .collect(Collectors.joining(","));
        rules.append("set bitmapPresent = " + bitmap + "; set bitsPerValue = " + depth + ";");
        rules.append("set values = {" + values + "}; set packingType = \"grid_jpeg\";");
        rules.append("assert(dataRepresentationTemplateNumber == 40); write;\n");
      }
    }
    Path sample = Path.of(Peer.CODES_INFO.succeed(List.of("-s")).trim(), "GRIB2.tmpl");
    Peer.GRIB_FILTER.succeed(
        List.of("-o", grib, Files.writeString(folder.resolve("rules"), rules), sample));
    return grib;
  }

  private Path compileRecipe() throws IOException {
    Matcher recipe =
        RECIPE.matcher(Files.readString(TestImages.root().resolve("docs/migrating.md")));
    assertThat(recipe.find()).isTrue();
    Path source = Files.writeString(folder.resolve("Grib2JpegDecoder.java"), recipe.group(1));
    Path classes = Files.createDirectory(folder.resolve("classes"));
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, errors, errors, "-proc:none", "-d", classes.toString(), source.toString());
    assertThat(status).as(errors.toString(StandardCharsets.UTF_8)).isZero();
    return classes;
  }

  private static List<float[]> readFields(ClassLoader library, Path grib) throws Exception {
    Class<?> files = library.loadClass("ucar.unidata.io.RandomAccessFile");
    Class<?> scanners = library.loadClass("ucar.nc2.grib.grib2.Grib2RecordScanner");
    Object file =
        files.getConstructor(String.class, String.class).newInstance(grib.toString(), "r");
    try {
      Object scanner = scanners.getConstructor(files).newInstance(file);
      List<float[]> fields = new ArrayList<>();
      while ((boolean) scanners.getMethod("hasNext").invoke(scanner)) {
        Object message = scanners.getMethod("next").invoke(scanner);
        fields.add((float[]) message.getClass().getMethod("readData", files).invoke(message, file));
      }
      return fields;
    } finally {
      files.getMethod("close").invoke(file);
    }
  }
}
