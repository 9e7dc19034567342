package org.jj2k.wavelet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jj2k.image.Region;
import org.junit.jupiter.api.Test;

/** Each direction of the transform against {@link StandardWavelet}, never against the other. */
class WaveletTest {
  /** A filter, its definition, the samples that it is tried on, and the error that it may make. */
  enum Kind {
    REVERSIBLE(Reversible53.forDepth(16), StandardWavelet.FIVE_THREE, 1 << 15, 0),
    DEEP_REVERSIBLE(Reversible53.forDepth(29), StandardWavelet.FIVE_THREE, 1 << 28, 0),
    IRREVERSIBLE(Irreversible97.FILTER, StandardWavelet.NINE_SEVEN, 1 << 7, 0.001);

    final Filter<?> filter;
    final StandardWavelet standard;
    final int amplitude;
    final double tolerance;

    Kind(Filter<?> filter, StandardWavelet standard, int amplitude, double tolerance) {
      this.filter = filter;
      this.standard = standard;
      this.amplitude = amplitude;
      this.tolerance = tolerance;
    }
  }

  /** One column of 8-bit samples, shifted down by 128, worked by hand from T.800 F.3.8.1. */
  @Test
  void aWorkedExampleGoesBothWays() throws IOException {
    Region area = new Region(0, 0, 1, 9);
    double[][] samples = column(-128, 101, 103, 104, 105, 96, 97, 96, 102, 109);
    double[][] coefficients = column(0, -26, 1, -22, 5, -30, 1, -32, 0, -19);
    assertThat(StandardWavelet.FIVE_THREE.transform(samples, area)).isDeepEqualTo(coefficients);
    assertThat(analyze(Reversible53.FILTER, samples, area)).isDeepEqualTo(coefficients);
    Synthesis<int[]> synthesis = synthesis(Reversible53.FILTER, coefficients, area, area);
    for (int y = 0; y < 9; y++) {
      assertThat(values(synthesis.row(y), 1)).containsExactly(samples[y]);
    }
  }

