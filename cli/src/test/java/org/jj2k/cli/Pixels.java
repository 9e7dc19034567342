package org.jj2k.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.jj2k.imageio.J2KImageReadParam;
import org.jj2k.imageio.J2KImageReaderSpi;
import org.jj2k.imageio.J2KImageWriterSpi;

/** Gets interleaved pixels into and out of ImageIO, and compares them. */
final class Pixels {
  private Pixels() {}

  static IIOImage read(Path file, Consumer<J2KImageReadParam> request) throws IOException {
    try (ImageInputStream in = ImageIO.createImageInputStream(file.toFile())) {
      ImageReader reader = new J2KImageReaderSpi().createReaderInstance(null);
      reader.setInput(in);
      J2KImageReadParam param = new J2KImageReadParam();
      request.accept(param);
      return new IIOImage(reader.read(0, param), null, reader.getImageMetadata(0));
    }
  }

  static byte[] write(IIOImage image) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageWriter writer = new J2KImageWriterSpi().createWriterInstance(null);
      writer.setOutput(out);
      writer.write(image);
    }
    return bytes.toByteArray();
  }

  static int[] samples(BufferedImage image) {
    return image.getRaster().getPixels(0, 0, image.getWidth(), image.getHeight(), (int[]) null);
  }

  /** Returns the red, green and blue that an image shows. */
  static int[] shown(BufferedImage image) {
    int width = image.getWidth();
    return rgb(image.getRGB(0, 0, width, image.getHeight(), null, 0, width));
  }

  static int[] rgb(int[] argb) {
    return Arrays.stream(argb)
        .flatMap(pixel -> IntStream.of(pixel >> 16 & 0xFF, pixel >> 8 & 0xFF, pixel & 0xFF))
        .toArray();
  }

  /** Returns the greatest difference of any sample. */
  static int distance(int[] first, int[] second) {
    assertThat(first.length).as("the number of samples").isEqualTo(second.length);
    return IntStream.range(0, first.length)
        .map(i -> Math.abs(first[i] - second[i]))
        .max()
        .orElseThrow();
  }
}
