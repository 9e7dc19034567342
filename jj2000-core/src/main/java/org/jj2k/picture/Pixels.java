package org.jj2k.picture;

import java.io.IOException;
import java.util.List;
import org.jj2k.image.ColorInfo;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.SampleType;
import org.jj2k.image.Strip;
import org.jj2k.io.LimitExceededException;
import org.jj2k.io.Limits;
import org.jj2k.row.RowPacker;
import org.jj2k.strip.Strips;

/** Reads a whole picture into one array. */
final class Pixels {
  private Pixels() {}

  static <A> A read(Picture picture, SampleType<A> type, Limits limits) throws IOException {
    List<ComponentFormat> channels = picture.meaning().channels();
    RowPacker.checkDepths(channels, type);
    A pixels =
        RowPacker.allocate(
            (long) picture.width() * picture.height(), channels.size(), type, limits);
    int rowLength = picture.width() * channels.size();
    stream(
        picture,
        type,
        strip ->
            System.arraycopy(strip.samples(), 0, pixels, strip.y() * rowLength, strip.length()));
    return pixels;
  }

  /** Packs a picture that is in 8-bit sRGB or its grey. */
  static int[] readArgb(Picture picture, Limits limits) throws IOException {
    Meaning meaning = picture.meaning();
    int[] pixels =
        RowPacker.allocate((long) picture.width() * picture.height(), 1, SampleType.INT, limits);
    stream(
        picture,
        SampleType.BYTE,
        strip -> pack(strip, meaning, pixels, strip.y() * picture.width()));
    return pixels;
  }

  private static void pack(Strip<byte[]> strip, Meaning meaning, int[] pixels, int at) {
    byte[] samples = strip.samples();
    int channels = meaning.channels().size();
    // Grey serves as red, green and blue.
    int step = meaning.color().space() == ColorInfo.Space.GRAY ? 0 : 1;
    boolean opaque = !meaning.statedColor().hasAlpha();
    for (int from = 0, to = at; from < strip.length(); from += channels) {
      pixels[to++] =
          (opaque ? 0xFF : samples[from + channels - 1]) << 24
              | (samples[from] & 0xFF) << 16
              | (samples[from + step] & 0xFF) << 8
              | (samples[from + 2 * step] & 0xFF);
    }
  }

  private static <A> void stream(Picture picture, SampleType<A> type, Strip.Consumer<A> consumer)
      throws IOException {
    try {
      Strips.pixels(picture.channels(), type, consumer);
    } catch (OutOfMemoryError heapIsShared) {
      throw new LimitExceededException(heapIsShared);
    }
  }
}
