package org.jj2k.image.output;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.function.Function;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.Region;
import org.jj2k.row.Rows;

/**
 * A writer of a text header followed by uncompressed samples.
 *
 * <p>A file may be written in any order. It gets its name when the writer is closed, and is
 * discarded if it is not whole. A stream must be written from top to bottom, as {@link #writeAll}
 * does, or a write throws {@link IllegalStateException}; it stays open.
 */
public abstract class ImgWriterFile extends ImgWriter {
  private final Destination destination;
  private final ByteOrder order;

  /** Where each plane starts in the output; interleaved pixels are one plane. */
  private final long[] starts;

  /** The pixels that come before each plane, and last the number of all. */
  private final long[] pixelsBefore;

  private final Coverage written = new Coverage();
  private boolean closed;

  ImgWriterFile(
      Destination.Opener output,
      BlkImgDataSrc source,
      Layout layout,
      ByteOrder order,
      Function<BlkImgDataSrc, String> header)
      throws IOException {
    super(source, layout);
    byte[] text = header.apply(source).getBytes(StandardCharsets.US_ASCII);
    this.order = order;
    this.starts = new long[groups() + 1];
    this.pixelsBefore = new long[groups() + 1];
    starts[0] = text.length;
    for (int c = 0; c < groups(); c++) {
      long size = source.getGeometry().componentArea(c).size();
      starts[c + 1] = starts[c] + size * Rows.bytesPerSample(source.getNomRangeBits(c));
      pixelsBefore[c + 1] = pixelsBefore[c] + size;
    }
    this.destination = output.open();
    try {
      destination.write(0, text, text.length);
    } catch (IOException e) {
      destination.close();
      throw e;
    }
  }

  @Override
  public final void flush() throws IOException {
    destination.flush();
  }

  /**
   * Completes the output. After a write that threw, it only cleans up.
   *
   * @throws IOException if samples are still unwritten, in which case there is no new file
   */
  @Override
  public final void close() throws IOException {
    if (closed) {
      return;
    }
    closed = true;
    try (destination) {
      long all = pixelsBefore[groups()];
      if (!hasFailed() && written.count() < all) {
        throw new IOException("only " + written.count() + " of " + all + " pixels were written");
      }
      if (!hasFailed()) {
        destination.commit();
      }
    }
  }

  @Override
  protected final void store(StripSamples strip) throws IOException {
    // A strip is either one row or full-width, so it is one run of the output.
    int c = strip.component();
    Region area = strip.area();
    long pixel = (long) area.y() * source.getCompImgWidth(c) + area.x();
    int length = strip.length() * strip.bytesPerSample();
    destination.write(starts[c] + pixel * (length / area.size()), strip.bytes(order), length);
    written.add(pixelsBefore[c] + pixel, pixelsBefore[c] + pixel + area.size());
  }

  @Override
  final int planesPerPass() {
    return destination instanceof Destination.Sequential ? 1 : super.planesPerPass();
  }
}
