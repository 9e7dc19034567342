package org.jj2k.examples.spark;

import java.util.List;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Reads a folder with Spark's own image source, and prints each image's address, width, height,
 * channel count and the SHA-256 of its pixels. Nothing here names jj2k: the source calls ImageIO,
 * which finds the plugin in the job's jar.
 */
public final class DescribeImages {
  private DescribeImages() {}

  /** Takes the folder. A file that cannot be read has a width of -1. */
  public static void main(String[] args) {
    if (args.length != 1) {
      System.err.println("usage: DescribeImages FOLDER");
      System.exit(2);
    }
    SparkSession spark = SparkSession.builder().appName("jj2k image source").getOrCreate();
    try {
      List<Row> rows =
          spark
              .read()
              .format("image")
              .option("recursiveFileLookup", true)
              .load(args[0])
              .selectExpr(
                  "image.origin",
                  "image.width",
                  "image.height",
                  "image.nChannels",
                  "sha2(image.data, 256)")
              .collectAsList();
      rows.stream().map(row -> row.mkString("\t")).sorted().forEach(System.out::println);
    } finally {
      spark.stop();
    }
  }
}
