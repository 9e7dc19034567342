package org.jj2k.imageio;

import java.io.IOException;
import java.io.OutputStream;
import javax.imageio.IIOException;
import javax.imageio.IIOImage;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.spi.ImageWriterSpi;
import javax.imageio.stream.ImageOutputStream;
import org.jj2k.EncodeOptions;
import org.jj2k.Jpeg2000;
import org.jj2k.coding.FilmProfile;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.image.ComponentFormat;
import org.jj2k.imageio.metadata.J2KMetadata;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.picture.PhysicalValues;
import org.jj2k.picture.Picture;
import org.jj2k.strip.Strips;
import org.jspecify.annotations.Nullable;

/** Writes JPEG 2000 and HTJ2K, from the stream's current position and in order. */
public final class J2KImageWriter extends ImageWriter {
  /** Creates a writer. */
  public J2KImageWriter(@Nullable ImageWriterSpi provider) {
    super(provider);
  }

  @Override
  public J2KImageWriteParam getDefaultWriteParam() {
    return new J2KImageWriteParam();
  }

  @Override
  public @Nullable IIOMetadata getDefaultStreamMetadata(@Nullable ImageWriteParam param) {
    return null;
  }

  @Override
  public @Nullable IIOMetadata convertStreamMetadata(
      IIOMetadata metadata, @Nullable ImageWriteParam param) {
    return null;
  }

  @Override
  public IIOMetadata getDefaultImageMetadata(
      @Nullable ImageTypeSpecifier type, @Nullable ImageWriteParam param) {
    return new J2KMetadata();
  }

  @Override
  public IIOMetadata convertImageMetadata(
      IIOMetadata metadata, @Nullable ImageTypeSpecifier type, @Nullable ImageWriteParam param) {
    return J2KMetadata.converted(metadata);
  }

  @Override
  public boolean canWriteRasters() {
    return true;
  }

  /**
   * {@inheritDoc}
   *
   * @throws IllegalStateException if no {@link ImageOutputStream} is set
   * @throws IllegalArgumentException if the image is null or has doubles, or the settings do not
   *     suit its samples, or select no pixel or a band that does not exist
   * @throws IOException if the stream fails
   */
  @Override
  public void write(
      @Nullable IIOMetadata streamMetadata,
      @Nullable IIOImage image,
      @Nullable ImageWriteParam param)
      throws IOException {
    if (!(output instanceof ImageOutputStream stream)) {
      throw new IllegalStateException("no ImageOutputStream has been set");
    }
    if (image == null) {
      throw new IllegalArgumentException("the image is null");
    }
    EncodeOptions options = J2KImageWriteParam.optionsOf(param);
    boolean bare = param instanceof J2KImageWriteParam own && own.getWriteCodeStreamOnly();
    ImgReaderRendered source =
        image.hasRaster()
            ? ImgReaderRendered.of(image.getRaster(), param)
            : ImgReaderRendered.of(image.getRenderedImage(), param, options.isLossless());
    double maxError = param instanceof J2KImageWriteParam own ? own.getMaxError() : 0;
    if (maxError > 0 && (bare || !options.isLossless())) {
      throw new IllegalArgumentException("a greatest error needs lossless coding, and boxes");
    }
    if (param instanceof J2KImageWriteParam own) {
      boolean cinema = own.getProfile() != null && own.getProfile() != FilmProfile.IMF;
      if (maxError > 0 && (cinema || own.getXyzConversion())) {
        throw new IllegalArgumentException("a greatest error does not hold in cinema's X'Y'Z'");
      }
      options = own.withLevelsFor(source, options);
    } else if (Strips.greatestDepth(source) > ComponentFormat.MAX_DEPTH) {
      // ImageIO.write has no way to ask for it.
      processWarningOccurred(0, "the file is HTJ2K, since Part 1 does not take samples of 32 bits");
      options = options.withHighThroughput(true);
    }
    FileMetadata colors = source.colors();
    // A caller who wants only the codestream keeps the palette elsewhere, as DICOM does.
    if (bare && colors.hasPalette()) {
      processWarningOccurred(0, "a bare codestream holds the indices without their palette");
      colors = colors.withoutColor();
    }
    J2KMetadata metadata =
        image.getMetadata() == null
            ? new J2KMetadata()
            : J2KMetadata.converted(image.getMetadata());
    options =
        options
            .withWarningListener(warning -> processWarningOccurred(0, warning.toString()))
            .withProgressListener(this::progress);
    Picture picture =
        metadata.describe(source, colors, image, source.placement(), options.warningListener());
    clearAbortRequest();
    processImageStarted(0);
    try {
      progress(0);
      Jpeg2000.encode(
          maxError > 0 ? PhysicalValues.of(picture).quantize(maxError) : picture,
          options,
          asStream(stream));
      processImageComplete();
    } catch (Aborted aborted) {
      processWriteAborted();
    } catch (Jpeg2000Exception e) {
      throw new IIOException(e.getMessage(), e);
    }
  }

  private void progress(double done) {
    if (!abortRequested()) {
      processImageProgress((float) (100 * done));
    }
    if (abortRequested()) {
      throw new Aborted();
    }
  }

  /**
   * Adapts the stream. It is never flushed, since callers may seek back to read what was written.
   */
  private static OutputStream asStream(ImageOutputStream stream) {
    return new OutputStream() {
      @Override
      public void write(int value) throws IOException {
        stream.write(value);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        stream.write(bytes, offset, length);
      }
    };
  }
}
