package org.jj2k.imageio;

import java.io.IOException;
import java.util.Locale;
import javax.imageio.ImageReader;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.spi.ServiceRegistry;
import javax.imageio.stream.ImageInputStream;
import org.jj2k.fileformat.FileFormatReader;
import org.jj2k.imageio.metadata.J2KMetadata;
import org.jspecify.annotations.Nullable;

/**
 * Provides the reader. {@code ImageIO} finds it through the service loader.
 *
 * <p>One that a stopped web application left registered stands for the calling application's own
 * copy of the plugin, and offers nothing if there is none.
 */
public final class J2KImageReaderSpi extends ImageReaderSpi {
  private static final int SIGNATURE_LENGTH = 12;

  private final ProviderCopy<ImageReaderSpi> copy =
      new ProviderCopy<>(J2KImageReaderSpi.class, ImageReaderSpi.class);

  /** Creates the provider. */
  public J2KImageReaderSpi() {
    super(
        Formats.VENDOR,
        Formats.version(),
        Formats.NAMES,
        Formats.SUFFIXES,
        Formats.MIME_TYPES,
        "org.jj2k.imageio.J2KImageReader",
        new Class<?>[] {ImageInputStream.class},
        new String[] {"org.jj2k.imageio.J2KImageWriterSpi"},
        false,
        null,
        null,
        null,
        null,
        true,
        J2KMetadata.NATIVE_FORMAT,
        "org.jj2k.imageio.J2KMetadataFormat",
        new String[] {J2KMetadata.JAI_FORMAT},
        new String[] {"org.jj2k.imageio.J2KMetadataFormat"});
  }

  @Override
  public boolean canDecodeInput(@Nullable Object source) throws IOException {
    if (copy.isStale()) {
      ImageReaderSpi successor = copy.successor();
      return successor != null && successor.canDecodeInput(source);
    }
    if (source == null) {
      throw new IllegalArgumentException("the source is null");
    }
    if (!(source instanceof ImageInputStream stream)) {
      return false;
    }
    byte[] first = new byte[SIGNATURE_LENGTH];
    stream.mark();
    try {
      return new IISRandomAccessIO(stream).read(0, first, 0, first.length) >= 4
          && FileFormatReader.recognizes(first);
    } finally {
      stream.reset();
    }
  }

  @Override
  public ImageReader createReaderInstance(@Nullable Object extension) {
    ImageReaderSpi successor = copy.isStale() ? copy.successor() : null;
    try {
      return successor == null
          ? new J2KImageReader(this)
          : successor.createReaderInstance(extension);
    } catch (IOException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public String[] getFormatNames() {
    return copy.isUsable() ? super.getFormatNames() : new String[0];
  }

  @Override
  public String[] getFileSuffixes() {
    return copy.isUsable() ? super.getFileSuffixes() : new String[0];
  }

  @Override
  public String[] getMIMETypes() {
    return copy.isUsable() ? super.getMIMETypes() : new String[0];
  }

  @Override
  public String getDescription(@Nullable Locale locale) {
    return "jj2k JPEG 2000 and HTJ2K reader";
  }

  @Override
  public void onRegistration(ServiceRegistry registry, Class<?> category) {
    copy.removeStaleCopies(registry);
    Formats.putFirst(registry, ImageReaderSpi.class, this);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return Formats.FIRST_HASH;
  }
}
