package org.jj2k.io.http;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The chunks of a remote file that are in memory, and the choice of how far a request reads ahead.
 * It is not thread-safe; {@link RemoteFile} locks it.
 *
 * <p>A decoder walks many sub-bands and tiles at once, so the order of its reads does not predict
 * the next one. Instead, a number called credit limits the reading ahead. Each chunk that is read
 * ahead costs 1. A chunk that a reader had to wait for earns a little, and one that was read ahead
 * and then used (a hit) earns much. So requests grow quickly while reading ahead pays, as in a
 * whole decode, and stay small while it does not, as in a thumbnail.
 */
final class ChunkCache {
  static final int CHUNK_SIZE = 4096;

  private static final int MAX_REQUEST_CHUNKS = 1024;

  /**
   * A request may span this many chunks that are already here to reach missing ones beyond them,
   * since that costs less than a second request.
   */
  private static final int MAX_REFETCH = 8;

  private static final double MISS_CREDIT = 0.5;
  private static final double HIT_CREDIT = 2.5;

  /**
   * Even a sparse read hits some chunks by chance, so this many hits earn only the 1 that they
   * cost.
   */
  private static final int CHANCE_HITS = 32;

  private static final class Chunk {
    final byte[] bytes;

    /** True from being read ahead until the first use. */
    boolean readAhead;

    Chunk(byte[] bytes, boolean readAhead) {
      this.bytes = bytes;
      this.readAhead = readAhead;
    }
  }

  private final Map<Long, Chunk> chunks = new LinkedHashMap<>(16, 0.75f, true);
  private final long capacity;
  private final long chunkCount;
  private final long maxRequest;
  private double credit;
  private long hits;

  /** The chunk after the last one of the latest request. */
  private long lastEnd;

  ChunkCache(long memoryLimit, long fileLength) {
    this.capacity = memoryLimit / CHUNK_SIZE;
    this.chunkCount = (fileLength + CHUNK_SIZE - 1) / CHUNK_SIZE;
    this.maxRequest = Math.min(MAX_REQUEST_CHUNKS, capacity / 4);
  }

  /** Returns a chunk for reading, or null if it is not here. */
  byte @Nullable [] use(long index) {
    Chunk chunk = chunks.get(index);
    if (chunk == null) {
      return null;
    }
    if (chunk.readAhead) {
      chunk.readAhead = false;
      earn(++hits > CHANCE_HITS ? HIT_CREDIT : 1);
    }
    return chunk.bytes;
  }

  /** Adds a chunk, and drops the least recently used ones if memory is full. */
  void add(long index, byte[] bytes, boolean readAhead) {
    chunks.putIfAbsent(index, new Chunk(bytes, readAhead));
    for (Iterator<Chunk> oldest = chunks.values().iterator(); chunks.size() > capacity; ) {
      oldest.next();
      oldest.remove();
    }
  }

  /**
   * Returns the chunk after the last one that a request should fetch, and pays for reading ahead.
   *
   * @param first a missing chunk, where the request starts
   * @param wantedEnd the chunk after the last one that the reader needs
   * @param underWay tells the chunks that other requests are fetching
   */
  long plan(long first, long wantedEnd, LongPredicate underWay) {
    // Half the credit is saved for other parts of the file, unless this continues the last request.
    long ahead = (long) Math.max(0, first == lastEnd ? credit : credit / 2);
    long limit = Math.min(wantedEnd + ahead, Math.min(first + maxRequest, chunkCount));
    long end = first + 1;
    for (long next = end;
        next < limit && next - end <= MAX_REFETCH && !underWay.test(next);
        next++) {
      if (!chunks.containsKey(next)) {
        end = next + 1;
      }
    }
    for (long index = first; index < end; index++) {
      if (!chunks.containsKey(index)) {
        earn(index < wantedEnd ? MISS_CREDIT : -1);
      }
    }
    lastEnd = end;
    return end;
  }

  void clear() {
    chunks.clear();
  }

  /**
   * Adds to the credit, which is capped so that requests shrink soon after reading turns sparse.
   */
  private void earn(double amount) {
    credit = Math.min(credit + amount, 2.0 * maxRequest);
  }
}
