package org.jj2k.java8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

/**
 * Turns a library's jar into a multi-release one (JEP 238). Its classes move unchanged to where
 * Java 17 and later look first, and twins for Java 8 take their place.
 */
public final class MultiReleaseJar {
  private static final String DESCRIPTOR = "module-info.class";

  private MultiReleaseJar() {}

  /** Takes the jar, the library's name, and the {@link Platform}s on which it must link. */
  public static void main(String[] arguments) throws IOException {
    Path jar = Path.of(arguments[0]);
    String home = "org/jj2k/java8/" + arguments[1].replace("-", "");
    Map<String, byte[]> entries = new LinkedHashMap<>();
    List<ClassNode> originals = new ArrayList<>();
    LocalDateTime time;
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      time = zip.getEntry(JarFile.MANIFEST_NAME).getTimeLocal();
      for (ZipEntry entry : Collections.list(zip.entries())) {
        String name = entry.getName();
        byte[] bytes = zip.getInputStream(entry).readAllBytes();
        if (name.equals(JarFile.MANIFEST_NAME)) {
          entries.put(name, manifest(bytes));
        } else if (name.equals(DESCRIPTOR)) {
          entries.put("META-INF/versions/9/" + name, descriptor(bytes, home));
        } else if (name.endsWith(".class")) {
          entries.put("META-INF/versions/17/" + name, bytes);
          originals.add(read(bytes));
        } else {
          entries.put(name, bytes);
        }
      }
    }
    List<ClassNode> twins = convert(originals, home);
    for (String platform : arguments[2].split(",", -1)) {
      Platform.valueOf(platform).requireLinkable(twins);
    }
    twins.forEach(twin -> entries.put(twin.name + ".class", write(twin)));
    store(entries, time, jar);
  }

  /** Returns classes for Java 8, and with them the backports in a package named {@code home}. */
  private static List<ClassNode> convert(List<ClassNode> originals, String home)
      throws IOException {
    originals.forEach(Records::spellOut);
    List<ClassNode> twins = Nests.dissolve(new Backports(home).link(originals));
    for (ClassNode twin : twins) {
      twin.version = Opcodes.V1_8;
      twin.permittedSubclasses = null;
    }
    return twins;
  }

  static ClassNode read(byte[] bytes) {
    ClassNode type = new ClassNode();
    new ClassReader(bytes).accept(type, 0);
    return type;
  }

  static byte[] write(ClassNode type) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    type.accept(writer);
    return writer.toByteArray();
  }

  private static byte[] manifest(byte[] original) throws IOException {
    Manifest manifest = new Manifest(new ByteArrayInputStream(original));
    manifest.getMainAttributes().putValue("Multi-Release", "true");
    // OSGi's header names the oldest Java that can load the bundle.
    String needed = manifest.getMainAttributes().getValue("Require-Capability");
    if (needed != null) {
      manifest
          .getMainAttributes()
          .putValue("Require-Capability", needed.replace("(version=17)", "(version=1.8)"));
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    manifest.write(bytes);
    return bytes.toByteArray();
  }

  private static byte[] descriptor(byte[] original, String home) {
    ClassNode descriptor = read(original);
    descriptor.version = Opcodes.V9;
    if (descriptor.module.packages != null) {
      descriptor.module.packages.add(home);
    }
    return write(descriptor);
  }

  private static void store(Map<String, byte[]> entries, LocalDateTime time, Path jar)
      throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> each : entries.entrySet()) {
        ZipEntry entry = new ZipEntry(each.getKey());
        entry.setTimeLocal(time);
        zip.putNextEntry(entry);
        zip.write(each.getValue());
      }
    }
    Files.write(jar, bytes.toByteArray());
  }
}
