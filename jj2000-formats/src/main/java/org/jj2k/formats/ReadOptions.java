package org.jj2k.formats;

import java.util.Objects;
import java.util.function.Consumer;
import org.jj2k.DecodeOptions;
import org.jj2k.io.Limits;
import org.jj2k.io.Warning;

/**
 * How to open an image. Instances are immutable: start from {@link #defaults} and chain the {@code
 * with} methods.
 */
public final class ReadOptions {
  final Limits limits;

  /** Holds the threads and the listener, for files of every format. */
  final DecodeOptions decoding;

  private ReadOptions(Limits limits, DecodeOptions decoding) {
    this.limits = Objects.requireNonNull(limits);
    this.decoding = decoding;
  }

  /** Returns the options with the default limits and threads. */
  public static ReadOptions defaults() {
    return new ReadOptions(Limits.defaults(), DecodeOptions.defaults());
  }

  /** Sets the limits on what a file may ask for. */
  public ReadOptions withLimits(Limits newLimits) {
    return new ReadOptions(newLimits, decoding);
  }

  /**
   * Uses at most so many threads to decode.
   *
   * @throws IllegalArgumentException if that is less than one
   */
  public ReadOptions withThreads(int threads) {
    return new ReadOptions(limits, decoding.withThreads(threads));
  }

  /**
   * Tells a listener of damage and of what is not read, in place of the logger {@code org.jj2k}.
   */
  public ReadOptions withWarningListener(Consumer<Warning> listener) {
    return new ReadOptions(limits, decoding.withWarningListener(listener));
  }

  void warn(String message) {
    decoding.warningListener().accept(new Warning(message, -1));
  }
}
