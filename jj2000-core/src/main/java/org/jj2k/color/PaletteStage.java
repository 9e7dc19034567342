package org.jj2k.color;

import java.io.IOException;
import java.util.List;
import org.jj2k.fileformat.BitDepth;
import org.jj2k.fileformat.Palette;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ComponentFormat;
import org.jj2k.row.RowReader;
import org.jj2k.stage.PixelStage;

/** The stage that looks samples up in a palette (T.800 I.5.3.4), adding a channel per column. */
final class PaletteStage extends PixelStage {
  /** A column of the palette with its values centred on zero, and the component that indexes it. */
  static final class Column {
    final int component;
    private final ComponentFormat format;
    private final int[] values;

    Column(int component, Palette palette, int column) {
      BitDepth depth = palette.depth(column);
      int dropped = Math.max(0, depth.bits() - ComponentFormat.MAX_DEPTH);
      this.component = component;
      this.format = new ComponentFormat(depth.bits() - dropped, depth.signed());
      this.values = new int[palette.entryCount()];
      for (int entry = 0; entry < values.length; entry++) {
        values[entry] = (int) (palette.value(entry, column) >> dropped) - format.levelShift();
      }
    }

    ComponentFormat format() {
      return format;
    }
  }

  private final List<Column> columns;
  private final RowReader[] inputs;

  /** Creates the stage, whose new channels come before the source's components. */
  PaletteStage(BlkImgDataSrc source, List<Column> columns) {
    super(source, 0, columns.stream().map(Column::format).toList());
    this.columns = columns;
    this.inputs = RowReader.ofFirst(source.getNumComps(), source);
  }

  @Override
  protected void computeRow(int x, int y, int width, int[][] out) throws IOException {
    for (int c = 0; c < out.length; c++) {
      RowReader input = inputs[columns.get(c).component];
      int[] indices = input.clamped(x, y, width, input.format().levelShift());
      int[] values = columns.get(c).values;
      // Some writers mark indices as signed and level-shift them all the same. Masking off the
      // sign undoes that.
      int withoutSign = input.format().maxValue();
      for (int i = 0; i < width; i++) {
        out[c][i] =
            values[
                (int)
                    Math.min(Integer.toUnsignedLong(indices[i] & withoutSign), values.length - 1)];
      }
    }
  }
}
