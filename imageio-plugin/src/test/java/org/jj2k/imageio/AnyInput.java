package org.jj2k.imageio;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import javax.imageio.IIOException;
import javax.imageio.metadata.IIOMetadata;
import org.jj2k.DecodeOptions;
import org.jj2k.EncodeOptions;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.image.Region;
import org.jj2k.image.SampleType;
import org.jj2k.image.input.ImgReader;
import org.jj2k.image.input.ImgReaderPGX;
import org.jj2k.image.input.ImgReaderPNM;
import org.jj2k.image.output.ImgWriterArray;
import org.jj2k.io.ByteBufferRandomAccessIO;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Limit;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;

/**
 * Takes any bytes through every entry point. Each must give a picture or a checked exception, so
 * whatever escapes from here is a fault. The fuzzer and the mutation tests share this.
 */
public final class AnyInput {
  /** Small limits keep the fuzzer on parsing rather than on making large empty pictures. */
  private static final Limits TIGHT =
      Limits.defaults()
          .with(Limit.SAMPLES_FLOOR, 1 << 21)
          .with(Limit.SAMPLES_PER_BYTE, 16)
          .with(Limit.TILES, 1 << 10)
          .with(Limit.BLOCKS, 1 << 12)
          .with(Limit.PRECINCTS, 1 << 12)
          .with(Limit.MEMORY, 1 << 25);

  private static final DecodeOptions QUIET =
      DecodeOptions.defaults().withWarningListener(warning -> {});

  private interface Step {
    void run() throws IOException;
  }

  private AnyInput() {}

  /** The entry point that Jazzer looks for. */
  public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
    if (bytes.length > 0 && (bytes[0] == 'P' || bytes[0] == (byte) 0xEF)) {
      rasterFile(bytes);
      return;
    }
    switch (bytes.length % 4) {
      case 0 -> imageIo(bytes, TIGHT);
      case 1 -> tools(bytes, TIGHT);
      case 2 -> window(bytes, TIGHT);
      default -> arrays(bytes, TIGHT);
    }
  }

  static boolean arrays(byte[] bytes, Limits limits) throws IOException {
    return attempt(() -> Jpeg2000.open(bytes, limits).readPixels(SampleType.INT, QUIET));
  }

  static boolean window(byte[] bytes, Limits limits) throws IOException {
    return attempt(
        () -> {
          Jpeg2000Image image = Jpeg2000.open(bytes, limits);
          Region region = new Region(image.width() / 3, image.height() / 3, 50, 50);
          DecodeOptions options =
              QUIET
                  .withRegion(region)
                  .withReduce(Math.min(1, image.levels()))
                  .withBitsPerPixel(bytes.length % 8 < 4 ? 1 : 99);
          image.readPixels(SampleType.BYTE, Rendering.toSrgb(image, options));
          new ImgWriterArray(image.pipeline(options.withLayers(1)), 0, false).writeAll();
        });
  }

  static boolean tools(byte[] bytes, Limits limits) throws IOException {
    return attempt(
        () -> {
          Jpeg2000Image image = Jpeg2000.open(bytes, limits);
          image.readMarkers();
          image.check(QUIET);
          Jpeg2000.transcode(
              image,
              EncodeOptions.lossless().withWarningListener(warning -> {}),
              OutputStream.nullOutputStream());
        });
  }

  static boolean imageIo(byte[] bytes, Limits limits) throws IOException {
    J2KImageReader reader = new J2KImageReader(null);
    reader.setLimits(limits);
    reader.setInput(Readers.stream(bytes));
    try {
      reader.getImageTypes(0);
      IIOMetadata metadata = reader.getImageMetadata(0);
      for (String format : metadata.getMetadataFormatNames()) {
        metadata.getAsTree(format);
      }
      BufferedImage image = reader.read(reader.getNumImages(true) - 1);
      image.getRGB(image.getWidth() / 2, image.getHeight() - 1, 1, 1, null, 0, 1);
      return true;
    } catch (IIOException refused) {
      return false;
    }
  }

  static void rasterFile(byte[] bytes) throws IOException {
    attempt(
        () -> {
          RandomAccessIO file = new ByteBufferRandomAccessIO(bytes);
          ImgReader source =
              bytes.length > 1 && bytes[1] == 'G' ? new ImgReaderPGX(file) : new ImgReaderPNM(file);
          Jpeg2000.encode(
              source,
              EncodeOptions.lossless().withHighThroughput(bytes.length % 2 == 0),
              OutputStream.nullOutputStream());
        });
  }

  private static boolean attempt(Step step) throws IOException {
    try {
      step.run();
      return true;
    } catch (Jpeg2000Exception refused) {
      return false;
    }
  }
}
