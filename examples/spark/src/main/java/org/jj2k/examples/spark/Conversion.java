package org.jj2k.examples.spark;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.jj2k.EncodeOptions;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.formats.PictureFormat;
import org.jj2k.formats.ReadOptions;
import org.jj2k.formats.SourceImage;
import org.jj2k.formats.WriteOptions;

/**
 * One file's way to the format of its output's suffix, which the driver plans and an executor runs.
 */
record Conversion(Path input, Path output) implements Serializable {
  /** Spark already runs a task on every core. */
  private static final EncodeOptions OPTIONS = EncodeOptions.lossless().withThreads(1);

  private static final ReadOptions READING = ReadOptions.defaults().withThreads(1);

  /** Returns a path's file system; a local one without the checksum file beside each file. */
  static FileSystem fileSystem(Path path, Configuration hadoop) throws IOException {
    FileSystem files = path.getFileSystem(hadoop);
    return files instanceof LocalFileSystem local ? local.getRaw() : files;
  }

  /** Writes under a hidden name and renames, so that a lost task leaves no partial output. */
  void run(Configuration hadoop) throws IOException {
    FileSystem files = fileSystem(output, hadoop);
    Path pending = new Path(output.getParent(), "." + UUID.randomUUID());
    try (InputStream in = fileSystem(input, hadoop).open(input)) {
      try (OutputStream out = files.create(pending)) {
        convert(in, out);
      }
      // An earlier attempt at the same task may have finished this file.
      if (!files.rename(pending, output) && !files.exists(output)) {
        throw new IOException("cannot write " + output);
      }
    } finally {
      files.delete(pending, false);
    }
  }

  private void convert(InputStream in, OutputStream out) throws IOException {
    String suffix = output.getName().substring(output.getName().lastIndexOf('.') + 1);
    if (suffix.equals("jph")) {
      try (Jpeg2000Image image = Jpeg2000.open(in)) {
        Jpeg2000.transcode(image, OPTIONS, out);
      }
      return;
    }
    try (SourceImage image = SourceImage.open(in, READING)) {
      if (suffix.equals("jp2")) {
        image.encode(OPTIONS, out);
      } else {
        image.write(WriteOptions.of(PictureFormat.ofSuffix(suffix).orElseThrow()), out);
      }
    }
  }
}
