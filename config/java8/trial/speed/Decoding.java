package org.jj2k.speed;

import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import javax.imageio.ImageIO;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Warm decoding on one thread, from a file to a {@code BufferedImage}, in several JVMs by turns.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgs = "-Djj2k.threads=1")
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 12, time = 250, timeUnit = TimeUnit.MILLISECONDS)
public class Decoding {
  @Param("")
  public String file;

  /** Takes the JVMs, with commas between them, and the files. The first JVM is the measure. */
  public static void main(String[] arguments) throws RunnerException {
    String[] javas = arguments[0].split(",");
    double[] means = new double[javas.length];
    Arrays.fill(means, 1);
    for (String file : Arrays.asList(arguments).subList(1, arguments.length)) {
      double first = time(javas[0], file);
      System.out.printf("| %s | %.0f ms ", new File(file).getName(), first);
      for (int i = 1; i < javas.length; i++) {
        double ratio = time(javas[i], file) / first;
        means[i] *= Math.pow(ratio, 1.0 / (arguments.length - 1));
        System.out.printf("| %.2f ", ratio);
      }
      System.out.println("|");
    }
    System.out.print("| Geometric mean | ");
    Arrays.stream(means).skip(1).forEach(mean -> System.out.printf("| %.2f ", mean));
    System.out.println("|");
  }

  private static double time(String java, String file) throws RunnerException {
    OptionsBuilder options = new OptionsBuilder();
    options.jvm(java).param("file", file).verbosity(VerboseMode.SILENT).shouldFailOnError(true);
    // The quickest iteration, since a busy neighbour on a shared machine can double a time.
    return new Runner(options.build()).runSingle().getPrimaryResult().getStatistics().getMin();
  }

  @Benchmark
  public BufferedImage decode() throws IOException {
    return ImageIO.read(new File(file));
  }
}
