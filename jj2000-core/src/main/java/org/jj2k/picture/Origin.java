package org.jj2k.picture;

import java.io.IOException;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.Region;
import org.jj2k.io.Limits;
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

  /** Tells whether a channel holds indices that miss their palette. */
  default boolean hasIndices() {
    return false;
  }

  /** Returns where the whole image lies in the original. */
  Placement placement();

  Limits limits();
}
