package org.jj2k.formats.container;

import java.io.IOException;
import java.util.List;

/** Contents that lie on pages. */
public interface Paged extends Contents {
  /**
   * Returns the indices of what a page draws, in that order. Pages count from 1.
   *
   * @throws Jpeg2000Exception if there is no such page
   */
  List<Integer> indicesOn(int page) throws IOException;
}
