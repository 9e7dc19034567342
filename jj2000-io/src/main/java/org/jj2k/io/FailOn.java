package org.jj2k.io;

import java.io.UncheckedIOException;
import java.util.function.Consumer;

/**
 * The warnings that are to end the work. Given as the listener of any options, a {@link #listener}
 * leaves no output file:
 *
 * <pre>{@code
 * EncodeOptions.archiveMaster().withWarningListener(FailOn.LOSS.listener(System.err::println))
 * }</pre>
 */
public enum FailOn {
  /** Damage of the input. */
  DAMAGE,
  /** Damage, and anything else that the input states and the output does not keep. */
  LOSS,
  /** Every warning. */
  WARNING;

  /** Tells whether a warning is one of these. */
  public boolean covers(Warning warning) {
    return switch (warning.kind()) {
      case DAMAGE -> true;
      case UNSUPPORTED, LOSS, COLOR_LOSS, UNREAD_IMAGES, UNREADABLE_IMAGES, SCALE_LOSS ->
          this != DAMAGE;
      case NONCONFORMANCE, GUESS, MISSED_TARGET, COARSE_QUALITY, NOTE, TIDIED, NEEDS_JPX ->
          this == WARNING;
    };
  }

  /**
   * Returns a listener that throws an {@link UncheckedIOException} at one of these warnings, and
   * passes on the others.
   */
  public Consumer<Warning> listener(Consumer<Warning> others) {
    return warning -> {
      if (covers(warning)) {
        throw new UncheckedIOException(new Jpeg2000Exception(warning.message(), warning.offset()));
      }
      others.accept(warning);
    };
  }
}
