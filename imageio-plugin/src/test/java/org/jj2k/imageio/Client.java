package org.jj2k.imageio;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jj2k.testimages.TestImages;

/**
 * Libraries that cannot share the tests' class path, because their classes or their image plugins
 * clash with others there. The build copies each one's jars to a folder of its own.
 */
final class Client {
  private Client() {}

  /** Returns a loader of some folders or jars, followed by a library and the JDK alone. */
  static URLClassLoader loader(String name, URL... before) throws IOException {
    List<URL> path = new ArrayList<>(List.of(before));
    try (Stream<Path> jars =
        Files.list(TestImages.root().resolve("imageio-plugin/target/clients").resolve(name))) {
      for (Path jar : jars.sorted().toList()) {
        path.add(jar.toUri().toURL());
      }
    }
    assertThat(path).hasSizeGreaterThan(before.length);
    return new URLClassLoader(path.toArray(new URL[0]), ClassLoader.getPlatformClassLoader());
  }
}
