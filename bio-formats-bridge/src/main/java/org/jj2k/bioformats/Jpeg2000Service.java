package org.jj2k.bioformats;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageReader;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import ome.codecs.JPEG2000CodecOptions;
import ome.codecs.services.JAIIIOService;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.imageio.IISRandomAccessIO;
import org.jj2k.imageio.J2KImageReadParam;
import org.jj2k.imageio.J2KImageReaderSpi;
import org.jj2k.imageio.J2KImageWriteParam;
import org.jj2k.imageio.J2KImageWriterSpi;

/**
 * Reads and writes JPEG 2000 for Bio-Formats. It is thread-safe, and closes no stream. Damage is an
 * {@link IOException}, since the interface has no way to warn of a partial picture.
 */
public final class Jpeg2000Service implements JAIIIOService {
  /** Makes a service, as Bio-Formats' factory does. */
  public Jpeg2000Service() {}

  @Override
  public BufferedImage readImage(InputStream in) throws IOException {
    return readImage(in, JPEG2000CodecOptions.getDefaultOptions());
  }

  @Override
  public BufferedImage readImage(InputStream in, JPEG2000CodecOptions options) throws IOException {
    return read(in, reader -> reader.read(0, readParam(options)));
  }

  @Override
  public Raster readRaster(InputStream in) throws IOException {
    return readRaster(in, JPEG2000CodecOptions.getDefaultOptions());
  }

  @Override
  public Raster readRaster(InputStream in, JPEG2000CodecOptions options) throws IOException {
    return read(in, reader -> narrowed(reader.readRaster(0, readParam(options)), reader));
  }

  @Override
  public void writeImage(OutputStream out, BufferedImage image, JPEG2000CodecOptions options)
      throws IOException {
    if (image.getSampleModel().getDataType() == DataBuffer.TYPE_INT
        && image.getSampleModel().getSampleSize(0) == Integer.SIZE) {
      // Part 1 has room for 31 bits, which Bio-Formats' own service reads as other values.
      throw new IOException("jj2k does not write samples of 32 bits");
    }
    ImageWriter writer = new J2KImageWriterSpi().createWriterInstance();
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
      writer.setOutput(stream);
      writer.write(null, new IIOImage(image, null, null), writeParam(options));
    } finally {
      writer.dispose();
    }
  }

  private interface Reading<T> {
    T apply(ImageReader reader) throws IOException;
  }

  private static <T> T read(InputStream in, Reading<T> reading) throws IOException {
    ImageReader reader = new J2KImageReaderSpi().createReaderInstance();
    try (ImageInputStream stream = new MemoryCacheImageInputStream(in)) {
      reader.setInput(stream);
      return reading.apply(reader);
    } finally {
      reader.dispose();
    }
  }

  /** AWT has no signed bytes, so the plugin gives shorts, but Bio-Formats expects a byte each. */
  private static Raster narrowed(Raster stored, ImageReader reader) throws IOException {
    if (stored.getTransferType() != DataBuffer.TYPE_SHORT) {
      return stored;
    }
    ImageInputStream stream = (ImageInputStream) reader.getInput();
    stream.seek(0);
    try (Jpeg2000Image image = Jpeg2000.open(new IISRandomAccessIO(stream))) {
      if (image.components().stream().anyMatch(component -> component.depth() > Byte.SIZE)) {
        return stored;
      }
    }
    WritableRaster bytes =
        Raster.createInterleavedRaster(
            DataBuffer.TYPE_BYTE,
            stored.getWidth(),
            stored.getHeight(),
            stored.getNumBands(),
            null);
    bytes.setRect(stored);
    return bytes;
  }

  private static J2KImageReadParam readParam(JPEG2000CodecOptions options) {
    J2KImageReadParam param = new J2KImageReadParam();
    param.setStrict(true);
    if (options.resolution != null) {
      param.setResolution(options.resolution);
    }
    return param;
  }

  private static J2KImageWriteParam writeParam(JPEG2000CodecOptions options) {
    J2KImageWriteParam param = new J2KImageWriteParam();
    // A microscope's channels are seldom red, green and blue.
    param.setComponentTransformation(false);
    if (!options.lossless) {
      param.setEncodingRate(options.quality);
    }
    if (options.codeBlockSize != null) {
      param.setCodeBlockSize(options.codeBlockSize);
    }
    if (options.numDecompositionLevels != null) {
      param.setNumDecompositionLevels(options.numDecompositionLevels);
    }
    if (options.tileWidth > 0 && options.tileHeight > 0) {
      param.setTiling(
          options.tileWidth, options.tileHeight, options.tileGridXOffset, options.tileGridYOffset);
    }
    return param;
  }
}
