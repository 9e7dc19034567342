package org.jj2k.color;

import java.io.IOException;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.row.FloatRounder;
import org.jj2k.row.PixelBytes;
import org.jj2k.row.RowReader;
import org.jj2k.row.Rows;
import org.jj2k.stage.PixelStage;
import org.jspecify.annotations.Nullable;

/** The stage that undoes the RCT or ICT (T.800 G.2.2, G.3.2), in the tiles that have one. */
public final class InverseComponentTransform extends PixelStage implements PixelBytes {
  // The weights of the inverse ICT (T.800 G.3.2).
  static final float RED_PER_CR = 1.402f;
  static final float GREEN_PER_CB = -0.344136f;
  static final float GREEN_PER_CR = -0.714136f;
  static final float BLUE_PER_CB = 1.772f;

  private final ComponentTransform.OfTile transform;
  private final RowReader[] inputs;
  private final FloatRounder rounder = new FloatRounder();
  private final int depth;

  /** What makes bytes, if the image is plain 8-bit colour. */
  private final @Nullable RgbPacker packer;

  /**
   * Creates the stage. The source must keep a row that it has lent valid while the rows of other
   * components are asked for, as the decoder does.
   */
  public InverseComponentTransform(BlkImgDataSrc source, ComponentTransform.OfTile transform) {
    super(source, 3, source.getGeometry().components().subList(0, 3));
    this.transform = transform;
    this.inputs = RowReader.ofFirst(3, source);
    this.depth = Math.max(getNomRangeBits(0), Math.max(getNomRangeBits(1), getNomRangeBits(2)));
    boolean plain = getNumComps() == 3;
    for (RowReader input : inputs) {
      plain &= input.format().depth() == Byte.SIZE && !input.format().signed();
    }
    this.packer = plain ? new RgbPacker() : null;
  }

  @Override
  protected boolean applies() throws IOException {
    return transform.get() != ComponentTransform.NONE;
  }

  @Override
  protected void computeRow(int x, int y, int width, int[][] out) throws IOException {
    if (depth == Integer.SIZE
        && source instanceof SplitRows rows
        && rows.wholeRow(0, y) instanceof long[] luma
        && rows.wholeRow(1, y) instanceof long[] blue
        && rows.wholeRow(2, y) instanceof long[] red) {
      for (int i = 0; i < width; i++) {
        long green = luma[x + i] - ((blue[x + i] + red[x + i]) >> 2);
        out[0][i] = Rows.narrow(red[x + i] + green);
        out[1][i] = Rows.narrow(green);
        out[2][i] = Rows.narrow(blue[x + i] + green);
      }
    } else if (transform.get() == ComponentTransform.REVERSIBLE) {
      reversible(
          inputs[0].integers(x, y, width),
          inputs[1].integers(x, y, width),
          inputs[2].integers(x, y, width),
          out,
          width);
    } else {
      irreversible(
          inputs[0].floats(x, y, width),
          inputs[1].floats(x, y, width),
          inputs[2].floats(x, y, width),
          rounder,
          depth,
          out,
          width);
    }
  }

  @Override
  public boolean storeRow(int y, int width, byte[] to, int at) throws IOException {
    if (packer == null || !applies() || !(source instanceof SplitRows rows)) {
      return false;
    }
    Object luma = rows.splitRow(0, y);
    Object blue = rows.splitRow(1, y);
    Object red = rows.splitRow(2, y);
    if (luma == null
        || blue == null
        || red == null
        || luma.getClass() != blue.getClass()
        || luma.getClass() != red.getClass()) {
      return false;
    }
    packer.store(luma, blue, red, width, to, at);
    return true;
  }

  /** Undoes the RCT on a row of luma and the blue and red differences, giving R, G and B. */
  public static void reversible(int[] luma, int[] blue, int[] red, int[][] out, int count) {
    green(luma, blue, red, out[1], count);
    add(red, out[1], out[0], count);
    add(blue, out[1], out[2], count);
  }

  /** Undoes the ICT on a row, and rounds: each colour is luma plus a share of both differences. */
  public static void irreversible(
      float[] luma,
      float[] blue,
      float[] red,
      FloatRounder rounder,
      int depth,
      int[][] out,
      int count) {
    rounder.round(luma, 0, blue, RED_PER_CR, red, out[0], count, depth);
    rounder.round(luma, GREEN_PER_CB, blue, GREEN_PER_CR, red, out[1], count, depth);
    rounder.round(luma, BLUE_PER_CB, blue, 0, red, out[2], count, depth);
  }

  /** Returns {@code (first + second) >> 2} without the sum, which 31-bit samples would overflow. */
  static int quarterOfSum(int first, int second) {
    return ((first & second) + ((first ^ second) >> 1)) >> 1;
  }

  private static void green(int[] luma, int[] blue, int[] red, int[] green, int count) {
    for (int i = 0; i < count; i++) {
      green[i] = luma[i] - quarterOfSum(blue[i], red[i]);
    }
  }

  private static void add(int[] first, int[] second, int[] to, int count) {
    for (int i = 0; i < count; i++) {
      to[i] = first[i] + second[i];
    }
  }
}
