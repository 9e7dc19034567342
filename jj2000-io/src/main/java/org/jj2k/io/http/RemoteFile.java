package org.jj2k.io.http;

import static org.jj2k.io.http.ChunkCache.CHUNK_SIZE;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A remote file as numbered chunks, each of which comes from memory, else from the disk cache, else
 * from the server. Thread-safe: a reader that wants a chunk which is being fetched waits for that
 * request.
 */
public final class RemoteFile implements Closeable {
  /** The bytes asked for on opening, which is enough for the headers of most files. */
  private static final int FIRST_REQUEST = 4 * CHUNK_SIZE;

  /** The most requests under way at once: as many connections as the JDK keeps alive per host. */
  private static final int CONNECTIONS = 5;

  private static final int IDLE_SECONDS = 2;

  /** A request under way, for the chunks from {@code first} up to {@code end}. */
  private record Fetch(long first, long end, Future<SortedMap<Long, byte[]>> chunks) {}

  private final RangeClient client;

  /**
   * The threads that talk to the server. A read from a socket cannot be interrupted, but a reader
   * that waits for one of these threads can.
   */
  private final ThreadPoolExecutor connections = newPool();

  private final long length;
  private final @Nullable StoredChunks stored;

  /** The chunks in memory. Its monitor guards both itself and {@link #fetches}. */
  private final ChunkCache memory;

  private final List<Fetch> fetches = new ArrayList<>();

  /** Opens an address. One request learns the file's length and version and its first bytes. */
  public RemoteFile(URI address, HttpSettings settings) throws IOException {
    RangeClient opened = new RangeClient(address, settings);
    this.client = opened;
    byte[] head;
    try {
      head = await(connections.submit(() -> opened.fetch(0, FIRST_REQUEST)));
    } catch (IOException | RuntimeException | Error e) {
      connections.shutdownNow();
      client.close();
      throw e;
    }
    RemoteVersion version = client.version();
    this.length = version.length();
    this.stored =
        settings
            .diskCache
            .filter(cache -> opened.isStorable() && !version.validator().isEmpty())
            .map(cache -> new StoredChunks(cache, address, version))
            .orElse(null);
    this.memory = new ChunkCache(settings.memoryLimit, length);
    keep(cut(0, head), Long.MAX_VALUE);
  }

  /** Throws if the file is closed, or has been seen to change. */
  public void requireUsable() throws IOException {
    client.requireUsable();
  }

  /** Reads as {@code RandomAccessIO} does at a position. The caller has checked the arguments. */
  public int read(long position, byte[] b, int off, int len) throws IOException {
    if (len == 0) {
      return 0;
    }
    if (position >= length) {
      return -1;
    }
    Spool whole = client.spool();
    if (whole != null) {
      return whole.read(position, b, off, len);
    }
    int count = (int) Math.min(len, length - position);
    long wantedEnd = (position + count - 1) / CHUNK_SIZE + 1;
    for (int done = 0; done < count; ) {
      long at = position + done;
      int within = (int) (at % CHUNK_SIZE);
      int step = Math.min(count - done, CHUNK_SIZE - within);
      System.arraycopy(chunk(at / CHUNK_SIZE, wantedEnd), within, b, off + done, step);
      done += step;
    }
    return count;
  }

  /** Returns the number of bytes, as the first response stated it. */
  public long length() {
    return length;
  }

  /** Returns how many requests were sent so far, redirects and retries included. */
  public long requestCount() {
    return client.requestCount();
  }

  /** Returns how many bytes of the file were received so far, without the headers of HTTP. */
  public long bytesReceived() {
    return client.bytesReceived();
  }

  /** Makes waiting readers fail, and frees the memory and the temporary file. */
  @Override
  public void close() throws IOException {
    try {
      client.close();
    } finally {
      synchronized (memory) {
        fetches.forEach(fetch -> fetch.chunks().cancel(true));
        fetches.clear();
        memory.clear();
        connections.shutdownNow();
      }
    }
  }

