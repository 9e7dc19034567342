package org.jj2k.benchmarks;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import org.jj2k.BlockCache;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.RewriteOptions;
import org.jj2k.image.Region;
import org.jj2k.image.SampleType;
import org.jj2k.imageio.Rendering;

/** The work of decoding. Each opens its file anew, and uses one thread unless it says otherwise. */
final class Decoding {
  private static final int SIDE = 256;

  private Decoding() {}

  /** To a {@code BufferedImage}, through this plugin. */
  record Plugin(TestFile file, int threads) implements Work {
    @Override
    public BufferedImage call() throws IOException {
      return DecodeBenchmark.read(Files.readAllBytes(file.path()), threads);
    }
  }

  /** To a {@code BufferedImage}, through jai-imageio-jpeg2000. */
  record Jai(TestFile file) implements Work {
    @Override
    public BufferedImage call() throws IOException {
      return DecodeBenchmark.readWithJai(Files.readAllBytes(file.path()));
    }
  }

  /** To an array, for a file of 8 bits. */
  record Whole(TestFile file) implements Work {
    @Override
    public byte[] call() throws IOException {
      try (Jpeg2000Image image = Jpeg2000.open(file.path())) {
        return image.readPixels(SampleType.BYTE, oneThread());
      }
    }
  }

  /** A 256x256 window from the middle. */
  record Window(TestFile file) implements Work {
    @Override
    public short[] call() throws IOException {
      try (Jpeg2000Image image = Jpeg2000.open(file.path())) {
        return image.readPixels(SampleType.SHORT, oneThread().withRegion(middle(image)));
      }
    }
  }

  /** All 256x256 windows, row by row, with a cache that starts empty, or with none for size 0. */
  record AllWindows(TestFile file, long cacheBytes) implements Work {
    @Override
    public Long call() throws IOException {
      DecodeOptions options =
          cacheBytes == 0 ? oneThread() : oneThread().withBlockCache(new BlockCache(cacheBytes));
      long samples = 0;
      try (Jpeg2000Image image = Jpeg2000.open(file.path())) {
        for (int y = 0; y < image.height(); y += SIDE) {
          for (int x = 0; x < image.width(); x += SIDE) {
            Region window =
                new Region(
                    x, y, Math.min(SIDE, image.width() - x), Math.min(SIDE, image.height() - y));
            samples += image.readPixels(SampleType.BYTE, options.withRegion(window)).length;
          }
        }
      }
      return samples;
    }
  }

  /** A picture that fits in 500x500. */
  record Thumbnail(TestFile file) implements Work {
    @Override
    public BufferedImage call() throws IOException {
      try (Jpeg2000Image image = Jpeg2000.open(file.path())) {
        return Rendering.toImage(image, oneThread(), 500, 500);
      }
    }
  }

  /** Gives the file the layout for zooming, in memory. */
  record Rewrite(TestFile file) implements Work {
    @Override
    public ByteArrayOutputStream call() throws IOException {
      try (Jpeg2000Image image = Jpeg2000.open(file.path())) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Jpeg2000.rewrite(image, RewriteOptions.forAccess(), out);
        return out;
      }
    }
  }

  static Region middle(Jpeg2000Image image) {
    return new Region((image.width() - SIDE) / 2, (image.height() - SIDE) / 2, SIDE, SIDE);
  }

  private static DecodeOptions oneThread() {
    return DecodeOptions.defaults().withThreads(1);
  }
}
