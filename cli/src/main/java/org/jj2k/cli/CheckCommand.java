package org.jj2k.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jj2k.CheckOptions;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.cli.files.Codestreams;
import org.jj2k.cli.files.Input;
import org.jj2k.cli.options.ContainerOptions;
import org.jj2k.cli.options.Index;
import org.jj2k.cli.options.ReadingOptions;
import org.jj2k.cli.options.ReportOptions;
import org.jj2k.cli.options.UsageException;
import org.jj2k.cli.report.VerdictReport;
import org.jj2k.cli.terminal.Failures;
import org.jj2k.cli.terminal.Terminal;
import org.jj2k.formats.Container;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.LimitExceededException;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.UnsupportedFeatureException;
import org.jj2k.validation.Conformance;
import org.jj2k.validation.Finding;
import org.jj2k.validation.Verdict;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code jj2k check}. */
@Command(
    name = "check",
    description = {
      "Tells whether files are whole and conforming: by the rules for their boxes and headers, by"
          + " any checksums, and by decoding every code-block. The exit status is 0 if all are"
          + " sound, and 1 if not. A finding that is mendable is mended by rewrite.",
      ""
    },
    abbreviateSynopsis = true,
    footer = {
      "  jj2k check scan.jp2",
      "  jj2k check masters/ --quick --json",
      "  jj2k check delivery/ --profile jp2 --expect house.txt"
    })
final class CheckCommand implements Subcommand {
  /** The profiles by the names that they have here. */
  enum Profile {
    JP2(Conformance.JP2),
    JPH(Conformance.JPH),
    CINEMA2K(Conformance.CINEMA_2K),
    CINEMA4K(Conformance.CINEMA_4K),
    IMF(Conformance.IMF);

    private final Conformance demanded;

    Profile(Conformance demanded) {
      this.demanded = demanded;
    }
  }

  @Mixin private ReportOptions files;

  @Option(
      names = "--quick",
      description = "Check structure, packet headers and checksums, and decode nothing.")
  private boolean quick;

  @Option(
      names = "--profile",
      paramLabel = "NAME",
      description = "Demand jp2, jph, cinema2k, cinema4k or imf, whatever the file claims.")
  private @Nullable Profile profile;

  @Option(
      names = "--frame-rate",
      paramLabel = "N",
      description = "Hold frames of cinema or IMF to their limits at N frames a second.")
  private @Nullable Double frameRate;

  @Option(
      names = "--expect",
      paramLabel = "FILE",
      description = "Hold the files to the options of encode in a text file.")
  private @Nullable Path optionFile;

  @Option(
      names = "--index",
      paramLabel = "N",
      converter = Index.class,
      description =
          "Check only this codestream of a JPX, DICOM, GRIB2, NITF, MXF, MJ2, MOV or PDF file,"
              + " counted from 0 (default: all).")
  private @Nullable Integer index;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Use at most N threads (default: one per processor).")
  private int threads = DecodeOptions.defaults().threads();

  @Mixin private ContainerOptions within;
  @Mixin private ReadingOptions reading;

  private @Nullable EncodeCommand expected;

  @Override
  public boolean run(Terminal terminal) {
    UsageException.require(threads >= 1, "--threads must be at least 1");
    UsageException.require(
        frameRate == null || (frameRate >= 1 && frameRate <= 1000),
        "--frame-rate must be 1 to 1000");
    within.check(index != null);
    try {
      expected = optionFile == null ? null : FullParser.encodeWith(optionFile);
    } catch (IOException unreadable) {
      Failures.report(terminal, "--expect", unreadable);
      return false;
    }
    CheckOptions common = CheckOptions.defaults().withQuick(quick).withLimits(reading.limits());
    common = frameRate == null ? common : common.withFrameRate(frameRate);
    CheckOptions options = profile == null ? common : common.withProfile(profile.demanded);
    return files.run(
        terminal,
        threads,
        (input, out, own, progress) ->
            report(input, options.withThreads(own), progress, out, terminal));
  }

  private boolean report(
      Input input,
      CheckOptions options,
      DoubleConsumer progress,
      PrintWriter out,
      Terminal terminal)
      throws IOException {
    Verdict verdict;
    try (Codestreams all = within.open(input, reading, terminal)) {
      Container container = within.chooses() ? within.container(all) : all.container().orElse(null);
      verdict =
          container != null
              ? check(all, container, options, progress)
              : check(
                  all.bytes(),
                  input.name(),
                  (index == null ? options : options.withIndex(index))
                      .withProgressListener(progress));
    } catch (IOException | RuntimeException | OutOfMemoryError failure) {
      // A container that is refused is a verdict; a file that cannot be read is an error too.
      boolean judged =
          failure instanceof Jpeg2000Exception && !(failure instanceof LimitExceededException);
      String reason =
          judged ? Failures.describe(failure) : Failures.report(terminal, input.label(), failure);
      if (!judged && !files.json) {
        return false;
      }
      verdict = new Verdict(List.of(findingOf(failure, terminal.withoutSecrets(reason))), Set.of());
    }
    if (files.json) {
      new VerdictReport(verdict).toJson(input.name()).print(out);
    } else {
      new VerdictReport(verdict).print(input.label(), out);
    }
    return verdict.isSound();
  }

  private Verdict check(RandomAccessIO bytes, String name, CheckOptions options)
      throws IOException {
    if (expected == null) {
      return Jpeg2000.check(bytes, options);
    }
    try (Jpeg2000Image image = Jpeg2000.open(bytes, reading.limits())) {
      Verdict verdict = Jpeg2000.check(bytes, options.withExpected(expected.expected(image, name)));
      List<Finding> findings = new ArrayList<>(expected.differences(image));
      findings.addAll(verdict.findings());
      return new Verdict(findings, verdict.checks());
    } catch (Jpeg2000Exception unopened) {
      Verdict verdict = Jpeg2000.check(bytes, options);
      if (verdict.isSound()) {
        throw unopened;
      }
      return verdict;
    }
  }

  private Verdict check(
      Codestreams all, Container container, CheckOptions options, DoubleConsumer progress)
      throws IOException {
    if (index != null) {
      all.require(index);
    }
    int count = all.count();
    List<Integer> chosen =
        within.chooses()
            ? within.indices(all)
            : index != null ? List.of(index) : IntStream.range(0, count).boxed().toList();
    int[] done = {0};
    return container.check(
        chosen,
        (number, bytes) -> {
          double before = done[0]++;
          return check(
              bytes,
              "",
              options.withProgressListener(
                  part -> progress.accept((before + part) / chosen.size())));
        });
  }

  private static Finding findingOf(Throwable failure, String reason) {
    boolean limited =
        failure instanceof LimitExceededException || failure instanceof OutOfMemoryError;
    if (failure instanceof Jpeg2000Exception refusal && !limited) {
      boolean lacking = refusal instanceof UnsupportedFeatureException;
      return new Finding(
          "container",
          lacking ? Finding.Severity.UNDECIDED : Finding.Severity.ERROR,
          "docs/containers.md",
          refusal.offset(),
          refusal.reason(),
          "it holds JPEG 2000 that can be found",
          false);
    }
    String required = limited ? "the file is within the limits" : "the file can be read";
    return new Finding(
        limited ? "limit" : "unreadable",
        Finding.Severity.UNDECIDED,
        "docs/limits.md",
        -1,
        reason,
        required,
        false);
  }
}
