package org.jj2k;

import static org.jj2k.plan.Settings.require;

import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jj2k.check.CheckSettings;
import org.jj2k.io.Limits;
import org.jj2k.plan.Settings;
import org.jj2k.validation.Conformance;

/**
 * How {@link Jpeg2000#check} is to check. Instances are immutable: start from {@link #defaults} and
 * chain the {@code with} methods.
 */
public final class CheckOptions {
  private static final CheckOptions DEFAULTS = new CheckOptions(new CheckSettings());

  final CheckSettings values;

  private CheckOptions(CheckSettings values) {
    this.values = values;
  }

  /** Returns the options that hold a file to what it claims, and decode all of it. */
  public static CheckOptions defaults() {
    return DEFAULTS;
  }

  /** Decodes nothing, and so finds damage inside a code-block only by stored checksums. */
  public CheckOptions withQuick(boolean quick) {
    return with(next -> next.quick = quick);
  }

  /** Demands a profile, whatever the file claims. */
  public CheckOptions withProfile(Conformance profile) {
    return with(next -> next.demanded = Objects.requireNonNull(profile));
  }

  /**
   * Holds a frame of digital cinema or IMF to the bytes and samples that it may have at so many
   * frames a second, which no codestream states.
   *
   * @throws IllegalArgumentException unless that is 1 to 1000
   */
  public CheckOptions withFrameRate(double framesPerSecond) {
    Settings.requireFrameRate(framesPerSecond);
    return with(next -> next.frameRate = framesPerSecond);
  }

  /**
   * Holds the file to what some options state, whoever wrote it. What they leave to the encoder may
   * be anything, but their target, block coder and kind of file always count.
   */
  public CheckOptions withExpected(EncodeOptions options) {
    return with(next -> next.expected = options.values);
  }

  /**
   * Checks only one of the file's codestreams, counted from 0. The boxes go with the first.
   *
   * @throws IllegalArgumentException if the index is negative
   */
  public CheckOptions withIndex(int index) {
    require(index >= 0, "the index must be at least 0, not " + index);
    return with(next -> next.index = index);
  }

  /** Sets the limits on what a file may ask for. */
  public CheckOptions withLimits(Limits limits) {
    return with(next -> next.limits = Objects.requireNonNull(limits));
  }

  /**
   * Decodes on at most so many threads.
   *
   * @throws IllegalArgumentException if that is less than one
   */
  public CheckOptions withThreads(int threads) {
    require(threads >= 1, "at least one thread is needed");
    return with(next -> next.threads = threads);
  }

  /** Tells a listener how much is done, from 0 to 1. An exception from it ends the work. */
  public CheckOptions withProgressListener(DoubleConsumer listener) {
    return with(next -> next.progressListener = Objects.requireNonNull(listener));
  }

  private CheckOptions with(Consumer<CheckSettings> change) {
    return new CheckOptions(values.with(change));
  }
}
