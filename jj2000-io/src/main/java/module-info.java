import org.jspecify.annotations.NullMarked;

/** Random-access bytes and the boxes of the JPEG 2000 file formats. */
@NullMarked
module org.jj2k.io {
  requires java.xml;
  requires static org.jspecify;

  exports org.jj2k.fileformat;
  exports org.jj2k.fileformat.content to
      org.jj2k,
      org.jj2k.formats;
  exports org.jj2k.fileformat.tiff to
      org.jj2k,
      org.jj2k.formats;
  exports org.jj2k.io;
}
