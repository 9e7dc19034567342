package org.jj2k.packet;

import static org.jj2k.io.WarningKind.DAMAGE;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jj2k.codestream.Codestream;
import org.jj2k.codestream.TilePart;
import org.jj2k.codestream.TilePartHeader;
import org.jj2k.codestream.marker.DamagedHeaderException;
import org.jj2k.io.Warning;
import org.jspecify.annotations.Nullable;

/** The tile-part headers of one tile, read as they are needed. */
final class TileParts {
  private final Codestream codestream;
  private final int tile;
  private final IndexMemory memory;
  private final List<TilePartHeader> headers = new ArrayList<>();
  private boolean ended;
  private @Nullable Warning unreadable;

  TileParts(Codestream codestream, int tile, IndexMemory memory) {
    this.memory = memory;
    this.codestream = codestream;
    this.tile = tile;
  }

  Codestream codestream() {
    return codestream;
  }

  IndexMemory memory() {
    return memory;
  }

  /** Returns a header, counted from 0, or null if there are not so many usable ones. */
  @Nullable TilePartHeader get(int number) throws IOException {
    while (headers.size() <= number && !ended) {
      readNext();
    }
    return number < headers.size() ? headers.get(number) : null;
  }

  /** Returns why tile-parts before this one are missing, or null if none is. */
  @Nullable Warning gapBefore(int number) throws IOException {
    TilePart part = headers.get(number).part();
    int expected = number == 0 ? 0 : headers.get(number - 1).part().index() + 1;
    // Without damage, a jump in the numbers is only sloppy.
    long damage = codestream.firstDamage();
    return part.index() > expected && damage >= 0 && damage < part.start()
        ? warning("a tile-part is lost in damaged data", damage)
        : null;
  }

  /**
   * Returns why the tile-parts ended before the packets did, or null if the encoder simply left the
   * last packets out.
   */
  @Nullable Warning shortfall() throws IOException {
    if (unreadable != null) {
      return unreadable;
    }
    TilePart last = headers.isEmpty() ? null : headers.get(headers.size() - 1).part();
    boolean whole = codestream.endMarker().isPresent();
    if (last != null && last.isCut()) {
      return warning("a tile-part is shorter than stated", last.end());
    }
    if (codestream.firstDamage() >= 0) {
      return DAMAGE.warning("tile-parts are lost in damaged data", codestream.firstDamage());
    }
    if (!whole) {
      return DAMAGE.warning("the codestream is cut short", codestream.end());
    }
    if (last == null) {
      return warning("all its data is missing", codestream.end());
    }
    return last.count() > headers.size() ? warning("tile-parts are missing", last.end()) : null;
  }

  Warning warning(String problem, long offset) {
    return DAMAGE.warning("tile " + tile + ": " + problem, offset);
  }

  private void readNext() throws IOException {
    TilePart part = codestream.findTilePart(tile, headers.size());
    if (part == null) {
      ended = true;
      return;
    }
    try {
      TilePartHeader header = codestream.readHeader(part);
      int overridden =
          header.coding().isSameAs(codestream.header().coding())
              ? 0
              : header.coding().components().size();
      memory.spend(
          IndexMemory.CONTRIBUTION
              * (4L + overridden + header.segments().size() + header.volumes().size()));
      headers.add(header);
    } catch (DamagedHeaderException damage) {
      unreadable = warning(damage.reason(), damage.offset());
      ended = true;
    }
  }
}
