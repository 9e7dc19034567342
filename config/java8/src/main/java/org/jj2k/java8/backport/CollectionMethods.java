package org.jj2k.java8.backport;

import java.util.AbstractMap;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** The unmodifiable collections. Only erased types count here. */
public final class CollectionMethods {
  private CollectionMethods() {}

  @Backport(value = List.class, name = "of")
  public static List<?> listOf(Object... elements) {
    return copyOfList(Arrays.asList(elements));
  }

  @Backport(value = List.class, name = "copyOf")
  public static List<?> copyOfList(Collection<?> elements) {
    Object[] copy = elements.toArray();
    for (Object element : copy) {
      Objects.requireNonNull(element);
    }
    return Collections.unmodifiableList(Arrays.asList(copy));
  }

  @Backport(Stream.class)
  public static List<?> toList(Stream<?> stream) {
    return Collections.unmodifiableList(Arrays.asList(stream.toArray()));
  }

  @Backport(value = Set.class, name = "of")
  public static Set<?> setOf(Object... elements) {
    Set<?> set = copyOfSet(Arrays.asList(elements));
    requireDistinct(set.size() == elements.length);
    return set;
  }

  @Backport(value = Set.class, name = "copyOf")
  public static Set<?> copyOfSet(Collection<?> elements) {
    return Collections.unmodifiableSet(new LinkedHashSet<>(copyOfList(elements)));
  }

  @Backport(value = Map.class, name = "of")
  public static Map<?, ?> mapOf(Object... keysAndValues) {
    Map<Object, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      requireDistinct(map.put(keysAndValues[i], keysAndValues[i + 1]) == null);
    }
    return copyOfMap(map);
  }

  @Backport(value = Map.class, name = "copyOf")
  public static Map<?, ?> copyOfMap(Map<?, ?> map) {
    Map<Object, Object> copy = new LinkedHashMap<>();
    map.forEach(
        (key, value) -> copy.put(Objects.requireNonNull(key), Objects.requireNonNull(value)));
    return Collections.unmodifiableMap(copy);
  }

  @Backport(Map.class)
  public static Map.Entry<?, ?> entry(Object key, Object value) {
    return new AbstractMap.SimpleImmutableEntry<>(
        Objects.requireNonNull(key), Objects.requireNonNull(value));
  }

  private static void requireDistinct(boolean distinct) {
    if (!distinct) {
      throw new IllegalArgumentException("duplicate element");
    }
  }
}
