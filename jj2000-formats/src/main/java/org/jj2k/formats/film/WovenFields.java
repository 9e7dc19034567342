package org.jj2k.formats.film;

import java.io.IOException;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.Region;
import org.jj2k.image.Tiler;
import org.jj2k.image.input.ImgReader;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.row.RowReader;

/** A frame whose rows come from two fields in turn. */
final class WovenFields extends ImgReader {
  private final RowReader[][] fields;

  WovenFields(BlkImgDataSrc top, BlkImgDataSrc bottom) throws Jpeg2000Exception {
    super(top.getImgWidth(), height(top, bottom), top.getGeometry().components());
    this.fields =
        new RowReader[][] {
          RowReader.ofFirst(getNumComps(), Tiler.untile(top)),
          RowReader.ofFirst(getNumComps(), Tiler.untile(bottom))
        };
  }

  private static int height(BlkImgDataSrc top, BlkImgDataSrc bottom) throws Jpeg2000Exception {
    Region upper = top.getGeometry().area();
    Region lower = bottom.getGeometry().area();
    if (!top.getGeometry().components().equals(bottom.getGeometry().components())
        || !upper.equals(new Region(0, 0, lower.width(), upper.height()))
        || !lower.equals(new Region(0, 0, upper.width(), lower.height()))
        || (upper.height() - lower.height()) >>> 1 != 0
        || upper.height() > Integer.MAX_VALUE / 2) {
      throw new Jpeg2000Exception("the two fields of its frame do not fit together");
    }
    return upper.height() + lower.height();
  }

  @Override
  protected void readRow(int c, int x, int y, int width, int[] into) throws IOException {
    RowReader field = fields[y % 2][c];
    System.arraycopy(field.trueValues(x, y / 2, width), 0, into, 0, width);
  }
}
