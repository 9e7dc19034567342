package org.jj2k.encode;

import org.jj2k.image.Region;
import org.jspecify.annotations.Nullable;

/**
 * What an encoding is to put before the least squared error.
 *
 * @param visual whether errors count as much as the eye sees of them
 * @param chromaStored whether the second and third component are chroma with no transform
 * @param region the window on the reference grid that comes first, or null
 * @param cleanupOnly whether HT code-blocks must do without SigProp and MagRef passes
 */
public record Priorities(
    boolean visual, boolean chromaStored, @Nullable Region region, boolean cleanupOnly) {}
