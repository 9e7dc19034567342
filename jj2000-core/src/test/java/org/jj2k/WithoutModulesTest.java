package org.jj2k;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jj2k.image.SampleType;
import org.jj2k.io.Limits;
import org.jj2k.testimages.TestImage;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;

/** Some run times, such as Android, have no module system. */
class WithoutModulesTest {
  /** Loads the libraries afresh, and denies them the classes of the module system. */
  private static final class Denying extends URLClassLoader {
    final Set<String> denied = ConcurrentHashMap.newKeySet();

    Denying() {
      super(
          Stream.of(Jpeg2000.class, Limits.class)
              .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
              .toArray(URL[]::new),
          null);
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      if (name.startsWith("java.lang.Module") || name.startsWith("java.lang.module.")) {
        denied.add(name);
        throw new ClassNotFoundException(name);
      }
      return super.loadClass(name, resolve);
    }
  }

  @Test
  void decodesWhereThereIsNoModuleLayer() throws Exception {
    TestImage file = TestImages.named("jp2-rgb");
    try (Denying loader = new Denying()) {
      Class<?> type = loader.loadClass(SampleType.class.getName());
      Object image =
          loader
              .loadClass(Jpeg2000.class.getName())
              .getMethod("open", byte[].class)
              .invoke(null, (Object) file.bytes());
      Object samples =
          image
              .getClass()
              .getMethod("readComponent", int.class, type)
              .invoke(image, 1, type.getField("INT").get(null));

      assertThat((int[]) samples).isEqualTo(file.expected().get(1).samples());
      assertThat(loader.denied).contains("java.lang.ModuleLayer");
    }
  }
}
