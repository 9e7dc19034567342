package org.jj2k;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.input.ImgReaderArray;
import org.jj2k.testimages.Picture;
import org.jj2k.testimages.Plane;

/** Encodes planes, the form in which the test material holds samples. */
final class Encoded {
  private Encoded() {}

  static BlkImgDataSrc sourceOf(Picture picture) {
    List<ComponentFormat> formats =
        picture.components().stream()
            .map(
                c -> new ComponentFormat(c.depth(), c.signed(), c.subsamplingX(), c.subsamplingY()))
            .toList();
    return sourceOf(picture.width(), picture.height(), formats, picture.planes());
  }

  static BlkImgDataSrc sourceOf(
      int width, int height, List<ComponentFormat> formats, List<Plane> planes) {
    return ImgReaderArray.ofPlanes(
        width, height, formats, planes.stream().map(Plane::samples).toArray(int[][]::new));
  }

  static byte[] bytes(BlkImgDataSrc source, EncodeOptions options) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Jpeg2000.encode(source, options, out);
    return out.toByteArray();
  }

  static byte[] transcoded(Jpeg2000Image image, EncodeOptions options) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Jpeg2000.transcode(image, options, out);
    return out.toByteArray();
  }

  /**
   * Returns the PSNR of all samples. The errors of a shallower component are scaled up to the depth
   * of the deepest, so that each counts alike.
   */
  static double psnr(List<Plane> first, List<Plane> second) {
    int depth = first.stream().mapToInt(Plane::depth).max().orElseThrow();
    double error = 0;
    long count = 0;
    for (int c = 0; c < first.size(); c++) {
      int[] one = first.get(c).samples();
      int[] other = second.get(c).samples();
      double sum =
          IntStream.range(0, one.length)
              .mapToDouble(i -> Math.pow((double) one[i] - other[i], 2))
              .sum();
      error += Math.scalb(sum, 2 * (depth - first.get(c).depth()));
      count += one.length;
    }
    return 20 * Math.log10(Math.scalb(1.0, depth) - 1) - 10 * Math.log10(error / count);
  }
}
