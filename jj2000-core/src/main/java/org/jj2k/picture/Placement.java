package org.jj2k.picture;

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

/**
 * Where the pixels of a picture lie in its original. As in GDAL, a pixel that stands for several
 * covers them all, from the outer corner of the first.
 *
 * @param originalWidth the columns of the original
 * @param originalHeight its rows
 * @param x the left edge of what the picture covers, in pixels of the original
 * @param y its top edge
 * @param scaleX how many columns of the original a pixel of the picture covers
 * @param scaleY how many rows
 * @param width the columns of the picture
 * @param height its rows
 * @param turn what makes the picture of that part of the original
 */
public record Placement(
    int originalWidth,
    int originalHeight,
    double x,
    double y,
    double scaleX,
    double scaleY,
    int width,
    int height,
    Turn turn) {
  /** Creates the placement of a picture that is not turned. */
  public Placement(
      int originalWidth,
      int originalHeight,
      double x,
      double y,
      double scaleX,
      double scaleY,
      int width,
      int height) {
    this(originalWidth, originalHeight, x, y, scaleX, scaleY, width, height, Turn.NONE);
  }

  /** Returns the placement of an image in itself. */
  public static Placement whole(int width, int height) {
    return new Placement(width, height, 0, 0, 1, 1, width, height);
  }

  /**
   * Returns the placement of a picture that starts at a place in this one, and whose pixels are so
   * many of these apart.
   */
  public Placement part(
      double left, double top, double stepX, double stepY, int columns, int rows) {
    double right = width - left - stepX * columns;
    double bottom = height - top - stepY * rows;
    boolean across = turn.transposes;
    return new Placement(
        originalWidth,
        originalHeight,
        x + scaleX * (turn.reversesX ? (across ? bottom : right) : (across ? top : left)),
        y + scaleY * (turn.reversesY ? (across ? right : bottom) : (across ? left : top)),
        scaleX * (across ? stepY : stepX),
        scaleY * (across ? stepX : stepY),
        columns,
        rows,
        turn);
  }

  /** Returns the placement of this picture after a further turn. */
  Placement turned(Turn next) {
    int columns = next.transposes ? height : width;
    int rows = next.transposes ? width : height;
    return next == Turn.NONE
        ? this
        : new Placement(
            originalWidth, originalHeight, x, y, scaleX, scaleY, columns, rows, turn.then(next));
  }

  /**
   * Returns the placement of a window of this picture at a lower resolution, where both edges round
   * up (T.800 B.5).
   *
   * @param area where this picture lies on the reference grid
   * @param window the window on that grid
   */
  public Placement reduced(Region area, Region window, int reduction) {
    Region part = window.reduce(reduction);
    double step = Math.scalb(1.0, reduction);
    return part(
        part.x() * step - area.x(),
        part.y() * step - area.y(),
        step,
        step,
        part.width(),
        part.height());
  }

  /** Returns the placement of all of this picture at another size. */
  public Placement resized(int columns, int rows) {
    return part(0, 0, (double) width / columns, (double) height / rows, columns, rows);
  }

  /** Tells whether the pixels are those of the original. */
  public boolean isWhole() {
    return turn == Turn.NONE
        && x == 0
        && y == 0
        && !isScaled()
        && width == originalWidth
        && height == originalHeight;
  }

  /**
   * Makes the original's metadata true of the picture: the resolutions, the georeferencing, and the
   * sizes and orientation in XMP and Exif. A listener is told of what cannot follow.
   */
  public FileMetadata describe(FileMetadata original, Consumer<Warning> listener) {
    if (isWhole()) {
      return original;
    }
    FileMetadata part = withExif(original, listener);
    byte[] packet = original.xmp().orElse(new byte[0]);
    byte[] updated = XmpSizes.update(packet, this, stated -> warnOfOrientation(stated, listener));
    part = Arrays.equals(packet, updated) ? part : part.withXmp(updated);
    Jp2Header header = original.header();
    part =
        header.captureResolution().map(this::scaled).map(part::withCaptureResolution).orElse(part);
    part =
        header.displayResolution().map(this::scaled).map(part::withDisplayResolution).orElse(part);
    return withGeoreferencing(part, listener);
  }

  private boolean isScaled() {
    return scaleX != 1 || scaleY != 1;
  }

  private FileMetadata withGeoreferencing(FileMetadata metadata, Consumer<Warning> listener) {
    FileMetadata unplaced = metadata.withoutGeoreferencing();
    Georeferencing place = metadata.georeferencing().orElse(null);
    if (place == null) {
      if (unplaced.boxTypes().size() < metadata.boxTypes().size()) {
        listener.accept(
            LOSS.warning(
                "the georeferencing cannot be read, so it is left out of this part of the image"));
      }
      return unplaced;
    }
    if (metadata.hasFurtherGml()) {
      listener.accept(LOSS.warning("what the GMLJP2 states besides the position is left out"));
    }
    place.warning().ifPresent(listener);
    // A reversed side starts at its far edge, and runs backwards.
    Georeferencing moved =
        place.window(
            turn.reversesX ? x + scaleX * (turn.transposes ? height : width) : x,
            turn.reversesY ? y + scaleY * (turn.transposes ? width : height) : y,
            turn.reversesX ? -scaleX : scaleX,
            turn.reversesY ? -scaleY : scaleY);
    return unplaced.withGeoreferencing(turn.transposes ? moved.transposed() : moved);
  }

  /** Nothing is lost if the turn is the one that the orientation asks for. */
  private void warnOfOrientation(long stated, Consumer<Warning> listener) {
    if (stated > 1 && stated <= 8 && stated != turn.orientation()) {
      listener.accept(
          LOSS.warning(
              "the orientation (" + stated + ") is left out, since the stored samples are turned"));
    }
  }

  /** Returns metadata whose Exif data no longer states the size or resolution of another image. */
  private FileMetadata withExif(FileMetadata metadata, Consumer<Warning> listener) {
    TiffDirectory whole = metadata.exif().flatMap(TiffFile::parse).orElse(null);
    if (whole == null) {
      return metadata;
    }
    TiffDirectory tags = whole.select(TiffTag::isDescriptive);
    if (turn != Turn.NONE && tags.field(TiffTag.ORIENTATION).isPresent()) {
      warnOfOrientation(tags.number(TiffTag.ORIENTATION, 1), listener);
      tags.put(TiffTag.ORIENTATION, TiffField.Type.SHORT, Turn.NONE.orientation());
    }
    TiffDirectory camera = tags.child(TiffTag.EXIF_DIRECTORY).orElse(null);
    if (camera != null && camera.field(TiffTag.PIXEL_X_DIMENSION).isPresent()) {
      camera.put(TiffTag.PIXEL_X_DIMENSION, TiffField.Type.LONG, width);
      camera.put(TiffTag.PIXEL_Y_DIMENSION, TiffField.Type.LONG, height);
    }
    return tags.isEmpty() ? metadata.withoutExif() : metadata.withExif(tags.toFile());
  }

  private Resolution scaled(Resolution full) {
    double horizontal = full.horizontalPixelsPerMeter() / scaleX;
    double vertical = full.verticalPixelsPerMeter() / scaleY;
    try {
      if (turn.transposes) {
        return Resolution.ofPixelsPerMeter(vertical, horizontal);
      }
      return isScaled() ? Resolution.ofPixelsPerMeter(horizontal, vertical) : full;
    } catch (IllegalArgumentException meaningless) {
      return full;
    }
  }
}
