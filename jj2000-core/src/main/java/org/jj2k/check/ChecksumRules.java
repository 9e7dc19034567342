package org.jj2k.check;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jj2k.checksum.ChecksumBox;
import org.jj2k.checksum.Checksums;
import org.jj2k.fileformat.Box;
import org.jj2k.fileformat.FileFormatReader;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.Warning;
import org.jj2k.io.WarningKind;
import org.jj2k.plan.ParsedImage;

/** Holds a file to the digests that it stores. */
public final class ChecksumRules {
  private ChecksumRules() {}

  /**
   * Returns a warning of damage for each of the header box and the codestream that has changed, and
   * a note if the metadata has.
   *
   * @param stated is given the checksums, if the file has some that can be read
   */
  public static List<Warning> verify(ParsedImage image, Consumer<Checksums> stated)
      throws IOException {
    // Most files have none, and a command starts sooner without the rules.
    if (ChecksumBox.find(image.file(), image.index().codestream().source()).isEmpty()) {
      return List.of();
    }
    Findings findings = new Findings();
    check(image.file(), image.index().codestream().source(), findings).ifPresent(stated);
    return findings.entries().stream()
        .filter(each -> each.rule() != Rule.UNSUPPORTED)
        .map(
            each ->
                (each.rule() == Rule.CHECKSUM_METADATA ? WarningKind.NOTE : WarningKind.DAMAGE)
                    .warning(each.found(), each.offset()))
        .toList();
  }

  /** Checks all digests but that of the samples, and returns them. */
  static Optional<Checksums> check(FileFormatReader file, RandomAccessIO source, Findings findings)
      throws IOException {
    ChecksumBox box = ChecksumBox.find(file, source).orElse(null);
    if (box == null) {
      return Optional.empty();
    }
    Checksums stated;
    try {
      stated = box.stated().orElse(null);
    } catch (Jpeg2000Exception damaged) {
      findings.add(Rule.CHECKSUM_BOX, damaged.offset(), damaged.reason());
      return Optional.empty();
    }
    if (stated == null) {
      findings.add(Rule.UNSUPPORTED, box.box().offset(), "the checksums are of a later version");
      return Optional.empty();
    }
    Checksums actual = box.actual();
    String since = " changed since the checksums were made";
    findings.require(
        Rule.CHECKSUM_HEADER,
        stated.header().equals(actual.header()),
        BoxRules.first(file.getBoxes(), "jp2h").map(Box::offset).orElse(-1L),
        "the JP2 header box has" + since);
    findings.require(
        Rule.CHECKSUM_CODESTREAM,
        stated.codestream().equals(actual.codestream()),
        file.getFirstCodeStreamPos(),
        "the codestream has" + since);
    findings.require(
        Rule.CHECKSUM_METADATA,
        stated.metadata().equals(actual.metadata()),
        -1,
        "the metadata has" + since);
    return Optional.of(stated);
  }
}
