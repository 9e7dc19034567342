package org.jj2k.picture;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jj2k.decode.Draft;
import org.jj2k.fileformat.ChannelDefinition;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ColorInfo;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.SampleType;
import org.jj2k.metadata.GdalTags;
import org.jj2k.metadata.GdalTags.Scale;
import org.jj2k.picture.Picture.Resampling;
import org.jj2k.row.FloatBits;
import org.jj2k.row.RowReader;
import org.jj2k.stage.PixelStage;
import org.jj2k.strip.Strips;

/** The values of a picture's colour channels, as a {@link ValueRange} counts them. */
final class ColorValues {
  private final Scale[] scales;
  private final double noData;
  private final List<ComponentFormat> formats;
  private final ColorInfo.Alpha alpha;

  /**
   * The sample of alpha at which a pixel is clear, and how far from it that of an opaque one is.
   */
  private final double clear;

  private final double opaque;

  ColorValues(Meaning meaning) throws IOException {
    ColorInfo.Space space = meaning.color().space();
    if (space == ColorInfo.Space.CMYK || space == ColorInfo.Space.LAB) {
      throw new IllegalArgumentException("a value range is for grey or RGB, not " + space);
    }
    FileMetadata all = meaning.readMetadata(any -> {});
    // What is stated of palette indices says nothing of their colours.
    FileMetadata metadata = all.hasPalette() ? FileMetadata.NONE : all;
    Map<Integer, Scale> stated = GdalTags.scales(metadata);
    List<ChannelDefinition> order = metadata.header().channelDefinitions();
    this.scales = new Scale[space.colors()];
    Arrays.setAll(scales, c -> stated.getOrDefault(band(c, order), Scale.NONE));
    this.formats = meaning.unstretched();
    this.noData = FloatBits.asStored(formats.get(0), PhysicalValues.noData(metadata));
    this.alpha =
        meaning.statedColor().space() == space
            ? meaning.statedColor().alpha()
            : ColorInfo.Alpha.NONE;
    ComponentFormat opacity = formats.get(alpha == ColorInfo.Alpha.NONE ? 0 : scales.length);
    this.clear = opacity.floating() ? 0 : opacity.minValue();
    this.opaque = opacity.floating() ? 1 : FloatBits.valueOf(opacity, opacity.maxValue()) - clear;
  }

  private static int band(int color, List<ChannelDefinition> order) {
    for (ChannelDefinition each : order) {
      if (each.type() == ChannelDefinition.Type.COLOR && each.association() == color + 1) {
        return each.channel();
      }
    }
    return color;
  }

  /** Returns how a picture must be resized for its samples to keep their meaning. */
  Set<Resampling> resampling() {
    return Double.isNaN(noData) ? Set.of() : Set.of(Resampling.KEEP_DEPTH, Resampling.NEAREST);
  }

  /** Returns the PSNR that the samples need for a range of them to have one as bytes. */
  double decibelsFor(ValueRange range, double decibels) {
    double ofRange = StrictMath.pow(10, -decibels / 10) - Draft.ROUNDING / (255 * 255);
    double needed = decibels;
    for (int c = 0; c < scales.length; c++) {
      double span = (range.high() - range.low()) / scales[c].factor();
      double peak = (1L << formats.get(c).depth()) - 1;
      // Resizing rounds the samples before they are spread.
      double allowed = Math.max(0, ofRange * span * span - Draft.ROUNDING);
      needed = Math.max(needed, 10 * StrictMath.log10(peak * peak / allowed));
    }
    return Double.isNaN(needed) ? Double.POSITIVE_INFINITY : needed;
  }

  /** Returns the range of the values that some channels hold. */
  ValueRange find(BlkImgDataSrc channels) throws IOException {
    double[] found = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
    int count = channels.getNumComps();
    double[] units = units(channels);
    Strips.pixels(
        channels,
        SampleType.INT,
        strip -> {
          int[] samples = strip.samples();
          for (int at = 0; at < strip.length(); at += count) {
            double share =
                alpha == ColorInfo.Alpha.NONE ? 1 : share(samples[at + scales.length], units);
            for (int c = 0; c < scales.length && share > 0; c++) {
              double value = valueOf(c, samples[at + c], units, share);
              if (Double.isFinite(value)) {
                found[0] = value < found[0] ? value : found[0];
                found[1] = value > found[1] ? value : found[1];
              }
            }
          }
        });
    double low = Double.isFinite(found[0]) ? found[0] : 0;
    return new ValueRange(low, found[1] > low ? found[1] : low + Math.max(1, Math.ulp(low)));
  }

  /**
   * Adds a stage that spreads a range over all of a depth, and leaves the colours straight. No data
   * becomes black.
   */
  BlkImgDataSrc spread(BlkImgDataSrc source, ValueRange range, int depth) {
    boolean premultiplied = alpha == ColorInfo.Alpha.PREMULTIPLIED;
    RowReader[] inputs = RowReader.ofFirst(scales.length + (premultiplied ? 1 : 0), source);
    ComponentFormat shade = new ComponentFormat(depth, false);
    double[] units = units(source);
    double white = shade.maxValue();
    double span = range.high() - range.low();
    return new PixelStage(source, scales.length, Collections.nCopies(scales.length, shade)) {
      @Override
      protected void computeRow(int x, int y, int width, int[][] out) throws IOException {
        int[] opacities = premultiplied ? read(scales.length, x, y, width) : null;
        for (int c = 0; c < scales.length; c++) {
          int[] samples = read(c, x, y, width);
          for (int i = 0; i < width; i++) {
            double share = opacities == null ? 1 : share(opacities[i], units);
            double value = valueOf(c, samples[i], units, share);
            double level = Math.max(0, Math.min(white, (value - range.low()) * white / span));
            // NaN is cast to 0.
            out[c][i] = (int) (level + 0.5) - shade.levelShift();
          }
        }
      }

      private int[] read(int c, int x, int y, int width) throws IOException {
        return inputs[c].trueValues(x, y, width);
      }
    };
  }

  /** Returns what a step of each channel counts for, which is less where resizing stretched it. */
  private double[] units(BlkImgDataSrc source) {
    double[] units = new double[source.getNumComps()];
    for (int c = 0; c < units.length; c++) {
      ComponentFormat now = source.getCompFormat(c);
      ComponentFormat before = formats.get(c);
      units[c] = now.depth() == before.depth() ? 1 : (double) before.maxValue() / now.maxValue();
    }
    return units;
  }

  private double number(int c, int sample, double[] units) {
    return FloatBits.valueOf(formats.get(c), sample) * units[c];
  }

  private double share(int opacity, double[] units) {
    return (number(scales.length, opacity, units) - clear) / opaque;
  }

  private double valueOf(int c, int sample, double[] units, double share) {
    double number = number(c, sample, units);
    double straight = alpha == ColorInfo.Alpha.PREMULTIPLIED ? number / share : number;
    return number == noData ? Double.NaN : straight * scales[c].factor() + scales[c].offset();
  }
}
