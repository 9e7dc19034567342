package org.jj2k.java8.backport;

import java.net.URI;
import java.nio.file.Path;
import java.nio.file.Paths;
import javax.xml.parsers.FactoryConfigurationError;
import javax.xml.parsers.SAXParserFactory;

/** Paths, and the parser of XML. */
public final class FileMethods {
  private FileMethods() {}

  @Backport(Path.class)
  public static Path of(String first, String... more) {
    return Paths.get(first, more);
  }

  @Backport(Path.class)
  public static Path of(URI address) {
    return Paths.get(address);
  }

  /** Gives the JDK's parser, whatever is on the class path. Android has another. */
  @Backport(SAXParserFactory.class)
  public static SAXParserFactory newDefaultInstance() {
    try {
      return SAXParserFactory.newInstance(
          "com.sun.org.apache.xerces.internal.jaxp.SAXParserFactoryImpl",
          ClassLoader.getSystemClassLoader());
    } catch (FactoryConfigurationError notTheJdk) {
      return SAXParserFactory.newInstance();
    }
  }
}
