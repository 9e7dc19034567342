import org.jspecify.annotations.NullMarked;

/** JPEG 2000 and HTJ2K for {@code javax.imageio}. */
@NullMarked
module org.jj2k.imageio {
  requires transitive java.desktop;
  requires transitive org.jj2k;
  requires static org.jspecify;

  exports org.jj2k.imageio;
  exports org.jj2k.imageio.color to
      org.jj2k.formats;

  provides javax.imageio.spi.ImageReaderSpi with
      org.jj2k.imageio.J2KImageReaderSpi;
  provides javax.imageio.spi.ImageWriterSpi with
      org.jj2k.imageio.J2KImageWriterSpi;
}
