import org.jspecify.annotations.NullMarked;

/**
 * Converts between JPEG 2000 and other image formats. {@link org.jj2k.formats.SourceImage} is the
 * way in.
 */
@NullMarked
module org.jj2k.formats {
  requires transitive org.jj2k;
  requires org.jj2k.imageio;
  requires static org.apache.pdfbox;
  requires static org.apache.pdfbox.io;
  requires static org.jspecify;

  exports org.jj2k.formats;
  exports org.jj2k.formats.batch;
}
