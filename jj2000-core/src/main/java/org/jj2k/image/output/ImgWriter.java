package org.jj2k.image.output;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.Region;
import org.jj2k.image.SampleType;
import org.jj2k.row.RowPacker;
import org.jj2k.row.RowReader;
import org.jj2k.row.Rows;
import org.jj2k.stage.DepthScaler;
import org.jj2k.strip.StripTarget;
import org.jj2k.strip.Strips;

/**
 * The end of a pipeline: takes samples from a source, clamps them to their depth, undoes the level
 * shift of unsigned data, and hands them to {@link #store} in strips.
 *
 * <p>A writer of another format extends this class and implements {@link #store}, {@link #flush}
 * and {@link #close}.
 */
public abstract class ImgWriter implements Closeable {
  /** How the components reach {@link #store}. */
  public enum Layout {
    /** Together, pixel by pixel. They must have one size. */
    PIXELS,
    /** Each in strips of its own, at its own size. */
    PLANES
  }

  /** What is left of storing a strip after {@link #prepare}. */
  @FunctionalInterface
  public interface Prepared {
    /**
     * Stores the strip; it is called as {@link ImgWriter#store} is.
     *
     * @throws IOException to end the writing
     */
    void store() throws IOException;
  }

  /** The components that are written. */
  protected final BlkImgDataSrc source;

  private final Layout layout;
  private final StripSamples strip;
  private final RowReader[] readers;

  /** Whether a write has thrown, so that the output is of no use. */
  private boolean failed;

  /**
   * Creates a writer of all components of a source.
   *
   * @throws IllegalArgumentException if pixels are wanted and the components differ in size
   */
  protected ImgWriter(BlkImgDataSrc source, Layout layout) {
    this.source = source;
    this.layout = layout;
    this.strip = new StripSamples(source, layout);
    this.readers = RowReader.ofFirst(source.getNumComps(), source);
    if (layout == Layout.PIXELS) {
      requireOneSize();
    }
  }

  /**
   * Writes a rectangle of the source's current tile, in samples from that tile's top left.
   *
   * @throws IllegalArgumentException if the rectangle is not within the tile, or the components
   *     differ in size
   * @throws IOException if the source cannot be read or the output cannot be written
   */
  public void write(int ulx, int uly, int w, int h) throws IOException {
    requireOneSize();
    noteFailure(
        () -> {
          for (int c = 0; c < groups(); c++) {
            writeRows(c, ulx, uly, w, h);
          }
        });
  }

  /**
   * Writes the source's current tile.
   *
   * @throws IOException if the source cannot be read or the output cannot be written
   */
  public final void write() throws IOException {
    noteFailure(
        () -> {
          for (int c = 0; c < groups(); c++) {
            Region tile = source.getGeometry().tileComponentArea(source.getTileIdx(), c);
            writeRows(c, 0, 0, tile.width(), tile.height());
          }
        });
  }

  /**
   * Writes the whole image in full-width strips from top to bottom, in memory that follows only its
   * width. A pipeline that comes straight from {@code Jpeg2000Image.pipeline} is decoded on all its
   * threads, and tells its progress listener. The last tile is then the current one.
   *
   * @throws IOException if the source cannot be read or the output cannot be written
   */
  public final void writeAll() throws IOException {
    noteFailure(() -> stream(Strips.typeFor(source)));
    source.setTileIdx(source.getNumTiles() - 1);
  }

  /**
   * Passes on what is buffered.
   *
   * @throws IOException if the output cannot be written
   */
  public abstract void flush() throws IOException;

  /**
   * Takes some samples, which are valid only during the call. It is called by one thread at a time,
   * but not always by the same one.
   *
   * @throws IOException to end the writing
   */
  protected abstract void store(StripSamples samples) throws IOException;

  /**
   * Does the part of storing that needs no order, such as compressing, and returns the rest. {@link
   * #writeAll} calls it on several threads at once. The samples stay valid until the rest has run.
   * By default all is left to {@link #store}.
   *
   * @throws IOException to end the writing
   */
  protected Prepared prepare(StripSamples samples) throws IOException {
    return () -> store(samples);
  }

  /** Returns how many planes {@link #writeAll} makes side by side. */
  int planesPerPass() {
    return Strips.COMPONENTS_PER_PASS;
  }

  final boolean hasFailed() {
    return failed;
  }

  /** Returns the number of planes, or 1 for pixels. */
  final int groups() {
    return layout == Layout.PLANES ? readers.length : 1;
  }

  /** Returns one component of a source, as signed or as unsigned values. */
  static BlkImgDataSrc component(BlkImgDataSrc source, int c, boolean signed) {
    return Strips.addStage(Strips.select(source, c), one -> DepthScaler.withSign(one, signed));
  }

  private <A> void stream(SampleType<A> type) throws IOException {
    // Each thread that is preparing a strip has one of these.
    Queue<StripSamples> idle = new ConcurrentLinkedQueue<>(List.of(strip));
    StripTarget.EagerConsumer<A> consumer =
        rows -> {
          StripSamples samples =
              Objects.requireNonNullElseGet(idle.poll(), () -> new StripSamples(source, layout));
          int width = source.getCompImgWidth(rows.component());
          samples.set(
              rows.component(), new Region(0, rows.y(), width, rows.height()), rows.samples());
          Prepared prepared = prepare(samples);
          return () -> {
            prepared.store();
            idle.add(samples);
          };
        };
    if (layout == Layout.PIXELS) {
      Strips.pixels(source, type, consumer);
    } else {
      Strips.components(source, type, planesPerPass(), consumer);
    }
  }

  private void writeRows(int c, int x, int y, int width, int height) throws IOException {
    Region whole = source.getGeometry().componentArea(c);
    Region tile = source.getGeometry().tileComponentArea(source.getTileIdx(), c);
    int[][] rows = new int[layout == Layout.PLANES ? 1 : readers.length][];
    int[] pixels = {};
    for (int row = y; row < y + height && width != 0; row++) {
      for (int i = 0; i < rows.length; i++) {
        rows[i] = readers[c + i].trueValues(x, row, width);
      }
      if (rows.length > 1) {
        pixels = Rows.atLeast(pixels, Math.multiplyExact(width, rows.length));
        RowPacker.of(SampleType.INT).interleave(readers, rows, width, pixels, 0);
      }
      Region area = new Region(tile.x() - whole.x() + x, tile.y() - whole.y() + row, width, 1);
      strip.set(c, area, rows.length > 1 ? pixels : rows[0]);
      store(strip);
    }
  }

  private void requireOneSize() {
    for (RowReader reader : readers) {
      if (!reader.format().isSampledLike(readers[0].format())) {
        throw new IllegalArgumentException("the components differ in size; upsample them first");
      }
    }
  }

  private interface Writing {
    void run() throws IOException;
  }

  private void noteFailure(Writing writing) throws IOException {
    boolean failedBefore = failed;
    failed = true;
    writing.run();
    failed = failedBefore;
  }
}
