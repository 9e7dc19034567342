package org.jj2k.formats;

import java.util.function.Consumer;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Georeferencing;
import org.jj2k.fileformat.Jp2Header;
import org.jj2k.formats.picture.Exif;
import org.jj2k.formats.picture.Resolutions;
import org.jj2k.image.Region;

/** Keeps metadata true of a part of its image, or of the image at another size. */
final class Windows {
  private Windows() {}

  /**
   * Returns the metadata of a window.
   *
   * @param x its left edge, in pixels of the whole image
   * @param y its top edge
   * @param scaleX how many of those pixels one of the window is wide
   * @param scaleY how many it is high
   * @param size the window's own size
   */
  static FileMetadata describe(
      FileMetadata whole,
      double x,
      double y,
      double scaleX,
      double scaleY,
      Region size,
      Consumer<String> warn) {
    Jp2Header header = whole.header();
    FileMetadata part = Exif.resized(whole, size.width(), size.height());
    if (header.captureResolution().isPresent()) {
      part =
          part.withCaptureResolution(
              Resolutions.coarsened(header.captureResolution().get(), scaleX, scaleY));
    }
    if (header.displayResolution().isPresent()) {
      part =
          part.withDisplayResolution(
              Resolutions.coarsened(header.displayResolution().get(), scaleX, scaleY));
    }
    Georeferencing place = part.georeferencing().orElse(null);
    if (place != null) {
      place.caveat().ifPresent(warn);
      return part.withGeoreferencing(place.window(x, y, scaleX, scaleY));
    }
    FileMetadata unplaced = part.withoutGeoreferencing();
    if (unplaced.boxTypes().size() < part.boxTypes().size()) {
      warn.accept("the georeferencing cannot be read, so it is left out of this part of the image");
    }
    return unplaced;
  }
}
