package org.jj2k.io.http;

import static org.jj2k.io.http.ChunkCache.CHUNK_SIZE;

import java.net.URI;
import java.nio.ByteBuffer;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The chunks of one version of a remote file in a {@link CacheFolder}. Each entry is a page of 64
 * neighbouring chunks: a mask with a bit for each chunk that was fetched, then those chunks. This
 * layout and the key are part of the stored format.
 */
final class StoredChunks {
  private static final int PAGE_CHUNKS = Long.SIZE;

  private final CacheFolder cache;
  private final String file;
  private final long length;

  StoredChunks(CacheFolder cache, URI address, RemoteVersion version) {
    this.cache = cache;
    this.file = address.toASCIIString() + "\n" + version.validator() + "\n" + version.length();
    this.length = version.length();
  }

  /** Returns the stored chunks of the page that a chunk belongs to, by index. */
  SortedMap<Long, byte[]> loadAround(long index) {
    long page = index / PAGE_CHUNKS;
    SortedMap<Long, byte[]> chunks = new TreeMap<>();
    ByteBuffer entry = cache.get(key(page));
    if (entry == null || entry.remaining() < Long.BYTES) {
      return chunks;
    }
    for (long mask = entry.getLong(); mask != 0; mask &= mask - 1) {
      long each = page * PAGE_CHUNKS + Long.numberOfTrailingZeros(mask);
      long size = Math.min(CHUNK_SIZE, length - each * CHUNK_SIZE);
      if (size <= 0 || size > entry.remaining()) {
        return new TreeMap<>();
      }
      byte[] chunk = new byte[(int) size];
      entry.get(chunk);
      chunks.put(each, chunk);
    }
    return chunks;
  }

  /**
   * Adds chunks to their pages. If two processes rewrite a page at once, the chunks of one are
   * lost, which only means that they are fetched again.
   */
  synchronized void store(SortedMap<Long, byte[]> chunks) {
    for (long page = chunks.firstKey() / PAGE_CHUNKS;
        page <= chunks.lastKey() / PAGE_CHUNKS;
        page++) {
      SortedMap<Long, byte[]> all = loadAround(page * PAGE_CHUNKS);
      int before = all.size();
      all.putAll(chunks.subMap(page * PAGE_CHUNKS, (page + 1) * PAGE_CHUNKS));
      if (all.size() > before) {
        ByteBuffer entry = ByteBuffer.allocate(Long.BYTES + all.size() * CHUNK_SIZE);
        entry.putLong(all.keySet().stream().mapToLong(each -> 1L << (each % PAGE_CHUNKS)).sum());
        all.values().forEach(entry::put);
        cache.put(key(page), entry.flip());
      }
    }
  }

  private String key(long page) {
    return file + "\n" + page;
  }
}
