package org.jj2k.imageio;

import java.awt.Rectangle;
import java.awt.image.ComponentSampleModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.DataBufferInt;
import java.awt.image.DataBufferShort;
import java.awt.image.DataBufferUShort;
import java.awt.image.WritableRaster;
import java.io.IOException;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000Image;
import org.jj2k.image.SampleType;
import org.jj2k.image.Strip;
import org.jspecify.annotations.Nullable;

/**
 * Decodes into a raster. For subsampling, it keeps one column in {@code periodX} and one row in
 * {@code periodY}.
 */
final class RasterFiller {
  private final WritableRaster raster;
  private final Rectangle target;
  private final int periodX;
  private final int periodY;
  private final int[] bands;

  /**
   * Prepares to fill a part of a raster.
   *
   * @param bands the raster's band for each decoded component
   */
  RasterFiller(WritableRaster raster, Rectangle target, int periodX, int periodY, int[] bands) {
    this.raster = raster;
    this.target = target;
    this.periodX = periodX;
    this.periodY = periodY;
    this.bands = bands;
  }

  /** Decodes the window that the options choose, whose first and last pixels are both kept. */
  void fill(Jpeg2000Image image, DecodeOptions options) throws IOException {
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
      WritableRaster view =
          raster.createWritableChild(
              target.x, target.y, target.width, target.height, 0, 0, childBands());
      int[] row = new int[target.width * bands.length];
      image.streamPixels(SampleType.INT, options, strip -> copy(strip, row, view));
    }
  }

  private int @Nullable [] childBands() {
    return bands.length == raster.getNumBands() && isInOrder(bands) ? null : bands;
  }

  /**
   * Tells whether the decoder can write straight into the raster's array: all of it is to be
   * filled, with the bands interleaved in order and no gaps.
   */
  private boolean isWholeAndTight() {
    return periodX == 1
        && periodY == 1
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

  private void copy(Strip<int[]> strip, int[] row, WritableRaster view) {
    int rowLength = strip.length() / strip.height();
    int[] samples = strip.samples();
    for (int y = Math.floorMod(-strip.y(), periodY); y < strip.height(); y += periodY) {
      if (periodX == 1) {
        System.arraycopy(samples, y * rowLength, row, 0, row.length);
      } else {
        for (int i = 0; i < row.length; i++) {
          row[i] = samples[y * rowLength + i + i / bands.length * (periodX - 1) * bands.length];
        }
      }
      view.setPixels(0, (strip.y() + y) / periodY, target.width, 1, row);
    }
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
