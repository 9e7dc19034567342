package org.jj2k.imageio.read;

import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.image.ComponentSampleModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.DataBufferFloat;
import java.awt.image.DataBufferInt;
import java.awt.image.DataBufferShort;
import java.awt.image.DataBufferUShort;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.util.Arrays;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000Image;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.SampleType;
import org.jj2k.image.Strip;
import org.jj2k.image.Tiler;
import org.jj2k.picture.Picture;
import org.jj2k.row.FloatBits;
import org.jj2k.strip.Strips;
import org.jspecify.annotations.Nullable;

/** Decodes a window into a raster. */
public final class RasterFiller {
  private final WritableRaster raster;
  private final Rectangle target;
  private final SourceWindow window;
  private final int[] bands;
  private final UnaryOperator<BlkImgDataSrc> stage;
  private final Set<Picture.Resampling> resampling;

  /** The first row of the target that is still to be filled. */
  private int nextRow;

  /**
   * Prepares to fill a part of a raster, once.
   *
   * @param bands the raster's band for each result of the stage
   */
  public RasterFiller(
      WritableRaster raster,
      SourceWindow window,
      int[] bands,
      UnaryOperator<BlkImgDataSrc> stage,
      Set<Picture.Resampling> resampling) {
    this.raster = raster;
    this.target = window.target();
    this.window = window;
    this.bands = bands;
    this.stage = stage;
    this.resampling = resampling;
  }

  /** Decodes the window in the view of some options, and tells how much is done, from 0 to 1. */
  public void fill(Jpeg2000Image image, DecodeOptions options, DoubleConsumer progress)
      throws IOException {
    Dimension size = window.rendered();
    if (size == null) {
      decode(image, window.applyTo(options, image).withStage(stage).withProgressListener(progress));
    } else {
      Picture picture = image.picture(options.withProgressListener(progress));
      BlkImgDataSrc all =
          stage.apply(
              picture.withResampling(resampling).resize(size.width, size.height).channels());
      Strips.pixels(Tiler.crop(all, window.span()), SampleType.INT, copier(all.getGeometry()));
      progress.accept(1);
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
    } else if (direct && buffer instanceof DataBufferFloat floats) {
      image.readPixels(SampleType.FLOAT, options, floats.getData());
    } else {
      image.streamPixels(SampleType.INT, options, copier(image.geometry(options)));
    }
  }

  private Strip.Consumer<int[]> copier(ImageGeometry decoded) {
    WritableRaster view =
        raster.createWritableChild(
            target.x, target.y, target.width, target.height, 0, 0, childBands());
    int[] columns = new int[target.width];
    Arrays.setAll(columns, window.columns()::offset);
    int[] row = new int[target.width * bands.length];
    int type = raster.getSampleModel().getDataType();
    if ((type != DataBuffer.TYPE_FLOAT && type != DataBuffer.TYPE_DOUBLE)
        || decoded.components().stream()
            .noneMatch(each -> each.floating() || each.maxValue() < 0)) {
      return strip -> copy(strip, columns, row, y -> view.setPixels(0, y, target.width, 1, row));
    }
    float[] floats = new float[row.length];

    IntConsumer store =
        y -> {
          for (int i = 0; i < row.length; i++) {
            floats[i] = FloatBits.floatOf(decoded.components().get(i % bands.length), row[i]);
          }
          view.setPixels(0, y, target.width, 1, floats);
        };
    return strip -> copy(strip, columns, row, store);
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

  private void copy(Strip<int[]> strip, int[] columns, int[] row, IntConsumer store) {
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
      store.accept(nextRow);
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
