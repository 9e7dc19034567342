package org.jj2k.cli.options;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.ParameterizedType;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;

/**
 * Fills in a command from a plain and correct command line, by the {@code OptionTable} that the
 * build generates from its annotations. Starting picocli takes longer than decoding a small image,
 * so it is left for all else: help, mistakes, and the rarer ways to spell an option.
 */
public final class QuickParser {
  /**
   * An annotated field.
   *
   * @param name an option's names with commas between them, the arity of parameters, or "mixin"
   * @param split the pattern at which a value is split, or empty
   * @param converter the name of the class that converts a value, or empty
   */
  record Row(String name, String field, String split, String converter) {}

  /** An option or the parameters of the command or of one of its mixins. */
  private record Slot(Object owner, Field field, Row row) {}

  private final Map<String, Slot> options = new HashMap<>();
  private final IdentityHashMap<Slot, List<String>> values = new IdentityHashMap<>();
  private @Nullable Slot inputs;
  private String arity = "";

  private QuickParser() {}

  /** Tells whether the command has been filled in; if not, it is of no further use. */
  public static boolean parse(Object command, List<String> arguments) {
    try {
      QuickParser parser = new QuickParser();
      parser.collect(command);
      return parser.sort(arguments) && parser.assign();
    } catch (Exception forPicocliToExplain) {
      return false;
    }
  }

  private void collect(Object owner) throws ReflectiveOperationException {
    for (Row row : OptionTable.rowsOf(owner.getClass())) {
      Field field = owner.getClass().getDeclaredField(row.field());
      if (row.name().equals("mixin")) {
        Object mixin = create(field.getType());
        field.setAccessible(true);
        field.set(owner, mixin);
        collect(mixin);
      } else if (isDashed(row.name())) {
        Slot slot = new Slot(owner, field, row);
        for (String name : row.name().split(",", -1)) {
          options.put(name, slot);
        }
      } else {
        inputs = new Slot(owner, field, row);
        arity = row.name();
      }
    }
  }

  /** Gives each word to its slot, and tells whether all were plain. */
  private boolean sort(List<String> arguments) {
    List<String> names = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      String word = arguments.get(i);
      Slot slot = options.get(word);
      if (slot == null) {
        // A word with an equals sign may be an attribute of Kakadu's.
        if (isDashed(word) || word.contains("=") || (!arity.equals("1..*") && i != names.size())) {
          return false;
        }
        names.add(word);
        continue;
      }
      boolean flag = slot.field().getType() == boolean.class;
      if (!flag && (++i == arguments.size() || isDashed(arguments.get(i)))) {
        return false;
      }
      List<String> given = values.getOrDefault(slot, new ArrayList<>());
      given.add(arguments.get(i));
      values.put(slot, given);
    }
    if (inputs == null) {
      return false;
    }
    values.put(inputs, names);
    return arity.equals("1..*") ? !names.isEmpty() : arity.equals(Integer.toString(names.size()));
  }

  private static boolean isDashed(String word) {
    return word.startsWith("-") && word.length() > 1;
  }

  private boolean assign() throws Exception {
    for (Map.Entry<Slot, List<String>> entry : values.entrySet()) {
      Slot slot = entry.getKey();
      Object value = valueOf(slot, entry.getValue());
      if (value == null) {
        return false;
      }
      slot.field().setAccessible(true);
      slot.field().set(slot.owner(), value);
    }
    return true;
  }

  private static @Nullable Object valueOf(Slot slot, List<String> words) throws Exception {
    Class<?> type = slot.field().getType();
    if (!type.isArray() && type != List.class) {
      return words.size() == 1 ? convert(slot, type, words.get(0)) : null;
    }
    Class<?> element =
        type.isArray()
            ? type.getComponentType()
            : (Class<?>)
                ((ParameterizedType) slot.field().getGenericType()).getActualTypeArguments()[0];
    List<Object> all = new ArrayList<>();
    String split = slot.row().split();
    for (String word : words) {
      for (String part : split.isEmpty() ? new String[] {word} : word.split(split, -1)) {
        Object value = part.isEmpty() || part.contains("\"") ? null : convert(slot, element, part);
        if (value == null) {
          return null;
        }
        all.add(value);
      }
    }
    if (!type.isArray()) {
      return all;
    }
    Object array = Array.newInstance(element, all.size());
    for (int i = 0; i < all.size(); i++) {
      Array.set(array, i, all.get(i));
    }
    return array;
  }

  /** Returns null for a type or a spelling that is not known here. */
  private static @Nullable Object convert(Slot slot, Class<?> type, String word) throws Exception {
    String converter = slot.row().converter();
    if (!converter.isEmpty()) {
      return create(Class.forName(converter).asSubclass(ITypeConverter.class)).convert(word);
    } else if (type == boolean.class) {
      return true;
    } else if (type == String.class) {
      return word;
    } else if (type == int.class || type == Integer.class) {
      return Integer.valueOf(word);
    } else if (type == Double.class) {
      return Double.valueOf(word);
    } else if (type == Path.class) {
      return Path.of(word);
    }
    for (Object constant : type.isEnum() ? type.getEnumConstants() : new Object[0]) {
      if (((Enum<?>) constant).name().equalsIgnoreCase(word)) {
        return constant;
      }
    }
    return null;
  }

  private static <T> T create(Class<T> type) throws ReflectiveOperationException {
    var constructor = type.getDeclaredConstructor();
    constructor.setAccessible(true);
    return constructor.newInstance();
  }
}
