package org.jj2k.io;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The blocks of a remote file that are in memory, and the choice of which to fetch next. Its owner
 * locks it.
 *
 * <p>A decoder walks many sub-bands and tiles at once, so the order of its reads says little.
 * Reading ahead is paid for with credit instead, of which a block earns a little if it had to be
 * asked for, and much if it was read ahead and then used. So requests grow quickly while guesses
 * come true, as in a whole decode, and stay small while they do not, as in a thumbnail.
 */
final class BlockCache {
  static final int BLOCK_SIZE = 4096;

  private static final int MAX_REQUEST_BLOCKS = 1024;

  /** Fetching this many blocks again costs less than a request for those beyond them. */
  private static final int MAX_BRIDGE = 8;

  private static final double DEMAND_CREDIT = 0.5;
  private static final double HIT_CREDIT = 2.5;

  /** Even a window has some luck, so the first hits only win back what they cost. */
  private static final int LUCKY_HITS = 32;

  private static final class Block {
    final byte[] bytes;
    boolean guessed;

    Block(byte[] bytes, boolean guessed) {
      this.bytes = bytes;
      this.guessed = guessed;
    }
  }

  private final Map<Long, Block> blocks = new LinkedHashMap<>(16, 0.75f, true);
  private final long capacity;
  private final long blockCount;
  private final long maxRequest;
  private double credit;
  private long hits;
  private long lastEnd;

  BlockCache(long memoryLimit, long fileLength) {
    this.capacity = memoryLimit / BLOCK_SIZE;
    this.blockCount = (fileLength + BLOCK_SIZE - 1) / BLOCK_SIZE;
    this.maxRequest = Math.min(MAX_REQUEST_BLOCKS, capacity / 4);
  }

  /** Returns a block for reading, or null if it is not here. */
  byte @Nullable [] use(long index) {
    Block block = blocks.get(index);
    if (block == null) {
      return null;
    }
    if (block.guessed) {
      block.guessed = false;
      earn(++hits > LUCKY_HITS ? HIT_CREDIT : 1);
    }
    return block.bytes;
  }

  /** Adds a block, which is {@code guessed} if it was read ahead, and drops the least recent. */
  void add(long index, byte[] bytes, boolean guessed) {
    blocks.putIfAbsent(index, new Block(bytes, guessed));
    for (Iterator<Block> oldest = blocks.values().iterator(); blocks.size() > capacity; ) {
      oldest.next();
      oldest.remove();
    }
  }

  /**
   * Returns the block before which a request should end.
   *
   * @param first a missing block, where the request starts
   * @param wantedEnd the block before which the read ends
   * @param underWay tells the blocks that other requests are fetching
   */
  long plan(long first, long wantedEnd, LongPredicate underWay) {
    // Credit is saved for other places, unless the reader goes straight on.
    long ahead = (long) Math.max(0, first == lastEnd ? credit : credit / 2);
    long limit = Math.min(wantedEnd + ahead, Math.min(first + maxRequest, blockCount));
    long end = first + 1;
    for (long next = end;
        next < limit && next - end <= MAX_BRIDGE && !underWay.test(next);
        next++) {
      if (!blocks.containsKey(next)) {
        end = next + 1;
      }
    }
    for (long index = first; index < end; index++) {
      if (!blocks.containsKey(index)) {
        earn(index < wantedEnd ? DEMAND_CREDIT : -1);
      }
    }
    lastEnd = end;
    return end;
  }

  void clear() {
    blocks.clear();
  }

  /** The cap lets requests shrink again soon after reading has turned sparse. */
  private void earn(double amount) {
    credit = Math.min(credit + amount, 2.0 * maxRequest);
  }
}
