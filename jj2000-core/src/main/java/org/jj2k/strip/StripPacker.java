package org.jj2k.strip;

import java.io.IOException;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.Region;
import org.jj2k.image.Strip;
import org.jj2k.row.PixelBytes;
import org.jj2k.row.RowPacker;
import org.jj2k.row.RowReader;

/** Pulls the rows of a strip through one thread's pipeline, and packs them into arrays. */
public final class StripPacker<A> {
  /** Is passed before each row, and throws if the read has been called off. */
  public interface Checkpoint {
    /** Returns if the read is to go on. */
    void pass() throws IOException;
  }

  /** Components of one size that share an array. */
  private final class Group {
    private final RowReader[] readers;
    private final ComponentFormat format;
    private final Region area;
    private final int[][] rows;
    private A array;

    /** The row of the component at which the array begins. */
    private int top;

    /** The part of the component that lies in the current tile. */
    private Region inTile;

    Group(RowReader[] readers) {
      this.readers = readers;
      this.format = readers[0].format();
      this.area = format.samplesIn(pipeline.getGeometry().area());
      this.rows = new int[readers.length][];
      this.array =
          target instanceof StripTarget.Whole<A> whole ? whole.array() : packer.newArray(0);
      this.top = area.y();
      this.inTile = area;
    }

    void begin(Region strip) {
      if (target instanceof StripTarget.Streamed) {
        top = format.samplesIn(strip).y();
        array = Array.getLength(array) < length(strip) ? packer.newArray(length(strip)) : array;
      }
    }

    int length(Region strip) {
      return Math.toIntExact(format.samplesIn(strip).size() * readers.length);
    }

    void packRow(int gridY) throws IOException {
      if (gridY % format.subsamplingY() != 0 || inTile.width() == 0) {
        return;
      }
      int y = gridY / format.subsamplingY();
      int at = ((y - top) * area.width() + inTile.x() - area.x()) * readers.length;
      if (readers.length == 3
          && pipeline instanceof PixelBytes direct
          && array instanceof byte[] bytes
          && direct.storeRow(y - inTile.y(), inTile.width(), bytes, at)) {
        return;
      }
      for (int c = 0; c < readers.length; c++) {
        rows[c] = readers[c].trueValues(0, y - inTile.y(), inTile.width());
      }
      packer.interleave(readers, rows, inTile.width(), array, at);
    }
  }

  private final BlkImgDataSrc pipeline;
  private final RowPacker<A> packer;
  private final StripTarget<A> target;
  private final Checkpoint checkpoint;
  private final List<Group> groups = new ArrayList<>();

  public StripPacker(
      BlkImgDataSrc pipeline, RowPacker<A> packer, StripTarget<A> target, Checkpoint checkpoint) {
    this.pipeline = pipeline;
    this.packer = packer;
    this.target = target;
    this.checkpoint = checkpoint;
    RowReader[] readers = RowReader.ofFirst(pipeline.getNumComps(), pipeline);
    if (target instanceof StripTarget.Streamed<A> streamed && !streamed.interleaved()) {
      for (RowReader reader : readers) {
        groups.add(new Group(new RowReader[] {reader}));
      }
    } else {
      groups.add(new Group(readers));
    }
  }

  /**
   * Packs a strip tile by tile. Each row is read for all components before the next, since the
   * component transform makes them together.
   */
  public void pack(Region strip) throws IOException {
    ImageGeometry geometry = pipeline.getGeometry();
    for (Group group : groups) {
      group.begin(strip);
    }
    int last = geometry.tileAt(strip.right() - 1, strip.y());
    for (int tile = geometry.tileAt(strip.x(), strip.y()); tile <= last; tile++) {
      pipeline.setTileIdx(tile);
      Region area = geometry.tileArea(tile);
      for (Group group : groups) {
        group.inTile = group.format.samplesIn(area);
      }
      for (int y = strip.y(); y < strip.bottom(); y++) {
        checkpoint.pass();
        for (int g = 0; g < groups.size(); g++) {
          groups.get(g).packRow(y);
        }
      }
    }
  }

  /**
   * Lets a consumer prepare the strip that was packed last, if it can, and returns what hands that
   * over.
   */
  public StripTarget.Delivery prepare(Region strip, Strip.Consumer<A> consumer) throws IOException {
    List<StripTarget.Delivery> deliveries = new ArrayList<>();
    for (int g = 0; g < groups.size(); g++) {
      Group group = groups.get(g);
      Region rows = group.format.samplesIn(strip);
      if (!rows.isEmpty()) {
        Strip<A> part =
            new Strip<>(
                g, rows.y() - group.area.y(), rows.height(), group.length(strip), group.array);
        deliveries.add(
            consumer instanceof StripTarget.EagerConsumer<A> eager
                ? eager.prepare(part)
                : () -> consumer.accept(part));
      }
    }
    return () -> {
      for (StripTarget.Delivery delivery : deliveries) {
        delivery.run();
      }
    };
  }
}
