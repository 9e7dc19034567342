package org.jj2k.imageio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import javax.imageio.spi.ImageReaderWriterSpi;
import javax.imageio.spi.ServiceRegistry;

/** The names under which the reader and the writer are registered. */
final class Formats {
  static final String VENDOR = "jj2k";

  static final String[] NAMES = {
    "jpeg2000",
    "JPEG2000",
    "jpeg 2000",
    "JPEG 2000",
    "jp2",
    "JP2",
    "j2k",
    "j2c",
    "jpc",
    "jpx",
    "jpf",
    "jph",
    "jhc"
  };

  /**
   * The names that mean a JP2 file. A writer is not told by which name it was found, so it could
   * not know to write a bare codestream or JPH for the others.
   */
  static final String[] WRITER_NAMES = Arrays.copyOf(NAMES, 6);

  static final String[] SUFFIXES = {"jp2", "j2k", "j2c", "jpc", "jpx", "jpf", "jph", "jhc"};
  static final String[] MIME_TYPES = {
    "image/jp2", "image/jpeg2000", "image/j2c", "image/jpx", "image/jph", "image/jphc"
  };

  /**
   * The hash code of our providers, which makes {@code ImageIO} prefer them. {@link #putFirst} can
   * rank them only against providers that are already registered. Where no rank is set, the
   * registry lists providers in the order of its hash table, and there 0 comes first.
   */
  static final int FIRST_HASH = 0;

  private Formats() {}

  static String version() {
    return Objects.requireNonNullElse(Formats.class.getPackage().getImplementationVersion(), "0");
  }

  /** Puts a provider before the other JPEG 2000 providers that are registered so far. */
  static <T extends ImageReaderWriterSpi> void putFirst(
      ServiceRegistry registry, Class<T> category, T ours) {
    List<T> others = new ArrayList<>();
    registry.getServiceProviders(category, false).forEachRemaining(others::add);
    for (T other : others) {
      if (!other.equals(ours) && Arrays.asList(other.getFormatNames()).contains(NAMES[0])) {
        registry.setOrdering(category, ours, other);
      }
    }
  }
}
