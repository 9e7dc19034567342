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
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compares with the release what japicmp does not: module descriptors and constants' values. */
class ReleasedModulesTest {
  private static final String BASELINE = "released-api.jar";
  private static final Pattern AUTOMATIC_NAME = Pattern.compile("<Automatic-Module-Name>(.*)<");

  @TempDir Path scratch;

  /** The released libraries are named, so that a lost baseline does not end their guard. */
  static Set<String> libraries() throws IOException {
    Set<String> names =
        new TreeSet<>(
            List.of("jj2000-io", "jj2000-core", "imageio-plugin", "jj2000-formats", "tika-parser"));
    try (Stream<Path> folders = Files.list(TestImages.root())) {
      folders
          .filter(folder -> Files.exists(folder.resolve(BASELINE)))
          .forEach(folder -> names.add(folder.getFileName().toString()));
    }
    return names;
  }

  @ParameterizedTest
  @MethodSource("libraries")
  void aModuleOffersAllThatItDid(String library) throws IOException {
    ModuleDescriptor released = released(library);
    ModuleDescriptor built = built(library);

    assertThat(built.name()).isEqualTo(released.name());
    assertThat(exported(built)).containsAll(exported(released));
    assertThat(passedOn(built)).containsAll(passedOn(released));
    assertThat(providers(built)).containsAll(providers(released));
  }

  @ParameterizedTest
  @MethodSource("libraries")
  void japicmpComparesEveryReleasedPackage(String library) throws IOException {
    List<String> pom = Files.readAllLines(TestImages.root().resolve("pom.xml"));
    assertThat(exported(released(library)))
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
              .map(ZipEntry::getName)
              .filter(name -> name.startsWith("org/"))
              .map(name -> name.replace(".class", ""))
              .toList();
    }
    assertThat(constants(folder.resolve("target/classes"), types))
        .containsAll(constants(folder.resolve(BASELINE), types));
  }

  private static List<String> constants(Path classPath, List<String> types) {
    Stream<String> flags = Stream.of("-protected", "-constants", "-cp", classPath.toString());
    return run("javap", Stream.concat(flags, types.stream()))
        .lines()
        .filter(line -> line.contains(" = "))
        .toList();
  }

  private static String run(String tool, Stream<String> arguments) {
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text, true);
    int status =
        ToolProvider.findFirst(tool).orElseThrow().run(out, out, arguments.toArray(String[]::new));
    assertThat(status).as(text.toString()).isZero();
    return text.toString();
  }

  /** Only a jar can be an automatic module, and the build may not have made one yet. */
  private ModuleDescriptor built(String library) throws IOException {
    Path folder = TestImages.root().resolve(library);
    Path classes = folder.resolve("target/classes");
    Matcher name = AUTOMATIC_NAME.matcher(Files.readString(folder.resolve("pom.xml")));
    if (!name.find()) {
      return descriptor(classes);
    }
    Path jar = scratch.resolve(name.group(1) + ".jar");
    run("jar", Stream.of("-cf", jar.toString(), "-C", classes.toString(), "."));
    return descriptor(jar);
  }

  private static ModuleDescriptor released(String library) {
    return descriptor(TestImages.root().resolve(library).resolve(BASELINE));
  }

  private static ModuleDescriptor descriptor(Path path) {
    assertThat(path).exists();
    return ModuleFinder.of(path).findAll().iterator().next().descriptor();
  }

  private static List<String> exported(ModuleDescriptor module) {
    if (module.isAutomatic()) {
      return List.copyOf(module.packages());
    }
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
