package org.jj2k.formats.tiff;

import java.util.List;
import org.jj2k.fileformat.EnumeratedColorSpace;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.image.ComponentFormat;

/**
 * Samples in a form that JP2 can describe, with that description.
 *
 * @param bands the values of each component
 * @param formats their formats
 * @param metadata their colour space, and any palette
 */
record Meaning(Bands bands, List<ComponentFormat> formats, FileMetadata metadata) {
  Meaning with(FileMetadata other) {
    return new Meaning(bands, formats, other);
  }

  Meaning in(EnumeratedColorSpace space) {
    return with(metadata.withColorSpace(space));
  }

  /** Flips some bits of each value of the bands from one up to another. */
  Meaning flipped(int from, int to, int bits) {
    Bands flipped =
        (band, x, y, width, into) -> {
          bands.read(band, x, y, width, into);
          for (int i = 0; band >= from && band < to && i < width; i++) {
            into[i] ^= bits;
          }
        };
    return new Meaning(flipped, formats, metadata);
  }
}
