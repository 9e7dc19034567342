package org.jj2k.picture;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ColorInfo;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.Region;
import org.jj2k.row.FloatBits;
import org.jj2k.row.RowReader;
import org.jj2k.stage.Fit;
import org.jj2k.stage.RowStage;
import org.jj2k.strip.ParallelSource;

/**
 * A stage that gives a picture another size with a Lanczos filter, keeping depths and signs. The
 * result is one tile. Since the area changes, the stage follows a cursor and cannot be one of the
 * stages of {@code DecodeOptions}.
 *
 * <p>Each row of the source is filtered across as it comes, and only the last few are kept for the
 * filter downwards. So read the result from the top, and all components of a row before the next.
 */
final class Resampler extends RowStage {
  private final RowReader[] readers;
  private final ColorInfo.Alpha alpha;
  private final int alphaComponent;
  private final DoubleConsumer progress;
  private final Lanczos down;
  private final int[] firstColumns;
  private final double[][] columnWeights;

  /**
   * A row of the source for each component, counted from the least possible value; floats are their
   * values.
   */
  private final double[][] line;

  /** Rows that are filtered across, by their number modulo the length, then by component. */
  private final double[][][] window;

  private final int[] windowRows;
  private final double[][] sums;
  private final int[][] result;
  private int resultRow = -1;

  private Resampler(
      Level level, Fit size, ColorInfo.Alpha alpha, int alphaComponent, boolean nearest) {
    super(
        level.channels(),
        ImageGeometry.untiled(
            size.width(), size.height(), level.channels().getGeometry().components()));
    ImageGeometry given = source.getGeometry();
    Region area = given.area();
    int count = given.components().size();

    this.readers = RowReader.ofFirst(count, source);
    this.alpha = alpha;
    this.alphaComponent = alphaComponent;
    this.progress = source instanceof ParallelSource decoded ? decoded.progress() : done -> {};
    Lanczos across = new Lanczos(level.x(), level.width(), area.width(), size.width(), nearest);
    this.down = new Lanczos(level.y(), level.height(), area.height(), size.height(), nearest);
    this.firstColumns = new int[size.width()];
    this.columnWeights = new double[size.width()][];
    Arrays.setAll(firstColumns, across::first);
    Arrays.setAll(columnWeights, across::weights);
    this.line = new double[count][area.width()];
    this.window = new double[down.reach()][count][size.width()];
    this.windowRows = new int[window.length];
    Arrays.fill(windowRows, -1);
    this.sums = new double[count][size.width()];
    this.result = new int[count][size.width()];
  }

  /**
   * Returns a source of the given size, which is the level's own if that has it. A source of a
   * reduced resolution gives the picture that the full one would, not moved by part of a pixel.
   *
   * @param alpha the kind of opacity, by which the colours are weighted so that those of clear
   *     pixels do not show
   * @param alphaComponent where the opacity is, if there is any; the colours come before it
   * @param nearest whether to take the nearest sample in place of the filter
   * @throws IllegalArgumentException if the source is empty or a component is subsampled
   */
  static BlkImgDataSrc resize(
      Level level, Fit size, ColorInfo.Alpha alpha, int alphaComponent, boolean nearest) {
    ImageGeometry given = level.channels().getGeometry();
    Region area = given.area();
    if (area.isEmpty() || given.components().stream().anyMatch(ComponentFormat::isSubsampled)) {
      throw new IllegalArgumentException("resampling needs pixels that have all components");
    }
    return level.is(size)
        ? level.channels()
        : new Resampler(level, size, alpha, alphaComponent, nearest);
  }

  @Override
  protected int[] row(int c, int x, int y, int width) throws IOException {
    if (resultRow != y) {
      computeRow(y);
    }
    return x == 0 ? result[c] : Arrays.copyOfRange(result[c], x, x + width);
  }

  private void computeRow(int y) throws IOException {
    for (double[] sum : sums) {
      Arrays.fill(sum, 0);
    }
    int first = down.first(y);
    double[] weights = down.weights(y);
    for (int i = 0; i < weights.length; i++) {
      double[][] row = filteredAcross(first + i);
      for (int c = 0; c < sums.length; c++) {
        addWeighted(row[c], weights[i], sums[c]);
      }
    }
    for (int c = 0; c < sums.length; c++) {
      if (readers[c].format().floating()) {
        double[] nearest = filteredAcross(first + heaviest(weights))[c];
        for (int x = 0; x < nearest.length; x++) {
          sums[c][x] = Double.isFinite(sums[c][x]) ? sums[c][x] : nearest[x];
        }
      }
    }
    for (int c = 0; alpha != ColorInfo.Alpha.NONE && c < alphaComponent; c++) {
      matchAlpha(c);
    }
    for (int c = 0; c < sums.length; c++) {
      double greatest = greatest(c);
      int depth = getNomRangeBits(c);
      long centre = 1L << (depth - 1);
      boolean floating = readers[c].format().floating();
      for (int x = 0; x < sums[c].length; x++) {
        result[c][x] =
            floating
                ? FloatBits.flip(FloatBits.nearest(sums[c][x], depth), depth)
                : (int) ((long) (Math.max(0, Math.min(greatest, sums[c][x])) + 0.5) - centre);
      }
    }
    resultRow = y;
    progress.accept((y + 1.0) / getImgHeight());
  }

