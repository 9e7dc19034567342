package org.jj2k.picture;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Georeferencing;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.SampleType;
import org.jj2k.io.Limit;
import org.jj2k.metadata.GdalTags;
import org.jj2k.metadata.GdalTags.Scale;

/**
 * The quantities that a picture's samples stand for, such as Hounsfield units, kelvins or metres:
 * each sample times its band's scale, plus its offset, and NaN where there is no data.
 *
 * <pre>{@code
 * double[] kelvins = PhysicalValues.of(forecast.picture()).read();
 * }</pre>
 */
public final class PhysicalValues {
  /** The steps that a float tells apart, with a bit to spare for rounding. */
  private static final double FLOAT_STEPS = 1 << 23;

  private final Picture numbers;
  private final Scale[] scales;
  private final double noData;

  private PhysicalValues(Picture numbers, Map<Integer, Scale> stated, double noData) {
    this.numbers = numbers;
    this.scales = new Scale[numbers.meaning().channels().size()];
    Arrays.setAll(scales, band -> stated.getOrDefault(band, Scale.NONE));
    this.noData = noData;
  }

  /**
   * Returns the values of a picture. If it states no scale, offset or no-data value, they are its
   * channels. If it has a no-data value, another size is made of the nearest samples.
   *
   * @throws IOException if its metadata cannot be read, or its samples are past a limit
   */
  public static PhysicalValues of(Picture picture) throws IOException {
    Picture numbers = picture.withResampling(Set.of(Picture.Resampling.KEEP_DEPTH));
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

  /** Returns the value of one of a band's samples. */
  public double valueOf(int band, int sample) {
    return sample == noData ? Double.NaN : scale(band) * sample + offset(band);
  }

  /** Tells whether a {@code float} keeps the values of all samples apart. */
  public boolean fitFloats() {
    List<ComponentFormat> formats = numbers.meaning().channels();
    for (int band = 0; band < scales.length; band++) {
      double step = Math.abs(scale(band));
      double greatest = step * (formats.get(band).maxValue() + 1.0) + Math.abs(offset(band));
      if (greatest > Float.MAX_VALUE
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
