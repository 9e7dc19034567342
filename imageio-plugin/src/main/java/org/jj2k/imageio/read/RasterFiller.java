package org.jj2k.imageio.read;

import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.image.ComponentSampleModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.DataBufferInt;
import java.awt.image.DataBufferShort;
import java.awt.image.DataBufferUShort;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.util.Arrays;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000Image;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.SampleType;
import org.jj2k.image.Strip;
import org.jj2k.picture.Picture;
import org.jj2k.row.RowReader;
import org.jspecify.annotations.Nullable;

/** Decodes a window into a raster. */
public final class RasterFiller {
  /** How many rows are resampled between two reports of progress. */
  private static final int ROWS_PER_REPORT = 16;

  private final WritableRaster raster;
  private final Rectangle target;
  private final SourceWindow window;
  private final int[] bands;

  /** The first row of the target that is still to be filled. */
  private int nextRow;

  /**
   * Prepares to fill a part of a raster, once.
   *
   * @param bands the raster's band for each decoded component
   */
  public RasterFiller(WritableRaster raster, SourceWindow window, int[] bands) {
    this.raster = raster;
    this.target = window.target();
    this.window = window;
    this.bands = bands;
  }

  /**
   * Decodes the window.
   *
   * @param options the view, and any components
   * @param stage what makes the bands of those
   * @param progress is told how much is done, from 0 to 1
   */
  public void fill(
      Jpeg2000Image image,
      DecodeOptions options,
      UnaryOperator<BlkImgDataSrc> stage,
      Set<Picture.Resampling> resampling,
      DoubleConsumer progress)
      throws IOException {
    Dimension size = window.rendered();
    if (size == null) {
      decode(image, window.applyTo(options, image).withStage(stage).withProgressListener(progress));
    } else {
      Picture picture = image.picture(options).withResampling(resampling);
      copy(stage.apply(picture.resize(size.width, size.height).channels()), progress);
    }
  }

  private void decode(Jpeg2000Image image, DecodeOptions options) throws IOException {
    DataBuffer buffer = raster.getDataBuffer();
    boolean direct = isWholeAndTight();
    if (direct && buffer instanceof DataBufferByte bytes) {
      image.readPixels(SampleType.BYTE, options, bytes.getData());
    } else if (direct && buffer instanceof DataBufferUShort shorts) {
      image.readPixels(SampleType.SHORT, options, shorts.getData());
    } else if (direct && buffer instanceof DataBufferShort shorts) {
      image.readPixels(SampleType.SHORT, options, shorts.getData());
    } else if (direct && buffer instanceof DataBufferInt integers) {
      image.readPixels(SampleType.INT, options, integers.getData());
    } else {
      WritableRaster view = view();
      int[] columns = columnOffsets();
      int[] row = new int[target.width * bands.length];
      image.streamPixels(SampleType.INT, options, strip -> copy(strip, columns, row, view));
    }
  }

  private WritableRaster view() {
    return raster.createWritableChild(
        target.x, target.y, target.width, target.height, 0, 0, childBands());
  }

  private int[] columnOffsets() {
    int[] offsets = new int[target.width];
    Arrays.setAll(offsets, window.columns()::offset);
    return offsets;
  }

  private int @Nullable [] childBands() {
    return bands.length == raster.getNumBands() && isInOrder(bands) ? null : bands;
  }

  /**
   * Tells whether the decoder can write straight into the raster's array: all of it is to be
   * filled, with the bands interleaved in order and no gaps.
   */
  private boolean isWholeAndTight() {
    return window.columns().fillsSpan()
        && window.rows().fillsSpan()
        && target.equals(raster.getBounds())
        && raster.getParent() == null
        && raster.getDataBuffer().getNumBanks() == 1
        && raster.getDataBuffer().getOffset() == 0
        && childBands() == null
        && raster.getSampleModel() instanceof ComponentSampleModel model
        && model.getPixelStride() == bands.length
        && model.getScanlineStride() == target.width * bands.length
        && isInOrder(model.getBandOffsets());
  }

  private void copy(Strip<int[]> strip, int[] columns, int[] row, WritableRaster view) {
    int rowLength = strip.length() / strip.height();
    int[] samples = strip.samples();
    for (; nextRow < target.height; nextRow++) {
      int y = window.rows().offset(nextRow) - strip.y();
      if (y >= strip.height()) {
        return;
      }
      if (rowLength == row.length) {
        System.arraycopy(samples, y * rowLength, row, 0, row.length);
      } else {
        for (int band = 0; band < bands.length; band++) {
          for (int x = 0; x < columns.length; x++) {
            row[x * bands.length + band] =
                samples[y * rowLength + columns[x] * bands.length + band];
          }
        }
      }
      view.setPixels(0, nextRow, target.width, 1, row);
    }
  }

  private void copy(BlkImgDataSrc resampled, DoubleConsumer progress) throws IOException {
    WritableRaster view = view();
    RowReader[] readers = RowReader.ofFirst(bands.length, resampled);
    int[] columns = columnOffsets();
    int[] row = new int[target.width * bands.length];
    for (; nextRow < target.height; nextRow++) {
      if (nextRow % ROWS_PER_REPORT == 0) {
        progress.accept((double) nextRow / target.height);
      }
      int y = window.rows().first() + window.rows().offset(nextRow);
      for (int band = 0; band < bands.length; band++) {
        int shift = readers[band].format().levelShift();
        int[] samples =
            readers[band].clamped(window.columns().first(), y, window.columns().span(), shift);
        for (int x = 0; x < columns.length; x++) {
          row[x * bands.length + band] = samples[columns[x]];
        }
      }
      view.setPixels(0, nextRow, target.width, 1, row);
    }
    progress.accept(1);
  }

  private static boolean isInOrder(int[] indices) {
    for (int i = 0; i < indices.length; i++) {
      if (indices[i] != i) {
        return false;
      }
    }
    return true;
  }
}
