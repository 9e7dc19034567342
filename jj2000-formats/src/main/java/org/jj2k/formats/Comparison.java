package org.jj2k.formats;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jj2k.fileformat.ColorSpecification;
import org.jj2k.fileformat.EnumeratedColorSpace;
import org.jj2k.fileformat.Jp2Header;
import org.jj2k.fileformat.content.IccHeader;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ColorInfo;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.Tiler;
import org.jj2k.picture.Meaning;
import org.jj2k.picture.Picture;
import org.jj2k.row.FloatBits;
import org.jj2k.row.RowReader;
import org.jj2k.stage.DepthScaler;

/**
 * How two images differ. Where depths differ, the shallower samples are stretched before they are
 * measured. Floats are measured by their values, with 1 as the peak, and differ if any bit does.
 */
public final class Comparison {
  private final List<Difference> components;
  private final List<String> mismatches = new ArrayList<>();

  private final int depthMismatches;

  private Comparison(BlkImgDataSrc first, BlkImgDataSrc second) throws IOException {
    this.components = measure(first, second);
    compare("depth", first, second, format -> format.depth() + " bits");
    this.depthMismatches = mismatches.size();
    compare("sign", first, second, format -> format.signed() ? "signed" : "unsigned");
    compare("type", first, second, format -> format.floating() ? "floats" : "integers");
  }

  /**
   * Compares two images as pictures: with palette, channel order, upsampling and YCbCr applied.
   *
   * @throws IllegalArgumentException if they differ in size or in the number of channels
   * @throws IOException if one cannot be read
   */
  public static Comparison ofPictures(SourceImage first, SourceImage second) throws IOException {
    Picture left = first.picture();
    Picture right = second.picture();
    Comparison comparison = new Comparison(left.channels(), right.channels());
    comparison.compareMeaning(left.meaning(), right.meaning());
    return comparison;
  }

  /**
   * Compares the components of JPEG 2000 as they are stored. The palette of another format is
   * replaced by its colours. Their meanings are compared only if both files state one.
   *
   * @throws IllegalArgumentException if they differ in size or in the number of components
   * @throws IOException if one cannot be read
   */
  public static Comparison ofComponents(SourceImage first, SourceImage second) throws IOException {
    return ofStored(components(first), components(second));
  }

  /** Tells whether the samples are the same, and have the same depth, sign and meaning. */
  public boolean isIdentical() {
    return overall().peakError() == 0 && mismatches.isEmpty();
  }

  /**
   * Throws unless the PSNR over all components is at least so high. The images may differ in depth,
   * but not in sign or colour meaning, across which a PSNR says nothing.
   *
   * @throws IOException if it is not
   */
  public void requirePsnr(double leastDecibels) throws IOException {
    if (mismatches.size() > depthMismatches || overall().psnr() < leastDecibels) {
      throw new IOException("a PSNR of " + leastDecibels + " dB is not reached: " + this);
    }
  }

  /**
   * Returns in words each way in which the images differ besides their samples, such as "depth (8
   * bits and 16 bits)".
   */
  public List<String> mismatches() {
    return List.copyOf(mismatches);
  }

  /** Returns the difference over all components. */
  public Difference overall() {
    return components.stream().reduce(Difference.NONE, Difference::plus);
  }

  /** Returns the difference of each component. */
  public List<Difference> components() {
    return components;
  }

  /** Returns "identical", or in a line how the images differ. */
  @Override
  public String toString() {
    if (mismatches.isEmpty()) {
      return overall().toString();
    }
    return (overall().peakError() == 0 ? "the samples agree, but" : overall() + ", and")
        + " the images differ in "
        + String.join(", ", mismatches);
  }

  static Comparison ofStored(SourceImage first, SourceImage second) throws IOException {
    Comparison comparison = new Comparison(first.samples(), second.samples());
    Jp2Header left = header(first);
    Jp2Header right = header(second);
    if (left.colorSpecification().isPresent() && right.colorSpecification().isPresent()) {
      comparison.compareMeaning(first.picture().meaning(), second.picture().meaning());
      if (comparison.mismatches.isEmpty()
          && !(isSycc(left) == isSycc(right)
              && left.palette().equals(right.palette())
              && left.componentMapping().equals(right.componentMapping()))) {
        comparison.mismatches.add("how their components become colours");
      }
    }
    return comparison;
  }

