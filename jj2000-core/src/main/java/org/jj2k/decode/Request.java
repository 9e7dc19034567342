package org.jj2k.decode;

import java.util.List;
import org.jj2k.image.ImageGeometry;
import org.jj2k.parallel.Helpers;
import org.jspecify.annotations.Nullable;

/**
 * What is wanted of a codestream.
 *
 * @param window the part of the full-size grid, at the wanted reduction
 * @param components the components that will be asked for; others are decoded only on demand
 * @param layers the most quality layers
 * @param share the part of each tile's bytes to use, 1 for all
 * @param draft the error that leaving out coding passes may cause
 * @param helpers the threads that may help
 * @param cache where decoded code-blocks are kept for later reads, if anywhere
 */
public record Request(
    ImageGeometry window,
    List<Integer> components,
    int layers,
    double share,
    Draft draft,
    Helpers helpers,
    @Nullable DecodedBlocks cache) {
  /** Asks for all that some layers hold, without a cache. */
  public Request(ImageGeometry window, List<Integer> components, int layers, Helpers helpers) {
    this(window, components, layers, 1, Draft.NONE, helpers, null);
  }
}
