package org.jj2k.imageio.color;

import java.awt.color.CMMException;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.color.ProfileDataException;
import java.awt.image.ColorConvertOp;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferUShort;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.util.Optional;
import org.jj2k.color.srgb.Converters;
import org.jj2k.image.ColorEngine.Converter;

/**
 * Converts through any ICC profile. The JDK's colour engine is slow for single pixels, so it
 * converts a grid of colours once, and pixels are interpolated in that.
 */
public final class GridConverter implements Converter {
  /** The grid's intervals along each axis, by the number of colours. */
  private static final int[] INTERVALS = {0, 255, 0, 51, 17};

  private final int colors;
  private final int intervals;

  /** How far apart in {@link #grid} two neighbouring points are, along each axis. */
  private final int[] strides = new int[4];

  /** The 16-bit red, green and blue of each grid point. */
  private final short[] grid;

  private GridConverter(ICC_Profile profile) {
    colors = profile.getNumComponents();
    intervals = INTERVALS[colors];
    int points = 1;
    for (int c = 0; c < colors; c++) {
      strides[c] = 3 * points;
      points *= intervals + 1;
    }
    WritableRaster from =
        Raster.createInterleavedRaster(DataBuffer.TYPE_USHORT, points, 1, colors, null);
    short[] corners = ((DataBufferUShort) from.getDataBuffer()).getData();
    for (int i = 0; i < corners.length; i++) {
      int step = i / colors * 3 / strides[i % colors] % (intervals + 1);
      corners[i] = (short) (step * 65535 / intervals);
    }
    WritableRaster to = Raster.createInterleavedRaster(DataBuffer.TYPE_USHORT, points, 1, 3, null);
    ICC_Profile[] chain = {profile, ICC_Profile.getInstance(ColorSpace.CS_sRGB)};
    new ColorConvertOp(chain, null).filter(from, to);
    grid = ((DataBufferUShort) to.getDataBuffer()).getData();
  }

  /** Serves as a colour engine, for a profile of 1, 3 or 4 colours that the JDK accepts. */
  public static Optional<Converter> ofProfile(byte[] bytes) {
    try {
      return Optional.of(new GridConverter(ICC_Profile.getInstance(bytes)));
    } catch (IllegalArgumentException | CMMException | ProfileDataException unusable) {
      return Optional.empty();
    }
  }

  /**
   * Interpolates between the grid points around a colour. It starts at the lowest corner of the
   * colour's cell, and steps to the opposite corner along one axis at a time, first the one along
   * which the colour lies farthest into the cell. Each step adds that fraction of the change
   * between its two corners. For three colours this is known as tetrahedral interpolation.
   */
  @Override
  public int toRgb(float first, float second, float third, float fourth) {
    float[] fractions = {first, second, third, fourth};
    int at = 0;
    for (int c = 0; c < colors; c++) {
      int cell = Math.min(intervals - 1, (int) (fractions[c] * intervals));
      at += cell * strides[c];
      fractions[c] = fractions[c] * intervals - cell;
    }
    float red = sample(at);
    float green = sample(at + 1);
    float blue = sample(at + 2);
    for (int step = 0; step < colors; step++) {
      int axis = 0;
      for (int c = 1; c < colors; c++) {
        axis = fractions[c] > fractions[axis] ? c : axis;
      }
      int next = at + strides[axis];
      red += fractions[axis] * (sample(next) - sample(at));
      green += fractions[axis] * (sample(next + 1) - sample(at + 1));
      blue += fractions[axis] * (sample(next + 2) - sample(at + 2));
      fractions[axis] = -1;
      at = next;
    }
    return Converters.pack(red, green, blue);
  }

  private float sample(int index) {
    return (grid[index] & 0xFFFF) * (1f / 65535);
  }
}
