package org.jj2k.encode;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;
import org.jj2k.codestream.FilmLimits;
import org.jj2k.coding.Target;
import org.jj2k.io.Warning;
import org.jj2k.io.WarningKind;

/** The warnings of an encoding that gives less than its targets promise. */
final class Shortfalls {
  private static final String WAYS_OUT =
      "allow more, leave metadata out, or let the budget count the codestream alone";

  private Shortfalls() {}

  static Warning size(long length, int layer, int layers) {
    return warning(
        WarningKind.MISSED_TARGET,
        "the headers alone take %d bytes, which is more than the target%s",
        length,
        ofLayer(layer, layers));
  }

  static Warning psnr(Target.Psnr target, double reached, int layer, int layers) {
    // Rounded down, so that a near miss does not read as a hit.
    return warning(
        WarningKind.MISSED_TARGET,
        "the PSNR%s is %.1f dB, and the target of %s dB was not reached; encode losslessly for"
            + " more",
        ofLayer(layer, layers),
        Math.floor(10 * reached) / 10,
        BigDecimal.valueOf(target.decibels()).stripTrailingZeros().toPlainString());
  }

  static Warning emptyLayers(int empty, int layers) {
    return warning(
        WarningKind.NOTE,
        "%d of the %d layers add nothing, since there is too little to share out",
        empty,
        layers);
  }

  static Warning metadata(long bytes, long budget) {
    return warning(
        WarningKind.LOSS,
        "the metadata takes %d of the %d bytes allowed, at the picture's cost; %s",
        bytes,
        budget,
        WAYS_OUT);
  }

  static IllegalArgumentException noRoom(long bytes, long budget) {
    return new IllegalArgumentException(
        "the metadata takes "
            + bytes
            + " bytes, which leaves no room for the picture in the "
            + budget
            + " allowed; "
            + WAYS_OUT);
  }

  static Warning capped(FilmLimits limits) {
    return warning(
        WarningKind.MISSED_TARGET,
        "the quality is not reached in the bytes that %s allows at %s",
        limits.name(),
        limits.pace());
  }

  static Warning unscaledRegion() {
    return warning(
        WarningKind.NOTE,
        "scaling the region of interest up would take more than the %d bit-planes that decoders"
            + " read, so there is no RGN, and the code-blocks that touch it come first instead",
        RegionOfInterest.MOST_PLANES);
  }

  static Warning precision(int depth) {
    return warning(
        WarningKind.MISSED_TARGET,
        "the 9/7 wavelet cannot resolve the lowest of %d bits, so the size allowed is not put to"
            + " use; %sencode losslessly",
        depth,
        depth < Integer.SIZE ? "choose the 5/3 wavelet or " : "");
  }

  /**
   * Returns a warning if a quality is far coarser than it sounds, because the data fills little of
   * the depth against which it is measured.
   */
  static Optional<Warning> quality(Target.Quality target, Goals goals, int depth, int unusedBits) {
    // An 8-bit picture of low contrast is still meant to be seen on the whole scale.
    if (unusedBits < (depth > 8 ? 2 : 4)) {
      return Optional.empty();
    }
    return Optional.of(
        warning(
            WarningKind.COARSE_QUALITY,
            "the data fills only %d of its %d bits of depth, and a quality is relative to all of"
                + " them, so much is lost; state the true depth, or ask for a size"
                + " or for a PSNR of %d dB",
            depth - unusedBits,
            depth,
            goals.decibelsLike(target, unusedBits)));
  }

  private static String ofLayer(int layer, int layers) {
    return layers == 1 ? "" : " of layer " + (layer + 1);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
  private static Warning warning(WarningKind kind, String format, Object... values) {
    return kind.warning(String.format(Locale.ROOT, format, values));
  }
}
