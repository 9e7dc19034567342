package org.jj2k.java8;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

class MultiReleaseJarTest {
  private static final String BOX = Samples.class.getName() + "$Box";

  @TempDir Path folder;

  /** The JDK itself is the measure of the backports. */
  @Test
  void theTwinsDoWhatTheOriginalsDo() throws Exception {
    Path jar = convert("JAVA_8,ANDROID_8", Samples.class.getNestMembers());
    Path twins = Files.createDirectory(folder.resolve("twins"));
    try (var zip = new ZipFile(jar.toFile())) {
      for (var entry : zip.stream().filter(each -> each.getName().startsWith("org/")).toList()) {
        byte[] bytes = zip.getInputStream(entry).readAllBytes();
        assertThat(MultiReleaseJar.read(bytes).version).isEqualTo(Opcodes.V1_8);
        Files.createDirectories(twins.resolve(entry.getName()).getParent());
        Files.write(twins.resolve(entry.getName()), bytes);
      }
    }
    try (var older = loader(twins);
        var newer = loader(jar)) {
      assertThat(older.loadClass(BOX).isRecord()).isFalse();
      assertThat(newer.loadClass(BOX).isRecord()).isTrue();
      Object samples = older.loadClass(Samples.class.getName()).getConstructor().newInstance();
      List<String> expected = new Samples().get();
      assertThat(((Supplier<?>) samples).get()).isEqualTo(expected);
    }
  }

  @Test
  void aNewerMethodIsNamedAlsoWhereItIsInherited() {
    class Newer extends ByteArrayInputStream {
      Newer(String text) throws IOException {
        super(text.stripIndent().getBytes("UTF-8"));
        transferTo(null);
      }
    }

    assertThatIllegalArgumentException()
        .isThrownBy(() -> convert("JAVA_8", Newer.class))
        .withMessageContainingAll("String.stripIndent", "Newer.transferTo");
  }

  @Test
  void androidHasLessThanJava8() throws IOException {
    class Drawing {
      final Object color = java.awt.Color.RED;
    }

    convert("JAVA_8", Drawing.class);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> convert("ANDROID_8", Drawing.class))
        .withMessageContaining("java/awt/Color");
  }

  private Path convert(String platforms, Class<?>... types) throws IOException {
    Path jar = folder.resolve("library.jar");
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
    try (var out = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
      for (Class<?> type : types) {
        ClassNode original = Backports.load(type);
        out.putNextEntry(new JarEntry(original.name + ".class"));
        out.write(MultiReleaseJar.write(original));
      }
    }
    MultiReleaseJar.main(new String[] {jar.toString(), "library", platforms});
    return jar;
  }

  private static URLClassLoader loader(Path path) throws IOException {
    return new URLClassLoader(
        new URL[] {path.toUri().toURL()}, ClassLoader.getPlatformClassLoader());
  }
}
