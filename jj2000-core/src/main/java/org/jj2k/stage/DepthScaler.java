package org.jj2k.stage;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.DataBlk;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.ImgDataAdapter;
import org.jj2k.row.DataBlks;
import org.jj2k.row.RowReader;
import org.jj2k.row.Rows;

/**
 * A stage that stretches or squeezes the whole range of components to other depths. That of floats
 * is 0 to 1.
 */
public final class DepthScaler extends ImgDataAdapter {
  private final ImageGeometry geometry;
  private final RowReader[] readers;
  private final boolean cuts;
  private int[] scaled = {};

  private DepthScaler(BlkImgDataSrc source, List<ComponentFormat> formats) {
    this(source, formats, false);
  }

  private DepthScaler(BlkImgDataSrc source, List<ComponentFormat> formats, boolean cuts) {
    super(source);
    this.cuts = cuts;
    this.geometry = source.getGeometry().withComponents(formats);
    this.readers = RowReader.ofFirst(formats.size(), source);
  }

  /** Returns a source whose components are unsigned and of one depth. */
  public static BlkImgDataSrc scale(BlkImgDataSrc source, int depth) {
    return scale(source, c -> depth);
  }

  /** Returns the same, but that deeper components just lose their lowest bits. */
  public static BlkImgDataSrc cutOrStretch(BlkImgDataSrc source, int depth) {
    return new DepthScaler(source, scale(source, depth).getGeometry().components(), true);
  }

  /**
   * Returns a source in which floats and 32-bit samples have a depth that stages of colour take.
   */
  public static BlkImgDataSrc narrow(BlkImgDataSrc source) {
    return source.getGeometry().components().stream().noneMatch(DepthScaler::isWide)
        ? source
        : reformat(
            source,
            each ->
                isWide(each)
                    ? new ComponentFormat(24, false, each.subsamplingX(), each.subsamplingY())
                    : each);
  }

  /** Returns a source whose components have the formats that a function makes of their own. */
  public static BlkImgDataSrc reformat(
      BlkImgDataSrc source, UnaryOperator<ComponentFormat> change) {
    return new DepthScaler(source, source.getGeometry().components().stream().map(change).toList());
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

  /**
   * Returns a source of one component that has a given sign. Its values move by half their range if
   * that is not its own.
   */
  public static BlkImgDataSrc withSign(BlkImgDataSrc source, boolean signed) {
    ComponentFormat own = source.getCompFormat(0);
    return own.signed() == signed
        ? source
        : new DepthScaler(
            source,
            List.of(
                new ComponentFormat(own.depth(), signed, own.subsamplingX(), own.subsamplingY())));
  }

  @Override
  public ImageGeometry getGeometry() {
    return geometry;
  }

  @Override
  public int getFixedPoint(int c) {
    return keepsDepth(c) ? source.getFixedPoint(c) : 0;
  }

  @Override
  public DataBlk getCompData(DataBlk blk, int c) throws IOException {
    if (keepsDepth(c)) {
      return source.getCompData(blk, c);
    }
    int depth = getNomRangeBits(c);
    int own = source.getNomRangeBits(c);
    boolean cut = cuts && own > depth;
    double factor =
        cut ? Math.scalb(1.0, depth - own) : (double) ((1L << depth) - 1) / ((1L << own) - 1);
    int centre = 1 << (depth - 1);
    DataBlks.allocate(blk);
    scaled = Rows.atLeast(scaled, blk.w);
    for (int row = 0; row < blk.h; row++) {
      if (isWide(readers[c].format()) || depth == Integer.SIZE) {
        int[] samples = readers[c].clamped(blk.ulx, blk.uly + row, blk.w, 0);
        for (int i = 0; i < blk.w; i++) {
          scaled[i] = (int) Math.round(readers[c].level(samples[i]) * ((1L << depth) - 1)) - centre;
        }
      } else {
        int[] from = readers[c].fromZero(blk.ulx, blk.uly + row, blk.w);
        scale(from, factor, cut ? 0 : 0.5, centre, scaled, blk.w);
      }
      DataBlks.setRow(blk, row, scaled, 0);
    }
    return blk;
  }

  private static void scale(
      int[] from, double factor, double rounding, int centre, int[] to, int count) {
    for (int i = 0; i < count; i++) {
      to[i] = (int) (from[i] * factor + rounding) - centre;
    }
  }

  /** Samples are centred on zero whatever their sign, so a change of sign alone needs no work. */
  private boolean keepsDepth(int c) {
    return source.getNomRangeBits(c) == getNomRangeBits(c)
        && source.getCompFormat(c).floating() == getCompFormat(c).floating();
  }

  private static boolean isWide(ComponentFormat format) {
    return format.floating() || format.depth() == Integer.SIZE;
  }
}
