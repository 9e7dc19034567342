package org.jj2k.formats;

import java.util.Objects;
import java.util.function.Consumer;
import org.jj2k.DecodeOptions;
import org.jj2k.io.Warning;

/**
 * How to write a picture. Instances are immutable: start from {@link #of} and chain the {@code
 * with} methods.
 */
public final class WriteOptions {
  final PictureFormat format;
  final boolean srgb;
  final Consumer<Warning> warningListener;

  private WriteOptions(PictureFormat format, boolean srgb, Consumer<Warning> warningListener) {
    this.format = Objects.requireNonNull(format);
    this.srgb = srgb;
    this.warningListener = Objects.requireNonNull(warningListener);
  }

  /** Returns the options that keep all that a format can hold. */
  public static WriteOptions of(PictureFormat format) {
    return new WriteOptions(format, false, DecodeOptions.defaults().warningListener());
  }

  /** Renders to 8-bit sRGB, through the ICC profile, CMYK or CIELab. */
  public WriteOptions withSrgb(boolean render) {
    return new WriteOptions(format, render, warningListener);
  }

  /**
   * Tells a listener of whatever is dropped or rescaled, in place of the logger {@code org.jj2k}.
   */
  public WriteOptions withWarningListener(Consumer<Warning> listener) {
    return new WriteOptions(format, srgb, listener);
  }
}
