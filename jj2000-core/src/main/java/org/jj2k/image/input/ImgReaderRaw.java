package org.jj2k.image.input;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.Region;
import org.jj2k.io.BEBufferedRandomAccessFile;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.row.Rows;
import org.jj2k.row.Triples;

/**
 * A source over samples that lie uncompressed in a file, in 1, 2 or 4 bytes each by their depth.
 */
public class ImgReaderRaw extends ImgReader {
  /**
   * How samples lie in a file.
   *
   * @param width the width of the image
   * @param height its height
   * @param components the format of each component
   * @param start the position of the first sample
   * @param order the byte order
   * @param interleaved whether pixels follow each other, rather than whole components
   */
  public record Layout(
      int width,
      int height,
      List<ComponentFormat> components,
      long start,
      ByteOrder order,
      boolean interleaved) {
    /** Checks that interleaved components are alike. */
    public Layout {
      components = List.copyOf(components);
      if (interleaved && !areAlike(components)) {
        throw new IllegalArgumentException("interleaved components must have one format");
      }
    }

    /** Identity is tested first, since comparing records is slow at start-up. */
    private static boolean areAlike(List<ComponentFormat> formats) {
      return !formats.isEmpty()
          && !formats.get(0).isSubsampled()
          && formats.stream().allMatch(each -> Objects.equals(each, formats.get(0)));
    }

    /** Returns the position after the last sample. */
    public long end() {
      return startOf(components.size());
    }

    private long startOf(int component) {
      double position = (double) start;
      for (ComponentFormat format : components.subList(0, component)) {
        position +=
            (double) format.samplesIn(new Region(0, 0, width, height)).size() * sizeOf(format);
      }
      // Exact for any real file; an absurd one saturates.
      return (long) position;
    }
  }

  /** Parses the header of a file. */
  interface Parser<T> {
    T parse(RandomAccessIO file) throws IOException;
  }

  record Opened(RandomAccessIO samples, Layout layout) {}

  /** Rows that are read in order are fetched so many bytes at a time, to save system calls. */
  private static final int READ_AHEAD = 1 << 16;

  private final RandomAccessIO file;
  private final Layout layout;
  private final long[] starts;
  private byte[] bytes = {};

  /**
   * What {@link #bytes} holds, since the components of interleaved pixels are asked for in turn.
   */
  private long bytesStart = -1;

  private int bytesLength;

  // The last pixels of 8-bit RGB that were asked for, and their place in the file.
  private final Triples triples = new Triples();
  private long triplesStart = -1;
  private int triplesCount;

  /**
   * Creates a source that closes the file when it is closed.
   *
   * @throws IOException if the file cannot be read, is not of this format, or is too short
   */
  public ImgReaderRaw(RandomAccessIO file, Layout layout) throws IOException {
    this(checked(new Opened(file, layout)));
  }

  ImgReaderRaw(Opened opened) {
    super(opened.layout().width(), opened.layout().height(), opened.layout().components());
    this.file = opened.samples();
    this.layout = opened.layout();
    this.starts = new long[layout.interleaved() ? 1 : layout.components().size()];
    Arrays.setAll(starts, layout::startOf);
  }

  /**
   * Returns how many bytes follow the last sample.
   *
   * @throws IOException if the file cannot be read
   */
  public final long getSurplus() throws IOException {
    return file.length() - layout.end();
  }

  /** Opens and parses a file, and closes it if that fails. */
  static <T> T open(Path path, Parser<T> parser) throws IOException {
    RandomAccessIO file = new BEBufferedRandomAccessFile(path, "r");
    try {
      return parser.parse(file);
    } catch (Throwable e) {
      file.close();
      throw e;
    }
  }

  static Opened checked(Opened opened) throws IOException {
    long length = opened.samples().length();
    if (length < opened.layout().end()) {
      throw new Jpeg2000Exception(
          "the file is too short: the image needs " + opened.layout().end() + " bytes", length);
    }
    return opened;
  }

  static int sizeOf(ComponentFormat format) {
    return Rows.bytesPerSample(format.depth());
  }

  @Override
  protected final void readRow(int c, int x, int y, int width, int[] into) throws IOException {
    ComponentFormat format = getCompFormat(c);
    int size = sizeOf(format);
    int step = layout.interleaved() ? size * getNumComps() : size;
    long position =
        starts[layout.interleaved() ? 0 : c] + ((long) y * getCompImgWidth(c) + x) * step;
    int length = Math.multiplyExact(width, step);
    if (step == 3 && !format.signed()) {
      if (position != triplesStart || width > triplesCount) {
        int start = load(position, length);
        triples.load(bytes, start, width);
        triplesStart = position;
        triplesCount = width;
      }
      triples.get(c, into, width);
      return;
    }
    int first = load(position, length) + (layout.interleaved() ? c * size : 0);
    int mask = format.signed() || size == 4 ? -1 : (1 << (8 * size)) - 1;
    if (size == 1) {
      for (int i = 0; i < width; i++) {
        into[i] = bytes[first + i * step] & mask;
      }
      return;
    }
    ByteBuffer numbers = ByteBuffer.wrap(bytes).order(layout.order());
    for (int i = 0; i < width; i++) {
      into[i] =
          size == 2 ? numbers.getShort(first + i * step) & mask : numbers.getInt(first + i * step);
    }
  }

  @Override
  final boolean isAlwaysInRange(ComponentFormat format) {
    return !format.floating() && format.depth() == Byte.SIZE * sizeOf(format);
  }

  @Override
  public final void close() throws IOException {
    file.close();
  }

  /** Makes {@link #bytes} hold a part of the file, and returns the index at which that begins. */
  private int load(long position, int length) throws IOException {
    boolean follows =
        bytesStart >= 0 && position >= bytesStart && position <= bytesStart + bytesLength;
    if (follows && position + length <= bytesStart + bytesLength) {
      return (int) (position - bytesStart);
    }
    int count =
        follows ? (int) Math.max(length, Math.min(READ_AHEAD, layout.end() - position)) : length;
    bytes = bytes.length >= count ? bytes : new byte[count];
    bytesStart = -1;
    file.readFully(position, bytes, 0, count);
    bytesStart = position;
    bytesLength = count;
    return 0;
  }
}
