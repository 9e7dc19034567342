package org.jj2k.picture;

import java.io.IOException;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.Region;
import org.jj2k.io.Limits;
import org.jj2k.io.Warning;
import org.jj2k.stage.Fit;

/** Where the samples of a picture come from. Windows lie on the full-size reference grid. */
interface Origin {
  /** Returns the whole image on that grid. */
  Region area();

  /** Returns the window with which a picture starts. */
  default Region chosen() {
    return area();
  }

  /** Returns what the whole image means. */
  Meaning meaning();

  /** Returns the stored components of a window. */
  BlkImgDataSrc components(Region window, int reduction) throws IOException;

  /** Returns the channels of a window. */
  BlkImgDataSrc channels(Region window, int reduction) throws IOException;

  /** Returns the resolution from which a window is best brought to a size. */
  Level level(Region window, Fit size) throws IOException;

  /** Returns the reduction of that resolution, as far as the main header tells. */
  default int reduction(Region window, Fit size) {
    return 0;
  }

  /** Returns a draft at another least PSNR, which is a function of its own. Others stay. */
  default Origin refined(DoubleUnaryOperator decibels) throws IOException {
    return this;
  }

  /** Tells whether a stored component has fewer samples than there are pixels. */
  boolean isSubsampled();

  /** Tells whether a channel holds indices that miss their palette. */
  default boolean hasIndices() {
    return false;
  }

  /** Returns where the whole image lies in the original. */
  Placement placement();

  Limits limits();

  /** Returns who is warned while samples are read. */
  Consumer<Warning> listener();
}
