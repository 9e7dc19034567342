package org.jj2k.cli;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.cli.batch.Job;
import org.jj2k.cli.batch.Verified;
import org.jj2k.cli.files.Output;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.formats.Comparison;
import org.jj2k.formats.SourceImage;
import org.jj2k.io.Limits;
import org.jj2k.io.PendingFile;
import org.jj2k.io.Warning;
import org.jj2k.io.WarningKind;
import picocli.CommandLine.Option;

/** {@code --verify} of the commands that promise the very same samples. */
final class Verification {
  /**
   * What the new file must decode to.
   *
   * @param options what of the original was kept
   * @param sameColors whether the samples must also mean the same
   * @param omitted in words, what the options leave out
   */
  record Expected(
      Jpeg2000Image original, DecodeOptions options, boolean sameColors, List<String> omitted) {}

  @Option(
      names = "--verify",
      description = "Decode both files and compare them before the output takes its name.")
  private boolean wanted;

  /** Writes a job's output, and throws if it is verified and found different. */
  Output write(Job job, Expected expected, Limits limits, PendingFile.Content content)
      throws IOException {
    Output output = job.open();
    if (!wanted) {
      content.writeTo(output.stream());
      return output;
    }
    Comparison comparison;
    try (Jpeg2000Image written = writeAndOpen(output, limits, content)) {
      comparison = compare(expected, written, job.threads());
    }
    if (!comparison.isIdentical()) {
      throw new IOException("the result is not kept, since it fails verification: " + comparison);
    }
    List<String> compared =
        expected.sameColors() ? List.of("samples", "colours") : List.of("samples");
    job.outputs().verified(output, new Verified(comparison, compared, expected.omitted()));
    return output;
  }

  /** Writes an output without committing it, and opens what was written. */
  static Jpeg2000Image writeAndOpen(Output output, Limits limits, PendingFile.Content content)
      throws IOException {
    try (OutputStream out = new BufferedOutputStream(Channels.newOutputStream(output.channel()))) {
      content.writeTo(out);
    }
    return Jpeg2000.open(output.file(), limits);
  }

  /** Compares, and throws at damage, since two files that are damaged alike would agree. */
  private static Comparison compare(Expected expected, Jpeg2000Image written, int threads)
      throws IOException {
    List<Warning> damage = Collections.synchronizedList(new ArrayList<>());
    DecodeOptions kept = expected.options().withThreads(threads).withWarningListener(damage::add);
    DecodeOptions whole = kept.withReduce(0).withLayers(Integer.MAX_VALUE);
    Comparison comparison =
        Comparison.ofComponents(
            source(expected.original(), kept, expected.sameColors()),
            source(written, whole, expected.sameColors()));
    // What is wrong with the original's boxes has been reported, or put right.
    damage.removeAll(expected.original().fileFormat().getWarnings());
    // So has what a reduction loses, which is the same in both.
    damage.removeIf(warning -> warning.kind() == WarningKind.LOSS);
    damage.addAll(written.verifyChecksums());
    if (!damage.isEmpty()) {
      throw new IOException(
          "the result is not kept, since decoding finds damage: " + damage.get(0));
    }
    return comparison;
  }

  private static SourceImage source(Jpeg2000Image image, DecodeOptions options, boolean withColors)
      throws IOException {
    return withColors
        ? SourceImage.of(image, options)
        : SourceImage.of(image.pipeline(options), FileMetadata.NONE);
  }
}
