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
record DescribedBands(Bands bands, List<ComponentFormat> formats, FileMetadata metadata) {
  DescribedBands with(FileMetadata other) {
    return new DescribedBands(bands, formats, other);
  }

  DescribedBands in(EnumeratedColorSpace space) {
    return with(metadata.withColorSpace(space));
  }

  /** Flips some bits of each value of the bands from one up to another. */
  DescribedBands flipped(int from, int to, int bits) {
    Bands flipped =
        (band, x, y, width, into) -> {
          bands.read(band, x, y, width, into);
          for (int i = 0; band >= from && band < to && i < width; i++) {
            into[i] ^= bits;
          }
        };
    return new DescribedBands(flipped, formats, metadata);
  }
}
