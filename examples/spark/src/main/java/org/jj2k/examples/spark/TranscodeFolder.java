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
import org.jspecify.annotations.Nullable;

/** Transcodes every JPEG 2000 file below a folder to HTJ2K, and reports those that fail. */
public final class TranscodeFolder {
  private static final Pattern IMAGE_NAME =
      Pattern.compile("(.+)\\.(jp2|j2k|j2c|jpc|jpx|jpf|jph|jhc)", Pattern.CASE_INSENSITIVE);

  /** Several tasks a core even out files of different sizes. */
  private static final int TASKS_PER_CORE = 16;

  private record Outcome(Path input, String executor, @Nullable String failure)
      implements Serializable {}

  private TranscodeFolder() {}

  /** Takes the input folder and a new output folder. Exits with 1 if any file failed. */
  public static void main(String[] args) throws IOException {
    if (args.length != 2) {
      System.err.println("usage: TranscodeFolder IN OUT");
      System.exit(2);
    }
    List<Outcome> outcomes;
    try (var spark = new JavaSparkContext(new SparkConf().setAppName("jj2k transcode"))) {
      outcomes = transcode(spark, new Path(args[0]), new Path(args[1]));
    }
    List<Outcome> failed = outcomes.stream().filter(outcome -> outcome.failure() != null).toList();
    for (Outcome outcome : failed) {
      System.out.println("failed\t" + outcome.input() + "\t" + outcome.failure());
    }
    System.out.printf(
        "%d transcoded, %d failed, on %d executors%n",
        outcomes.size() - failed.size(),
        failed.size(),
        outcomes.stream().map(Outcome::executor).distinct().count());
    System.exit(failed.isEmpty() ? 0 : 1);
  }

  private static List<Outcome> transcode(JavaSparkContext spark, Path input, Path output)
      throws IOException {
    Configuration hadoop = spark.hadoopConfiguration();
    FileSystem outputFiles = Transcoding.fileSystem(output, hadoop);
    if (outputFiles.exists(output)) {
      throw new IOException(output + " exists already");
    }
    Map<Path, Transcoding> byOutput = new HashMap<>();
    plan(Transcoding.fileSystem(input, hadoop), input, outputFiles.makeQualified(output), byOutput);

    Broadcast<SerializableConfiguration> shared =
        spark.broadcast(new SerializableConfiguration(hadoop));
    return spark
        .parallelize(
            new ArrayList<>(byOutput.values()), TASKS_PER_CORE * spark.defaultParallelism())
        .map(transcoding -> attempt(transcoding, shared.value().value()))
        .collect();
  }

  /** Lists by hand, as Spark's file sources silently drop empty files and names like _1.jp2. */
  private static void plan(
      FileSystem files, Path input, Path output, Map<Path, Transcoding> byOutput)
      throws IOException {
    for (FileStatus entry : files.listStatus(input, path -> !path.getName().startsWith("."))) {
      String name = entry.getPath().getName();
      Matcher image = IMAGE_NAME.matcher(name);
      if (entry.isDirectory()) {
        plan(files, entry.getPath(), child(output, name), byOutput);
      } else if (image.matches()) {
        var transcoding = new Transcoding(entry.getPath(), child(output, image.group(1) + ".jph"));
        Transcoding other = byOutput.put(transcoding.output(), transcoding);
        if (other != null) {
          throw new IOException(
              other.input() + " and " + transcoding.input() + " would share " + other.output());
        }
      }
    }
  }

  /** Without the dot, Hadoop takes what precedes a colon in the name for a scheme. */
  private static Path child(Path folder, String name) {
    return new Path(folder, "./" + name);
  }

  /** An exception that left the task would end the whole job for one bad file. */
  private static Outcome attempt(Transcoding transcoding, Configuration hadoop) {
    String executor = SparkEnv.get().executorId();
    try {
      transcoding.run(hadoop);
      return new Outcome(transcoding.input(), executor, null);
    } catch (IOException | RuntimeException e) {
      return new Outcome(transcoding.input(), executor, String.valueOf(e.getMessage()));
    }
  }
}
