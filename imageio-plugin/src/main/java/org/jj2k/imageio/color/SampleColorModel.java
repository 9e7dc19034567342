package org.jj2k.imageio.color;

import java.awt.color.ColorSpace;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.util.Arrays;
import java.util.List;
import org.jj2k.color.srgb.Converters;
import org.jj2k.image.ColorEngine.Converter;
import org.jj2k.image.ColorInfo;
import org.jj2k.image.ComponentFormat;
import org.jj2k.row.FloatBits;
import org.jspecify.annotations.Nullable;

/**
 * A colour model for samples that keep their stored values: signed, of any depths, with a profile
 * or with extra bands. Each band's whole range is shown from black to white; that of floats is 0 to
 * 1.
 *
 * <p>Being a class of its own also stops Java 2D from drawing 12-bit grey as if it had 16 bits.
 */
public final class SampleColorModel extends ComponentColorModel {
  private final ColorInfo color;
  private final List<ComponentFormat> bands;
  private final int colors;

  /** The lowest sample of each band. */
  private final int[] least;

  /** The highest sample of each band less the lowest. */
  private final float[] spans;

  /** Made at the first use; it is immutable, so a race only makes it twice. */
  private @Nullable Converter converter;

  SampleColorModel(ColorSpace space, ColorInfo color, List<ComponentFormat> bands, int dataType) {
    super(
        space,
        bands.stream().mapToInt(ComponentFormat::depth).toArray(),
        color.hasAlpha(),
        color.alpha() == ColorInfo.Alpha.PREMULTIPLIED,
        color.hasAlpha() ? TRANSLUCENT : OPAQUE,
        dataType);
    this.color = color;
    this.bands = bands;
    this.colors = color.space().colors();
    this.least = bands.stream().mapToInt(band -> band.floating() ? 0 : band.minValue()).toArray();
    this.spans = new float[bands.size()];
    for (int band = 0; band < spans.length; band++) {
      spans[band] = bands.get(band).floating() ? 1 : (float) ((1L << bands.get(band).depth()) - 1);
    }
  }

  /** Returns the depth and sign of each band, which the superclass forgets for signed data. */
  public List<ComponentFormat> bands() {
    return bands;
  }

  /** Returns what the bands mean. */
  public ColorInfo color() {
    return color;
  }

  @Override
  public int getRGB(Object pixel) {
    Converter known = converter;
    if (known == null) {
      known = Converters.of(color, bands, GridConverter::ofProfile);
      converter = known;
    }
    float alpha = hasAlpha() ? level(pixel, spans.length - 1) : 1;
    int rgb =
        known.toRgb(
            color(pixel, 0, alpha),
            color(pixel, 1, alpha),
            color(pixel, 2, alpha),
            color(pixel, 3, alpha));
    return (int) (alpha * 255 + 0.5f) << 24 | rgb;
  }

  @Override
  public int getRed(Object pixel) {
    return getRGB(pixel) >> 16 & 0xFF;
  }

  @Override
  public int getGreen(Object pixel) {
    return getRGB(pixel) >> 8 & 0xFF;
  }

  @Override
  public int getBlue(Object pixel) {
    return getRGB(pixel) & 0xFF;
  }

  @Override
  public int getAlpha(Object pixel) {
    return getRGB(pixel) >>> 24;
  }

  @Override
  public float[] getNormalizedComponents(Object pixel, float @Nullable [] into, int offset) {
    float[] levels = into == null ? new float[offset + spans.length] : into;
    float alpha = hasAlpha() ? level(pixel, spans.length - 1) : 1;
    for (int band = 0; band < spans.length; band++) {
      levels[offset + band] = band < colors ? color(pixel, band, alpha) : level(pixel, band);
    }
    return levels;
  }

  @Override
  public Object getDataElements(int argb, @Nullable Object into) {
    float[] rgb = {(argb >> 16 & 0xFF) / 255f, (argb >> 8 & 0xFF) / 255f, (argb & 0xFF) / 255f};
    float[] levels = Arrays.copyOf(getColorSpace().fromRGB(rgb), spans.length);
    if (hasAlpha()) {
      levels[spans.length - 1] = (argb >>> 24) / 255f;
    }
    return getDataElements(levels, 0, into);
  }

  @Override
  public Object getDataElements(float[] levels, int offset, @Nullable Object into) {
    Object pixel =
        into != null
            ? into
            : switch (transferType) {
              case DataBuffer.TYPE_BYTE -> new byte[spans.length];
              case DataBuffer.TYPE_INT -> new int[spans.length];
              case DataBuffer.TYPE_FLOAT -> new float[spans.length];
              default -> new short[spans.length];
            };
    for (int band = 0; band < spans.length; band++) {
      float alpha = isAlphaPremultiplied() && band < colors ? levels[offset + spans.length - 1] : 1;
      float scaled = levels[offset + band] * alpha * spans[band];
      int sample =
          least[band]
              + (int) Math.min(Math.round((double) scaled), (1L << bands.get(band).depth()) - 1);
      if (pixel instanceof float[] floats) {
        floats[band] = least[band] + scaled;
      } else if (pixel instanceof byte[] bytes) {
        bytes[band] = (byte) sample;
      } else if (pixel instanceof short[] shorts) {
        shorts[band] = (short) sample;
      } else {
        ((int[]) pixel)[band] = sample;
      }
    }
    return pixel;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SampleColorModel that
        && bands.equals(that.bands)
        && color.equals(that.color);
  }

  @Override
  public int hashCode() {
    return bands.hashCode();
  }

  private float color(Object pixel, int band, float alpha) {
    if (band >= colors) {
      return 0;
    }
    if (isAlphaPremultiplied()) {
      return alpha == 0 ? 0 : Math.min(1, level(pixel, band) / alpha);
    }
    return level(pixel, band);
  }

  /** Returns a sample's place in its range, from 0 to 1. */
  private float level(Object pixel, int band) {
    double sample =
        switch (transferType) {
          case DataBuffer.TYPE_FLOAT -> ((float[]) pixel)[band];
          case DataBuffer.TYPE_BYTE -> ((byte[]) pixel)[band] & 0xFF;
          case DataBuffer.TYPE_USHORT -> ((short[]) pixel)[band] & 0xFFFF;
          case DataBuffer.TYPE_SHORT -> ((short[]) pixel)[band];
          default -> FloatBits.valueOf(bands.get(band), ((int[]) pixel)[band]);
        };
    float level = (float) (sample - least[band]) / spans[band];
    return level > 1 ? 1 : level > 0 ? level : 0;
  }
}
