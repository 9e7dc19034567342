package org.jj2k.image.output;

import java.io.Closeable;
import java.io.IOException;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.Region;
import org.jj2k.stage.RowReader;
import org.jj2k.stage.Rows;

/**
 * Takes samples from a source, clamps them to their depth, undoes the level shift of unsigned data,
 * and puts them in their place in the whole image.
 */
public abstract class ImgWriter implements Closeable {
  private final BlkImgDataSrc source;
  private final int component;
  private final RowReader[] readers;
  private final int[] shifts;
  private final int[][] rows;

  /** Creates a writer of components that have one size. */
  ImgWriter(BlkImgDataSrc source, boolean signed, int... components) {
    this.source = source;
    this.component = components[0];
    this.readers = new RowReader[components.length];
    this.shifts = new int[components.length];
    this.rows = new int[components.length][];
    for (int i = 0; i < components.length; i++) {
      if (components[i] < 0 || components[i] >= source.getNumComps()) {
        throw new IllegalArgumentException(
            "there is no component " + components[i] + ": the image has " + source.getNumComps());
      }
      readers[i] = new RowReader(source, components[i]);
      shifts[i] = signed ? 0 : 1 << (readers[i].format().depth() - 1);
      if (!readers[i].format().isSampledLike(readers[0].format())) {
        throw new IllegalArgumentException("the components differ in size; upsample them first");
      }
    }
  }

  /** Writes a rectangle of the source's current tile, in samples from that tile's top left. */
  public void write(int ulx, int uly, int w, int h) throws IOException {
    Region whole = area();
    Region tile = source.getGeometry().tileComponentArea(source.getTileIdx(), component);
    for (int y = uly; y < uly + h && w != 0; y++) {
      for (int i = 0; i < readers.length; i++) {
        rows[i] = readers[i].clamped(ulx, y, w, shifts[i]);
      }
      store(
          rows, w, (long) (tile.y() + y - whole.y()) * whole.width() + tile.x() + ulx - whole.x());
    }
  }

  /** Writes the source's current tile. */
  public final void write() throws IOException {
    Region tile = source.getGeometry().tileComponentArea(source.getTileIdx(), component);
    write(0, 0, tile.width(), tile.height());
  }

  /** Writes all tiles. */
  public final void writeAll() throws IOException {
    for (int tile = 0; tile < source.getNumTiles(); tile++) {
      source.setTileIdx(tile);
      write();
    }
  }

  /** Passes on what is buffered. */
  public abstract void flush() throws IOException;

  /** Stores one row of each component, which starts at a pixel counted in raster order. */
  abstract void store(int[][] samples, int count, long pixel) throws IOException;

  final Region area() {
    return source.getGeometry().componentArea(component);
  }

  /** Returns the greatest depth among the components. */
  final int depth() {
    int depth = 1;
    for (RowReader reader : readers) {
      depth = Math.max(depth, reader.format().depth());
    }
    return depth;
  }

  final int bytesPerSample() {
    return Rows.bytesPerSample(depth());
  }
}
