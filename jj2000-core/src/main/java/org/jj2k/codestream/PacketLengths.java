package org.jj2k.codestream;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jj2k.codestream.marker.ByteReader;
import org.jj2k.codestream.marker.Marker;
import org.jspecify.annotations.Nullable;

/**
 * Deals out the lengths in a tile's PLT segments to its tile-parts (T.800 A.7.3). A header may also
 * list packets of later tile-parts; some encoders list them all in the first.
 */
public final class PacketLengths {
  private int[] listed = {};

  /** How many of the listed lengths belong to the tile-parts so far. */
  private int used;

  /**
   * Tells whether every PLT segment of a tile is true.
   *
   * @param starts where the tile's packets start, in order; with none, only the sums are compared
   */
  public static boolean agreeWith(List<TilePartHeader> tile, long[] starts, ByteReader reader)
      throws IOException {
    PacketLengths lengths = new PacketLengths();
    int packet = 0;
    for (TilePartHeader header : tile) {
      boolean covered = lengths.hasMore() || header.has(Marker.PLT);
      int[] listed = lengths.next(header, reader);
      if (listed == null && covered) {
        return false;
      }
      long at = header.dataStart();
      for (int i = 0; packet < starts.length && header.holds(starts[packet]); packet++, i++) {
        if (listed != null && (i == listed.length || starts[packet] != at)) {
          return false;
        }
        at += listed == null ? 0 : listed[i];
      }
    }
    return !lengths.hasMore();
  }

  /**
   * Returns the lengths of the packets in the tile's next tile-part, or null if they are missing or
   * do not add up to its length.
   */
  public int @Nullable [] next(TilePartHeader header, ByteReader reader) throws IOException {
    int[] own = header.readPacketLengths(reader);
    long left = header.statedDataLength();
    if (own != null && own.length > 0 && !isRepeated(own, left)) {
      int carried = listed.length - used;
      listed = Arrays.copyOfRange(listed, used, listed.length + own.length);
      System.arraycopy(own, 0, listed, carried, own.length);
      used = 0;
    }
    int first = used;
    // Some encoders reserve room for the lengths, and leave the rest of it as zeros.
    while (hasMore() && (left > 0 || listed[used] == 0)) {
      left -= listed[used++];
    }
    if (own == null || left != 0) {
      used = listed.length;
      return null;
    }
    return Arrays.copyOfRange(listed, first, used);
  }

  private boolean hasMore() {
    return used < listed.length;
  }

  /** Tells whether a header lists just its own packets, which an earlier one has listed too. */
  private boolean isRepeated(int[] own, long dataLength) {
    return own.length <= listed.length - used
        && Arrays.equals(own, 0, own.length, listed, used, used + own.length)
        && Arrays.stream(own).asLongStream().sum() == dataLength;
  }
}
