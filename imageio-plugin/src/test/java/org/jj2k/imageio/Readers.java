package org.jj2k.imageio;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.util.stream.IntStream;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.jj2k.testimages.TestImages;

/** Shorthands for the tests. */
final class Readers {
  private Readers() {}

  /** A stream of unknown length, as PDFBox and Spark have. */
  static ImageInputStream stream(byte[] bytes) {
    return new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes));
  }

  static ImageReader of(byte[] bytes) {
    ImageReader reader = new J2KImageReaderSpi().createReaderInstance(null);
    reader.setInput(stream(bytes));
    return reader;
  }

  static ImageReader of(String name) {
    return of(TestImages.named(name).bytes());
  }

  static int[] band(Raster raster, int band) {
    return raster.getSamples(
        raster.getMinX(),
        raster.getMinY(),
        raster.getWidth(),
        raster.getHeight(),
        band,
        (int[]) null);
  }

  static int[] argb(BufferedImage image) {
    return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
  }

  /** Returns the greatest difference in any of the four bytes. */
  static int distance(int first, int second) {
    int greatest = 0;
    for (int shift = 0; shift < 32; shift += 8) {
      greatest = Math.max(greatest, Math.abs((first >>> shift & 0xFF) - (second >>> shift & 0xFF)));
    }
    return greatest;
  }

  static int distance(int[] first, int[] second) {
    assertThat(first).hasSameSizeAs(second);
    return IntStream.range(0, first.length)
        .map(i -> distance(first[i], second[i]))
        .max()
        .orElseThrow();
  }
}
