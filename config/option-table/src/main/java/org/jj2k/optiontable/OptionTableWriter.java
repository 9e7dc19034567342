package org.jj2k.optiontable;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.MirroredTypesException;
import javax.lang.model.util.ElementFilter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Writes what picocli's annotations say as the class {@code OptionTable}, for the command's {@code
 * QuickParser}. Reading the annotations at run time would take a sixth of a short run.
 */
@SupportedAnnotationTypes("picocli.CommandLine.*")
public final class OptionTableWriter extends AbstractProcessor {
  private static final String NAME = "org.jj2k.cli.options.OptionTable";
  private static final String SOURCE =
      """
      package org.jj2k.cli.options;

      import org.jj2k.cli.options.QuickParser.Row;

      final class OptionTable {
        static Row[] rowsOf(Class<?> owner) {
          return switch (owner.getName()) {
      %s      default -> new Row[0];
          };
        }
      }
      """;

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  @Override
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    if (annotations.isEmpty()) {
      return false;
    }
    // Sorted, since the order of the source files differs between file systems.
    Map<String, List<String>> rows = new TreeMap<>();
    for (Element field :
        ElementFilter.fieldsIn(
            round.getElementsAnnotatedWithAny(
                Set.of(Option.class, Parameters.class, Mixin.class)))) {
      Option option = field.getAnnotation(Option.class);
      if (option == null || !option.usageHelp()) {
        String owner = name(Objects.requireNonNull(field.getEnclosingElement()));
        rows.computeIfAbsent(owner, key -> new ArrayList<>()).add(row(field));
      }
    }
    StringBuilder cases = new StringBuilder();
    rows.forEach(
        (owner, own) ->
            cases.append(
                "      case \""
                    + owner
                    + "\" -> new Row[] {\n"
                    + String.join("", own)
                    + "      };\n"));
    try (Writer out = processingEnv.getFiler().createSourceFile(NAME).openWriter()) {
      out.write(SOURCE.formatted(cases));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return false;
  }

  private String row(Element field) {
    Option option = field.getAnnotation(Option.class);
    Parameters parameters = field.getAnnotation(Parameters.class);
    if (option != null) {
      return row(field, String.join(",", option.names()), option.split(), name(option::converter));
    } else if (parameters != null) {
      return row(field, parameters.arity(), parameters.split(), name(parameters::converter));
    }
    return row(field, "mixin", "", "");
  }

  private String row(Element field, String name, String split, String converter) {
    return Stream.of(name, field.getSimpleName().toString(), split, converter)
        .map(processingEnv.getElementUtils()::getConstantExpression)
        .collect(Collectors.joining(", ", "        new Row(", "),\n"));
  }

  /** Classes that are being compiled cannot be loaded, so an annotation throws their types. */
  private String name(Supplier<Class<?>[]> classes) {
    try {
      return Stream.of(classes.get()).map(Class::getName).findFirst().orElse("");
    } catch (MirroredTypesException e) {
      return e.getTypeMirrors().stream()
          .map(type -> name(processingEnv.getTypeUtils().asElement(type)))
          .findFirst()
          .orElse("");
    }
  }

  private String name(Element type) {
    return processingEnv.getElementUtils().getBinaryName((TypeElement) type).toString();
  }
}
