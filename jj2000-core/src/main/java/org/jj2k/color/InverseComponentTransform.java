package org.jj2k.color;

import java.io.IOException;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.stage.PixelStage;
import org.jj2k.stage.RowReader;
import org.jj2k.stage.Rows;

/** The stage that undoes the RCT or ICT (T.800 G.2.2, G.3.2), in the tiles that have one. */
public final class InverseComponentTransform extends PixelStage {
  private final ComponentTransform.OfTile transform;
  private final RowReader[] inputs;
  private float[] sum = {};

  /** Creates the stage over a decoder, whose rows of different components stay valid together. */
  public InverseComponentTransform(BlkImgDataSrc source, ComponentTransform.OfTile transform) {
    super(source, 3, source.getGeometry().components().subList(0, 3));
    this.transform = transform;
    this.inputs = RowReader.ofFirst(3, source);
  }

  @Override
  protected boolean applies() throws IOException {
    return transform.get() != ComponentTransform.NONE;
  }

  @Override
  protected void computeRow(int x, int y, int width, int[][] out) throws IOException {
    if (transform.get() == ComponentTransform.REVERSIBLE) {
      int[] luma = inputs[0].integers(x, y, width);
      int[] blue = inputs[1].integers(x, y, width);
      int[] red = inputs[2].integers(x, y, width);
      green(luma, blue, red, out[1], width);
      add(red, out[1], out[0], width);
      add(blue, out[1], out[2], width);
      return;
    }
    float[] luma = inputs[0].floats(x, y, width);
    float[] blue = inputs[1].floats(x, y, width);
    float[] red = inputs[2].floats(x, y, width);
    sum = Rows.atLeast(sum, width);
    mix(luma, 1.402f, red, sum, width);
    Rows.round(sum, out[0], width, inputs[0].format().depth());
    mix(luma, -0.344136f, blue, sum, width);
    mix(sum, -0.714136f, red, sum, width);
    Rows.round(sum, out[1], width, inputs[1].format().depth());
    mix(luma, 1.772f, blue, sum, width);
    Rows.round(sum, out[2], width, inputs[2].format().depth());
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

  private static void mix(float[] base, float weight, float[] other, float[] to, int count) {
    for (int i = 0; i < count; i++) {
      to[i] = base[i] + weight * other[i];
    }
  }
}