  private static Jp2Header header(SourceImage image) throws IOException {
    return image.boxes != null ? image.boxes : image.metadata().header();
  }

  private static boolean isSycc(Jp2Header header) {
    return header.colorSpecification().orElse(null) instanceof ColorSpecification.Enumerated named
        && named.space() == EnumeratedColorSpace.SYCC;
  }

  private static SourceImage components(SourceImage image) throws IOException {
    return image.boxes != null ? image : image.withoutPalette();
  }

  private void compare(
      String what,
      BlkImgDataSrc first,
      BlkImgDataSrc second,
      Function<ComponentFormat, String> words) {
    for (int c = 0; c < first.getNumComps(); c++) {
      String left = words.apply(first.getCompFormat(c));
      String right = words.apply(second.getCompFormat(c));
      if (!left.equals(right)) {
        mismatches.add(what + " (" + left + " and " + right + ")");
        return;
      }
    }
  }

  /** A file that leaves a meaning open agrees both with the usual guess and with none. */
  private void compareMeaning(Meaning first, Meaning second) {
    for (ColorInfo left : List.of(first.color(), first.statedColor())) {
      for (ColorInfo right : List.of(second.color(), second.statedColor())) {
        if (describe(left).equals(describe(right))
            && Arrays.equals(profile(left), profile(right))
            && left.lab().equals(right.lab())) {
          return;
        }
      }
    }
    String left = describe(first.statedColor());
    String right = describe(second.statedColor());
    mismatches.add(
        "colour meaning ("
            + (left.equals(right) ? "the ranges of CIELab" : left + " and " + right)
            + ")");
  }

  /** Tidying changes no colour. */
  private static byte[] profile(ColorInfo color) {
    return color.profile().map(icc -> IccHeader.tidy(icc.profile())).orElse(new byte[0]);
  }

  private static String describe(ColorInfo color) {
    String profile =
        color.profile().isEmpty()
            ? ""
            : String.format(" by ICC profile %08X", Arrays.hashCode(profile(color)));
    return color.space()
        + profile
        + (color.hasAlpha()
            ? " with " + color.alpha().name().toLowerCase(Locale.ROOT) + " alpha"
            : "");
  }

  private static List<Difference> measure(BlkImgDataSrc first, BlkImgDataSrc second)
      throws IOException {
    if (!shape(first).equals(shape(second))) {
      throw new IllegalArgumentException(
          "the images differ in shape: " + shape(first) + " and " + shape(second));
    }
    int count = first.getNumComps();
    // Integers that are compared with floats are taken as they are.
    boolean floats =
        FloatBits.areIn(first.getGeometry().components())
            || FloatBits.areIn(second.getGeometry().components());
    IntUnaryOperator depths = c -> Math.max(first.getNomRangeBits(c), second.getNomRangeBits(c));
    UnaryOperator<BlkImgDataSrc> alike = image -> floats ? image : DepthScaler.scale(image, depths);
    RowReader[] left = RowReader.ofFirst(count, alike.apply(Tiler.untile(first)));
    RowReader[] right = RowReader.ofFirst(count, alike.apply(Tiler.untile(second)));
    Difference[] sums = new Difference[count];
    Arrays.fill(sums, Difference.NONE);
    int height = IntStream.range(0, count).map(first::getCompImgHeight).max().orElseThrow();
    // The components go down in step, each at its own pace, since a decoder makes them together.
    for (long y = 0; y < height; y++) {
      for (int c = 0; c < count; c++) {
        int row = (int) (y * first.getCompImgHeight(c) / height);
        if ((y + 1) * first.getCompImgHeight(c) / height > row) {
          sums[c] =
              sums[c].plus(Difference.ofRows(left[c], right[c], row, first.getCompImgWidth(c)));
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
