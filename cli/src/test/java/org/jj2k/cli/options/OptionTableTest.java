package org.jj2k.cli.options;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

class OptionTableTest {
  @Test
  void itSaysWhatTheAnnotationsSay() throws ClassNotFoundException {
    Set<String> lines = new TreeSet<>();
    for (String command :
        List.of(
            "Decode", "Encode", "Transcode", "Rewrite", "Extract", "Info", "Check", "Compare")) {
      describe(Class.forName("org.jj2k.cli." + command + "Command"), lines);
    }
    assertThat(OptionTable.TEXT).isEqualTo(String.join("\n", lines) + "\n");
  }

  private static void describe(Class<?> owner, Set<String> lines) {
    for (Field field : owner.getDeclaredFields()) {
      Option option = field.getAnnotation(Option.class);
      Parameters parameters = field.getAnnotation(Parameters.class);
      if (option != null && !option.usageHelp()) {
        lines.add(
            line(field, String.join(",", option.names()), option.split(), option.converter()));
      } else if (parameters != null) {
        lines.add(line(field, parameters.arity(), parameters.split(), parameters.converter()));
      } else if (field.isAnnotationPresent(Mixin.class)) {
        lines.add(line(field, OptionTable.MIXIN, ""));
        describe(field.getType(), lines);
      }
    }
  }

  private static String line(Field field, String name, String split, Class<?>... converters) {
    String line = field.getDeclaringClass().getSimpleName() + " " + name + " " + field.getName();
    if (converters.length > 0) {
      assertThat(split).as("the table cannot both split and convert %s", name).isEmpty();
      return line + " " + converters[0].getName().replace("org.jj2k.cli.options.", "");
    }
    assertThat(split).isIn("", ",");
    return split.isEmpty() ? line : line + " split";
  }
}
