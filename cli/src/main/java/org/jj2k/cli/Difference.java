package org.jj2k.cli;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.DataBlkInt;
import org.jj2k.image.Tiler;

/**
 * How two sets of samples differ.
 *
 * @param peak the greatest difference
 * @param squaredError the sum of the squared differences
 * @param relativeError the same, with each sample's range counted as 1
 * @param samples how many there are
 */
record Difference(long peak, double squaredError, double relativeError, long samples) {
  /** Returns the difference of each component. Where depths differ, the shallower is stretched. */
  static List<Difference> between(BlkImgDataSrc first, BlkImgDataSrc second) throws IOException {
    if (!shape(first).equals(shape(second))) {
      throw new IllegalArgumentException(
          "the images differ in shape: " + shape(first) + " and " + shape(second));
    }
    BlkImgDataSrc[] images = {Tiler.untile(first), Tiler.untile(second)};
    Difference[] components = new Difference[first.getNumComps()];
    Arrays.fill(components, new Difference(0, 0, 0, 0));
    DataBlkInt[] rows = {new DataBlkInt(), new DataBlkInt()};
    int height =
        IntStream.range(0, components.length).map(first::getCompImgHeight).max().orElseThrow();
    // The components go in step, since a decoder makes them together.
    for (long y = 0; y < height; y++) {
      for (int c = 0; c < components.length; c++) {
        int row = (int) (y * first.getCompImgHeight(c) / height);
        if ((y + 1) * first.getCompImgHeight(c) / height > row) {
          components[c] = components[c].plus(ofRow(images, rows, c, row));
        }
      }
    }
    return List.of(components);
  }

  Difference plus(Difference other) {
    return new Difference(
        Math.max(peak, other.peak),
        squaredError + other.squaredError,
        relativeError + other.relativeError,
        samples + other.samples);
  }

  String describe() {
    return peak == 0
        ? "identical"
        : String.format(
            Locale.ROOT,
            "peak error %d, MSE %.4f, PSNR %.3f dB",
            peak,
            squaredError / samples,
            psnr());
  }

  /** Identical images have no PSNR, since JSON has no infinity. */
  Map<String, Object> toJson() {
    Map<String, Object> json =
        Json.object(
            "identical",
            peak == 0,
            "peakError",
            peak,
            "mse",
            peak == 0 ? 0.0 : squaredError / samples);
    if (peak > 0) {
      json.put("psnr", psnr());
    }
    return json;
  }

  private double psnr() {
    return -10 * Math.log10(relativeError / samples);
  }

  private static Difference ofRow(BlkImgDataSrc[] images, DataBlkInt[] rows, int c, int y)
      throws IOException {
    int width = images[0].getCompImgWidth(c);
    int depth = Math.max(images[0].getNomRangeBits(c), images[1].getNomRangeBits(c));
    double range = Math.scalb(1.0, depth) - 1;
    int[][] samples = new int[2][];
    for (int i = 0; i < 2; i++) {
      rows[i].setBounds(0, y, width, 1);
      samples[i] = ((DataBlkInt) images[i].getCompData(rows[i], c)).getDataInt();
      long centre = 1L << (images[i].getNomRangeBits(c) - 1);
      double stretch = range / (2 * centre - 1);
      for (int x = 0; x < width; x++) {
        samples[i][x] =
            (int) (Math.max(0, Math.min(2 * centre - 1, samples[i][x] + centre)) * stretch + 0.5);
      }
    }
    long peak = 0;
    double squares = 0;
    for (int x = 0; x < width; x++) {
      long error = Math.abs((long) samples[0][x] - samples[1][x]);
      peak = Math.max(peak, error);
      squares += (double) error * error;
    }
    return new Difference(peak, squares, squares / range / range, width);
  }

  private static String shape(BlkImgDataSrc image) {
    return image.getNumComps()
        + " x "
        + IntStream.range(0, image.getNumComps())
            .mapToObj(c -> image.getCompImgWidth(c) + "x" + image.getCompImgHeight(c))
            .distinct()
            .collect(Collectors.joining(", "));
  }
}
