package org.jj2k.row;

import java.lang.reflect.Constructor;
import java.nio.ByteOrder;
import java.util.Optional;

/** Finds the classes that use the Vector API, in a JVM that was started with that module. */
public final class VectorApi {
  private VectorApi() {}

  /** Makes an instance of the named subclass in the package of a type, if it can run here. */
  public static <T> Optional<T> load(Class<T> type, String name) {
    try {
      Optional<Module> vectors = ModuleLayer.boot().findModule("jdk.incubator.vector");
      // All those classes take bytes for the lanes of integers, the lowest first.
      if (vectors.isEmpty()
          || ByteOrder.nativeOrder() != ByteOrder.LITTLE_ENDIAN
          || "false".equals(System.getProperty("jj2k.vectors"))) {
        return Optional.empty();
      }
      VectorApi.class.getModule().addReads(vectors.get());
      Constructor<? extends T> constructor =
          Class.forName(type.getPackageName() + "." + name)
              .asSubclass(type)
              .getDeclaredConstructor();
      constructor.setAccessible(true);
      return Optional.of(constructor.newInstance());
    } catch (ReflectiveOperationException | LinkageError unusable) {
      // The API is still incubating, so a later JDK may have changed it. And some
      // run times, such as Android, have no modules at all.
      return Optional.empty();
    }
  }
}
