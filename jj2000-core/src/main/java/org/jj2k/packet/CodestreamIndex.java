package org.jj2k.packet;

import java.io.IOException;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jj2k.codestream.Codestream;
import org.jj2k.image.ImageGeometry;
import org.jj2k.io.Limit;
import org.jj2k.io.Limits;

/**
 * The indices of a codestream's tiles, each made when it is first needed. The latest are kept, up
 * to a number of bytes; the others last only while a read uses them, and are then made again.
 * Thread-safe.
 */
public final class CodestreamIndex {
  /** A tile's share of the memory is never less than this. */
  private static final long LEAST_TILE_MEMORY = 4 << 20;

  /** To keep more would cost more in collecting garbage than it saves in reading headers. */
  private static final long MOST_KEPT = 64 << 20;

  /** An index that is kept, softly, since many images may be open. */
  private record Kept(SoftReference<TileIndex> index, long bytes) {}

  private final Codestream codestream;
  private final Limits limits;
  private final Map<Integer, WeakReference<TileIndex>> tiles = new ConcurrentHashMap<>();
  private final ArrayDeque<Kept> kept = new ArrayDeque<>();
  private long keptBytes;

  public CodestreamIndex(Codestream codestream, Limits limits) {
    this.codestream = codestream;
    this.limits = limits;
  }

  public Codestream codestream() {
    return codestream;
  }

  public Limits limits() {
    return limits;
  }

  /** Returns the index of a tile, reading its first header if that is still to do. */
  public TileIndex tile(int index) throws IOException {
    WeakReference<TileIndex> reference = tiles.get(index);
    TileIndex known = reference == null ? null : reference.get();
    if (known == null) {
      // No lock is needed, since threads that race here make equal indices.
      known = newTile(index);
      if (known.absence() == null) {
        tiles.put(index, new WeakReference<>(known));
        keep(known);
      }
    }
    return known;
  }

  /** Returns an index that is not kept, for work that comes to each tile once. */
  public TileIndex newTile(int index) throws IOException {
    // A read holds a whole row of tiles, which share half of the memory limit.
    long share = limits.get(Limit.MEMORY) / 2 / codestream.header().geometry().tilesAcross();
    return new TileIndex(codestream, index, new IndexMemory(Math.max(LEAST_TILE_MEMORY, share)));
  }

  private synchronized void keep(TileIndex index) {
    kept.add(new Kept(new SoftReference<>(index), index.tile().memory()));
    keptBytes += kept.getLast().bytes();
    while (kept.size() > 1 && keptBytes > Math.min(MOST_KEPT, limits.get(Limit.MEMORY) / 12)) {
      keptBytes -= kept.remove().bytes();
    }
  }

  /** Returns the index of a tile that is numbered within a window. */
  public TileIndex tile(ImageGeometry window, int number) throws IOException {
    ImageGeometry image = codestream.header().geometry();
    int first = image.tileAt(window.fullArea().x(), window.fullArea().y());
    int across = window.tilesAcross();
    return tile(first + number / across * image.tilesAcross() + number % across);
  }

  /** Tells whether no packet is missing or damaged in the tiles that a window touches. */
  public boolean hasAllPackets(ImageGeometry window) throws IOException {
    for (int number = 0; number < window.tileCount(); number++) {
      if (!tile(window, number).hasAllPackets()) {
        return false;
      }
    }
    return true;
  }
}
