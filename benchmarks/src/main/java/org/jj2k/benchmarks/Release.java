package org.jj2k.benchmarks;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** Work as the last release does it. It must use only what that release offers. */
record Release(Work work) implements Work {
  private static final Map<Work, Callable<?>> LOADED = new HashMap<>();

  private static @Nullable ClassLoader loader;

  static Path launcher() {
    return checkout().resolve("jj2k");
  }

  static Path jar() {
    return checkout().resolve("cli/target/launcher/jj2k.jar");
  }

  /** Returns the jar of the benchmarks, which holds this build too. */
  static Path benchmarks() {
    return Path.of(System.getProperty("java.class.path"));
  }

  @Override
  public Object call() throws Exception {
    Callable<?> loaded = LOADED.get(work);
    if (loaded == null) {
      loaded = (Callable<?>) Serialized.read(Serialized.write(work), loader());
      LOADED.put(work, loaded);
    }
    return loaded.call();
  }

  private static ClassLoader loader() throws IOException {
    if (loader == null) {
      URL[] path = {jar().toRealPath().toUri().toURL(), benchmarks().toUri().toURL()};
      loader = new URLClassLoader(path, ClassLoader.getPlatformClassLoader());
    }
    return loader;
  }

  private static Path checkout() {
    return Path.of(
        Objects.requireNonNull(System.getenv("JJ2K_RELEASE"), "benchmarks/run sets JJ2K_RELEASE"));
  }
}
