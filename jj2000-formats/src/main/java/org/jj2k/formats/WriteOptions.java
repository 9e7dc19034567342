package org.jj2k.formats;

import java.util.Objects;
import java.util.function.Consumer;
import org.jj2k.DecodeOptions;
import org.jj2k.io.Warning;
import org.jj2k.io.WarningKind;

/**
 * How to write a picture. Instances are immutable: start from {@link #of} and chain the {@code
 * with} methods.
 */
public final class WriteOptions {
  // These are set only on a copy that nobody else has seen yet.
  final PictureFormat format;
  boolean srgb;
  boolean values;
  boolean stripped;
  boolean compressed;
  int quality = 85;
  Consumer<Warning> warningListener = DecodeOptions.defaults().warningListener();

  private WriteOptions(PictureFormat format) {
    this.format = Objects.requireNonNull(format);
  }

  /** Returns the options that keep all that a format can hold. */
  public static WriteOptions of(PictureFormat format) {
    return new WriteOptions(format);
  }

  /** Renders to 8-bit sRGB, through the ICC profile, CMYK, CIELab or cinema's X'Y'Z'. */
  public WriteOptions withSrgb(boolean render) {
    return with(next -> next.srgb = render);
  }

  /**
   * Writes {@linkplain org.jj2k.picture.PhysicalValues physical values} in place of samples, and in
   * place of sRGB: as floats, or as doubles if floats would not keep them apart.
   *
   * @throws IllegalArgumentException unless the format is TIFF or NPY
   */
  public WriteOptions withValues(boolean physical) {
    if (physical && format != PictureFormat.TIFF && format != PictureFormat.NPY) {
      throw new IllegalArgumentException(format + " cannot hold floating-point values");
    }
    return with(next -> next.values = physical);
  }

  /** Leaves out XMP, Exif, IPTC and comments. */
  public WriteOptions withStrip(boolean strip) {
    return with(next -> next.stripped = strip);
  }

  /**
   * Compresses TIFF with Deflate, by way of a temporary file. Other formats have no such choice.
   */
  public WriteOptions withCompression(boolean compress) {
    return with(next -> next.compressed = compress);
  }

  /**
   * Tells a listener of whatever is dropped or rescaled, in place of the logger {@code org.jj2k}.
   */
  public WriteOptions withWarningListener(Consumer<Warning> listener) {
    return with(next -> next.warningListener = Objects.requireNonNull(listener));
  }

  /**
   * Sets the quality of JPEG, on libjpeg's scale. The default is 85.
   *
   * @throws IllegalArgumentException unless it is 1 to 100
   */
  public WriteOptions withQuality(int jpegQuality) {
    if (jpegQuality < 1 || jpegQuality > 100) {
      throw new IllegalArgumentException("a quality must be 1 to 100, not " + jpegQuality);
    }
    return with(next -> next.quality = jpegQuality);
  }

  void warn(WarningKind kind, String message) {
    warningListener.accept(kind.warning(message));
  }

  private WriteOptions with(Consumer<WriteOptions> change) {
    WriteOptions next = new WriteOptions(format);
    next.srgb = srgb;
    next.values = values;
    next.stripped = stripped;
    next.compressed = compressed;
    next.quality = quality;
    next.warningListener = warningListener;
    change.accept(next);
    return next;
  }
}
