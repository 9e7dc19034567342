package org.jj2k.formats.tiff;

import static org.jj2k.io.WarningKind.LOSS;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jj2k.fileformat.EnumeratedColorSpace;
import org.jj2k.fileformat.tiff.TiffTag;
import org.jj2k.image.ComponentFormat;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.row.Rows;

/** YCbCr (TIFF 6.0, section 21), as sYCC where the tags say just that, and else as RGB. */
final class YCbCr implements Bands {
  private static final double[] BT_601 = {0.299, 0.587, 0.114};
  private static final int CO_SITED = 2;

  private final Bands stored;
  private final int greatest;
  private final double[] coefficients;

  /** For Y, Cb and Cr in turn, the codes of zero and of full strength. */
  private final double[] references;

  private final int[][] rows = new int[3][0];

  private YCbCr(Layout layout, DescribedBands stored) {
    this.stored = stored.bands();
    this.greatest = stored.formats().get(0).maxValue();
    this.coefficients = stated(layout, TiffTag.YCBCR_COEFFICIENTS, BT_601);
    this.references = stated(layout, TiffTag.REFERENCE_BLACK_WHITE, fullRange());
  }

  /**
   * Describes the first three bands.
   *
   * @param profiled whether an RGB profile is to go with them, which it cannot with sYCC
   */
  static DescribedBands describe(Layout layout, DescribedBands stored, boolean profiled)
      throws IOException {
    Layout.refuseIf(!layout.hasOneDepth(3) || layout.isSigned(0), "signed or unlike YCbCr");
    YCbCr ycbcr = new YCbCr(layout, stored);
    if (!ycbcr.isFullRange601() || profiled) {
      ycbcr.checkSound();
      layout.page.warn(
          LOSS,
          "its YCbCr is rounded to RGB, since JP2 cannot state its "
              + (profiled ? "profile" : "coefficients or reference levels")
              + " otherwise");
      return new DescribedBands(ycbcr, stored.formats(), stored.metadata())
          .in(EnumeratedColorSpace.SRGB);
    }
    DescribedBands sycc = stored.in(EnumeratedColorSpace.SYCC);
    // JPEG 2000 puts chroma on the first pixel of its block, so centred chroma stays repeated.
    boolean coSited = layout.page.tags().number(TiffTag.YCBCR_POSITIONING, 1) == CO_SITED;
    return coSited && layout.isInBlocks() ? subsampled(layout, sycc) : sycc;
  }

  /** Warns if the tags contradict the conversion that JPEG data always gets. */
  static void checkJpeg(Layout layout, DescribedBands stored) {
    YCbCr ycbcr = new YCbCr(layout, stored);
    // Many writers state the default of RGB, in which chroma could not be negative.
    boolean ofRgb = ycbcr.references[2] == 0 && near(ycbcr.coefficients, BT_601, 0.001);
    if (!ycbcr.isFullRange601() && !ofRgb) {
      layout.page.warn(
          LOSS, "its YCbCr coefficients and reference levels are ignored for JPEG's own");
    }
  }

  @Override
  public void read(int band, int x, int y, int width, int[] into) throws IOException {
    if (band >= 3) {
      stored.read(band, x, y, width, into);
      return;
    }
    for (int c = 0; c < 3; c++) {
      rows[c] = Rows.atLeast(rows[c], width);
      stored.read(c, x, y, width, rows[c]);
    }
    for (int i = 0; i < width; i++) {
      double luma = level(0, i, greatest);
      double red = luma + level(2, i, greatest >> 1) * (2 - 2 * coefficients[0]);
      double blue = luma + level(1, i, greatest >> 1) * (2 - 2 * coefficients[2]);
      double green = (luma - coefficients[0] * red - coefficients[2] * blue) / coefficients[1];
      double value = band == 0 ? red : band == 1 ? green : blue;
      into[i] = (int) Math.max(0, Math.min(greatest, Math.round(value)));
    }
  }

  private double level(int c, int i, int range) {
    return (rows[c][i] - references[2 * c]) * range / (references[2 * c + 1] - references[2 * c]);
  }

  private boolean isFullRange601() {
    return near(coefficients, BT_601, 0.001) && near(references, fullRange(), 0.01);
  }

  private double[] fullRange() {
    double zero = (greatest >> 1) + 1;
    return new double[] {0, greatest, zero, greatest, zero, greatest};
  }

  private void checkSound() throws Jpeg2000Exception {
    boolean sound = Arrays.stream(coefficients).allMatch(each -> each > 0 && each < 1);
    for (int c = 0; c < 3; c++) {
      double range = references[2 * c + 1] - references[2 * c];
      sound &= Double.isFinite(range) && range != 0;
    }
    if (!sound) {
      throw new Jpeg2000Exception("its YCbCr coefficients or reference levels cannot be right");
    }
  }

  private static DescribedBands subsampled(Layout layout, DescribedBands full) {
    int across = layout.blockWidth;
    int down = layout.blockHeight;
    ComponentFormat luma = full.formats().get(0);
    ComponentFormat chroma = new ComponentFormat(luma.depth(), false, across, down);
    int[] repeated = new int[layout.width];
    Bands bands =
        (band, x, y, width, into) -> {
          if (band == 0) {
            full.bands().read(band, x, y, width, into);
            return;
          }
          full.bands().read(band, x * across, y * down, (width - 1) * across + 1, repeated);
          for (int i = 0; i < width; i++) {
            into[i] = repeated[i * across];
          }
        };
    return new DescribedBands(bands, List.of(luma, chroma, chroma), full.metadata());
  }

  private static double[] stated(Layout layout, int tag, double[] absent) {
    double[] values = layout.page.tags().reals(tag);
    return values.length < absent.length ? absent : Arrays.copyOf(values, absent.length);
  }

  private static boolean near(double[] values, double[] others, double tolerance) {
    return IntStream.range(0, others.length)
        .allMatch(i -> Math.abs(values[i] - others[i]) <= tolerance);
  }
}
