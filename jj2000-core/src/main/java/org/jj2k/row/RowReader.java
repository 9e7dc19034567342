package org.jj2k.row;

import java.io.IOException;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.DataBlk;
import org.jj2k.image.DataBlkFloat;
import org.jj2k.image.DataBlkInt;

/**
 * Reads one component of a source row by row. Every row starts at index 0, must not be changed, and
 * holds until the next call to the source.
 */
public final class RowReader {
  private final BlkImgDataSrc source;
  private final int component;
  private final ComponentFormat format;
  private final int fractionBits;
  private final DataBlkInt integerBlock = new DataBlkInt();
  private final DataBlkFloat floatBlock = new DataBlkFloat();
  private final FloatRounder rounder = new FloatRounder();
  private int[] integers = {};
  private float[] floats = {};
  private int[] clamped = {};

  public RowReader(BlkImgDataSrc source, int component) {
    this.source = source;
    this.component = component;
    this.format = source.getCompFormat(component);
    this.fractionBits = source.getFixedPoint(component);
  }

  public static RowReader[] ofFirst(int count, BlkImgDataSrc source) {
    RowReader[] readers = new RowReader[count];
    for (int c = 0; c < count; c++) {
      readers[c] = new RowReader(source, c);
    }
    return readers;
  }

  public ComponentFormat format() {
    return format;
  }

  /** Returns samples of the current tile as whole numbers centred on zero. */
  public int[] integers(int x, int y, int width) throws IOException {
    integerBlock.setBounds(x, y, width, 1);
    DataBlk block = source.getInternCompData(integerBlock, component);
    if (block instanceof DataBlkInt given && given.offset == 0 && fractionBits == 0) {
      return given.getDataInt();
    }
    integers = Rows.atLeast(integers, width);
    if (block instanceof DataBlkInt given) {
      int[] data = given.getDataInt();
      int half = (1 << fractionBits) >> 1;
      for (int i = 0; i < width; i++) {
        integers[i] = (data[given.offset + i] + half) >> fractionBits;
      }
    } else if (format.floating()) {
      float[] values = floatsOf(block);
      for (int i = 0; i < width; i++) {
        integers[i] = FloatBits.flip(FloatBits.nearest(values[i], format.depth()), format.depth());
      }
    } else {
      rounder.round(floatsOf(block), integers, width, format.depth());
    }
    return integers;
  }

  /** Returns samples of the current tile as floats centred on zero. */
  public float[] floats(int x, int y, int width) throws IOException {
    floatBlock.setBounds(x, y, width, 1);
    return floatsOf(source.getInternCompData(floatBlock, component));
  }

  /** Returns samples of the current tile, clamped to their depth, with {@code shift} added. */
  public int[] clamped(int x, int y, int width, int shift) throws IOException {
    clamped = Rows.atLeast(clamped, width);
    Rows.clamp(integers(x, y, width), clamped, width, format.depth(), shift);
    return clamped;
  }

  /** Returns the true values of samples of the current tile; those of floats are their bits. */
  public int[] trueValues(int x, int y, int width) throws IOException {
    int[] row = clamped(x, y, width, format.levelShift());
    if (format.floating()) {
      FloatBits.flip(row, width, format.depth());
    }
    return row;
  }

  /**
   * Returns how far a sample, {@link #clamped} with no shift, is on the way from black to white: 0
   * to 1. Floats are that already, but for those outside, and NaN is black.
   */
  public double level(int sample) {
    if (format.floating()) {
      float value = FloatBits.toFloat(FloatBits.flip(sample, format.depth()), format.depth());
      return value > 0 ? Math.min(1, value) : 0;
    }
    return (sample + (1L << (format.depth() - 1))) / (double) ((1L << format.depth()) - 1);
  }

  /** Returns integers of up to 31 bits, clamped, and counted from the least possible value. */
  public int[] fromZero(int x, int y, int width) throws IOException {
    return clamped(x, y, width, 1 << (format.depth() - 1));
  }

  private float[] floatsOf(DataBlk block) {
    if (block instanceof DataBlkFloat given && given.offset == 0) {
      return given.getDataFloat();
    }
    floats = Rows.atLeast(floats, block.w);
    if (block instanceof DataBlkInt given) {
      Rows.toFloats(given.getDataInt(), given.offset, floats, 0, block.w);
      for (int i = 0; fractionBits > 0 && i < block.w; i++) {
        floats[i] = Math.scalb(floats[i], -fractionBits);
      }
    } else {
      System.arraycopy(((DataBlkFloat) block).getDataFloat(), block.offset, floats, 0, block.w);
    }
    return floats;
  }
}
