package org.jj2k.formats.awt;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageReader;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import javax.imageio.plugins.tiff.TIFFDirectory;
import javax.imageio.plugins.tiff.TIFFField;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.DataBlk;
import org.jj2k.image.DataBlkInt;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.ImgDataAdapter;

/**
 * A stage that gives 16-bit grey TIFF samples the depth of their MaxSampleValue, and keeps their
 * values.
 */
final class StatedDepth extends ImgDataAdapter {
  private static final ComponentFormat STORED = new ComponentFormat(16, false);

  private final ImageGeometry geometry;

  private StatedDepth(BlkImgDataSrc source, int depth) {
    super(source);
    this.geometry = source.getGeometry().withComponents(List.of(new ComponentFormat(depth, false)));
  }

  /** Adds the stage if the file states a maximum that is a depth. */
  static BlkImgDataSrc apply(BlkImgDataSrc source, ImageReader reader) throws IOException {
    if (!reader.getFormatName().toLowerCase(Locale.ROOT).startsWith("tif")
        || !source.getGeometry().components().equals(List.of(STORED))) {
      return source;
    }
    TIFFField field =
        TIFFDirectory.createFromMetadata(reader.getImageMetadata(0))
            .getTIFFField(BaselineTIFFTagSet.TAG_MAX_SAMPLE_VALUE);
    int greatest = field == null || field.getCount() == 0 ? 0 : field.getAsInt(0);
    // Some writers state 255 whatever the depth.
    boolean isDepth =
        greatest > 255 && greatest < STORED.maxValue() && Integer.bitCount(greatest + 1) == 1;
    return isDepth ? new StatedDepth(source, Integer.bitCount(greatest)) : source;
  }

  @Override
  public ImageGeometry getGeometry() {
    return geometry;
  }

  @Override
  public DataBlk getCompData(DataBlk blk, int c) throws IOException {
    DataBlkInt samples = new DataBlkInt();
    samples.setBounds(blk.ulx, blk.uly, blk.w, blk.h);
    int[] values = ((DataBlkInt) source.getCompData(samples, c)).getDataInt();
    ComponentFormat format = getCompFormat(c);
    for (int i = 0; i < blk.w * blk.h; i++) {
      int value = values[i] + STORED.levelShift();
      if (value > format.maxValue()) {
        throw new IOException("a sample is above the MaxSampleValue of " + format.maxValue());
      }
      values[i] = value - format.levelShift();
    }
    return samples;
  }
}
