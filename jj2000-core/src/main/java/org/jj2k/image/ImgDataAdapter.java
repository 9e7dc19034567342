package org.jj2k.image;

import java.io.IOException;
import java.util.Objects;

/**
 * The base of a pipeline stage: it passes everything to its source.
 *
 * <p>A stage that changes samples overrides {@link #getCompData}, which {@link #getInternCompData}
 * then calls too. One that changes depths, sizes or the number of components also overrides {@link
 * #getGeometry}.
 */
public class ImgDataAdapter implements BlkImgDataSrc {
  /** The stage before this one. */
  protected final BlkImgDataSrc source;

  /** Creates a stage that follows {@code source}. */
  public ImgDataAdapter(BlkImgDataSrc source) {
    this.source = Objects.requireNonNull(source);
  }

  @Override
  public ImageGeometry getGeometry() {
    return source.getGeometry();
  }

  @Override
  public int getTileIdx() {
    return source.getTileIdx();
  }

  @Override
  public void setTile(int x, int y) {
    source.setTile(x, y);
  }

  @Override
  public int getFixedPoint(int c) {
    return c < source.getNumComps() ? source.getFixedPoint(c) : 0;
  }

  @Override
  public DataBlk getCompData(DataBlk blk, int c) throws IOException {
    return source.getCompData(blk, c);
  }
}
