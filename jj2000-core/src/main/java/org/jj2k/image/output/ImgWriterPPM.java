package org.jj2k.image.output;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.stage.DepthScaler;

/**
 * Writes three components of one size and up to 16 bits as a binary PPM file. Signed values are
 * made unsigned, and shallower components are stretched to the deepest.
 */
public final class ImgWriterPPM extends ImgWriterFile {
  /** Creates a writer of the components that hold red, green and blue. */
  public ImgWriterPPM(Path file, BlkImgDataSrc source, int red, int green, int blue)
      throws IOException {
    super(file, netpbm("P6"), atOneDepth(source, red, green, blue), false, red, green, blue);
  }

  /** Creates a writer of the components that hold red, green and blue. */
  public ImgWriterPPM(File file, BlkImgDataSrc source, int red, int green, int blue)
      throws IOException {
    this(file.toPath(), source, red, green, blue);
  }

  /** Creates a writer of the components that hold red, green and blue. */
  public ImgWriterPPM(String file, BlkImgDataSrc source, int red, int green, int blue)
      throws IOException {
    this(Path.of(file), source, red, green, blue);
  }

  private static BlkImgDataSrc atOneDepth(BlkImgDataSrc source, int... components) {
    int depth = 1;
    for (int c : components) {
      depth =
          c >= 0 && c < source.getNumComps() ? Math.max(depth, source.getNomRangeBits(c)) : depth;
    }
    return DepthScaler.scale(source, depth);
  }
}
