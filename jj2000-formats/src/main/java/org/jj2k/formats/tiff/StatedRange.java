package org.jj2k.formats.tiff;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jj2k.fileformat.tiff.TiffTag;
import org.jj2k.image.ComponentFormat;
import org.jj2k.row.FloatBits;

/** Finds the depth of samples that are stored in the next larger size, with their range stated. */
final class StatedRange {
  private StatedRange() {}

  /**
   * Returns narrower formats if every band states a depth's range and keeps to it. Integers of 32
   * bits have 31 if their values allow it, so that Part 1 can hold them.
   */
  static List<ComponentFormat> narrow(Layout layout, StoredBands bands) throws IOException {
    List<ComponentFormat> stored = bands.formats();
    if (FloatBits.areIn(stored)) {
      return stored;
    }
    boolean plain = layout.photometric.isPlain() && !bands.isYCbCr();
    List<ComponentFormat> usual = new ArrayList<>(stored);
    usual.replaceAll(
        each ->
            new ComponentFormat(Math.min(each.depth(), ComponentFormat.MAX_DEPTH), each.signed()));
    List<ComponentFormat> stated = plain ? stated(layout, usual) : usual;
    if (!stated.equals(usual) && fit(layout, bands, stated)) {
      return stated;
    }
    if (usual.equals(stored) || fit(layout, bands, usual)) {
      return usual;
    }
    Layout.refuseIf(!plain, layout.photometric + " of more than 31 bits");
    return stored;
  }

  private static List<ComponentFormat> stated(Layout layout, List<ComponentFormat> stored) {
    int size = layout.depth(0);
    if (size % Byte.SIZE != 0 || !layout.hasOneDepth(layout.bands)) {
      return stored;
    }
    List<ComponentFormat> stated = new ArrayList<>();
    for (int band = 0; band < layout.bands; band++) {
      stated.add(statedFormat(layout, band).orElse(stored.get(band)));
    }
    // Some writers state 255 whatever the depth, and others the range that the picture fills.
    int deepest = stated.stream().mapToInt(ComponentFormat::depth).max().orElseThrow();
    boolean needsSize = size == Byte.SIZE || deepest > size / 2;
    return needsSize ? stated : stored;
  }

  private static Optional<ComponentFormat> statedFormat(Layout layout, int band) {
    boolean signed = layout.isSigned(band);
    int size = layout.depth(band);
    boolean wide = signed || size > Short.SIZE;
    Page page = layout.page;
    long least = page.ofBand(wide ? TiffTag.S_MIN_SAMPLE_VALUE : TiffTag.MIN_SAMPLE_VALUE, band, 0);
    long most = page.ofBand(wide ? TiffTag.S_MAX_SAMPLE_VALUE : TiffTag.MAX_SAMPLE_VALUE, band, 0);
    for (int depth = 1; depth < size && (signed || size > Byte.SIZE); depth++) {
      ComponentFormat format = new ComponentFormat(depth, signed);
      if (format.minValue() == least && format.maxValue() == most) {
        return Optional.of(format);
      }
    }
    return Optional.empty();
  }

  private static boolean fit(Layout layout, Bands bands, List<ComponentFormat> formats)
      throws IOException {
    int[] row = new int[layout.width];
    for (int y = 0; y < layout.height; y++) {
      for (int band = 0; band < layout.bands; band++) {
        bands.read(band, 0, y, row.length, row);
        int least = formats.get(band).minValue();
        int most = formats.get(band).maxValue();
        for (int value : row) {
          if (value < least || value > most) {
            return false;
          }
        }
      }
    }
    return true;
  }
}