  /**
   * Returns a chunk from wherever it is.
   *
   * @param wantedEnd the chunk after the last one that the current read needs
   */
  private byte[] chunk(long index, long wantedEnd) throws IOException {
    byte[] chunk = use(index);
    if (chunk == null && stored != null) {
      SortedMap<Long, byte[]> page = stored.loadAround(index);
      keep(page, Long.MAX_VALUE);
      chunk = page.get(index);
    }
    return chunk != null ? chunk : fetchChunk(index, wantedEnd);
  }

  /** Waits for the request that brings a chunk, starting one unless another reader has. */
  private byte[] fetchChunk(long index, long wantedEnd) throws IOException {
    Fetch fetch;
    synchronized (memory) {
      byte[] arrived = memory.use(index);
      if (arrived != null) {
        return arrived;
      }
      client.requireUsable();
      fetches.removeIf(each -> each.chunks().isDone());
      fetch = fetchOf(index);
      if (fetch == null) {
        long end = memory.plan(index, wantedEnd, other -> fetchOf(other) != null);
        fetch = new Fetch(index, end, connections.submit(() -> download(index, end, wantedEnd)));
        fetches.add(fetch);
      }
    }
    SortedMap<Long, byte[]> chunks = await(fetch.chunks());
    synchronized (memory) {
      fetches.remove(fetch);
      byte[] kept = memory.use(index);
      return kept != null ? kept : Objects.requireNonNull(chunks.get(index));
    }
  }

  private @Nullable Fetch fetchOf(long index) {
    for (Fetch fetch : fetches) {
      if (index >= fetch.first() && index < fetch.end()) {
        return fetch;
      }
    }
    return null;
  }

  private SortedMap<Long, byte[]> download(long first, long end, long wantedEnd)
      throws IOException {
    long start = first * CHUNK_SIZE;
    SortedMap<Long, byte[]> chunks =
        cut(first, client.fetch(start, (int) (Math.min(end * CHUNK_SIZE, length) - start)));
    if (stored != null && client.isStorable()) {
      stored.store(chunks);
    }
    keep(chunks, wantedEnd);
    return chunks;
  }

  private byte @Nullable [] use(long index) {
    synchronized (memory) {
      return memory.use(index);
    }
  }

  /** Puts chunks in memory. Those from {@code firstReadAhead} on were not asked for by a reader. */
  private void keep(SortedMap<Long, byte[]> chunks, long firstReadAhead) {
    synchronized (memory) {
      chunks.forEach((index, bytes) -> memory.add(index, bytes, index >= firstReadAhead));
    }
  }

  /** Splits bytes into chunks, numbered from {@code first}. */
  private static SortedMap<Long, byte[]> cut(long first, byte[] bytes) {
    SortedMap<Long, byte[]> chunks = new TreeMap<>();
    for (int at = 0; at < bytes.length; at += CHUNK_SIZE) {
      chunks.put(
          first + at / CHUNK_SIZE,
          Arrays.copyOfRange(bytes, at, Math.min(bytes.length, at + CHUNK_SIZE)));
    }
    return chunks;
  }

  private static <T> T await(Future<T> result) throws IOException {
    try {
      return result.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while waiting for the server");
    } catch (CancellationException e) {
      throw new IOException("the remote file is closed", e);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      throw new IOException(
          cause instanceof IOException ? cause.getMessage() : e.getMessage(), cause);
    }
  }

  private static ThreadPoolExecutor newPool() {
    ThreadPoolExecutor pool =
        new ThreadPoolExecutor(
            CONNECTIONS,
            CONNECTIONS,
            IDLE_SECONDS,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            task -> {
              Thread thread = new Thread(task, "jj2k-http");
              thread.setDaemon(true);
              return thread;
            });
    pool.allowCoreThreadTimeOut(true);
    return pool;
  }
}
