package org.jj2k.imageio.container;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.annotation.Resource;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.spi.ToolProvider;
import javax.imageio.ImageIO;
import org.apache.catalina.startup.Tomcat;
import org.jj2k.Jpeg2000;
import org.jj2k.imageio.J2KImageReaderSpi;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The plugin in the {@code WEB-INF/lib} of an application that Tomcat reloads. */
@Timeout(180)
@Tag("slow")
class TomcatTest {
  private static final String SERVICES = "META-INF/services/javax.imageio.spi.ImageReaderSpi";

  @TempDir Path folder;
  private Path classes;

  @BeforeEach
  void assembleTheApplication() throws Exception {
    classes = folder.resolve("app/WEB-INF/classes");
    String servlet = ImageServlet.class.getName().replace('.', '/') + ".class";
    Files.createDirectories(classes.resolve(servlet).getParent());
    Files.copy(home(ImageServlet.class).resolve(servlet), classes.resolve(servlet));

    Path lib = Files.createDirectory(classes.resolveSibling("lib"));
    int number = 0;
    for (Path part : partsOfThePlugin()) {
      Path jar = lib.resolve(number++ + ".jar");
      if (Files.isDirectory(part)) {
        runTool("jar", "-c0f", jar.toString(), "-C", part.toString(), ".");
      } else {
        Files.copy(part, jar);
      }
    }

    Files.copy(TestImages.named("size-3x2-53").path(), folder.resolve("a.j2k"));
    Files.copy(TestImages.sample(), folder.resolve("a.jp2"));
    BufferedImage picture = new BufferedImage(5, 4, BufferedImage.TYPE_INT_RGB);
    ImageIO.write(picture, "png", folder.resolve("a.png").toFile());
  }

  @Test
  void theRecipeOfTheManualLeavesNothingBehind() throws Exception {
    String page = Files.readString(TestImages.root().resolve("docs/web-applications.md"));
    Path source =
        Files.writeString(folder.resolve("ImageIoPlugins.java"), page.split("```(java)?", -1)[1]);
    String tomcat = home(Tomcat.class).toString();
    runTool("javac", "-proc:none", "-cp", tomcat, "-d", classes.toString(), source.toString());
    assertSteps(
        "a.j2k: 3x2",
        "reload: done",
        "providers: 2",
        "a.jp2: 960x640",
        "by-name: own",
        "write: done",
        "reload-without-jj2k: done",
        "providers: 0",
        "a.png: 5x4");
  }

  @Test
  void aStaleProviderHandsOverToTheNewCopy() throws Exception {
    assertSteps(
        "a.j2k: 3x2",
        "reload: done",
        "a.jp2: 960x640",
        "a.png: 5x4",
        "by-name: own",
        "write: done",
        "scan: done",
        "providers: 2",
        "a.j2k: 3x2");
  }

  @Test
  void aStaleProviderThatNeverWorkedOffersNothingToOthers() throws Exception {
    assertSteps(
        "scan: done",
        "reload-without-jj2k: done",
        "a.png: 5x4",
        "a.jp2: none",
        "by-name: none",
        "write: none",
        "providers: 2");
  }

  /** Takes steps in a container, each given with the outcome that it must have. */
  private void assertSteps(String... expected) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-Djava.awt.headless=true", "-cp"));
    command.add(
        String.join(
            File.pathSeparator,
            home(Tomcat.class).toString(),
            home(Resource.class).toString(),
            home(Container.class).toString()));
    command.add(Container.class.getName());
    for (String line : expected) {
      command.add(line.substring(0, line.indexOf(':')));
    }
    Path printed = folder.resolve("printed");
    Path log = folder.resolve("log");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(printed.toFile())
            .redirectError(log.toFile())
            .start();
    try {
      process.waitFor();
    } finally {
      process.destroyForcibly();
    }
    assertThat(Files.readAllLines(printed))
        .withFailMessage("%s%n%s", Files.readString(printed), Files.readString(log))
        .containsExactly(expected);
  }

  /** Returns jars or folders, whichever the build has made so far. */
  private static Set<Path> partsOfThePlugin() throws IOException, URISyntaxException {
    Set<Path> parts = new LinkedHashSet<>();
    for (Class<?> type : List.of(J2KImageReaderSpi.class, Jpeg2000.class, RandomAccessIO.class)) {
      parts.add(home(type));
    }
    for (URL services : Collections.list(ClassLoader.getSystemResources(SERVICES))) {
      if (services.getProtocol().equals("file")) {
        parts.add(Path.of(services.toURI().resolve("../..")));
      }
    }
    return parts;
  }

  private static Path home(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  private static void runTool(String name, String... arguments) {
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }
}
