package org.jj2k.rewrite;

import static org.jj2k.io.WarningKind.LOSS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jj2k.check.ChecksumRules;
import org.jj2k.checksum.ChecksumBox;
import org.jj2k.checksum.Checksums;
import org.jj2k.checksum.SampleDigest;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Warning;
import org.jj2k.io.WarningKind;
import org.jj2k.packet.Completeness;
import org.jj2k.plan.DecodePlan;
import org.jj2k.plan.DecodeSettings;
import org.jj2k.plan.ParsedImage;
import org.jj2k.plan.Settings;
import org.jspecify.annotations.Nullable;

/**
 * The checksums of a file that is made of another's code-blocks.
 *
 * @param wanted whether it has any
 * @param samples the digest of its samples, if it has that too
 */
record CarriedChecksums(boolean wanted, Optional<String> samples) {
  /**
   * Verifies those of the old file, and plans those of the new one.
   *
   * @param asked whether checksums are wanted, or null to do as the old file does
   * @param sameSamples whether all of the samples are kept
   * @throws Jpeg2000Exception if the old file has changed, unless no checksums are wanted
   */
  static CarriedChecksums of(
      ParsedImage image,
      Settings<?> values,
      @Nullable Boolean asked,
      boolean bare,
      boolean sameSamples,
      Consumer<Warning> warnings)
      throws IOException {
    List<Checksums> stated = new ArrayList<>();
    boolean unwanted = Boolean.FALSE.equals(asked);
    for (Warning change : ChecksumRules.verify(image, stated::add)) {
      if (!unwanted && change.kind() == WarningKind.DAMAGE) {
        throw new Jpeg2000Exception(change.message(), change.offset());
      }
      warnings.accept(change);
    }
    boolean had = ChecksumBox.find(image.file(), image.index().codestream().source()).isPresent();
    if (had && !unwanted && (bare || stated.isEmpty())) {
      String why = bare ? "a bare codestream cannot hold them" : "they are of a later version";
      warnings.accept(LOSS.warning("its checksums are left out, since " + why));
    }
    if (bare || unwanted || (asked == null && stated.isEmpty())) {
      return new CarriedChecksums(false, Optional.empty());
    }
    Optional<String> samples =
        stated.stream().filter(any -> image.isFirst()).findFirst().flatMap(Checksums::samples);
    if (stated.isEmpty() && sameSamples && Completeness.isLossless(image.index())) {
      DecodeSettings all =
          new DecodeSettings()
              .with(
                  next -> {
                    next.threads = values.threads;
                    next.strict = image.file().getWarnings().isEmpty();
                    next.warningListener = warnings;
                  });
      samples = Optional.of(SampleDigest.of(new DecodePlan(image, all, false).pipeline()));
    }
    return new CarriedChecksums(true, samples.filter(any -> sameSamples));
  }
}
