package org.jj2k;

import org.jj2k.decode.DecodedBlocks;

/**
 * Keeps decoded code-blocks for later reads, so that neighbouring windows do not decode the ones
 * between them again. Give one cache to all reads, of any image and on any thread, by {@link
 * DecodeOptions#withBlockCache}.
 *
 * <p>Code-blocks are recognised by their coded bytes. So the cache also serves a file that is
 * opened anew for each request, and is never stale when a file changes. The least recently used go
 * first.
 */
public final class BlockCache {
  final DecodedBlocks blocks;

  /**
   * Creates an empty cache of at most about so many bytes of heap. A sample takes up to four.
   *
   * @throws IllegalArgumentException unless the size is positive
   */
  public BlockCache(long maxBytes) {
    if (maxBytes < 1) {
      throw new IllegalArgumentException("the size must be positive: " + maxBytes);
    }
    this.blocks = new DecodedBlocks(maxBytes);
  }

  /** Returns about how many bytes it holds. */
  public long bytes() {
    return blocks.size();
  }

  /** Returns how often a code-block was found here. */
  public long hits() {
    return blocks.hits();
  }

  /** Returns how often a code-block had to be decoded. */
  public long misses() {
    return blocks.misses();
  }

  /** Drops all that it holds. */
  public void clear() {
    blocks.clear();
  }
}
