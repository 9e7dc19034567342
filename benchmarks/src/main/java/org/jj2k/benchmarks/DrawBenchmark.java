package org.jj2k.benchmarks;

import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import org.jj2k.imageio.J2KImageReader;
import org.jj2k.imageio.Rendering;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Java 2D drawing a decoded image, at its own size, on one of {@code TYPE_INT_RGB}. */
@State(Scope.Benchmark)
public class DrawBenchmark {
  @Param({"SCAN", "RADIOGRAPH"})
  public TestFile file;

  /** Whether the image is that of {@link Rendering}, and not that of the reader. */
  @Param({"false", "true"})
  public boolean rendered;

  private BufferedImage image;
  private BufferedImage canvas;

  /** Decodes the file. */
  @Setup
  public void decode() throws IOException {
    try (ImageInputStream in = ImageIO.createImageInputStream(file.path().toFile())) {
      ImageReader reader = new J2KImageReader(null);
      reader.setInput(in);
      image = rendered ? Rendering.toImage(file.path()) : reader.read(0);
    }
    canvas = new BufferedImage(image.getWidth(), image.getHeight(), BufferedImage.TYPE_INT_RGB);
  }

  /** Draws the image. */
  @Benchmark
  public BufferedImage draw() {
    Graphics2D graphics = canvas.createGraphics();
    graphics.drawImage(image, 0, 0, null);
    graphics.dispose();
    return canvas;
  }
}
