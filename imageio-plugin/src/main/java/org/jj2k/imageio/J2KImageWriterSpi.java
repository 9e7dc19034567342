package org.jj2k.imageio;

import java.io.IOException;
import java.util.Locale;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.spi.ImageWriterSpi;
import javax.imageio.spi.ServiceRegistry;
import javax.imageio.stream.ImageOutputStream;
import org.jj2k.imageio.metadata.J2KMetadata;
import org.jspecify.annotations.Nullable;

/**
 * Provides the writer. {@code ImageIO} finds it through the service loader.
 *
 * <p>One that a stopped web application left registered stands for the calling application's own
 * copy of the plugin, and offers nothing if there is none.
 */
public final class J2KImageWriterSpi extends ImageWriterSpi {
  private final ProviderCopy<ImageWriterSpi> copy =
      new ProviderCopy<>(J2KImageWriterSpi.class, ImageWriterSpi.class);

  /** Creates the provider. */
  public J2KImageWriterSpi() {
    super(
        Formats.VENDOR,
        Formats.version(),
        Formats.WRITER_NAMES,
        new String[] {"jp2"},
        new String[] {"image/jp2", "image/jpeg2000"},
        "org.jj2k.imageio.J2KImageWriter",
        new Class<?>[] {ImageOutputStream.class},
        new String[] {"org.jj2k.imageio.J2KImageReaderSpi"},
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
  public boolean canEncodeImage(ImageTypeSpecifier type) {
    if (copy.isStale()) {
      ImageWriterSpi successor = copy.successor();
      return successor != null && successor.canEncodeImage(type);
    }
    return SampleMeaning.canStore(type.getSampleModel());
  }

  @Override
  public ImageWriter createWriterInstance(@Nullable Object extension) {
    ImageWriterSpi successor = copy.isStale() ? copy.successor() : null;
    try {
      return successor == null
          ? new J2KImageWriter(this)
          : successor.createWriterInstance(extension);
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
    return "jj2k JPEG 2000 and HTJ2K writer";
  }

  @Override
  public void onRegistration(ServiceRegistry registry, Class<?> category) {
    copy.removeStaleCopies(registry);
    Formats.putFirst(registry, ImageWriterSpi.class, this);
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
