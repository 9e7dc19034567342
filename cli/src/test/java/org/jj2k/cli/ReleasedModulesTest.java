package org.jj2k.cli;

import static java.lang.module.ModuleDescriptor.Requires.Modifier.TRANSITIVE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compares with the release what japicmp does not: module descriptors and constants' values. */
class ReleasedModulesTest {
  private static final String BASELINE = "released-api.jar";

  /** The first release's libraries are named, so that a lost baseline does not end their guard. */
  static Set<String> libraries() throws IOException {
    Set<String> names = new TreeSet<>(List.of("jj2000-io", "jj2000-core", "imageio-plugin"));
    try (Stream<Path> folders = Files.list(TestImages.root())) {
      folders
          .filter(folder -> Files.exists(folder.resolve(BASELINE)))
          .forEach(folder -> names.add(folder.getFileName().toString()));
    }
    return names;
  }

  @ParameterizedTest
  @MethodSource("libraries")
  void aModuleOffersAllThatItDid(String library) {
    ModuleDescriptor released = descriptor(library, BASELINE);
    ModuleDescriptor built = descriptor(library, "target/classes");

    assertThat(built.name()).isEqualTo(released.name());
    assertThat(exported(built)).containsAll(exported(released));
    assertThat(passedOn(built)).containsAll(passedOn(released));
    assertThat(providers(built)).containsAll(providers(released));
  }

  @ParameterizedTest
  @MethodSource("libraries")
  void japicmpComparesEveryReleasedPackage(String library) throws IOException {
    List<String> pom = Files.readAllLines(TestImages.root().resolve("pom.xml"));
    assertThat(exported(descriptor(library, BASELINE)))
        .as("the released packages, which the root POM must list for japicmp")
        .isNotEmpty()
        .allMatch(name -> pom.stream().anyMatch(line -> line.contains("<include>" + name + "<")));
  }

  /** The compiler copies a constant into its users, who would go on with the old value. */
  @ParameterizedTest
  @MethodSource("libraries")
  void constantsKeepTheirValues(String library) throws IOException {
    Path folder = TestImages.root().resolve(library);
    List<String> types;
    try (var jar = new ZipFile(folder.resolve(BASELINE).toFile())) {
      types =
          jar.stream()
              .map(entry -> entry.getName().replace(".class", ""))
              .filter(name -> !name.equals("module-info"))
              .toList();
    }
    assertThat(constants(folder.resolve("target/classes"), types))
        .containsAll(constants(folder.resolve(BASELINE), types));
  }

  private static List<String> constants(Path classPath, List<String> types) {
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text, true);
    String[] arguments =
        Stream.concat(
                Stream.of("-protected", "-constants", "-cp", classPath.toString()), types.stream())
            .toArray(String[]::new);
    int status = ToolProvider.findFirst("javap").orElseThrow().run(out, out, arguments);
    assertThat(status).as(text.toString()).isZero();
    return text.toString().lines().filter(line -> line.contains(" = ")).toList();
  }

  private static ModuleDescriptor descriptor(String library, String module) {
    Path path = TestImages.root().resolve(library).resolve(module);
    assertThat(path).exists();
    return ModuleFinder.of(path).findAll().iterator().next().descriptor();
  }

  private static List<String> exported(ModuleDescriptor module) {
    return module.exports().stream()
        .filter(export -> !export.isQualified())
        .map(ModuleDescriptor.Exports::source)
        .toList();
  }

  /** Returns the modules that a user of this one can read without requiring them. */
  private static List<String> passedOn(ModuleDescriptor module) {
    return module.requires().stream()
        .filter(required -> required.modifiers().contains(TRANSITIVE))
        .map(ModuleDescriptor.Requires::name)
        .toList();
  }

  private static List<String> providers(ModuleDescriptor module) {
    return module.provides().stream().flatMap(service -> service.providers().stream()).toList();
  }
}
