package org.jj2k.formats.picture;

import java.util.Optional;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Resolution;
import org.jj2k.fileformat.tiff.TiffDirectory;
import org.jj2k.fileformat.tiff.TiffFile;
import org.jj2k.fileformat.tiff.TiffTag;

/** What a conversion must know of Exif data, which otherwise travels unchanged. */
public final class Exif {
  private static final double METERS_PER_INCH = 0.0254;
  private static final int INCHES = 2;
  private static final int CENTIMETERS = 3;

  private Exif() {}

  /** Returns the first directory of the Exif data, if there is one that can be read. */
  public static Optional<TiffDirectory> of(FileMetadata metadata) {
    return metadata.exif().flatMap(TiffFile::parse);
  }

  public static boolean hasMakerNote(TiffDirectory exif) {
    return exif.child(TiffTag.EXIF_DIRECTORY)
        .flatMap(camera -> camera.field(TiffTag.MAKER_NOTE))
        .isPresent();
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
}