  /** Undoes the weighting of a straight colour, or keeps a premultiplied one within its opacity. */
  private void matchAlpha(int c) {
    double[] colors = sums[c];
    double[] opacities = sums[alphaComponent];
    double ratio = greatest(c) / greatest(alphaComponent);
    double clear = readers[alphaComponent].format().floating() ? 1e-6 : 0.5;
    // Premultiplied floats may be brighter than white.
    if (alpha == ColorInfo.Alpha.PREMULTIPLIED && readers[c].format().floating()) {
      return;
    }
    for (int x = 0; x < colors.length; x++) {
      if (opacities[x] < clear) {
        colors[x] = 0;
      } else if (alpha == ColorInfo.Alpha.STRAIGHT) {
        colors[x] /= opacities[x];
      } else {
        colors[x] = Math.min(colors[x], opacities[x] * ratio);
      }
    }
  }

  private double[][] filteredAcross(int y) throws IOException {
    int slot = y % window.length;
    if (windowRows[slot] != y) {
      readLine(y);
      for (int c = 0; alpha == ColorInfo.Alpha.STRAIGHT && c < alphaComponent; c++) {
        multiply(line[c], line[alphaComponent]);
      }
      int c = 0;
      for (; c + 3 <= line.length; c += 3) {
        filterThreeAcross(c, window[slot]);
      }
      for (; c < line.length; c++) {
        filterAcross(line[c], window[slot][c]);
      }
      for (c = 0; c < line.length; c++) {
        if (readers[c].format().floating()) {
          keepHoles(line[c], window[slot][c]);
        }
      }
      windowRows[slot] = y;
    }
    return window[slot];
  }

  /** Reads all components of a tile before the next tile, since stages make them together. */
  private void readLine(int y) throws IOException {
    ImageGeometry given = source.getGeometry();
    Region area = given.area();
    for (int x = area.x(); x < area.right(); ) {
      source.setTileIdx(given.tileAt(x, area.y() + y));
      Region tile = given.tileArea(source.getTileIdx());
      for (int c = 0; c < line.length; c++) {
        ComponentFormat format = readers[c].format();
        int row = area.y() + y - tile.y();
        if (format.floating()) {
          int[] bits = readers[c].trueValues(0, row, tile.width());
          for (int i = 0; i < tile.width(); i++) {
            line[c][x - area.x() + i] = FloatBits.toFloat(bits[i], format.depth());
          }
          continue;
        }
        int[] samples = readers[c].clamped(0, row, tile.width(), 0);
        double centre = (double) (1L << (format.depth() - 1));
        for (int i = 0; i < tile.width(); i++) {
          line[c][x - area.x() + i] = samples[i] + centre;
        }
      }
      x = tile.right();
    }
  }

  /** Takes the nearest sample where the filter met a NaN or an infinity, lest those spread. */
  private void keepHoles(double[] from, double[] to) {
    for (int x = 0; x < to.length; x++) {
      if (!Double.isFinite(to[x])) {
        to[x] = from[firstColumns[x] + heaviest(columnWeights[x])];
      }
    }
  }

  private static int heaviest(double[] weights) {
    int best = 0;
    for (int i = 1; i < weights.length; i++) {
      best = weights[i] > weights[best] ? i : best;
    }
    return best;
  }

  private void filterAcross(double[] from, double[] to) {
    for (int x = 0; x < to.length; x++) {
      double[] weights = columnWeights[x];
      int first = firstColumns[x];
      double sum = 0;
      for (int i = 0; i < weights.length; i++) {
        sum += weights[i] * from[first + i];
      }
      to[x] = sum;
    }
  }

  /** Each addition waits for the one before, so three sums cost little more than one. */
  private void filterThreeAcross(int c, double[][] to) {
    double[] first = line[c];
    double[] second = line[c + 1];
    double[] third = line[c + 2];
    for (int x = 0; x < columnWeights.length; x++) {
      double[] weights = columnWeights[x];
      int start = firstColumns[x];
      double firstSum = 0;
      double secondSum = 0;
      double thirdSum = 0;
      for (int i = 0; i < weights.length; i++) {
        firstSum += weights[i] * first[start + i];
        secondSum += weights[i] * second[start + i];
        thirdSum += weights[i] * third[start + i];
      }
      to[c][x] = firstSum;
      to[c + 1][x] = secondSum;
      to[c + 2][x] = thirdSum;
    }
  }

  private double greatest(int c) {
    return readers[c].format().floating() ? 1 : (double) ((1L << getNomRangeBits(c)) - 1);
  }

  private static void addWeighted(double[] row, double weight, double[] sum) {
    for (int x = 0; x < sum.length; x++) {
      sum[x] += weight * row[x];
    }
  }

  private static void multiply(double[] row, double[] factors) {
    for (int x = 0; x < row.length; x++) {
      row[x] *= factors[x];
    }
  }
}
