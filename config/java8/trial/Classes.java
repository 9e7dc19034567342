import java.io.IOException;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Has the JVM verify and initialise each class that some jars on its class path have for Java 8.
 */
final class Classes {
  private Classes() {}

  public static void main(String[] jars) throws IOException, ClassNotFoundException {
    for (String jar : jars) {
      try (ZipFile zip = new ZipFile(jar)) {
        for (ZipEntry entry : Collections.list(zip.entries())) {
          if (entry.getName().matches("org/.*\\.class")) {
            Class.forName(entry.getName().replace(".class", "").replace('/', '.'));
          }
        }
      }
    }
  }
}
