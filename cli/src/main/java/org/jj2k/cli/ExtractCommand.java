package org.jj2k.cli;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.Callable;
import org.jj2k.Jpeg2000Image;
import org.jj2k.cli.batch.Job;
import org.jj2k.cli.extract.BoxChoice;
import org.jj2k.cli.extract.ByteRange;
import org.jj2k.cli.files.InputFiles;
import org.jj2k.cli.files.Output;
import org.jj2k.cli.files.OutputSet;
import org.jj2k.cli.files.Suffixes;
import org.jj2k.cli.options.ConversionOptions;
import org.jj2k.cli.options.ReadingOptions;
import org.jj2k.cli.terminal.Terminal;
import org.jj2k.fileformat.CodeStreamRange;
import org.jj2k.fileformat.FileFormatReader;
import org.jj2k.io.RandomAccessIO;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code jj2k extract}. */
@Command(
    name = "extract",
    description = {
      "Copies the codestream, the content of a box, or each tile out of a file, without decoding.",
      ""
    },
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  jj2k extract scan.jp2 -o scan.j2k",
      "  jj2k extract scan.jp2 --box icc -o scan.icc",
      "  jj2k extract map.jp2 --box xml --index 1 -o -",
      "  jj2k extract slide.jp2 --tiles -o tile.j2k"
    })
final class ExtractCommand implements Callable<Integer> {

  private final Terminal terminal;

  @Mixin private ConversionOptions files;

  @Option(
      names = "--box",
      paramLabel = "NAME",
      description =
          "Copy the content of a box: icc (the profile), xml, uuid (the data after the identifier),"
              + " or any four-letter type.")
  private @Nullable String box;

  @Option(
      names = "--uuid",
      paramLabel = "ID",
      description = "Copy the data of the UUID box with this identifier.")
  private @Nullable String uuid;

  @Option(
      names = "--index",
      paramLabel = "N",
      description = "Which of several codestreams or boxes, counted from 0 (default: the first).")
  private @Nullable Integer index;

  @Option(
      names = "--tiles",
      description = "Write each tile as a codestream of its own: x.j2k gives x_0.j2k, x_1.j2k, ...")
  private boolean tiles;

  @Mixin private ReadingOptions reading;

  ExtractCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    BoxChoice choice = boxChoice();
    String suffix = files.anySuffix(choice == null ? "j2k" : choice.suffix(), false);
    files.require(index == null || index >= 0, "--index is counted from 0");
    files.require(!tiles || choice == null, "--tiles cannot be combined with --box or --uuid");
    files.require(!tiles || !files.isStandardOutput(), "--tiles cannot go to standard output");
    files.require(
        choice != null || !(Suffixes.BOXED.contains(suffix) || Suffixes.decoded().contains(suffix)),
        "a bare codestream is not a ." + suffix + " file: use .j2k or .j2c");
    return files.run(terminal, suffix, tiles, InputFiles::isJpeg2000, job -> extract(job, choice));
  }

  private @Nullable BoxChoice boxChoice() {
    if (uuid != null) {
      String digits = uuid.replace("-", "");
      files.require(digits.matches("\\p{XDigit}{32}"), "--uuid must be 32 hexadecimal digits");
      files.require(box == null || box.equalsIgnoreCase("uuid"), "--uuid picks only a UUID box");
      return BoxChoice.of(
          "uuid",
          new UUID(
              Long.parseUnsignedLong(digits.substring(0, 16), 16),
              Long.parseUnsignedLong(digits.substring(16), 16)));
    }
    if (box == null) {
      return null;
    }
    files.require(
        box.matches("[!-~][ -~]{0,3}"), "--box must be icc, xml, uuid or a four-letter type");
    return BoxChoice.of(box, null);
  }

  private void extract(Job job, @Nullable BoxChoice choice) throws IOException {
    try (RandomAccessIO input = reading.openBytes(job.input(), terminal)) {
      if (tiles) {
        split(job, input);
        return;
      }
      // The codestream is not parsed, so that one which cannot be decoded here can be handed on.
      FileFormatReader file = new FileFormatReader(input, reading.limits());
      file.readFileFormat();
      List<ByteRange> found =
          choice == null
              ? file.getCodeStreams().stream().map(ExtractCommand::rangeOf).toList()
              : choice.find(file, input);
      int number = pick(job, found.size(), choice == null ? "codestream" : choice.label());
      file.getWarnings().forEach(warning -> job.warn(warning.toString()));
      found.get(number).copy(job, input);
    }
  }

  private void split(Job job, RandomAccessIO input) throws IOException {
    try (Jpeg2000Image first = reading.open(input);
        OutputSet outputs = new OutputSet()) {
      Jpeg2000Image image = first.codestream(pick(job, first.codestreamCount(), "codestream"));
      int count = image.geometry().tileCount();
      for (int tile = 0; tile < count; tile++) {
        Output output = outputs.add(tile, job.open(job.numbered(tile)));
        image.copyTile(tile, output.stream());
        output.finish();
        job.progress().accept((tile + 1.0) / count);
      }
      outputs.commit();
    }
  }

  private int pick(Job job, int count, String what) throws IOException {
    int number = Objects.requireNonNullElse(index, 0);
    if (count == 0) {
      throw new IOException("it has no " + what);
    }
    if (number >= count) {
      throw new IOException(
          "it has no " + what + " of index " + number + ": the last is " + (count - 1));
    }
    if (count > 1 && index == null) {
      job.warn("took the first " + what + " of " + count + "; --index picks another");
    }
    return number;
  }

  private static ByteRange rangeOf(CodeStreamRange codestream) {
    return new ByteRange(codestream.start(), codestream.end());
  }
}
