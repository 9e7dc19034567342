package org.jj2k.formats.tiff;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jj2k.fileformat.EnumeratedColorSpace;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.image.Region;
import org.jj2k.image.SampleType;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.WarningKind;
import org.jj2k.picture.Picture;

/**
 * Mends the pyramid of libvips, which as of 8.18 converts a level to YCbCr in place and then
 * shrinks that for the next. So each level has been converted once more than the one above.
 */
final class Pyramid {
  /** Each conversion that is undone enlarges the errors of coding by more than half. */
  private static final int MOST_MENDED = 2;

  /** The sides of the corner that is compared, in the smallest level. */
  private static final int SAMPLED = 256;

  private Pyramid() {}

  /** Returns the usable overviews of a picture in YCbCr, given all from the largest on. */
  static List<Picture> mended(Picture full, List<Picture> overviews) throws IOException {
    int count = overviews.size();
    if (count == 0
        || !isConvertedAgain(
            count == 1 ? full : overviews.get(count - 2), overviews.get(count - 1))) {
      return overviews;
    }
    List<Picture> mended = new ArrayList<>();
    for (int level = 0; level < Math.min(count, MOST_MENDED); level++) {
      mended.add(convertedBack(overviews.get(level), level + 1));
    }
    return mended;
  }

  /** Returns a level that is read for itself, given the one above it and how many those are. */
  static Picture mendedLevel(Picture level, Picture above, int levelsAbove, Page page)
      throws IOException {
    if (!isConvertedAgain(above, level)) {
      return level;
    }
    page.warn(
        WarningKind.GUESS,
        "libvips has converted this level's colours too often, which is undone as far as rounding"
            + " allows");
    FileMetadata metadata =
        level.meaning().readMetadata(page.warnings()).withColorSpace(EnumeratedColorSpace.SRGB);
    return Picture.of(
        convertedBack(level, levelsAbove).channels(), metadata, List.of(), page.limits());
  }

  private static boolean isConvertedAgain(Picture larger, Picture smaller) throws IOException {
    int width = Math.min(SAMPLED, smaller.width());
    int height = Math.min(SAMPLED, smaller.height());
    if (larger.width() / 2 != smaller.width()
        || smaller.meaning().channels().size() != 3
        || larger.meaning().channels().size() != 3) {
      return false;
    }
    try {
      int[] wanted =
          larger
              .window(new Region(0, 0, 2 * width, 2 * height))
              .resize(width, height)
              .readPixels(SampleType.INT);
      Picture corner = smaller.window(new Region(0, 0, width, height));
      return distance(convertedBack(corner, 1), wanted) < distance(corner, wanted);
    } catch (Jpeg2000Exception damaged) {
      // Every version so far does it.
      return true;
    }
  }

  private static long distance(Picture picture, int[] wanted) throws IOException {
    int[] samples = picture.readPixels(SampleType.INT);
    return IntStream.range(0, samples.length)
        .mapToLong(i -> Math.abs((long) samples[i] - wanted[i]))
        .sum();
  }

  private static Picture convertedBack(Picture picture, int times) throws IOException {
    FileMetadata luma = FileMetadata.NONE.withColorSpace(EnumeratedColorSpace.SYCC);
    return times == 0
        ? picture
        : convertedBack(
            Picture.of(picture.channels(), luma, List.of(), picture.limits()), times - 1);
  }
}
