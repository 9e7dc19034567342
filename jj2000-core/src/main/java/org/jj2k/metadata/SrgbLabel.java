package org.jj2k.metadata;

import java.util.Set;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.tiff.TiffDirectory;
import org.jj2k.fileformat.tiff.TiffField;
import org.jj2k.fileformat.tiff.TiffFile;
import org.jj2k.fileformat.tiff.TiffTag;

/** Makes Exif say that a picture is sRGB. */
public final class SrgbLabel {
  private static final int SRGB = 1;

  /** The transfer function, the white point, the primaries and the gamma of other colours. */
  private static final Set<Integer> OF_OTHER_COLORS =
      Set.of(301, 318, 319, 42240, TiffTag.INTEROPERABILITY_DIRECTORY);

  private SrgbLabel() {}

  /** Returns metadata whose Exif data, if it has any, no longer states other colours. */
  public static FileMetadata correct(FileMetadata metadata) {
    TiffDirectory tags = metadata.exif().flatMap(TiffFile::parse).orElse(new TiffDirectory());
    long stated = camera(tags).number(TiffTag.COLOR_SPACE, SRGB);
    boolean other = OF_OTHER_COLORS.stream().anyMatch(tag -> tags.field(tag).isPresent());
    return stated != SRGB || other ? add(metadata) : metadata;
  }

  /** Returns metadata whose Exif data states sRGB. */
  public static FileMetadata add(FileMetadata metadata) {
    TiffDirectory tags = metadata.exif().flatMap(TiffFile::parse).orElse(new TiffDirectory());
    TiffDirectory kept = tags.select(tag -> !OF_OTHER_COLORS.contains(tag));
    if (camera(tags).number(TiffTag.COLOR_SPACE, 0) == SRGB
        && OF_OTHER_COLORS.stream().noneMatch(tag -> tags.field(tag).isPresent())) {
      return metadata;
    }
    TiffDirectory camera = camera(tags).select(tag -> !OF_OTHER_COLORS.contains(tag));
    camera.put(TiffTag.COLOR_SPACE, TiffField.Type.SHORT, SRGB);
    kept.putChild(TiffTag.EXIF_DIRECTORY, camera);
    return metadata.withExif(kept.toFile());
  }

  private static TiffDirectory camera(TiffDirectory tags) {
    return tags.child(TiffTag.EXIF_DIRECTORY).orElse(new TiffDirectory());
  }
}
