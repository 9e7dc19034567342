package org.jj2k.formats.awt;

import static org.jj2k.io.WarningKind.DAMAGE;

import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.stream.ImageInputStreamImpl;
import org.jj2k.imageio.Rendering;
import org.jj2k.io.Limit;
import org.jj2k.io.LimitExceededException;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.Warning;
import org.jj2k.picture.Picture;

/** Reads an image whole through whichever {@code ImageIO} reader knows it. */
public final class AwtImages {
  /** What is done with a reader whose input is set. */
  public interface Reading<T> {
    /** Reads; any exception stands for bad data. */
    T apply(ImageReader reader) throws IOException;
  }

  private AwtImages() {}

  /** Opens one of a file's images, with what its colour model says. */
  public static Picture open(RandomAccessIO file, int index, Limits limits, Consumer<Warning> warn)
      throws IOException {
    return read(file, index, limits, warn, reader -> Rendering.toPicture(reader.read(index)));
  }

  /** Tries each reader that knows a file, once the image is known to exist and to fit in memory. */
  public static <T> T read(
      RandomAccessIO file, int index, Limits limits, Consumer<Warning> warn, Reading<T> reading)
      throws IOException {
    List<ImageReader> readers = new ArrayList<>();
    ImageIO.getImageReaders(new View(file)).forEachRemaining(readers::add);
    // The JDK's readers come before the application's plugins, so that the pixels are the same.
    readers.sort(Comparator.comparing(reader -> !reader.getClass().getModule().isNamed()));
    IOException failure = null;
    for (ImageReader reader : readers) {
      // Held back, since a reader may yet fail, and a listener's exception is not about the data.
      Set<String> remarks = new LinkedHashSet<>();
      T result;
      try {
        reader.setInput(new View(file));
        reader.addIIOReadWarningListener((source, remark) -> remarks.add(remark));
        if (index > 0 && index >= reader.getNumImages(true)) {
          throw new IOException("it has no image of index " + index);
        }
        limits.check(Limit.MEMORY, bytesOf(reader, index), -1);
        result = reading.apply(reader);
      } catch (LimitExceededException tooLarge) {
        throw tooLarge;
      } catch (IOException | RuntimeException e) {
        // These readers report bad data with any kind of exception.
        if (failure == null) {
          String format = reader.getFormatName().toUpperCase(Locale.ROOT);
          failure = new IOException("cannot read the " + format + " image: " + describe(e), e);
        }
        continue;
      } finally {
        reader.dispose();
      }
      remarks.forEach(remark -> warn.accept(DAMAGE.warning(remark)));
      return result;
    }
    throw failure != null ? failure : new IOException("not an image in a format that jj2k reads");
  }

  private static long bytesOf(ImageReader reader, int index) throws IOException {
    // The JDK has no type for four inks.
    ImageTypeSpecifier type = reader.getRawImageType(index);
    int bits = type == null ? Integer.SIZE : type.getColorModel().getPixelSize();
    return (long) ((double) reader.getWidth(index) * reader.getHeight(index) * bits / Byte.SIZE);
  }

  private static String describe(Throwable failure) {
    String own =
        failure instanceof EOFException
            ? "it is cut short"
            : Objects.requireNonNullElse(failure.getMessage(), failure.toString());
    return failure.getCause() == null ? own : own + ": " + describe(failure.getCause());
  }

  /** The bytes of an input as {@code ImageIO} wants them. */
  public static final class View extends ImageInputStreamImpl {
    private final RandomAccessIO file;
    private final long length;
    private final byte[] one = new byte[1];

    public View(RandomAccessIO file) throws IOException {
      this.file = file;
      this.length = file.length();
    }

    @Override
    public int read() throws IOException {
      return read(one, 0, 1) < 1 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] bytes, int offset, int count) throws IOException {
      bitOffset = 0;
      int read = file.read(streamPos, bytes, offset, count);
      streamPos += Math.max(0, read);
      return read;
    }

    @Override
    public long length() {
      return length;
    }
  }
}
