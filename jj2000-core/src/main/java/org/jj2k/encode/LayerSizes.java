package org.jj2k.encode;

import java.io.IOException;

/**
 * Tells the size of a file that ends after the layer being filled, without going through the layers
 * before it again.
 *
 * <p>The first and the last layer are measured in the real file. For those between, the size is
 * that of the packets plus an <em>overhead</em> of boxes and headers, which depends only on the
 * number of layers. From the second layer on each adds the same number of tile-parts, until a tile
 * can have no more.
 */
final class LayerSizes implements RateAllocator.Sizes {
  private final EncodedImage image;
  private final int layers;

  /** The bytes of a layer of empty packets. */
  private final long emptyLayer;

  /** The overhead of one, two and three layers, and of all. */
  private final long[] overheads = new long[4];

  /** The bytes of the packets of the finished layers. */
  private long finished;

  /** Measures an image of which no layer takes anything yet. */
  LayerSizes(EncodedImage image, int layers) throws IOException {
    this.image = image;
    this.layers = layers;
    this.emptyLayer = layers > 1 ? image.layerLength(0) : 0;
    for (int i = 0; layers > 1 && i < overheads.length; i++) {
      int count = i < 3 ? Math.min(layers, i + 1) : layers;
      overheads[i] = image.length(count) - count * emptyLayer;
    }
  }

  @Override
  public long upTo(int layer) throws IOException {
    return layer == 0 || layer == layers - 1
        ? image.length(layer + 1)
        : overhead(layer + 1) + finished + image.layerLength(layer);
  }

  @Override
  public long finishedPackets() {
    return finished;
  }

  /** Notes that a layer will not change any more. */
  void finish(int layer) throws IOException {
    finished += layer < layers - 2 ? image.layerLength(layer) : 0;
  }

  /** Returns the size of the file up to a layer, if no layer takes anything. */
  long emptyUpTo(int layer) {
    return overhead(layer + 1) + (layer + 1) * emptyLayer;
  }

  /** Returns the bytes that a layer after the first adds even if it takes nothing. */
  long leastAddedBy(int layer) {
    return emptyLayer + overhead(layer + 1) - overhead(layer);
  }

  private long overhead(int count) {
    return count == 1
        ? overheads[0]
        : Math.min(overheads[3], overheads[1] + (count - 2) * (overheads[2] - overheads[1]));
  }
}
