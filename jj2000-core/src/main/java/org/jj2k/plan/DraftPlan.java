package org.jj2k.plan;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jj2k.decode.Draft;
import org.jj2k.fileformat.Georeferencing;
import org.jj2k.image.ColorInfo;
import org.jj2k.image.ComponentFormat;
import org.jj2k.io.LimitExceededException;

/** Turns a least PSNR into the error that each stored component may have, by what it means. */
final class DraftPlan {
  /** Deeper samples leave the wavelet no room for an error, or wrap around. */
  private static final int MAX_DEPTH = 26;

  private DraftPlan() {}

  /** The result is the same for any view, so that all of them show the same samples. */
  static Draft of(ParsedImage image, double decibels) throws IOException {
    if (decibels == Double.POSITIVE_INFINITY || needsExactSamples(image)) {
      return Draft.NONE;
    }
    List<ComponentFormat> formats = image.header().geometry().components();
    double share = StrictMath.pow(10, -decibels / 10);
    List<Double> errors = new ArrayList<>();
    for (int c = 0; c < formats.size(); c++) {
      ComponentFormat format = formats.get(c);
      double allowed = format.floating() || format.depth() > MAX_DEPTH ? 0 : share;
      double gain = image.channels().errorGain(c);
      if (gain > 1) {
        // The colours that are made of it are rounded once more.
        allowed -= Draft.ROUNDING / squaredPeak(image.channels().colorDepth(formats));
      }
      errors.add(allowed * squaredPeak(format.depth()) / gain);
    }
    return new Draft(List.copyOf(errors));
  }

  private static double squaredPeak(int depth) {
    double peak = (1L << depth) - 1;
    return peak * peak;
  }

  /** Tells whether a sample that is nearly right may stand for something quite different. */
  private static boolean needsExactSamples(ParsedImage image) throws IOException {
    try {
      return image.unreadFormat().isPresent()
          || image.channels().color().alpha() == ColorInfo.Alpha.PREMULTIPLIED
          || image.readMetadata().georeferencing().flatMap(Georeferencing::noData).isPresent();
    } catch (LimitExceededException tooMuchMetadata) {
      // The samples can be decoded without it, but not known to be plain ones.
      return true;
    }
  }
}
