package org.jj2k.decode;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.CRC32C;
import org.jj2k.block.BlockFormat;
import org.jj2k.block.BlockSamples;
import org.jj2k.block.CodedBlock;
import org.jspecify.annotations.Nullable;

/**
 * The most recently used code-blocks, decoded, up to a size. Thread-safe.
 *
 * <p>A code-block is known by all that its decoder is given, coded bytes included, and not by its
 * place. So an entry serves any image that has the same code-block, such as a file that is opened
 * anew for each request, and can never be stale.
 */
public final class DecodedBlocks {
  /** About what the objects of an entry take beside its two arrays. */
  private static final int ENTRY_BYTES = 160;

  /**
   * All that goes into decoding a code-block. Keys have an order, so that the map stays quick even
   * if a file is made to give them one hash code.
   */
  static final class Key implements Comparable<Key> {
    private final byte[] input;
    private final int hash;

    Key(BlockFormat format, boolean highThroughput, CodedBlock coded, BlockSamples size) {
      int length = coded.end(coded.segments() - 1);
      ByteBuffer all = ByteBuffer.allocate(Integer.BYTES * (13 + 2 * coded.segments()) + length);
      int flags =
          (format.orientation().highX() ? 1 : 0)
              | (format.orientation().highY() ? 2 : 0)
              | (format.reversible() ? 4 : 0)
              | (highThroughput ? 8 : 0)
              | (coded.isCut() ? 16 : 0);
      all.putInt(flags)
          .putInt(format.style().bits())
          .putInt(format.magnitudeBits())
          .putInt(format.regionShift());
      all.putInt(size.width()).putInt(size.height());
      all.putInt(coded.zeroPlanes()).putInt(coded.firstPass(0)).putInt(coded.segments());
      all.putDouble(coded.tolerance().squaredError()).putLong(coded.fullLength());
      for (int segment = 0; segment < coded.segments(); segment++) {
        all.putInt(coded.end(segment)).putInt(coded.passEnd(segment));
      }
      all.put(coded.bytes(), 0, length);
      this.input = all.array();
      CRC32C checksum = new CRC32C();
      checksum.update(input);
      this.hash = (int) checksum.getValue();
    }

    @Override
    public int compareTo(Key other) {
      return Arrays.compare(input, other.input);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key that && Arrays.equals(input, that.input);
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  private final long capacity;
  private final Map<Key, BlockSamples.Copy> entries = new LinkedHashMap<>(256, 0.75f, true);
  private long size;
  private long hits;
  private long misses;

  /** Creates an empty cache of at most so many bytes. */
  public DecodedBlocks(long capacity) {
    this.capacity = capacity;
  }

  /** Returns about how many bytes the entries take. */
  public synchronized long size() {
    return size;
  }

  /** Returns how many code-blocks were found here. */
  public synchronized long hits() {
    return hits;
  }

  /** Returns how many had to be decoded. */
  public synchronized long misses() {
    return misses;
  }

  /** Drops all entries. */
  public synchronized void clear() {
    entries.clear();
    size = 0;
  }

  synchronized BlockSamples.@Nullable Copy get(Key key) {
    BlockSamples.Copy found = entries.get(key);
    hits += found == null ? 0 : 1;
    misses += found == null ? 1 : 0;
    return found;
  }

  synchronized void put(Key key, BlockSamples.Copy samples) {
    if (bytes(key, samples) > capacity || entries.putIfAbsent(key, samples) != null) {
      return;
    }
    size += bytes(key, samples);
    for (var oldest = entries.entrySet().iterator(); size > capacity && oldest.hasNext(); ) {
      Map.Entry<Key, BlockSamples.Copy> entry = oldest.next();
      size -= bytes(entry.getKey(), entry.getValue());
      oldest.remove();
    }
  }

  private static long bytes(Key key, BlockSamples.Copy samples) {
    return ENTRY_BYTES + key.input.length + samples.bytes();
  }
}
