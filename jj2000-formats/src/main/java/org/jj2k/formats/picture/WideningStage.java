package org.jj2k.formats.picture;

import java.io.IOException;
import java.util.Collections;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ComponentFormat;
import org.jj2k.row.RowReader;
import org.jj2k.stage.PixelStage;

/** The stage that gives all components one format that holds them all, and keeps their values. */
public final class WideningStage extends PixelStage {
  private final RowReader[] inputs;

  /** Creates the stage. */
  public WideningStage(BlkImgDataSrc source, ComponentFormat wide) {
    super(source, source.getNumComps(), Collections.nCopies(source.getNumComps(), wide));
    this.inputs = RowReader.ofFirst(source.getNumComps(), source);
  }

  @Override
  protected void computeRow(int x, int y, int width, int[][] out) throws IOException {
    for (int c = 0; c < inputs.length; c++) {
      int shift = inputs[c].format().levelShift() - getCompFormat(c).levelShift();
      System.arraycopy(inputs[c].clamped(x, y, width, shift), 0, out[c], 0, width);
    }
  }
}
