package org.jj2k.imageio.container;

import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import javax.imageio.spi.IIORegistry;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.spi.ImageWriterSpi;
import org.apache.catalina.Context;
import org.apache.catalina.startup.Tomcat;
import org.apache.tomcat.util.scan.StandardJarScanner;

/**
 * Runs the application in the folder {@code app} in Tomcat, and prints the outcome of each step
 * among its arguments. It is a process of its own, so that jj2k is only inside the application.
 */
public final class Container {
  private Container() {}

  public static void main(String[] steps) throws Exception {
    Tomcat tomcat = new Tomcat();
    tomcat.setPort(0);
    tomcat.getConnector().setProperty("address", "127.0.0.1");
    tomcat.setAddDefaultWebXmlToWebapp(false);
    Context application = tomcat.addWebapp("", Path.of("app").toAbsolutePath().toString());
    ((StandardJarScanner) application.getJarScanner()).setScanClassPath(false);
    tomcat.start();
    try {
      for (String step : steps) {
        System.out.println(step + ": " + take(step, application, tomcat));
      }
    } finally {
      tomcat.stop();
      tomcat.destroy();
    }
  }

  private static String take(String step, Context application, Tomcat tomcat) throws Exception {
    switch (step) {
      case "reload":
        application.reload();
        return "done";
      case "reload-without-jj2k":
        application.stop();
        Files.move(Path.of("app/WEB-INF/lib"), Path.of("removed"));
        application.start();
        return "done";
      case "providers":
        return String.valueOf(countProviders());
      default:
        int port = tomcat.getConnector().getLocalPort();
        try (InputStream in =
            URI.create("http://127.0.0.1:" + port + "/?" + step).toURL().openStream()) {
          return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
  }

  private static int countProviders() {
    int count = 0;
    for (Class<?> category : List.of(ImageReaderSpi.class, ImageWriterSpi.class)) {
      Iterator<?> all = IIORegistry.getDefaultInstance().getServiceProviders(category, false);
      while (all.hasNext()) {
        count += all.next().getClass().getName().startsWith("org.jj2k.") ? 1 : 0;
      }
    }
    return count;
  }
}
