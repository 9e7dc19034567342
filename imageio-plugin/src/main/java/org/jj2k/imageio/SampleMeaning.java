package org.jj2k.imageio;

import java.awt.color.ColorSpace;
import java.awt.color.ICC_ColorSpace;
import java.awt.image.ColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.SampleModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jj2k.fileformat.EnumeratedColorSpace;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Palette;
import org.jj2k.image.ComponentFormat;
import org.jj2k.imageio.color.ColorModels;
import org.jj2k.imageio.color.SampleColorModel;
import org.jj2k.imageio.read.Destinations;
import org.jspecify.annotations.Nullable;

/**
 * What the bands of an AWT image become in a file.
 *
 * @param formats the components
 * @param metadata their colour space, palette and alpha
 * @param tables if a palette is expanded, each component's value for an index; else none
 */
record SampleMeaning(List<ComponentFormat> formats, FileMetadata metadata, List<int[]> tables) {
  static boolean canStore(SampleModel model) {
    return model.getDataType() != DataBuffer.TYPE_DOUBLE;
  }

  static SampleMeaning of(
      SampleModel samples, @Nullable ColorModel colors, int[] bands, boolean keepPalette) {
    if (!canStore(samples)) {
      throw new IllegalArgumentException("doubles cannot be stored in JPEG 2000; make them floats");
    }
    if (colors instanceof IndexColorModel palette) {
      return ofPalette(
          palette, Math.min(palette.getPixelSize(), samples.getSampleSize(0)), keepPalette);
    }
    List<ComponentFormat> formats =
        Arrays.stream(bands).mapToObj(band -> formatOf(samples, colors, band)).toList();
    FileMetadata metadata = FileMetadata.NONE;
    if (colors != null) {
      int count = colors.getNumColorComponents();
      if (bands.length >= count
          && Arrays.equals(bands, 0, count, Destinations.allBands(count), 0, count)) {
        metadata = withColors(colors);
      }
      if (colors.hasAlpha()
          && bands.length > 1
          && bands[bands.length - 1] == count
          && bands.length != 3) {
        metadata = metadata.withAlpha(bands.length - 1, colors.isAlphaPremultiplied());
      }
    }
    return new SampleMeaning(formats, metadata, List.of());
  }

  private static ComponentFormat formatOf(
      SampleModel samples, @Nullable ColorModel colors, int band) {
    if (samples.getDataType() == DataBuffer.TYPE_FLOAT) {
      return ComponentFormat.FLOAT32;
    }
    if (colors instanceof SampleColorModel own) {
      return own.bands().get(band);
    }
    int bits = samples.getSampleSize(band);
    if (colors != null && band < colors.getNumComponents()) {
      bits = Math.min(bits, colors.getComponentSize(band));
    }
    boolean signed = samples.getDataType() == DataBuffer.TYPE_SHORT || bits == Integer.SIZE;
    return new ComponentFormat(Math.min(bits, ComponentFormat.MAX_DEPTH), signed);
  }

  /** Returns the same with 32 bits for 31. */
  SampleMeaning widened() {
    List<ComponentFormat> wide = new ArrayList<>(formats);
    wide.replaceAll(
        each ->
            each.depth() == ComponentFormat.MAX_DEPTH
                ? new ComponentFormat(Integer.SIZE, each.signed())
                : each);
    return new SampleMeaning(wide, metadata, tables);
  }

  private static FileMetadata withColors(ColorModel colors) {
    ColorSpace space = colors.getColorSpace();
    if (colors instanceof SampleColorModel own
        && own.color().profile().isPresent()
        && !ColorModels.needsNoProfile(space)) {
      // The file's own bytes, since the JDK may have rewritten the profile when it loaded it.
      return FileMetadata.NONE.withIccProfile(own.color().profile().get().profile());
    }
    if (!ColorModels.needsNoProfile(space)) {
      return FileMetadata.NONE.withIccProfile(((ICC_ColorSpace) space).getProfile().getData());
    }
    return switch (space.getType()) {
      case ColorSpace.TYPE_GRAY -> FileMetadata.NONE.withColorSpace(EnumeratedColorSpace.GRAYSCALE);
      case ColorSpace.TYPE_CMYK -> FileMetadata.NONE.withColorSpace(EnumeratedColorSpace.CMYK);
      case ColorSpace.TYPE_YCbCr -> FileMetadata.NONE.withColorSpace(EnumeratedColorSpace.SYCC);
      default -> FileMetadata.NONE;
    };
  }

  private static SampleMeaning ofPalette(IndexColorModel palette, int bits, boolean keep) {
    int size = Math.min(palette.getMapSize(), 1 << bits);
    int[] red = IntStream.range(0, size).map(palette::getRed).toArray();
    int[] green = IntStream.range(0, size).map(palette::getGreen).toArray();
    int[] blue = IntStream.range(0, size).map(palette::getBlue).toArray();
    boolean gray = Arrays.equals(red, green) && Arrays.equals(red, blue);
    List<int[]> columns = new ArrayList<>(gray ? List.of(red) : List.of(red, green, blue));
    FileMetadata metadata = FileMetadata.NONE;
    if (palette.hasAlpha()) {
      metadata = metadata.withAlpha(columns.size(), false);
      columns.add(IntStream.range(0, size).map(palette::getAlpha).toArray());
    }
    List<ComponentFormat> indices = List.of(new ComponentFormat(bits, false));
    int top = (1 << bits) - 1;
    if (columns.size() == 1 && size == top + 1) {
      // A palette of even steps from black to white is plain grey, and is not written. Nor, unless
      // indices must be kept, is one from white to black: the samples are inverted instead.
      if (IntStream.range(0, size).allMatch(i -> red[i] == i * 255 / top)) {
        return new SampleMeaning(indices, metadata, List.of());
      }
      if (!keep && IntStream.range(0, size).allMatch(i -> red[top - i] == i * 255 / top)) {
        return new SampleMeaning(
            indices, metadata, List.of(IntStream.range(0, size).map(i -> top - i).toArray()));
      }
    }
    return keep && size <= Palette.MAX_ENTRIES
        ? new SampleMeaning(
            indices, metadata.withPalette(Palette.of(8, columns.toArray(new int[0][]))), List.of())
        : new SampleMeaning(
            Collections.nCopies(columns.size(), new ComponentFormat(8, false)), metadata, columns);
  }
}
