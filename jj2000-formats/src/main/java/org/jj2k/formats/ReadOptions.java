package org.jj2k.formats;

import static org.jj2k.io.WarningKind.UNREAD_IMAGES;

import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jj2k.DecodeOptions;
import org.jj2k.io.InvalidRequestException;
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

  /** What the index counts. */
  final Unit unit;

  final boolean search;

  enum Unit {
    IMAGE,
    FIELD,
    PAGE
  }

  private ReadOptions(
      Limits limits, DecodeOptions decoding, OptionalInt index, Unit unit, boolean search) {
    this.index = index;
    this.unit = unit;
    this.search = search;
    this.limits = Objects.requireNonNull(limits);
    this.decoding = decoding;
  }

  /** Returns the options with the default limits and threads. */
  public static ReadOptions defaults() {
    return new ReadOptions(
        Limits.defaults(), DecodeOptions.defaults(), OptionalInt.empty(), Unit.IMAGE, false);
  }

  /** Sets the limits on what a file may ask for. */
  public ReadOptions withLimits(Limits newLimits) {
    return new ReadOptions(newLimits, decoding, index, unit, search);
  }

  /**
   * Uses at most so many threads to decode.
   *
   * @throws IllegalArgumentException if that is less than one
   */
  public ReadOptions withThreads(int threads) {
    return new ReadOptions(limits, decoding.withThreads(threads), index, unit, search);
  }

  /**
   * Tells a listener of damage and of what is not read, in place of the logger {@code org.jj2k}.
   */
  public ReadOptions withWarningListener(Consumer<Warning> listener) {
    return new ReadOptions(limits, decoding.withWarningListener(listener), index, unit, search);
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
    return new ReadOptions(limits, decoding, OptionalInt.of(newIndex), Unit.IMAGE, search);
  }

  /**
   * Chooses a field of GRIB2, counted from 1, in place of an index.
   *
   * @throws IllegalArgumentException if the number is not positive
   */
  public ReadOptions withField(int field) {
    return numbered(field, Unit.FIELD);
  }

  /**
   * Chooses the first image that a page of PDF draws, in place of an index. Pages count from 1.
   *
   * @throws IllegalArgumentException if the number is not positive
   */
  public ReadOptions withPage(int page) {
    return numbered(page, Unit.PAGE);
  }

  /** {@linkplain Container#search Searches} the file for JPEG 2000, whatever its format. */
  public ReadOptions withSearch(boolean searched) {
    return new ReadOptions(limits, decoding, index, unit, searched);
  }

  /**
   * Sets how JPEG 2000 is decoded, in place of the threads and the listener set so far. What those
   * options {@linkplain DecodeOptions#choose choose} is ignored.
   */
  public ReadOptions withDecoding(DecodeOptions options) {
    return new ReadOptions(limits, options.withoutChoices(), index, unit, search);
  }

  private ReadOptions numbered(int number, Unit counted) {
    if (number < 1) {
      throw new IllegalArgumentException("fields and pages count from 1, not from " + number);
    }
    return new ReadOptions(limits, decoding, OptionalInt.of(number), counted, search);
  }

  ReadOptions withoutIndex() {
    return new ReadOptions(limits, decoding, OptionalInt.empty(), Unit.IMAGE, search);
  }

  /** Returns the index of the image to read in a file of so many, and warns of those not read. */
  int choose(int count, String noun) throws Jpeg2000Exception {
    if (unit != Unit.IMAGE) {
      return 0;
    }
    if (index.isEmpty() && count > 1) {
      warnings()
          .accept(
              UNREAD_IMAGES.warning("only the first of its " + count + " " + noun + " is read"));
    }
    if (index.orElse(0) >= count) {
      throw new InvalidRequestException(missing(index.orElse(0), count));
    }
    return index.orElse(0);
  }

  static String missing(int index, int count) {
    return "there is no image " + index + ": the last has the index " + (count - 1);
  }

  Consumer<Warning> warnings() {
    return decoding.warningListener();
  }
}