  @Property(tries = 600, seed = "53")
  void analysisGivesTheStandardsCoefficients(@ForAll long seed, @ForAll Kind kind)
      throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    Region area = area(random);
    double[][] samples = noise(random, area, kind.amplitude);
    double[][] expected = kind.standard.transform(samples, area);
    double[][] actual = analyze(kind.filter, samples, area);
    for (int y = 0; y < area.height(); y++) {
      assertThat(actual[y])
          .as("row %d of %s", y, area)
          .containsExactly(expected[y], within(kind.tolerance));
    }
  }

  @Property(tries = 600, seed = "97")
  void synthesisGivesBackAnyWindowInAnyOrderOfRows(@ForAll long seed, @ForAll Kind kind)
      throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    Region area = area(random);
    double[][] samples = noise(random, area, kind.amplitude);
    int left = random.nextInt(area.width());
    int right = random.nextInt(left, area.width()) + 1;
    int top = random.nextInt(area.y(), area.bottom());
    int bottom = random.nextInt(top, area.bottom()) + 1;
    Region window = Region.between(area.x() + left, top, area.x() + right, bottom);
    Synthesis<?> synthesis =
        synthesis(kind.filter, kind.standard.transform(samples, area), area, window);
    for (int turn = 0; turn < 2 * window.height(); turn++) {
      int y = turn < window.height() ? top + turn : random.nextInt(top, bottom);
      assertThat(values(synthesis.row(y), window.width()))
          .as("row %d of %s in %s", y, window, area)
          .containsExactly(
              Arrays.copyOfRange(samples[y - area.y()], left, right), within(kind.tolerance));
    }
  }

  /** The rows that are left out are checked by the standard's forward transform. */
  @Property(tries = 600, seed = "0")
  void rowsOfZerosMayBeLeftOut(@ForAll long seed, @ForAll Kind kind) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    Region area = area(random);
    // The 5/3 halves a lone sample, so the forward transform cannot give an odd one back.
    Assume.that(area.width() > 1 && area.height() > 1);
    double[][] coefficients =
        kind.standard.transform(noise(random, area, kind.amplitude / 4), area);
    double share = random.nextDouble(1.5);
    for (int y = 0; y < area.height(); y++) {
      for (int parity = 0; parity < 2; parity++) {
        boolean lowPass = (area.x() + parity) % 2 == 0 && (area.y() + y) % 2 == 0;
        boolean zeros = random.nextDouble() < (lowPass ? share / 4 : share);
        for (int x = parity; zeros && x < area.width(); x += 2) {
          coefficients[y][x] = 0;
        }
      }
    }
    Synthesis<?> synthesis = synthesis(kind.filter, coefficients, area, area);
    double[][] samples = new double[area.height()][];
    for (int y = 0; y < area.height(); y++) {
      samples[y] = values(synthesis.row(area.y() + y), area.width());
    }
    double[][] again = kind.standard.transform(samples, area);
    for (int turn = 0; turn < 2 * area.height(); turn++) {
      int y = turn < area.height() ? turn : random.nextInt(area.height());
      assertThat(again[y]).containsExactly(coefficients[y], within(kind.tolerance));
      assertThat(values(synthesis.row(area.y() + y), area.width())).containsExactly(samples[y]);
    }
  }

  @Test
  void deepSamplesAreExactOrRefused() throws IOException {
    Filter<int[]> filter = Reversible53.forDepth(31);
    int most = (1 << 30) - 1;
    // The sum in the update step needs 33 bits, but every result fits.
    double[][] stripes = {{-most, most, -most}};
    Region row = new Region(0, 0, 3, 1);
    assertThat(analyze(filter, stripes, row))
        .isDeepEqualTo(StandardWavelet.FIVE_THREE.transform(stripes, row));
    double[][] chequered = {{-most, most}, {most, -most}};
    assertThatThrownBy(() -> analyze(filter, chequered, new Region(0, 0, 2, 2)))
        .isInstanceOf(ArithmeticException.class);
  }

  /** Any parity of the corner, and often sides so short that they are mirrored more than once. */
  private static Region area(SplittableRandom random) {
    return new Region(
        random.nextInt(6),
        random.nextInt(6),
        random.nextInt(1, random.nextBoolean() ? 5 : 40),
        random.nextInt(1, random.nextBoolean() ? 5 : 40));
  }

  private static double[][] noise(SplittableRandom random, Region area, int amplitude) {
    double[][] samples = new double[area.height()][area.width()];
    for (double[] row : samples) {
      Arrays.setAll(row, x -> random.nextInt(-amplitude, amplitude));
    }
    return samples;
  }

  private static double[][] column(int shift, int... values) {
    return Arrays.stream(values).mapToObj(v -> new double[] {v + shift}).toArray(double[][]::new);
  }

  /** Runs {@link Analysis}, and interleaves the sub-bands with the filter's gain applied. */
  private static <R> double[][] analyze(Filter<R> filter, double[][] samples, Region area)
      throws IOException {
    double[][] coefficients = new double[area.height()][area.width()];
    List<RowSink<R>> sinks = new ArrayList<>();
    for (Orientation orientation : Orientation.values()) {
      sinks.add(sink(filter, orientation, area, coefficients));
    }
    Analysis<R> analysis =
        new Analysis<>(filter, new RowPool<>(filter.rowType()), area, sinks, false);
    for (double[] row : samples) {
      for (int x = 0; x < row.length; x++) {
        set(analysis.next(), x, row[x]);
      }
      analysis.commit();
    }
    return coefficients;
  }

  private static <R> RowSink<R> sink(
      Filter<R> filter, Orientation orientation, Region area, double[][] coefficients) {
    R row = filter.rowType().newRow(area.width() + 1);
    int firstX = (area.x() + (orientation.highX() ? 1 : 0)) % 2;
    return new RowSink<>() {
      private int y = (area.y() + (orientation.highY() ? 1 : 0)) % 2;

      @Override
      public R next() {
        return row;
      }

      @Override
      public void commit() {
        for (int x = firstX; x < area.width(); x += 2) {
          coefficients[y][x] = Array.getDouble(row, x / 2) / filter.gain(orientation, area);
        }
        y += 2;
      }
    };
  }

  /**
   * Makes a {@link Synthesis} that gets only the coefficients in the window's support, and null for
   * a row of zeros.
   */
  private static <R> Synthesis<R> synthesis(
      Filter<R> filter, double[][] coefficients, Region area, Region window) {
    Region support = filter.support(window, area);
    List<RowSource<R>> sources = new ArrayList<>();
    for (Orientation orientation : Orientation.values()) {
      int firstX = support.x() + (support.x() + (orientation.highX() ? 1 : 0)) % 2;
      sources.add(
          y -> {
            double[] interleaved = coefficients[2 * y + (orientation.highY() ? 1 : 0) - area.y()];
            R row = filter.rowType().newRow(support.width());
            boolean any = false;
            for (int x = firstX; x < support.right(); x += 2) {
              double value = interleaved[x - area.x()] * filter.gain(orientation, area);
              set(row, (x - firstX) / 2, value);
              any |= value != 0;
            }
            return any ? row : null;
          });
    }
    return new Synthesis<>(filter, new RowPool<>(filter.rowType()), window, support, sources);
  }

  private static void set(Object row, int x, double value) {
    if (row instanceof int[] integers) {
      integers[x] = (int) value;
    } else {
      ((float[]) row)[x] = (float) value;
    }
  }

  private static double[] values(Object row, int count) {
    double[] values = new double[count];
    Arrays.setAll(values, x -> Array.getDouble(row, x));
    return values;
  }
}
