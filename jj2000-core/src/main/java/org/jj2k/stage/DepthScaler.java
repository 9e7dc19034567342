package org.jj2k.stage;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.DataBlk;
import org.jj2k.image.DataBlkInt;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.ImgDataAdapter;

/** A stage that stretches or squeezes the whole range of components to other, unsigned depths. */
public final class DepthScaler extends ImgDataAdapter {
  private final ImageGeometry geometry;
  private final DataBlkInt input = new DataBlkInt();

  private DepthScaler(BlkImgDataSrc source, List<ComponentFormat> formats) {
    super(source);
    this.geometry = source.getGeometry().withComponents(formats);
  }

  /** Returns a source whose components are unsigned and of one depth. */
  public static BlkImgDataSrc scale(BlkImgDataSrc source, int depth) {
    return scale(source, depth, depth);
  }

  /** Returns a source whose components are unsigned, and as near their depths as a range allows. */
  public static BlkImgDataSrc scale(BlkImgDataSrc source, int leastDepth, int greatestDepth) {
    return scale(
        source, c -> Math.max(leastDepth, Math.min(greatestDepth, source.getNomRangeBits(c))));
  }

  /** Returns a source whose components are unsigned, and each of the depth given for its index. */
  public static BlkImgDataSrc scale(BlkImgDataSrc source, IntUnaryOperator depths) {
    List<ComponentFormat> formats = new ArrayList<>();
    boolean changed = false;
    for (ComponentFormat format : source.getGeometry().components()) {
      int depth = depths.applyAsInt(formats.size());
      formats.add(new ComponentFormat(depth, false, format.subsamplingX(), format.subsamplingY()));
      changed |= format.signed() || format.depth() != depth;
    }
    return changed ? new DepthScaler(source, formats) : source;
  }

  @Override
  public ImageGeometry getGeometry() {
    return geometry;
  }

  @Override
  public DataBlk getCompData(DataBlk blk, int c) throws IOException {
    int sourceDepth = source.getNomRangeBits(c);
    int depth = getNomRangeBits(c);
    if (sourceDepth == depth) {
      return source.getCompData(blk, c);
    }
    input.setBounds(blk.ulx, blk.uly, blk.w, blk.h);
    int[] samples = ((DataBlkInt) source.getCompData(input, c)).getDataInt();
    int count = blk.w * blk.h;
    Rows.clamp(samples, samples, count, sourceDepth, 1 << (sourceDepth - 1));
    double factor = (double) ((1L << depth) - 1) / ((1L << sourceDepth) - 1);
    int centre = 1 << (depth - 1);
    for (int i = 0; i < count; i++) {
      samples[i] = (int) (samples[i] * factor + 0.5) - centre;
    }
    Blocks.allocate(blk);
    for (int row = 0; row < blk.h; row++) {
      Blocks.setRow(blk, row, samples, row * blk.w);
    }
    return blk;
  }
}
