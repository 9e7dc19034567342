package org.jj2k.encode;

import java.io.IOException;
import java.util.List;
import org.jj2k.codestream.FilmLimits;
import org.jj2k.codestream.parameters.ProgressionVolume;
import org.jj2k.codestream.tile.ResolutionLevel;
import org.jj2k.codestream.tile.Tile;

/**
 * Holds a frame of digital cinema to the bytes that its profile allows it, and each component of
 * it. Where an allocation passes a cap, the code-blocks under that cap lose for good the increments
 * that do not fit, and the next allocation gives those bytes to the others.
 */
final class ByteCaps {
  private final FilmLimits limits;
  private final EncodedImage image;
  private final BlockCoding blocks;

  /** By how many bytes to stay under a cap. Fewer passes can, rarely, make a longer header. */
  private long margin;

  /** The slope at which the frame's own cap stopped it, or 0 if it did not. */
  private double threshold;

  ByteCaps(FilmLimits limits, EncodedImage image, BlockCoding blocks) {
    this.limits = limits;
    this.image = image;
    this.blocks = blocks;
  }

  double threshold() {
    return threshold;
  }

  /** Cuts what passes a cap, if anything does, and tells whether to allocate again. */
  boolean cut() throws IOException {
    long[] parts = image.tilePartLengths(0);
    for (int c = 0; c < 3; c++) {
      int part = c;
      if (parts[c] > limits.componentBytes()) {
        cut(ofFirstPart(c), limits.componentBytes(), layer -> image.tilePartLengths(0)[part]);
        return true;
      }
    }
    if (image.codestreamLength(1) <= limits.frameBytes()) {
      return false;
    }
    threshold = cut(blocks.ratedBlocks(), limits.frameBytes(), layer -> image.codestreamLength(1));
    return true;
  }

  private double cut(List<RatedBlock> capped, long cap, RateAllocator.Sizes sizes)
      throws IOException {
    RateAllocator allocator = new RateAllocator(image, capped);
    if (allocator.fitSize(0, cap - margin, sizes) > cap) {
      throw new IllegalArgumentException(
          "the headers and comments alone pass the " + cap + " bytes of " + limits.name());
    }
    allocator.dropTheRest();
    margin = 2 * margin + 1;
    return allocator.threshold();
  }

  /** Returns the code-blocks in a component's first tile-part. */
  private List<RatedBlock> ofFirstPart(int component) throws IOException {
    List<ResolutionLevel> levels =
        Tile.of(image.geometry(), 0, image.main()).components().get(component).resolutions();
    List<ProgressionVolume> volumes = limits.volumes(levels.size() - 1);
    return blocks.ratedBlocks(
        0, volumes.isEmpty() ? levels : levels.subList(0, volumes.get(0).resolutionEnd()));
  }
}
