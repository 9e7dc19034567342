package org.jj2k.packet;

import java.io.IOException;
import java.lang.ref.SoftReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jj2k.codestream.Codestream;
import org.jj2k.image.ImageGeometry;
import org.jj2k.io.Limit;
import org.jj2k.io.Limits;

/**
 * The indices of a codestream's tiles, each made when it is first needed. They are softly held: one
 * that no read is using may be collected when the heap runs short, and is then made again.
 * Thread-safe.
 */
public final class CodestreamIndex {
  /** A tile's share of the memory is never less than this. */
  private static final long LEAST_TILE_MEMORY = 4 << 20;

  private final Codestream codestream;
  private final Limits limits;
  private final Map<Integer, SoftReference<TileIndex>> tiles = new ConcurrentHashMap<>();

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
    SoftReference<TileIndex> reference = tiles.get(index);
    TileIndex known = reference == null ? null : reference.get();
    if (known == null) {
      // A read holds a whole row of tiles, which share half of the memory limit. No lock is
      // needed, since threads that race here make equal indices.
      long share = limits.get(Limit.MEMORY) / 2 / codestream.header().geometry().tilesAcross();
      known = new TileIndex(codestream, index, new IndexMemory(Math.max(LEAST_TILE_MEMORY, share)));
      if (known.absence() == null) {
        tiles.put(index, new SoftReference<>(known));
      }
    }
    return known;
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
