package org.jj2k.formats.tiff;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.List;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.View;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.Region;
import org.jj2k.image.SampleType;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.RandomAccessIO;

/** A strip or tile that is a JPEG 2000 codestream. Subsampled components are repeated. */
final class Jpeg2000Segment extends ImageSegment {
  private final Jpeg2000Image image;
  private final int width;
  private final int firstBand;
  private final boolean littleEndian;
  private int[] pixels = {};

  Jpeg2000Segment(Layout layout, int segment, RandomAccessIO bytes) throws IOException {
    super(layout, segment);
    this.image = Jpeg2000.open(bytes, layout.page.limits());
    this.width = layout.visibleWidth(segment);
    this.firstBand = layout.planeOf(segment);
    this.littleEndian = layout.page.order().equals(ByteOrder.LITTLE_ENDIAN);
    List<ComponentFormat> components = image.components();
    layout.checkSegment(segment, image.width(), image.height(), components.size());
    for (int c = 0; c < components.size(); c++) {
      ComponentFormat format = components.get(c);
      if (format.depth() > layout.depth(firstBand + c)
          || format.floating() != layout.isFloating(firstBand + c)
          || (format.floating()
              ? format.depth() != layout.depth(firstBand + c)
              : format.signed() && !layout.isSigned(firstBand + c))) {
        throw new Jpeg2000Exception("its codestream has another depth or sign than the directory");
      }
    }
  }

  @Override
  int decodeFrom(int row) throws IOException {
    long rowBytes = (long) Integer.BYTES * width * layout.bandsPerPlane();
    int rows = affordable(layout.visibleHeight(segment) - row, rowBytes);
    DecodeOptions options =
        layout.page.decoding().withoutChoices().withView(View.UPSAMPLED).withStrict(true);
    pixels = new int[0];
    pixels = image.readPixels(SampleType.INT, options.withRegion(new Region(0, row, width, rows)));
    return rows;
  }

  @Override
  void pack(int row, byte[] into) {
    int bands = layout.bandsPerPlane();
    int stride = layout.pixelBits(firstBand) / Byte.SIZE;
    for (int c = 0; c < bands; c++) {
      int size = layout.storedBits(firstBand + c) / Byte.SIZE;
      for (int i = 0; i < size; i++) {
        int at = layout.bitOffset(c) / Byte.SIZE + (littleEndian ? i : size - 1 - i);
        for (int x = 0; x < width; x++) {
          into[at + x * stride] = (byte) (pixels[(row * width + x) * bands + c] >> (Byte.SIZE * i));
        }
      }
    }
  }
}
