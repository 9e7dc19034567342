package org.jj2k.imageio;

import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.spi.ServiceRegistry;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a provider's copy of the plugin can still work, and finds the copy that can.
 *
 * <p>The registry of {@code ImageIO} belongs to the JVM, so a provider outlives the web application
 * that brought it. Its class loader is then stopped, and loads nothing more, not even a class of
 * the JDK. What a stale provider runs may therefore use only classes that it has used before: no
 * lambda, no string concatenation, and no class that is missing from {@link #LOADED_EARLY}.
 */
final class ProviderCopy<T> {
  @SuppressWarnings("UnusedVariable") // Naming a class is what loads it.
  private static final Class<?>[] LOADED_EARLY = {
    Class.class,
    ClassLoader.class,
    Constructor.class,
    IllegalStateException.class,
    LinkageError.class,
    Object.class,
    ReflectiveOperationException.class,
    String.class,
    Thread.class
  };

  private final Class<?> provider;
  private final Class<T> category;

  /** False if the loader lives as long as the JVM, or never showed its class files. */
  private final boolean watched;

  /** Remembered, since Tomcat logs each question to a stopped loader. */
  private volatile boolean stopped;

  ProviderCopy(Class<? extends T> provider, Class<T> category) {
    this.provider = provider;
    this.category = category;
    this.watched = isWatchable(provider) && findsItsClassFile();
  }

  private ProviderCopy(ProviderCopy<T> ours, Class<?> other) {
    this.provider = other;
    this.category = ours.category;
    this.watched = ours.watched && isWatchable(other);
  }

  /** Tells whether the provider's class loader is stopped or closed. */
  boolean isStale() {
    return stopped || (watched && !findsItsClassFile());
  }

  /** Tells whether this copy can still serve, itself or through its successor. */
  boolean isUsable() {
    return !isStale() || successor() != null;
  }

  /** Returns a provider from the calling application's own copy of the plugin, if it has one. */
  @Nullable T successor() {
    ClassLoader application = Thread.currentThread().getContextClassLoader();
    try {
      Class<?> type = Class.forName(provider.getName(), true, application);
      return type == provider ? null : category.cast(type.getConstructor().newInstance());
    } catch (ReflectiveOperationException | LinkageError hasNone) {
      return null;
    }
  }

  /** Takes the stale copies of this provider out of a registry, which frees their classes. */
  void removeStaleCopies(ServiceRegistry registry) {
    List<T> registered = new ArrayList<>();
    registry.getServiceProviders(category, false).forEachRemaining(registered::add);
    for (T other : registered) {
      Class<?> type = other.getClass();
      if (type != provider
          && type.getName().equals(provider.getName())
          && new ProviderCopy<>(this, type).isStale()) {
        registry.deregisterServiceProvider(other, category);
      }
    }
  }

  private static boolean isWatchable(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    return loader != null && loader != ClassLoader.getSystemClassLoader();
  }

  private boolean findsItsClassFile() {
    try {
      return provider.getResource(provider.getSimpleName().concat(".class")) != null;
    } catch (IllegalStateException refusal) {
      // Tomcat's answer once it has stopped. With a cause, it is a failure to read, which may pass.
      stopped = refusal.getCause() == null;
      return false;
    }
  }
}
