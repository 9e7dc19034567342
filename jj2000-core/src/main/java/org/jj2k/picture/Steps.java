package org.jj2k.picture;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.SampleType;
import org.jj2k.image.Tiler;
import org.jj2k.image.input.ImgReader;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.metadata.GdalTags;
import org.jj2k.row.RowReader;
import org.jj2k.strip.Strips;

/** Physical values as whole numbers of one step, counted from the least value of each band. */
final class Steps extends ImgReader {
  /** Takes a little off a step, for the rounding of doubles. */
  private static final double MARGIN = 1 - 0x1p-18;

  /** What a first reading finds. */
  private static final class Survey {
    final double[] least;
    double span;
    double magnitude;
    boolean holes;

    Survey(PhysicalValues values) throws IOException {
      int bands = values.bands().meaning().channels().size();
      double[] greatest = new double[bands];
      least = new double[bands];
      Arrays.fill(least, Double.POSITIVE_INFINITY);
      Arrays.fill(greatest, Double.NEGATIVE_INFINITY);
      Strips.pixels(
          values.bands().channels(),
          SampleType.INT,
          strip -> {
            for (int band = 0; band < bands; band++) {
              for (int i = band; i < strip.length(); i += bands) {
                double value = values.valueOf(band, strip.samples()[i]);
                holes |= Double.isNaN(value);
                least[band] = value < least[band] ? value : least[band];
                greatest[band] = value > greatest[band] ? value : greatest[band];
              }
            }
          });
      for (int band = 0; band < bands; band++) {
        if (least[band] > greatest[band]) {
          least[band] = 0;
          continue;
        }
        span = Math.max(span, greatest[band] - least[band]);
        magnitude = Math.max(magnitude, Math.max(greatest[band], -least[band]));
      }
    }

    /** Returns the greatest sample, which stands for no data if there are holes. */
    double last(double step) {
      return Math.rint(span / step) + (holes ? 1 : 0);
    }
  }

  private final PhysicalValues values;
  private final RowReader[] readers;
  private final Survey survey;
  private final double step;
  private final double maxError;

  private Steps(
      PhysicalValues values, BlkImgDataSrc bands, Survey survey, double step, double maxError) {
    super(
        bands.getImgWidth(),
        bands.getImgHeight(),
        Collections.nCopies(
            bands.getNumComps(),
            new ComponentFormat(
                Math.max(
                    Byte.SIZE,
                    Integer.SIZE - Integer.numberOfLeadingZeros((int) survey.last(step))),
                false)));
    this.values = values;
    this.readers = RowReader.ofFirst(bands.getNumComps(), Tiler.untile(bands));
    this.survey = survey;
    this.step = step;
    this.maxError = maxError;
  }

  static Steps of(PhysicalValues values, double maxError) throws IOException {
    Survey survey = new Survey(values);
    if (Double.isInfinite(survey.magnitude)) {
      throw new Jpeg2000Exception(
          "a value is infinite, which no scale can hold; HTJ2K keeps floats as they are");
    }
    // Rounding to a step is off by half of it. A reader who then rounds to a float adds at most as
    // much again, and at most a float's own step.
    double error = Math.min(maxError, Float.MAX_VALUE) * MARGIN;
    double step = Math.max(error, 2 * (error - Math.ulp((float) (survey.magnitude + error))));
    // Where that takes too many bits, the widest step may do. Each value is checked as it is read.
    step = survey.last(step) > Integer.MAX_VALUE ? 2 * error : step;
    if (survey.last(step) > Integer.MAX_VALUE) {
      throw new Jpeg2000Exception(
          String.format(
              Locale.ROOT,
              "values that span %g need more than 31 bits for an error of %g; allow %.2g, or use"
                  + " HTJ2K",
              survey.span,
              maxError,
              1.1 * survey.span / 0x1p32));
    }
    return new Steps(values, values.bands().channels(), survey, step, maxError);
  }

  /**
   * Returns metadata with the scales and the no-data value of these samples in place of its own.
   */
  FileMetadata describe(FileMetadata metadata) {
    Map<Integer, GdalTags.Scale> scales = new HashMap<>();
    for (int band = 0; band < readers.length; band++) {
      scales.put(band, new GdalTags.Scale(step, survey.least[band]));
    }
    FileMetadata scaled =
        GdalTags.withScales(GdalTags.withoutValues(metadata, replaced -> {}), scales);
    return survey.holes
        ? GdalTags.withNoData(scaled, Integer.toString((int) survey.last(step)))
        : scaled;
  }

  @Override
  protected void readRow(int c, int x, int y, int width, int[] into) throws IOException {
    int[] samples = readers[c].trueValues(x, y, width);
    double offset = survey.least[c];
    int noData = (int) survey.last(step);
    for (int i = 0; i < width; i++) {
      double value = values.valueOf(c, samples[i]);
      into[i] = Double.isNaN(value) ? noData : (int) Math.rint((value - offset) / step);
      double back = step * into[i] + offset;
      if (Math.abs(back - value) > maxError
          || ((float) value == value && Math.abs((float) back - value) > maxError)) {
        throw new Jpeg2000Exception(
            "no scale of 31 bits gives the value " + value + " to within " + maxError);
      }
    }
  }
}
