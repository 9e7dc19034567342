package org.jj2k.java8.backport;

import java.util.logging.Logger;

/** The system's logger: {@code java.util.logging}, unless this Java has a newer way. */
@Backport(System.Logger.class)
public interface Log {
  /** The one level that the libraries use. */
  @Backport(System.Logger.Level.class)
  enum Level {
    WARNING
  }

  void log(Level level, String message);

  /** Where a log comes from. */
  final class Finder {
    private Finder() {}

    @Backport(System.class)
    public static Log getLogger(String name) {
      return (level, message) -> {
        try {
          // From Java 9 on there may be no java.logging, or none that our module can read.
          Class<?> levels = Class.forName("java.lang.System$Logger$Level");
          Class.forName("java.lang.System$Logger")
              .getMethod("log", levels, String.class)
              .invoke(
                  System.class.getMethod("getLogger", String.class).invoke(null, name),
                  levels.getField(level.name()).get(null),
                  message);
        } catch (ReflectiveOperationException older) {
          Logger.getLogger(name).warning(message);
        }
      };
    }
  }
}
