package org.jj2k.java8.backport;

import java.util.Objects;
import java.util.StringJoiner;

/** What a record's {@code hashCode} and {@code toString} give on Java 17. */
public final class RecordMethods {
  private RecordMethods() {}

  public static int hash(Object[] values) {
    int hash = 0;
    for (Object value : values) {
      hash = 31 * hash + Objects.hashCode(value);
    }
    return hash;
  }

  /** The names of the components come with commas between them. */
  public static String text(Object[] values, String type, String components) {
    String[] names = components.split(",", -1);
    StringJoiner text = new StringJoiner(", ", type + "[", "]");
    for (int i = 0; i < values.length; i++) {
      text.add(names[i] + "=" + values[i]);
    }
    return text.toString();
  }
}
