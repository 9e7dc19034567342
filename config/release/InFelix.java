import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import javax.imageio.ImageIO;
import javax.imageio.spi.IIORegistry;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;

/**
 * Starts the libraries as OSGi bundles, and converts an image to PNG through the plugin and through
 * the formats library. Only the framework is on the class path.
 *
 * <p>Arguments: CACHE IN PLUGIN.png FORMATS.png JAR...
 */
public final class InFelix {
  private InFelix() {}

  public static void main(String[] args) throws Exception {
    Framework framework =
        ServiceLoader.load(FrameworkFactory.class)
            .findFirst()
            .orElseThrow()
            .newFramework(Map.of(Constants.FRAMEWORK_STORAGE, args[0]));
    framework.start();
    try {
      List<Bundle> bundles = new ArrayList<>();
      for (String jar : List.of(args).subList(4, args.length)) {
        bundles.add(framework.getBundleContext().installBundle(Path.of(jar).toUri().toString()));
      }
      for (Bundle bundle : bundles) {
        bundle.start();
      }
      Path input = Path.of(args[1]);

      Class<?> provider = load(bundles, "org.jj2k.imageio", "J2KImageReaderSpi");
      IIORegistry.getDefaultInstance()
          .registerServiceProvider(provider.getConstructor().newInstance());
      ImageIO.write(ImageIO.read(input.toFile()), "png", Path.of(args[2]).toFile());

      Class<?> source = load(bundles, "org.jj2k.formats", "SourceImage");
      try (var image = (AutoCloseable) source.getMethod("open", Path.class).invoke(null, input)) {
        source.getMethod("write", Path.class).invoke(image, Path.of(args[3]));
      }
    } finally {
      framework.stop();
      framework.waitForStop(0);
    }
  }

  /** Loads a class from the package that has the name of its bundle. */
  private static Class<?> load(List<Bundle> bundles, String bundle, String type)
      throws ClassNotFoundException {
    return bundles.stream()
        .filter(each -> bundle.equals(each.getSymbolicName()))
        .findFirst()
        .orElseThrow()
        .loadClass(bundle + "." + type);
  }
}
