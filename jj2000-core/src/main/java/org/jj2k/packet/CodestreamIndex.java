package org.jj2k.packet;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jj2k.codestream.Codestream;

/** The indices of a codestream's tiles, each made when it is first needed. Thread-safe. */
public final class CodestreamIndex {
  private final Codestream codestream;
  private final Map<Integer, TileIndex> tiles = new ConcurrentHashMap<>();

  /** Creates an empty index. */
  public CodestreamIndex(Codestream codestream) {
    this.codestream = codestream;
  }

  /** Returns the codestream. */
  public Codestream codestream() {
    return codestream;
  }

  /** Returns the index of a tile, reading its first header if that is still to do. */
  public TileIndex tile(int index) throws IOException {
    TileIndex known = tiles.get(index);
    if (known != null) {
      return known;
    }
    TileIndex made = new TileIndex(codestream, index);
    known = tiles.putIfAbsent(index, made);
    return known == null ? made : known;
  }
}
