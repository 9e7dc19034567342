package org.jj2k.image;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Presents components of several untiled sources as one image. The largest of them set its size,
 * and smaller ones become subsampled.
 */
public final class ImgDataJoiner implements BlkImgDataSrc {
  private final BlkImgDataSrc[] sources;
  private final int[] components;
  private final ImageGeometry geometry;

  /**
   * Joins components.
   *
   * @param sources the source of each component; one source may be named several times
   * @param componentIndices each component's index in its source
   * @throws IllegalArgumentException if a source is tiled, or a size is no subsampling of the
   *     largest
   */
  public ImgDataJoiner(BlkImgDataSrc[] sources, int[] componentIndices) {
    if (sources.length == 0 || sources.length != componentIndices.length) {
      throw new IllegalArgumentException("each component needs a source and an index");
    }
    this.sources = sources.clone();
    this.components = componentIndices.clone();
    int width = 0;
    int height = 0;
    for (int c = 0; c < sources.length; c++) {
      if (sources[c].getNumTiles() != 1) {
        throw new IllegalArgumentException("the source of component " + c + " is tiled");
      }
      width = Math.max(width, sources[c].getCompImgWidth(components[c]));
      height = Math.max(height, sources[c].getCompImgHeight(components[c]));
    }
    List<ComponentFormat> formats = new ArrayList<>();
    for (int c = 0; c < sources.length; c++) {
      Region own = sources[c].getGeometry().componentArea(components[c]);
      ComponentFormat format = sources[c].getCompFormat(components[c]);
      int stepX = subsampling(width, own.width());
      int stepY = subsampling(height, own.height());
      if (stepX == 0 || stepY == 0) {
        throw new IllegalArgumentException(
            String.format(
                "component %d is %dx%d, which is no subsampling of %dx%d",
                c, own.width(), own.height(), width, height));
      }
      formats.add(format.withSubsampling(stepX, stepY));
    }
    this.geometry = ImageGeometry.untiled(width, height, formats);
  }

  /**
   * Returns some components of one source in any order. That source may be tiled.
   *
   * @throws IllegalArgumentException if there is no such component
   */
  public static BlkImgDataSrc select(BlkImgDataSrc source, int... componentIndices) {
    return ComponentSelector.select(source, componentIndices);
  }

  @Override
  public ImageGeometry getGeometry() {
    return geometry;
  }

  @Override
  public int getTileIdx() {
    return 0;
  }

  @Override
  public void setTile(int x, int y) {
    sources[0].setTile(x, y);
  }

  @Override
  public int getFixedPoint(int c) {
    return sources[c].getFixedPoint(components[c]);
  }

  @Override
  public DataBlk getCompData(DataBlk blk, int c) throws IOException {
    return sources[c].getCompData(blk, components[c]);
  }

  @Override
  public DataBlk getInternCompData(DataBlk blk, int c) throws IOException {
    return sources[c].getInternCompData(blk, components[c]);
  }

  /** Returns the least factor that makes a whole side into a shorter one, or 0 if none does. */
  private static int subsampling(int whole, int part) {
    int factor = part == 0 ? 0 : (whole - 1) / part + 1;
    return factor > 0 && factor <= 255 && (whole - 1) / factor + 1 == part ? factor : 0;
  }
}
