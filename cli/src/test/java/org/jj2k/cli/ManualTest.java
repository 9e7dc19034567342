package org.jj2k.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.jj2k.testimages.LoopbackServer;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compiles and runs the Java examples of the manual, with the sample picture as their input. */
class ManualTest {
  private static final Pattern EXAMPLE = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL);
  private static final String PACKAGES =
      "java.awt java.awt.image java.io java.net java.nio java.nio.file javax.imageio"
          + " javax.imageio.metadata javax.imageio.spi"
          + " javax.imageio.stream org.w3c.dom org.jj2k org.jj2k.coding"
          + " org.jj2k.fileformat org.jj2k.image org.jj2k.image.input org.jj2k.image.output"
          + " org.jj2k.imageio org.jj2k.picture org.jj2k.io org.jj2k.formats"
          + " org.jj2k.formats.batch org.jj2k.validation";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "README.md",
        "docs/api.md",
        "docs/archives.md",
        "docs/validation.md",
        "docs/containers.md",
        "docs/encoding.md",
        "docs/floats.md",
        "docs/formats.md",
        "docs/frameworks.md",
        "docs/imageio.md",
        "docs/migrating.md",
        "docs/limits.md",
        "docs/remote.md",
        "docs/rewriting.md"
      })
  void theExamplesRun(String page) throws Exception {
    PrintStream usual = System.out;
    try (var server = new LoopbackServer(Files.readAllBytes(TestImages.sample()))) {
      compile(page, server.address());
      // What the examples print is not for the build's log.
      System.setOut(new PrintStream(OutputStream.nullOutputStream(), true, StandardCharsets.UTF_8));
      try (URLClassLoader loader =
          new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
        loader.loadClass("Examples").getMethod("run").invoke(null);
      }
    } finally {
      System.setOut(usual);
    }
  }

  /** Compiles a page's examples into the class {@code Examples}, with our files and server. */
  private void compile(String page, URI server) throws IOException {
    List<String> examples =
        EXAMPLE
            .matcher(Files.readString(TestImages.root().resolve(page)))
            .results()
            .map(found -> found.group(1))
            .toList();
    assertThat(examples).isNotEmpty();
    String imports =
        Arrays.stream(PACKAGES.split(" "))
            .map(name -> "import " + name + ".*;\n")
            .collect(Collectors.joining());
    String body =
        examples.stream()
            .map(example -> "{\n" + example + "}\n")
            .collect(Collectors.joining())
            .replace("\"scan.jp2\"", literal(TestImages.sample()) + "\"")
            .replaceAll("\"https?://[^\"]*\\.jp2\"", "\"" + server + "\"")
            .replace("\"ct.dcm\"", literal(dicom()) + "\"")
            .replace("\"scans\"", literal(scans()) + "\"")
            .replace("\"cache\"", literal(folder.resolve("cache")) + "\"")
            .replace("\"out.", literal(folder.resolve("out.")));
    Path source =
        Files.writeString(
            folder.resolve("Examples.java"),
            imports
                + "import org.jj2k.formats.Container; import java.util.List;\n"
                + "import java.util.function.Consumer;\n"
                + "public class Examples { public static void run() throws Exception {\n"
                + body
                + "}}");

    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                errors,
                errors,
                "-proc:none",
                "-cp",
                System.getProperty("java.class.path"),
                source.toString());
    assertThat(status).as(errors.toString(StandardCharsets.UTF_8)).isZero();
  }

  private Path scans() {
    Run.ok("decode", TestImages.sample(), "--out-dir", folder.resolve("scans"), "--format", "tif");
    return folder.resolve("scans");
  }

  /** Returns the least DICOM file that holds the sample: pixel data of one fragment (PS3.5 A.4). */
  private Path dicom() throws IOException {
    byte[] frame = Files.readAllBytes(TestImages.sample());
    ByteBuffer file = ByteBuffer.allocate(152 + frame.length).order(ByteOrder.LITTLE_ENDIAN);
    file.position(128)
        .put("DICM\340\177\20\0OB\0\0".getBytes(StandardCharsets.ISO_8859_1))
        .putInt(-1);
    file.putInt(0xE000FFFE).putInt(frame.length).put(frame);
    return Files.write(folder.resolve("ct.dcm"), file.array());
  }

  /** Returns the start of a string literal. */
  private static String literal(Path path) {
    return "\"" + path.toString().replace("\\", "\\\\");
  }
}
