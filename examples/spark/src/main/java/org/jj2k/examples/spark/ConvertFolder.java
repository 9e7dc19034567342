package org.jj2k.examples.spark;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.jj2k.formats.PictureFormat;
import org.jspecify.annotations.Nullable;

/** Converts every image below a folder, and reports those that fail. */
public final class ConvertFolder {
  private static final Pattern JPEG_2000_NAME =
      Pattern.compile("(.+)\\.(jp2|j2k|j2c|jpc|jpx|jpf|jph|jhc)", Pattern.CASE_INSENSITIVE);

  private static final Pattern PICTURE_NAME =
      Pattern.compile("(.+)\\.(tiff?|png|bmp|jpe?g|gif|p[bgpna]m)", Pattern.CASE_INSENSITIVE);

  /** Several tasks a core even out files of different sizes. */
  private static final int TASKS_PER_CORE = 16;

  private record Outcome(Path input, String executor, @Nullable String failure)
      implements Serializable {}

  private ConvertFolder() {}

  /**
   * Takes the input folder, a new output folder and a suffix: jph transcodes JPEG 2000, jp2 encodes
   * other pictures, and a picture format's suffix decodes JPEG 2000. Exits with 1 if any file
   * failed.
   */
  public static void main(String[] args) throws IOException {
    if (args.length != 3
        || !(args[2].matches("jp[2h]") || PictureFormat.ofSuffix(args[2]).isPresent())) {
      System.err.println("usage: ConvertFolder IN OUT jph|jp2|tif|png|...");
      System.exit(2);
    }
    List<Outcome> outcomes;
    try (var spark = new JavaSparkContext(new SparkConf().setAppName("jj2k convert"))) {
      outcomes = convert(spark, new Path(args[0]), new Path(args[1]), args[2]);
    }
    List<Outcome> failed = outcomes.stream().filter(outcome -> outcome.failure() != null).toList();
    for (Outcome outcome : failed) {
      System.out.println("failed\t" + outcome.input() + "\t" + outcome.failure());
    }
    System.out.printf(
        "%d converted, %d failed, on %d executors%n",
        outcomes.size() - failed.size(),
        failed.size(),
        outcomes.stream().map(Outcome::executor).distinct().count());
    System.exit(failed.isEmpty() ? 0 : 1);
  }

  private static List<Outcome> convert(
      JavaSparkContext spark, Path input, Path output, String suffix) throws IOException {
    Configuration hadoop = spark.hadoopConfiguration();
    FileSystem outputFiles = Conversion.fileSystem(output, hadoop);
    if (outputFiles.exists(output)) {
      throw new IOException(output + " exists already");
    }
    Map<Path, Conversion> byOutput = new HashMap<>();
    plan(
        Conversion.fileSystem(input, hadoop),
        input,
        outputFiles.makeQualified(output),
        suffix,
        byOutput);

    Broadcast<SerializableConfiguration> shared =
        spark.broadcast(new SerializableConfiguration(hadoop));
    return spark
        .parallelize(
            new ArrayList<>(byOutput.values()), TASKS_PER_CORE * spark.defaultParallelism())
        .map(conversion -> attempt(conversion, shared.value().value()))
        .collect();
  }

  /** Lists by hand, as Spark's file sources silently drop empty files and names like _1.jp2. */
  private static void plan(
      FileSystem files, Path input, Path output, String suffix, Map<Path, Conversion> byOutput)
      throws IOException {
    for (FileStatus entry : files.listStatus(input, path -> !path.getName().startsWith("."))) {
      String name = entry.getPath().getName();
      Matcher image = (suffix.equals("jp2") ? PICTURE_NAME : JPEG_2000_NAME).matcher(name);
      if (entry.isDirectory()) {
        plan(files, entry.getPath(), child(output, name), suffix, byOutput);
      } else if (image.matches()) {
        var conversion =
            new Conversion(entry.getPath(), child(output, image.group(1) + "." + suffix));
        Conversion other = byOutput.put(conversion.output(), conversion);
        if (other != null) {
          throw new IOException(
              other.input() + " and " + conversion.input() + " would share " + other.output());
        }
      }
    }
  }

  /** Without the dot, Hadoop takes what precedes a colon in the name for a scheme. */
  private static Path child(Path folder, String name) {
    return new Path(folder, "./" + name);
  }

  /** An exception that left the task would end the whole job for one bad file. */
  private static Outcome attempt(Conversion conversion, Configuration hadoop) {
    String executor = SparkEnv.get().executorId();
    try {
      conversion.run(hadoop);
      return new Outcome(conversion.input(), executor, null);
    } catch (IOException | RuntimeException e) {
      return new Outcome(conversion.input(), executor, String.valueOf(e.getMessage()));
    }
  }
}
