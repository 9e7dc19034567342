package org.jj2k.formats.jpeg;

import java.awt.image.Raster;
import java.io.IOException;
import java.util.function.Consumer;
import org.jj2k.formats.awt.AwtImages;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.input.ImgReaderArray;
import org.jj2k.imageio.Rendering;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.Warning;
import org.jj2k.picture.Picture;

/** Opens JPEG as grey, RGB or CMYK, in the colour space of its profile. */
public final class JpegInput {
  private static final int YCCK = 2;

  private JpegInput() {}

  public static boolean recognizes(byte[] start) {
    return start[0] == (byte) 0xFF && start[1] == (byte) 0xD8 && start[2] == (byte) 0xFF;
  }

  public static Picture open(RandomAccessIO file, Limits limits, Consumer<Warning> warn)
      throws IOException {
    JpegSegments segments = new JpegSegments(file, limits);
    AwtImages.Reading<BlkImgDataSrc> reading =
        segments.components == 4
            ? reader -> ofInks(reader.readRaster(0, null), segments.adobeTransform)
            : reader -> Rendering.toPicture(reader.read(0)).samples();
    Consumer<Warning> remarks =
        remark -> {
          if (!segments.isOfPadding(remark)) {
            warn.accept(remark);
          }
        };
    BlkImgDataSrc samples = AwtImages.read(segments.pixels(file), 0, limits, remarks, reading);
    return Picture.of(samples, segments.toBoxes(warn), segments.comments, limits);
  }

  /**
   * Adobe's files store 255 for no ink, and YCCK is made from the first three inks as if they were
   * RGB.
   */
  private static BlkImgDataSrc ofInks(Raster stored, int adobeTransform) {
    byte[] pixels =
        (byte[]) stored.getDataElements(0, 0, stored.getWidth(), stored.getHeight(), null);
    for (int at = 0; at < pixels.length && adobeTransform >= 0; at += 4) {
      if (adobeTransform == YCCK) {
        int y = pixels[at] & 0xFF;
        int cb = (pixels[at + 1] & 0xFF) - 128;
        int cr = (pixels[at + 2] & 0xFF) - 128;
        pixels[at] = clamp(y + 1.402 * cr);
        pixels[at + 1] = clamp(y - 0.34414 * cb - 0.71414 * cr);
        pixels[at + 2] = clamp(y + 1.772 * cb);
      }
      for (int c = adobeTransform == YCCK ? 3 : 0; c < 4; c++) {
        pixels[at + c] = (byte) ~pixels[at + c];
      }
    }
    return ImgReaderArray.ofPixels(
        stored.getWidth(), stored.getHeight(), 4, new ComponentFormat(8, false), pixels);
  }

  private static byte clamp(double value) {
    return (byte) Math.max(0, Math.min(255, Math.round(value)));
  }
}
