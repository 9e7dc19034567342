package org.jj2k.metadata;

import static org.jj2k.io.WarningKind.LOSS;

import java.util.Arrays;
import java.util.function.Consumer;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Georeferencing;
import org.jj2k.fileformat.Jp2Header;
import org.jj2k.fileformat.Resolution;
import org.jj2k.fileformat.tiff.TiffDirectory;
import org.jj2k.fileformat.tiff.TiffField;
import org.jj2k.fileformat.tiff.TiffFile;
import org.jj2k.fileformat.tiff.TiffTag;
import org.jj2k.image.Region;
import org.jj2k.io.Warning;

/** Keeps metadata true of a part of its image, or of the image at another size. */
public final class Windows {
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
  public static FileMetadata describe(
      FileMetadata whole,
      double x,
      double y,
      double scaleX,
      double scaleY,
      Region size,
      Consumer<Warning> warn) {
    Jp2Header header = whole.header();
    FileMetadata part = withExifOf(size, whole);
    byte[] packet = whole.xmp().orElse(new byte[0]);
    byte[] updated = XmpSizes.update(packet, size, scaleX, scaleY);
    part = Arrays.equals(packet, updated) ? part : part.withXmp(updated);
    if (header.captureResolution().isPresent()) {
      part =
          part.withCaptureResolution(coarsened(header.captureResolution().get(), scaleX, scaleY));
    }
    if (header.displayResolution().isPresent()) {
      part =
          part.withDisplayResolution(coarsened(header.displayResolution().get(), scaleX, scaleY));
    }
    Georeferencing place = part.georeferencing().orElse(null);
    if (place != null) {
      place.warning().ifPresent(warn);
      return part.withGeoreferencing(place.window(x, y, scaleX, scaleY));
    }
    FileMetadata unplaced = part.withoutGeoreferencing();
    if (unplaced.boxTypes().size() < part.boxTypes().size()) {
      warn.accept(
          LOSS.warning(
              "the georeferencing cannot be read, so it is left out of this part of the image"));
    }
    return unplaced;
  }

  /** Returns metadata whose Exif data no longer states the size or resolution of another image. */
  private static FileMetadata withExifOf(Region size, FileMetadata metadata) {
    TiffDirectory whole = metadata.exif().flatMap(TiffFile::parse).orElse(null);
    if (whole == null) {
      return metadata;
    }
    TiffDirectory tags = whole.select(TiffTag::isDescriptive);
    tags.child(TiffTag.EXIF_DIRECTORY)
        .filter(camera -> camera.field(TiffTag.PIXEL_X_DIMENSION).isPresent())
        .ifPresent(
            camera -> {
              camera.put(TiffTag.PIXEL_X_DIMENSION, TiffField.Type.LONG, size.width());
              camera.put(TiffTag.PIXEL_Y_DIMENSION, TiffField.Type.LONG, size.height());
            });
    return tags.isEmpty() ? metadata.withoutExif() : metadata.withExif(tags.toFile());
  }

  private static Resolution coarsened(Resolution full, double scaleX, double scaleY) {
    if (scaleX == 1 && scaleY == 1) {
      return full;
    }
    try {
      return Resolution.ofPixelsPerMeter(
          full.horizontalPixelsPerMeter() / scaleX, full.verticalPixelsPerMeter() / scaleY);
    } catch (IllegalArgumentException meaningless) {
      return full;
    }
  }
}
