package org.jj2k.formats;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.Tiler;
import org.jj2k.stage.DepthScaler;
import org.jj2k.stage.RowReader;

/**
 * How two images differ. Where depths differ, the shallower samples are stretched before they are
 * measured.
 */
public final class Comparison {
  private final List<Difference> components;

  private Comparison(List<Difference> components) {
    this.components = components;
  }

  /**
   * Compares two images as pictures: with palette, channel order, upsampling and YCbCr applied.
   *
   * @throws IllegalArgumentException if they differ in size or in the number of channels
   * @throws IOException if one cannot be read
   */
  public static Comparison ofPictures(SourceImage first, SourceImage second) throws IOException {
    return new Comparison(
        measure(first.content.picture().samples(), second.content.picture().samples()));
  }

  /**
   * Compares the components of JPEG 2000 as they are stored. The palette of another format is
   * replaced by its colours.
   *
   * @throws IllegalArgumentException if they differ in size or in the number of components
   * @throws IOException if one cannot be read
   */
  public static Comparison ofComponents(SourceImage first, SourceImage second) throws IOException {
    return new Comparison(measure(components(first), components(second)));
  }

  /** Tells whether no difference was found. */
  public boolean isIdentical() {
    return overall().peakError() == 0;
  }

  /** Returns the difference over all components. */
  public Difference overall() {
    return components.stream().reduce(Difference.NONE, Difference::plus);
  }

  /** Returns the difference of each component. */
  public List<Difference> components() {
    return components;
  }

  private static BlkImgDataSrc components(SourceImage image) throws IOException {
    return (image.content instanceof Jpeg2000Content ? image : image.withoutPalette()).samples();
  }

  private static List<Difference> measure(BlkImgDataSrc first, BlkImgDataSrc second)
      throws IOException {
    if (!shape(first).equals(shape(second))) {
      throw new IllegalArgumentException(
          "the images differ in shape: " + shape(first) + " and " + shape(second));
    }
    int count = first.getNumComps();
    IntUnaryOperator depths = c -> Math.max(first.getNomRangeBits(c), second.getNomRangeBits(c));
    RowReader[] left = RowReader.ofFirst(count, DepthScaler.scale(Tiler.untile(first), depths));
    RowReader[] right = RowReader.ofFirst(count, DepthScaler.scale(Tiler.untile(second), depths));
    Difference[] sums = new Difference[count];
    Arrays.fill(sums, Difference.NONE);
    int height = IntStream.range(0, count).map(first::getCompImgHeight).max().orElseThrow();
    // The components go down in step, each at its own pace, since a decoder makes them together.
    for (long y = 0; y < height; y++) {
      for (int c = 0; c < count; c++) {
        int row = (int) (y * first.getCompImgHeight(c) / height);
        if ((y + 1) * first.getCompImgHeight(c) / height > row) {
          int width = first.getCompImgWidth(c);
          sums[c] =
              sums[c].plus(
                  Difference.ofRows(
                      left[c].fromZero(0, row, width),
                      right[c].fromZero(0, row, width),
                      width,
                      depths.applyAsInt(c)));
        }
      }
    }
    return List.of(sums);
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
