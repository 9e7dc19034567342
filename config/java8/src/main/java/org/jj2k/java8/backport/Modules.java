package org.jj2k.java8.backport;

import java.util.Optional;

/** A layer without modules. The libraries look for just one, the Vector API of Java 17. */
@Backport(ModuleLayer.class)
public final class Modules {
  /** Where every class then is. */
  @Backport(Module.class)
  public static final class Unnamed {
    public Unnamed addReads(Unnamed other) {
      return this;
    }
  }

  private Modules() {}

  public static Modules boot() {
    return new Modules();
  }

  public Optional<Unnamed> findModule(String name) {
    return Optional.empty();
  }

  @Backport(Class.class)
  public static Unnamed getModule(Class<?> type) {
    return new Unnamed();
  }

  @Backport(Class.class)
  public static String getPackageName(Class<?> type) {
    return type.getName().replaceFirst("\\.?[^.]*$", "");
  }
}
