package org.jj2k.image;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A stage that picks, reorders or repeats components. */
final class ComponentSelector extends ImgDataAdapter {
  private final int[] chosen;
  private final ImageGeometry geometry;

  private ComponentSelector(BlkImgDataSrc source, int[] chosen) {
    super(source);
    List<ComponentFormat> formats = new ArrayList<>();
    for (int component : chosen) {
      if (component < 0 || component >= source.getNumComps()) {
        throw new IllegalArgumentException(
            "there is no component " + component + ": the image has " + source.getNumComps());
      }
      formats.add(source.getCompFormat(component));
    }
    this.chosen = chosen;
    this.geometry = source.getGeometry().withComponents(formats);
  }

  static BlkImgDataSrc select(BlkImgDataSrc source, int[] chosen) {
    boolean unchanged = chosen.length == source.getNumComps();
    for (int i = 0; unchanged && i < chosen.length; i++) {
      unchanged = chosen[i] == i;
    }
    return unchanged ? source : new ComponentSelector(source, chosen.clone());
  }

  @Override
  public ImageGeometry getGeometry() {
    return geometry;
  }

  @Override
  public int getFixedPoint(int c) {
    return source.getFixedPoint(chosen[c]);
  }

  @Override
  public DataBlk getCompData(DataBlk blk, int c) throws IOException {
    return source.getCompData(blk, chosen[c]);
  }

  @Override
  public DataBlk getInternCompData(DataBlk blk, int c) throws IOException {
    return source.getInternCompData(blk, chosen[c]);
  }
}
