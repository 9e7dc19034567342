package org.jj2k.picture;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Georeferencing;
import org.jj2k.image.ColorInfo;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.SampleType;
import org.jj2k.io.Limit;
import org.jj2k.io.Warning;
import org.jj2k.io.WarningKind;
import org.jj2k.metadata.GdalTags;
import org.jj2k.metadata.GdalTags.Scale;
import org.jj2k.row.FloatBits;

/**
 * The quantities that a picture's samples stand for, such as Hounsfield units, kelvins or metres:
 * each sample times its band's scale, plus its offset, and NaN where there is no data.
 *
 * <pre>{@code
 * double[] kelvins = PhysicalValues.of(forecast.picture()).read();
 * }</pre>
 */
public final class PhysicalValues {
  /** The RCT and the wavelet add up to three bits, and OpenJPEG reads at most 30 bit-planes. */
  private static final int SAFE_DEPTH = 27;

  /** The steps that a float tells apart, with a bit to spare for rounding. */
  private static final double FLOAT_STEPS = 1 << 23;

  private final Picture numbers;
  private final Scale[] scales;
  private final double noData;
  private final ComponentFormat[] formats;

  /** The no-data value as each band holds it. */
  private final double[] noDataIn;

  private PhysicalValues(Picture numbers, Map<Integer, Scale> stated, double noData) {
    this.numbers = numbers;
    this.scales = new Scale[numbers.meaning().channels().size()];
    Arrays.setAll(scales, band -> stated.getOrDefault(band, Scale.NONE));
    this.noData = noData;
    this.formats = numbers.meaning().channels().toArray(new ComponentFormat[0]);
    this.noDataIn = new double[formats.length];
    Arrays.setAll(noDataIn, band -> FloatBits.asStored(formats[band], noData));
  }

  /**
   * Returns the values of a picture. If it states no scale, offset or no-data value, they are its
   * channels. If it has a no-data value, another size is made of the nearest samples. A draft is
   * decoded in full.
   *
   * @throws IOException if its metadata cannot be read, or its samples are past a limit
   */
  public static PhysicalValues of(Picture picture) throws IOException {
    Picture numbers = picture.exact().withResampling(Set.of(Picture.Resampling.KEEP_DEPTH));
    FileMetadata metadata = numbers.meaning().readMetadata(warning -> {});
    Map<Integer, Scale> scales = GdalTags.scales(metadata);
    double noData = noData(metadata);
    if (!Double.isNaN(noData)) {
      numbers = numbers.withResampling(Set.of(Picture.Resampling.NEAREST));
    }
    // What is stated is stated of the stored bands, whatever colours they are shown in.
    boolean stated = !scales.isEmpty() || !Double.isNaN(noData);
    return new PhysicalValues(stated ? numbers.withoutColor() : numbers, scales, noData);
  }

  /** Returns the sample that stands for no data, or NaN. */
  static double noData(FileMetadata metadata) {
    return metadata
        .georeferencing()
        .flatMap(Georeferencing::noData)
        .map(GdalTags::number)
        .orElse(Double.NaN);
  }

  /** Returns the picture whose channels are the bands that the values are made of. */
  public Picture bands() {
    return numbers;
  }

  /** Tells whether the values are just the samples, with no scale, offset or no-data value. */
  public boolean areSamples() {
    return Double.isNaN(noData) && Arrays.stream(scales).allMatch(Scale::isNone);
  }

  /** Returns what a band's samples are multiplied by. */
  public double scale(int band) {
    return scales[band].factor();
  }

  /** Returns what is then added. */
  public double offset(int band) {
    return scales[band].offset();
  }

  /** Returns the value of one of a band's samples, as an array of integers gives it. */
  public double valueOf(int band, int sample) {
    double number = FloatBits.valueOf(formats[band], sample);
    return number == noDataIn[band]
        ? Double.NaN
        : scales[band].isNone() ? number : scale(band) * number + offset(band);
  }

  /**
   * Returns the values as a picture of integers with a scale, an offset and a no-data value, which
   * Part 1 can hold. Coded losslessly, it gives every value back to within an error. This reads the
   * picture once.
   *
   * @throws IllegalArgumentException unless the error is above 0
   * @throws IOException if a value is infinite, 31 bits are too few for the error, or the picture
   *     cannot be read
   */
  public Picture quantize(double maxError) throws IOException {
    if (!(maxError > 0 && Double.isFinite(maxError))) {
      throw new IllegalArgumentException("the greatest error must be above 0, not " + maxError);
    }
    Steps steps = Steps.of(this, maxError);
    Meaning meaning = numbers.meaning().ofChannels();
    List<Warning> warnings = new ArrayList<>(meaning.warnings());
    FileMetadata metadata = meaning.readMetadata(warnings::add);
    if (steps.getNomRangeBits(0) > SAFE_DEPTH) {
      warnings.add(
          WarningKind.NOTE.warning(
              "so small an error takes "
                  + steps.getNomRangeBits(0)
                  + " bits, and OpenJPEG and GDAL may then fail to read the file"));
    }
    ColorInfo color = meaning.statedColor();
    if (color.hasAlpha() || color.profile().isPresent() || color.lab().isPresent()) {
      warnings.add(
          WarningKind.COLOR_LOSS.warning(
              "scaled samples have no alpha, ICC profile or CIELab, so they become plain bands"));
      metadata = metadata.withoutColor();
    }
    return numbers.restated(steps, steps.describe(metadata), warnings);
  }

  /** Tells whether a {@code float} keeps the values of all samples apart. */
  public boolean fitFloats() {
    for (int band = 0; band < scales.length; band++) {
      if (formats[band].floating() && scales[band].isNone()) {
        continue;
      }
      double step = Math.abs(scale(band));
      double greatest =
          step * (Integer.toUnsignedLong(formats[band].maxValue()) + 1.0) + Math.abs(offset(band));
      if (formats[band].floating()
          || greatest > Float.MAX_VALUE
          || (step > 0 && (step < Float.MIN_NORMAL || greatest > step * FLOAT_STEPS))) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns the values as interleaved pixels, row by row.
   *
   * @throws IOException if the picture cannot be read, or is past a limit
   */
  public double[] read() throws IOException {
    double count = (double) numbers.width() * numbers.height() * scales.length;
    numbers.limits().check(Limit.MEMORY, (long) (count * (Double.BYTES + Integer.BYTES)), -1);
    int[] samples = numbers.readPixels(SampleType.INT);
    double[] values = new double[samples.length];
    Arrays.setAll(values, i -> valueOf(i % scales.length, samples[i]));
    return values;
  }
}
