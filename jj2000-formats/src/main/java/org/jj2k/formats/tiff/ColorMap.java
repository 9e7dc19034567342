package org.jj2k.formats.tiff;

import static org.jj2k.io.WarningKind.GUESS;
import static org.jj2k.io.WarningKind.LOSS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import org.jj2k.fileformat.ComponentMapping;
import org.jj2k.fileformat.EnumeratedColorSpace;
import org.jj2k.fileformat.Palette;
import org.jj2k.fileformat.tiff.TiffTag;
import org.jj2k.image.ComponentFormat;
import org.jj2k.io.Jpeg2000Exception;

/** The palette of TIFF (TIFF 6.0, section 5), as a JP2 palette or applied. */
final class ColorMap {
  private final int[][] columns = new int[3][];
  private final int entries;
  private final int bits;

  private ColorMap(Layout layout) throws Jpeg2000Exception {
    Layout.refuseIf(layout.depth(0) > Short.SIZE, "a palette index of more than 16 bits");
    long[] values = layout.page.tags().numbers(TiffTag.COLOR_MAP);
    if (values.length == 0
        || values.length % 3 != 0
        || Arrays.stream(values).anyMatch(value -> value >> Short.SIZE != 0)) {
      throw new Jpeg2000Exception("the TIFF palette (ColorMap) is missing or damaged");
    }
    // Writers widen 8 bits by repeating them or by shifting them, and some old ones not at all.
    boolean widened =
        Arrays.stream(values).allMatch(value -> value % 257 == 0)
            || Arrays.stream(values).allMatch(value -> value % 256 == 0);
    boolean narrow = !widened && Arrays.stream(values).allMatch(value -> value < 256);
    if (narrow) {
      layout.page.warn(GUESS, "its palette has no value above 255, so is taken to be of 8 bits");
    }
    bits = widened || narrow ? Byte.SIZE : Short.SIZE;
    int stated = values.length / 3;
    entries = Math.min(stated, 1 << layout.depth(0));
    for (int c = 0; c < 3; c++) {
      columns[c] =
          Arrays.stream(values, c * stated, c * stated + entries)
              .mapToInt(value -> (int) (widened ? value >> Byte.SIZE : value))
              .toArray();
    }
  }

  /** Describes an index and any further bands as three colours and those bands. */
  static DescribedBands describe(Layout layout, DescribedBands stored) throws Jpeg2000Exception {
    ColorMap map = new ColorMap(layout);
    // A short palette is applied too, which shows whether an index lies past its end.
    boolean kept = map.entries <= Palette.MAX_ENTRIES && map.entries == 1 << layout.depth(0);
    if (!kept) {
      layout.page.warn(
          LOSS,
          "JP2 cannot hold its palette of "
              + map.entries
              + " entries, so the colours are kept and the indices are not");
    }
    return (kept ? map.keep(stored) : map.apply(stored)).in(EnumeratedColorSpace.SRGB);
  }

  private DescribedBands keep(DescribedBands stored) {
    List<ComponentMapping> mapping = new ArrayList<>();
    for (int c = 0; c < 3; c++) {
      mapping.add(new ComponentMapping(0, OptionalInt.of(c)));
    }
    for (int band = 1; band < stored.formats().size(); band++) {
      mapping.add(new ComponentMapping(band, OptionalInt.empty()));
    }
    return stored.with(stored.metadata().withPalette(Palette.of(bits, columns), mapping));
  }

  private DescribedBands apply(DescribedBands stored) throws Jpeg2000Exception {
    Layout.refuseIf(stored.formats().size() > 255, "a large palette with so many further bands");
    List<ComponentFormat> formats =
        new ArrayList<>(Collections.nCopies(3, new ComponentFormat(bits, false)));
    formats.addAll(stored.formats().subList(1, stored.formats().size()));
    Bands colors =
        (channel, x, y, width, into) -> {
          stored.bands().read(Math.max(0, channel - 2), x, y, width, into);
          for (int i = 0; channel < 3 && i < width; i++) {
            if (into[i] >= entries) {
              throw new Jpeg2000Exception("the TIFF palette has no entry " + into[i]);
            }
            into[i] = columns[channel][into[i]];
          }
        };
    return new DescribedBands(colors, formats, stored.metadata());
  }
}
