import org.jspecify.annotations.NullMarked;

/** JPEG 2000 and HTJ2K codestreams to samples and back. {@link org.jj2k.Jpeg2000} is the way in. */
@NullMarked
module org.jj2k {
  requires transitive org.jj2k.io;
  requires static org.jspecify;

  exports org.jj2k;
  exports org.jj2k.coding;
  exports org.jj2k.image;
  exports org.jj2k.image.input;
  exports org.jj2k.image.output;
  exports org.jj2k.picture;
  exports org.jj2k.validation;
  exports org.jj2k.color.srgb to
      org.jj2k.imageio;
  exports org.jj2k.color to
      org.jj2k.imageio,
      org.jj2k.formats;
  exports org.jj2k.codestream.marker to
      org.jj2k.formats;
  exports org.jj2k.metadata to
      org.jj2k.formats;
  exports org.jj2k.parallel to
      org.jj2k.formats;
  exports org.jj2k.row to
      org.jj2k.imageio,
      org.jj2k.formats;
  exports org.jj2k.strip to
      org.jj2k.imageio,
      org.jj2k.formats;
  exports org.jj2k.stage to
      org.jj2k.imageio,
      org.jj2k.formats;
}
