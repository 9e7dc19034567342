package org.jj2k.image.input;

import java.util.Collections;
import java.util.List;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.Region;

/** A source over arrays of true values, row by row. They are not copied. */
public final class ImgReaderArray extends ImgReader {
  /** Copies every {@code step}th element, without extending the sign of unsigned ones. */
  private interface Elements {
    void read(int c, int first, int step, int count, int[] into);
  }

  private final Elements elements;
  private final boolean interleaved;

  private ImgReaderArray(
      int width,
      int height,
      List<ComponentFormat> formats,
      boolean interleaved,
      Elements elements) {
    super(width, height, formats);
    this.interleaved = interleaved;
    this.elements = elements;
  }

  /**
   * Returns a source with an array per component, each at its own subsampled size.
   *
   * @throws IllegalArgumentException if an array is too short, or its elements cannot hold the
   *     format
   */
  public static ImgReaderArray ofPlanes(
      int width, int height, List<ComponentFormat> components, int[]... planes) {
    if (planes.length != components.size()) {
      throw new IllegalArgumentException(
          "there are " + planes.length + " arrays for " + components.size() + " components");
    }
    for (int c = 0; c < planes.length; c++) {
      checkLength(
          planes[c].length, components.get(c).samplesIn(new Region(0, 0, width, height)).size());
    }
    int[][] kept = planes.clone();
    return new ImgReaderArray(
        width,
        height,
        components,
        false,
        (c, first, step, count, into) -> System.arraycopy(kept[c], first, into, 0, count));
  }

  /**
   * Returns a source over interleaved pixels whose components all have one format.
   *
   * @throws IllegalArgumentException if an array is too short, or its elements cannot hold the
   *     format
   */
  public static ImgReaderArray ofPixels(
      int width, int height, int components, ComponentFormat format, int[] pixels) {
    return new ImgReaderArray(
        width,
        height,
        check(width, height, components, format, pixels.length, Integer.SIZE),
        true,
        (c, first, step, count, into) -> {
          for (int i = 0; i < count; i++) {
            into[i] = pixels[first + i * step];
          }
        });
  }

  /**
   * Returns a source over interleaved pixels of {@link ComponentFormat#FLOAT32}. Halves are given
   * as their bits, in a {@code short[]}.
   *
   * @throws IllegalArgumentException if the array is too short
   */
  public static ImgReaderArray ofPixels(int width, int height, int components, float[] pixels) {
    return new ImgReaderArray(
        width,
        height,
        check(width, height, components, ComponentFormat.FLOAT32, pixels.length, Float.SIZE),
        true,
        (c, first, step, count, into) -> {
          for (int i = 0; i < count; i++) {
            into[i] = Float.floatToRawIntBits(pixels[first + i * step]);
          }
        });
  }

  /**
   * Returns a source over interleaved pixels of up to 16 bits.
   *
   * @throws IllegalArgumentException if an array is too short, or its elements cannot hold the
   *     format
   */
  public static ImgReaderArray ofPixels(
      int width, int height, int components, ComponentFormat format, short[] pixels) {
    int mask = format.signed() ? -1 : 0xFFFF;
    return new ImgReaderArray(
        width,
        height,
        check(width, height, components, format, pixels.length, Short.SIZE),
        true,
        (c, first, step, count, into) -> {
          for (int i = 0; i < count; i++) {
            into[i] = pixels[first + i * step] & mask;
          }
        });
  }

  /**
   * Returns a source over interleaved pixels of up to 8 bits.
   *
   * @throws IllegalArgumentException if an array is too short, or its elements cannot hold the
   *     format
   */
  public static ImgReaderArray ofPixels(
      int width, int height, int components, ComponentFormat format, byte[] pixels) {
    int mask = format.signed() ? -1 : 0xFF;
    return new ImgReaderArray(
        width,
        height,
        check(width, height, components, format, pixels.length, Byte.SIZE),
        true,
        (c, first, step, count, into) -> {
          for (int i = 0; i < count; i++) {
            into[i] = pixels[first + i * step] & mask;
          }
        });
  }

  @Override
  protected void readRow(int c, int x, int y, int width, int[] into) {
    int pixel = y * getCompImgWidth(c) + x;
    int step = interleaved ? getNumComps() : 1;
    elements.read(c, interleaved ? pixel * step + c : pixel, step, width, into);
  }

  private static List<ComponentFormat> check(
      int width, int height, int components, ComponentFormat format, int length, int bits) {
    if (format.depth() > bits || format.isSubsampled()) {
      throw new IllegalArgumentException(
          "interleaved " + bits + "-bit elements cannot hold " + format);
    }
    checkLength(length, (long) width * height * components);
    return Collections.nCopies(components, format);
  }

  private static void checkLength(int length, long needed) {
    if (length < needed) {
      throw new IllegalArgumentException(
          "the array holds " + length + " samples, and " + needed + " are needed");
    }
  }
}
