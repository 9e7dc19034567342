package org.jj2k.java8.backport;

import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Values that may be absent. */
public final class OptionalMethods {
  private OptionalMethods() {}

  @Backport(Optional.class)
  public static boolean isEmpty(Optional<?> value) {
    return !value.isPresent();
  }

  @Backport(OptionalInt.class)
  public static boolean isEmpty(OptionalInt value) {
    return !value.isPresent();
  }

  @Backport(OptionalLong.class)
  public static boolean isEmpty(OptionalLong value) {
    return !value.isPresent();
  }

  @Backport(OptionalDouble.class)
  public static boolean isEmpty(OptionalDouble value) {
    return !value.isPresent();
  }

  @Backport(Optional.class)
  public static Object orElseThrow(Optional<?> value) {
    return value.get();
  }

  @Backport(OptionalInt.class)
  public static int orElseThrow(OptionalInt value) {
    return value.getAsInt();
  }

  @Backport(OptionalLong.class)
  public static long orElseThrow(OptionalLong value) {
    return value.getAsLong();
  }

  @Backport(OptionalDouble.class)
  public static double orElseThrow(OptionalDouble value) {
    return value.getAsDouble();
  }

  @Backport(Optional.class)
  public static Optional<?> or(Optional<?> value, Supplier<Optional<?>> other) {
    return value.isPresent() ? value : Objects.requireNonNull(other.get());
  }

  @Backport(Optional.class)
  public static Stream<?> stream(Optional<?> value) {
    return value.isPresent() ? Stream.of(value.get()) : Stream.empty();
  }

  @Backport(Objects.class)
  public static Object requireNonNullElse(@Nullable Object value, Object other) {
    return value != null ? value : Objects.requireNonNull(other);
  }

  @Backport(Objects.class)
  public static Object requireNonNullElseGet(@Nullable Object value, Supplier<?> other) {
    return value != null ? value : Objects.requireNonNull(other.get());
  }
}
