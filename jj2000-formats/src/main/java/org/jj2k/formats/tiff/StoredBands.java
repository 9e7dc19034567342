package org.jj2k.formats.tiff;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jj2k.image.ComponentFormat;
import org.jj2k.row.FloatBits;

/** Unpacks the samples of a page as they are stored, but for shared chroma, which is repeated. */
final class StoredBands implements Bands {
  private final Layout layout;
  private final Segments segments;
  private final Column[] columns;
  private final List<ComponentFormat> formats = new ArrayList<>();
  private final boolean littleEndian;
  private final boolean ycbcr;
  private final double noData;

  StoredBands(Layout layout) throws IOException {
    this.layout = layout;
    this.segments = new Segments(layout);
    this.columns = new Column[layout.planes() * layout.across];
    Arrays.setAll(columns, i -> new Column(layout, segments, i / layout.across, i % layout.across));
    boolean wholeBytes = true;
    for (int band = 0; band < layout.bands; band++) {
      boolean floating = layout.isFloating(band);
      formats.add(
          new ComponentFormat(
              layout.depth(band), floating || layout.isSigned(band), 1, 1, floating));
      wholeBytes &= layout.storedBits(band) % Byte.SIZE == 0;
    }
    // Other depths are packed from the highest bit in either byte order.
    boolean littleFile = layout.page.order().equals(ByteOrder.LITTLE_ENDIAN);
    this.littleEndian = wholeBytes && littleFile != TripleBytes.areUsedIn(layout);
    this.ycbcr = segments.givesYCbCr();
    this.noData =
        layout.isFloating(0)
            ? layout.page.statedNoData().orElse(0)
            : (double) layout.page.noData().orElse(0);
  }

  List<ComponentFormat> formats() {
    return List.copyOf(formats);
  }

  boolean isYCbCr() {
    return ycbcr;
  }

  @Override
  public void read(int band, int x, int y, int width, int[] into) throws IOException {
    int plane = layout.planar ? band : 0;
    for (int done = 0; done < width; ) {
      int column = (x + done) / layout.segmentWidth;
      int first = (x + done) % layout.segmentWidth;
      int count = Math.min(width - done, layout.segmentWidth - first);
      if (segments.isSparse(layout.segment(plane, column, y / layout.segmentHeight))) {
        Arrays.fill(into, done, done + count, blank(band));
      } else {
        byte[] row = columns[plane * layout.across + column].row(y / layout.blockHeight);
        if (layout.isInBlocks()) {
          unpackBlocks(row, band, first, y, into, done, count);
        } else if (layout.inBytePlanes) {
          unpackBytePlanes(row, band, first, into, done, count);
        } else {
          unpack(row, band, first, into, done, count);
        }
        finish(row, band, first, into, done, count);
      }
      done += count;
    }
  }

  /** As in GDAL, a no-data value outside the range becomes the nearest inside. */
  private int blank(int band) {
    ComponentFormat format = formats.get(band);
    if (ycbcr && (band == 1 || band == 2)) {
      return format.levelShift();
    }
    if (format.floating()) {
      return FloatBits.nearest(noData, format.depth());
    }
    return (int)
        (long)
            Math.max(
                format.minValue(), Math.min(FloatBits.valueOf(format, format.maxValue()), noData));
  }

  private void unpack(byte[] row, int band, int first, int[] into, int at, int count) {
    int bits = layout.storedBits(band);
    int step = layout.pixelBits(band);
    int start = first * step + layout.bitOffset(band);
    boolean aligned = (start | step) % Byte.SIZE == 0;
    int from = start / Byte.SIZE;
    int stride = step / Byte.SIZE;
    if (aligned && bits == Byte.SIZE) {
      for (int i = 0; i < count; i++) {
        into[at + i] = row[from + i * stride] & 0xFF;
      }
    } else if (aligned && bits == Short.SIZE) {
      int high = from + (littleEndian ? 1 : 0);
      int low = from + (littleEndian ? 0 : 1);
      for (int i = 0; i < count; i++) {
        into[at + i] = (row[high + i * stride] & 0xFF) << 8 | (row[low + i * stride] & 0xFF);
      }
    } else {
      for (int i = 0; i < count; i++) {
        into[at + i] = sample(row, start + i * step, bits);
      }
    }
  }

  private void unpackBytePlanes(byte[] row, int band, int first, int[] into, int at, int count) {
    int bands = layout.bandsPerPlane();
    int planeLength = layout.segmentWidth * bands;
    Arrays.fill(into, at, at + count, 0);
    for (int from = first * bands + band % bands; from < row.length; from += planeLength) {
      for (int i = 0; i < count; i++) {
        into[at + i] = into[at + i] << Byte.SIZE | (row[from + i * bands] & 0xFF);
      }
    }
  }

  private void unpackBlocks(byte[] row, int band, int first, int y, int[] into, int at, int count) {
    int bits = layout.depth(0);
    int wide = layout.blockWidth;
    int lumas = wide * layout.blockHeight;
    for (int i = 0; i < count; i++) {
      int x = first + i;
      int place = band == 0 ? y % layout.blockHeight * wide + x % wide : lumas + band - 1;
      into[at + i] = sample(row, (x / wide * (lumas + 2) + place) * bits, bits);
    }
  }

  /** Undoes the predictor (TIFF 6.0, section 14), and gives samples their sign. */
  private void finish(byte[] row, int band, int first, int[] into, int at, int count) {
    int depth = layout.depth(band);
    ComponentFormat format = formats.get(band);
    int spare = Integer.SIZE - depth;
    if (layout.predicted) {
      int sum = 0;
      for (int x = 0; x < first; x++) {
        sum += sample(row, x * layout.pixelBits(band) + layout.bitOffset(band), depth);
      }
      for (int i = at; i < at + count; i++) {
        sum += into[i];
        into[i] = sum & (-1 >>> spare);
      }
    }
    for (int i = at; format.signed() && i < at + count; i++) {
      into[i] = into[i] << spare >> spare;
    }
  }

  private int sample(byte[] row, int position, int bits) {
    int end = position + bits;
    long window = 0;
    for (int i = position >> 3; i < (end + 7) >> 3; i++) {
      window = window << Byte.SIZE | (row[i] & 0xFF);
    }
    int value = (int) (window >>> (-end & 7)) & (-1 >>> (Integer.SIZE - bits));
    return littleEndian ? Integer.reverseBytes(value) >>> (Integer.SIZE - bits) : value;
  }
}
