package org.jj2k.codestream.tile;

import java.util.List;
import org.jj2k.codestream.parameters.ComponentCoding;
import org.jj2k.image.ComponentFormat;

/**
 * One component of one tile.
 *
 * @param format the component's depth, sign and subsampling
 * @param coding how it is coded
 * @param resolutions its resolution levels, from the smallest
 */
public record TileComponent(
    ComponentFormat format, ComponentCoding coding, List<ResolutionLevel> resolutions) {
  /** Returns the number of decomposition levels. */
  public int levels() {
    return resolutions.size() - 1;
  }

  /** Tells whether the wavelet is the 5/3. */
  public boolean reversible() {
    return coding.style().reversible();
  }
}
