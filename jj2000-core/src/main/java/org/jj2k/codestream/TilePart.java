package org.jj2k.codestream;

import java.io.IOException;
import org.jj2k.codestream.marker.ByteReader;
import org.jj2k.codestream.marker.Marker;
import org.jspecify.annotations.Nullable;

/**
 * A SOT segment (T.800 A.4.2), and where its tile-part lies. A tile's packets may be divided into
 * several tile-parts, with those of other tiles in between.
 *
 * @param tile Isot, the index of the tile
 * @param index TPsot, the tile-part's number within the tile
 * @param count TNsot, how many tile-parts the tile is said to have, or 0; often wrong
 * @param start the position of the SOT marker
 * @param statedLength Psot, the bytes from the SOT marker to the tile-part's end; 0 means up to EOC
 * @param end the position after the last byte that is really there
 * @param ordinal the number of tile-parts before it in the codestream
 */
public record TilePart(
    int tile, int index, int count, long start, long statedLength, long end, int ordinal) {
  /** Lsot, which is the same in every SOT segment. */
  static final int LENGTH_FIELD = 10;

  /** The size of a SOT segment with its marker. */
  public static final int SOT_SIZE = 12;

  /** Reads a SOT segment; returns null if there is no plausible one at the position. */
  static @Nullable TilePart read(ByteReader reader, long start, int tileCount, int ordinal)
      throws IOException {
    if (reader.shortAt(start) != Marker.SOT || reader.shortAt(start + 2) != LENGTH_FIELD) {
      return null;
    }
    int tile = reader.shortAt(start + 4);
    long length = reader.intAt(start + 6);
    int index = reader.byteAt(start + 10);
    int count = reader.byteAt(start + 11);
    if (count < 0 || tile >= tileCount) {
      return null;
    }
    return new TilePart(tile, index, count, start, length, start + length, ordinal);
  }

  /** Tells whether bytes that the tile-part is said to have are missing. */
  public boolean isCut() {
    return end < start + statedLength;
  }

  TilePart endingAt(long position) {
    return new TilePart(tile, index, count, start, statedLength, position, ordinal);
  }
}
