package org.jj2k.io;

import static org.jj2k.io.BlockCache.BLOCK_SIZE;

import java.net.URI;
import java.nio.ByteBuffer;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The blocks of one version of a remote file in a {@link DiskCache}. An entry is a page: a mask,
 * and those of 64 neighbouring blocks that were fetched. The layout is part of the stored format.
 */
final class StoredBlocks {
  private static final int PAGE_BLOCKS = Long.SIZE;

  private final DiskCache cache;
  private final String file;
  private final long length;

  StoredBlocks(DiskCache cache, URI address, RemoteVersion version) {
    this.cache = cache;
    this.file = address.toASCIIString() + "\n" + version.validator() + "\n" + version.length();
    this.length = version.length();
  }

  /** Returns the stored blocks of the page that a block belongs to, by index. */
  SortedMap<Long, byte[]> loadAround(long index) {
    long page = index / PAGE_BLOCKS;
    SortedMap<Long, byte[]> blocks = new TreeMap<>();
    ByteBuffer entry = cache.get(key(page));
    if (entry == null || entry.remaining() < Long.BYTES) {
      return blocks;
    }
    for (long mask = entry.getLong(); mask != 0; mask &= mask - 1) {
      long each = page * PAGE_BLOCKS + Long.numberOfTrailingZeros(mask);
      long size = Math.min(BLOCK_SIZE, length - each * BLOCK_SIZE);
      if (size <= 0 || size > entry.remaining()) {
        return new TreeMap<>();
      }
      byte[] block = new byte[(int) size];
      entry.get(block);
      blocks.put(each, block);
    }
    return blocks;
  }

  /** Adds blocks to their pages. Another process that does the same may undo that, harmlessly. */
  synchronized void store(SortedMap<Long, byte[]> blocks) {
    for (long page = blocks.firstKey() / PAGE_BLOCKS;
        page <= blocks.lastKey() / PAGE_BLOCKS;
        page++) {
      SortedMap<Long, byte[]> all = loadAround(page * PAGE_BLOCKS);
      int before = all.size();
      all.putAll(blocks.subMap(page * PAGE_BLOCKS, (page + 1) * PAGE_BLOCKS));
      if (all.size() > before) {
        ByteBuffer entry = ByteBuffer.allocate(Long.BYTES + all.size() * BLOCK_SIZE);
        entry.putLong(all.keySet().stream().mapToLong(each -> 1L << (each % PAGE_BLOCKS)).sum());
        all.values().forEach(entry::put);
        cache.put(key(page), entry.flip());
      }
    }
  }

  private String key(long page) {
    return file + "\n" + page;
  }
}
