package org.jj2k.formats;

import static org.jj2k.io.WarningKind.UNREAD_IMAGES;

import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jj2k.DecodeOptions;
import org.jj2k.io.Jpeg2000Exception;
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

  /** Empty for the first image, with a warning if there are more. */
  final OptionalInt index;

  private ReadOptions(Limits limits, DecodeOptions decoding, OptionalInt index) {
    this.index = index;
    this.limits = Objects.requireNonNull(limits);
    this.decoding = decoding;
  }

  /** Returns the options with the default limits and threads. */
  public static ReadOptions defaults() {
    return new ReadOptions(Limits.defaults(), DecodeOptions.defaults(), OptionalInt.empty());
  }

  /** Sets the limits on what a file may ask for. */
  public ReadOptions withLimits(Limits newLimits) {
    return new ReadOptions(newLimits, decoding, index);
  }

  /**
   * Uses at most so many threads to decode.
   *
   * @throws IllegalArgumentException if that is less than one
   */
  public ReadOptions withThreads(int threads) {
    return new ReadOptions(limits, decoding.withThreads(threads), index);
  }

  /**
   * Tells a listener of damage and of what is not read, in place of the logger {@code org.jj2k}.
   */
  public ReadOptions withWarningListener(Consumer<Warning> listener) {
    return new ReadOptions(limits, decoding.withWarningListener(listener), index);
  }

  /**
   * Chooses one of a file's images, counted from 0: a directory of TIFF, a frame of GIF or a
   * codestream of JPX. Opening fails if there is no such image. Without this the first is read that
   * is no preview, and a warning tells of any others; {@link SourceFile} gives them all.
   *
   * @throws IllegalArgumentException if the index is negative
   */
  public ReadOptions withIndex(int newIndex) {
    if (newIndex < 0) {
      throw new IllegalArgumentException("the index must be at least 0, not " + newIndex);
    }
    return new ReadOptions(limits, decoding, OptionalInt.of(newIndex));
  }

  ReadOptions withoutIndex() {
    return new ReadOptions(limits, decoding, OptionalInt.empty());
  }

  /** Returns the index of the image to read in a file of so many, and warns of those not read. */
  int choose(int count, String noun) throws Jpeg2000Exception {
    if (index.isEmpty() && count > 1) {
      warnings()
          .accept(
              UNREAD_IMAGES.warning("only the first of its " + count + " " + noun + " is read"));
    }
    if (index.orElse(0) >= count) {
      throw new Jpeg2000Exception(
          "there is no image " + index.orElse(0) + ": the last has the index " + (count - 1));
    }
    return index.orElse(0);
  }

  Consumer<Warning> warnings() {
    return decoding.warningListener();
  }
}
