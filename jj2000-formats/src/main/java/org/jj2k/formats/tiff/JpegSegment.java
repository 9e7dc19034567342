package org.jj2k.formats.tiff;

import static org.jj2k.io.WarningKind.DAMAGE;
import static org.jj2k.io.WarningKind.GUESS;

import java.awt.Rectangle;
import java.awt.image.Raster;
import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import javax.imageio.IIOException;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Limit;
import org.jj2k.io.Warning;
import org.jspecify.annotations.Nullable;

/**
 * A strip or tile of JPEG, through the JDK's decoder. That is asked for the coded components, since
 * only the directory says what they mean. YCbCr becomes RGB, exactly as in libtiff.
 */
final class JpegSegment extends ImageSegment {
  // The factors of JFIF, in 16 fractional bits.
  private static final int RED_FROM_CR = 91881;
  private static final int GREEN_FROM_CB = -22554;
  private static final int GREEN_FROM_CR = -46802;
  private static final int BLUE_FROM_CB = 116130;
  private static final int HALF = 1 << 15;

  private final JpegStreams streams;
  private final Consumer<Warning> warn;
  private final boolean ycbcr;
  private final int width;
  private @Nullable Raster rows;

  JpegSegment(Layout layout, int segment, JpegStreams streams, Consumer<Warning> warn)
      throws IOException {
    super(layout, segment);
    this.streams = streams;
    this.warn = warn;
    this.width = layout.visibleWidth(segment);
    layout.checkSegment(segment, streams.width(), streams.height(), streams.components());
    if (streams.isProgressive()) {
      // The decoder then holds every coefficient.
      long samples = (long) streams.width() * streams.height() * streams.components();
      layout.page.limits().check(Limit.MEMORY, samples * Short.BYTES, -1);
    }
    boolean calledRgb = layout.photometric == Photometric.RGB && layout.bandsPerPlane() == 3;
    // Nobody subsamples green and blue, and the old JPEG was always YCbCr.
    boolean miscalled =
        calledRgb && (streams.isSubsampled() || layout.compression == Compression.OLD_JPEG);
    this.ycbcr = miscalled || (layout.photometric == Photometric.YCBCR && !layout.planar);
    if (miscalled) {
      warn.accept(GUESS.warning("its JPEG data is taken as YCbCr, though the directory says RGB"));
    } else if (calledRgb && streams.isJfif()) {
      warn.accept(
          GUESS.warning("its JPEG data is taken as RGB, as the directory says, but may be YCbCr"));
    }
  }

  @Override
  int decodeFrom(int row) throws IOException {
    int count = affordable(streams.height() - row, (long) width * layout.bandsPerPlane());
    List<String> warnings = new ArrayList<>();
    ImageReader reader = newReader();
    try {
      reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
      reader.setInput(streams.open(), true, true);
      ImageReadParam param = reader.getDefaultReadParam();
      param.setSourceRegion(new Rectangle(0, row, width, count));
      rows = null;
      rows = reader.readRaster(0, param);
    } catch (IIOException | EOFException | RuntimeException e) {
      // The JDK reports bad data with any kind of exception.
      throw new Jpeg2000Exception("its JPEG data cannot be decoded: " + e.getMessage());
    } finally {
      reader.dispose();
    }
    for (String warning : warnings) {
      // The decoder pads what it finds damaged, but stray bytes may leave every sample sound.
      if (!warning.contains("extraneous bytes")) {
        throw new Jpeg2000Exception("its JPEG data is damaged: " + warning);
      }
      warn.accept(DAMAGE.warning("its JPEG data has stray bytes, so may be damaged"));
    }
    return count;
  }

  @Override
  void pack(int row, byte[] into) {
    Raster raster = Objects.requireNonNull(rows);
    raster.getDataElements(raster.getMinX(), raster.getMinY() + row, width, 1, into);
    int bands = layout.bandsPerPlane();
    for (int at = 0; ycbcr && at < width * bands; at += bands) {
      int luma = into[at] & 0xFF;
      int cb = (into[at + 1] & 0xFF) - 128;
      int cr = (into[at + 2] & 0xFF) - 128;
      into[at] = add(luma, RED_FROM_CR * cr);
      into[at + 1] = add(luma, GREEN_FROM_CB * cb + GREEN_FROM_CR * cr);
      into[at + 2] = add(luma, BLUE_FROM_CB * cb);
    }
  }

  private static byte add(int luma, int scaled) {
    return (byte) Math.max(0, Math.min(255, luma + ((scaled + HALF) >> 16)));
  }

  /** Other plugins on the class path may convert colours even in a raster. */
  private static ImageReader newReader() throws Jpeg2000Exception {
    for (Iterator<ImageReader> all = ImageIO.getImageReadersByFormatName("jpeg"); all.hasNext(); ) {
      ImageReader reader = all.next();
      if (reader.getClass().getModule().equals(ImageIO.class.getModule())) {
        return reader;
      }
    }
    throw new Jpeg2000Exception("the JDK's JPEG reader is not registered with ImageIO");
  }
}
