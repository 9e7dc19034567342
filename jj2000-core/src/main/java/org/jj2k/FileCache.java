package org.jj2k;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jj2k.parallel.Team;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the most recently used images open, with what has been learned of their packets.
 * Thread-safe.
 *
 * <pre>{@code
 * try (FileCache.Lease lease = cache.acquire(file)) {
 *   byte[] pixels = lease.image().readPixels(SampleType.BYTE, options);
 * }
 * }</pre>
 *
 * <p>A file whose size, time or identity has changed is opened again. An image that leaves the
 * cache stays open until its last lease is released.
 */
public final class FileCache implements Closeable {
  /** Opens a file in the application's own way. Closing the image must release all it holds. */
  public interface Opener {
    /**
     * Opens a file.
     *
     * @throws IOException if the file cannot be opened
     */
    Jpeg2000Image open(Path file) throws IOException;
  }

  /** The right to use an image. Close the lease, never the image. */
  public final class Lease implements Closeable {
    private final Entry entry;
    private final Jpeg2000Image image;
    private final AtomicBoolean released = new AtomicBoolean();

    private Lease(Entry entry, Jpeg2000Image image) {
      this.entry = entry;
      this.image = image;
    }

    /**
     * Returns the image, which other threads may be using too.
     *
     * @throws IllegalStateException if this has been closed
     */
    public Jpeg2000Image image() {
      if (released.get()) {
        throw new IllegalStateException("the lease was released");
      }
      return image;
    }

    /** Releases the image. Releasing again has no effect. */
    @Override
    public void close() throws IOException {
      if (!released.getAndSet(true)) {
        release(List.of(entry));
      }
    }
  }

  private record Stamp(long size, FileTime modified, @Nullable Object identity) {}

  private static final class Entry {
    final Stamp stamp;

    /** The leases, and the cache while it holds the entry. Guarded by the cache. */
    int holders = 1;

    private @Nullable Jpeg2000Image image;

    Entry(Stamp stamp) {
      this.stamp = stamp;
    }

    /** Only those who want this file wait for it. */
    synchronized Jpeg2000Image open(Path file, Opener opener) throws IOException {
      if (image == null) {
        image = opener.open(file);
      }
      return image;
    }

    synchronized void close() throws IOException {
      if (image != null) {
        image.close();
      }
    }
  }

  private final int capacity;
  private final Opener opener;
  private final Map<Path, Entry> entries = new LinkedHashMap<>(16, 0.75f, true);
  private long hits;
  private long misses;
  private boolean closed;

  /**
   * Creates a cache of so many images.
   *
   * @throws IllegalArgumentException if the capacity is less than one
   */
  public FileCache(int capacity) {
    this(capacity, Jpeg2000::open);
  }

  /**
   * Creates a cache of so many images, which are opened in a given way.
   *
   * @throws IllegalArgumentException if the capacity is less than one
   */
  public FileCache(int capacity, Opener opener) {
    if (capacity < 1) {
      throw new IllegalArgumentException("the capacity must be positive: " + capacity);
    }
    this.capacity = capacity;
    this.opener = opener;
  }

  /**
   * Returns a lease of a file's image, opening the file unless it is here and unchanged.
   *
   * @throws IllegalStateException if this has been closed
   * @throws IOException if the file cannot be opened
   */
  public Lease acquire(Path file) throws IOException {
    Path key = file.toRealPath();
    BasicFileAttributes now = Files.readAttributes(key, BasicFileAttributes.class);
    List<Entry> dropped = new ArrayList<>();
    Entry entry = hold(key, new Stamp(now.size(), now.lastModifiedTime(), now.fileKey()), dropped);
    Lease lease = null;
    try {
      release(dropped);
      lease = new Lease(entry, entry.open(key, opener));
      return lease;
    } finally {
      if (lease == null) {
        release(forget(key, entry) ? List.of(entry, entry) : List.of(entry));
      }
    }
  }

  /** Returns how often {@link #acquire} found its image here. */
  public synchronized long hits() {
    return hits;
  }

  /** Returns how often {@link #acquire} had to open a file. */
  public synchronized long misses() {
    return misses;
  }

  /** Closes the images; those on lease, when they are released. */
  @Override
  public void close() throws IOException {
    List<Entry> all;
    synchronized (this) {
      closed = true;
      all = List.copyOf(entries.values());
      entries.clear();
    }
    release(all);
  }

  private synchronized Entry hold(Path key, Stamp stamp, List<Entry> dropped) {
    if (closed) {
      throw new IllegalStateException("the cache is closed");
    }
    Entry entry = entries.get(key);
    if (entry != null && entry.stamp.equals(stamp)) {
      hits++;
    } else {
      misses++;
      if (entry != null) {
        dropped.add(entry);
      }
      entry = new Entry(stamp);
      entries.put(key, entry);
      if (entries.size() > capacity) {
        dropped.add(entries.remove(entries.keySet().iterator().next()));
      }
    }
    entry.holders++;
    return entry;
  }

  private synchronized boolean forget(Path key, Entry entry) {
    return entries.remove(key, entry);
  }

  private synchronized boolean letGo(Entry entry) {
    return --entry.holders == 0;
  }

  /** Gives up one hold of each entry, and closes those that nobody holds any more. */
  private void release(List<Entry> held) throws IOException {
    Throwable failure = null;
    for (Entry entry : held) {
      try {
        if (letGo(entry)) {
          entry.close();
        }
      } catch (Throwable e) {
        failure = failure == null ? e : failure;
      }
    }
    Team.rethrow(failure);
  }
}
