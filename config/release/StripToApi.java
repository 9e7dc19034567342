import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Cuts a library's jar down to what its users compile against: the module descriptor, and the
 * public classes of the exported packages with their supertypes. Only public and protected members
 * stay, without their code. An automatic module exports every package, and is described by its
 * manifest and its service files. The arguments are the jar to read and the jar to write.
 */
final class StripToApi {
  private static final String DESCRIPTOR = "module-info.class";
  private static final String AUTOMATIC_DESCRIPTOR = "META-INF/(MANIFEST.MF|services/.+)";
  private static final int VISIBLE = Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED;

  /** A fixed time, so that the same release gives the same file. */
  private static final LocalDateTime TIME = LocalDateTime.of(2025, 1, 1, 0, 0);

  private final JarFile jar;
  private final Map<String, byte[]> kept = new TreeMap<>();

  private StripToApi(JarFile jar) {
    this.jar = jar;
  }

  public static void main(String[] args) throws IOException {
    try (var jar = new JarFile(new File(args[0]), false, ZipFile.OPEN_READ, Runtime.version());
        var out = new ZipOutputStream(Files.newOutputStream(Path.of(args[1])))) {
      for (Map.Entry<String, byte[]> file : new StripToApi(jar).strip().entrySet()) {
        ZipEntry entry = new ZipEntry(file.getKey());
        entry.setTimeLocal(TIME);
        out.putNextEntry(entry);
        out.write(file.getValue());
      }
    }
  }

  private Map<String, byte[]> strip() throws IOException {
    ModuleDescriptor module =
        ModuleFinder.of(Path.of(jar.getName())).findAll().iterator().next().descriptor();
    Set<String> exported =
        module.isAutomatic()
            ? module.packages()
            : module.exports().stream()
                .filter(export -> !export.isQualified())
                .map(ModuleDescriptor.Exports::source)
                .collect(Collectors.toSet());
    for (ZipEntry entry : jar.versionedStream().toList()) {
      String name = entry.getName();
      if (name.matches(module.isAutomatic() ? AUTOMATIC_DESCRIPTOR : DESCRIPTOR)) {
        kept.put(name, open(name).readAllBytes());
      } else if (name.endsWith(".class")
          && exported.contains(name.replaceFirst("/[^/]*$", "").replace('/', '.'))
          && isReachable(name.substring(0, name.lastIndexOf('.')))) {
        keep(name);
      }
    }
    return kept;
  }

  /** Tells whether a class is public, and so is each class that it is nested in. */
  private boolean isReachable(String type) throws IOException {
    int nested = type.lastIndexOf('$');
    return (new ClassReader(open(type + ".class")).getAccess() & Opcodes.ACC_PUBLIC) != 0
        && (nested < 0 || isReachable(type.substring(0, nested)));
  }

  private void keep(String name) throws IOException {
    if (kept.containsKey(name) || jar.getEntry(name) == null) {
      return;
    }
    ClassReader reader = new ClassReader(open(name));
    ClassWriter writer = new ClassWriter(0);
    reader.accept(new VisibleMembers(writer), ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
    kept.put(name, writer.toByteArray());
    keep(reader.getSuperName() + ".class");
    for (String implemented : reader.getInterfaces()) {
      keep(implemented + ".class");
    }
  }

  private InputStream open(String name) throws IOException {
    return jar.getInputStream(jar.getEntry(name));
  }

  private static final class VisibleMembers extends ClassVisitor {
    VisibleMembers(ClassVisitor next) {
      super(Opcodes.ASM9, next);
    }

    @Override
    public FieldVisitor visitField(
        int access, String name, String descriptor, String signature, Object value) {
      return (access & VISIBLE) == 0
          ? null
          : super.visitField(access, name, descriptor, signature, value);
    }

    @Override
    public MethodVisitor visitMethod(
        int access, String name, String descriptor, String signature, String[] exceptions) {
      return (access & VISIBLE) == 0
          ? null
          : super.visitMethod(access, name, descriptor, signature, exceptions);
    }
  }
}
