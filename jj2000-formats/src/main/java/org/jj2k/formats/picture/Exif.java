package org.jj2k.formats.picture;

import java.util.Optional;
import java.util.Set;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Resolution;
import org.jj2k.fileformat.tiff.TiffDirectory;
import org.jj2k.fileformat.tiff.TiffField;
import org.jj2k.fileformat.tiff.TiffFile;
import org.jj2k.fileformat.tiff.TiffTag;

/** What a conversion must know of Exif data, which otherwise travels unchanged. */
public final class Exif {
  private static final double METERS_PER_INCH = 0.0254;
  private static final int INCHES = 2;
  private static final int CENTIMETERS = 3;

  /**
   * The tags that say how a TIFF file stores its samples, or that point into that file; 288 and 289
   * list free space, and 512 to 521 are old-style JPEG.
   */
  private static final int[][] STRUCTURAL = {
    {254, 259},
    {262, 262},
    {266, 266},
    {273, 273},
    {277, 281},
    {284, 284},
    {288, 289},
    {292, 293},
    {317, 317},
    {320, 320},
    {322, 325},
    {330, 330},
    {332, 332},
    {338, 341},
    {347, 347},
    {512, 521},
    {529, 532},
    {32995, 32998}
  };

  /** The tags whose content has a box of its own. */
  private static final Set<Integer> BOXED =
      Set.of(
          TiffTag.X_RESOLUTION,
          TiffTag.Y_RESOLUTION,
          TiffTag.RESOLUTION_UNIT,
          TiffTag.XMP,
          TiffTag.IPTC,
          TiffTag.ICC_PROFILE);

  private Exif() {}

  /**
   * Tells whether a tag of a TIFF directory describes the picture, and so belongs in its Exif data.
   */
  public static boolean isDescriptive(int tag) {
    for (int[] range : STRUCTURAL) {
      if (tag >= range[0] && tag <= range[1]) {
        return false;
      }
    }
    return !BOXED.contains(tag) && !TiffTag.GEOGRAPHIC.contains(tag);
  }

  /** Returns the first directory of the Exif data, if there is one that can be read. */
  public static Optional<TiffDirectory> of(FileMetadata metadata) {
    return metadata.exif().flatMap(TiffFile::parse);
  }

  /** Returns how the picture is to be turned or mirrored for display: 1, for not at all, to 8. */
  public static int orientation(FileMetadata metadata) {
    long stated = of(metadata).map(tags -> tags.number(TiffTag.ORIENTATION, 1)).orElse(1L);
    return stated >= 1 && stated <= 8 ? (int) stated : 1;
  }

  /** Returns the resolution that a directory states in a real unit. */
  public static Optional<Resolution> resolution(TiffDirectory tags) {
    long unit = tags.number(TiffTag.RESOLUTION_UNIT, INCHES);
    double meters = unit == INCHES ? METERS_PER_INCH : unit == CENTIMETERS ? 0.01 : Double.NaN;
    double[] across = tags.reals(TiffTag.X_RESOLUTION);
    double[] down = tags.reals(TiffTag.Y_RESOLUTION);
    return across.length == 0 || down.length == 0
        ? Optional.empty()
        : Resolutions.of(across[0] / meters, down[0] / meters);
  }

  /**
   * Returns metadata whose Exif data no longer states the size or the resolution of another image.
   */
  public static FileMetadata resized(FileMetadata metadata, int width, int height) {
    TiffDirectory whole = of(metadata).orElse(null);
    if (whole == null) {
      return metadata;
    }
    TiffDirectory tags = whole.select(Exif::isDescriptive);
    tags.child(TiffTag.EXIF_DIRECTORY)
        .filter(camera -> camera.field(TiffTag.PIXEL_X_DIMENSION).isPresent())
        .ifPresent(
            camera -> {
              camera.put(TiffTag.PIXEL_X_DIMENSION, TiffField.Type.LONG, width);
              camera.put(TiffTag.PIXEL_Y_DIMENSION, TiffField.Type.LONG, height);
            });
    return tags.isEmpty() ? metadata.withoutExif() : metadata.withExif(tags.toFile());
  }
}
