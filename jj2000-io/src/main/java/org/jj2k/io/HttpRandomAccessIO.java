package org.jj2k.io;

import static org.jj2k.io.BlockCache.BLOCK_SIZE;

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
 * A file on an HTTP or HTTPS server, read by Range requests.
 *
 * <p>Fetched bytes are kept in memory, up to a limit, and no two threads fetch the same ones at
 * once. Requests grow while what they read ahead gets used, and stay small while it does not. A
 * server that ignores Range is read once, into a temporary file.
 *
 * <p>Bytes of two versions of a file are not mixed: once a response shows another ETag, date or
 * length, every read fails. An interrupted reader gets an {@link InterruptedIOException} at once,
 * and the others go on.
 */
public final class HttpRandomAccessIO extends ReadOnlyRandomAccessIO {
  /** Most headers fit in the first request. */
  private static final int FIRST_REQUEST = 4 * BLOCK_SIZE;

  /** As many as the JDK keeps alive for one host. */
  private static final int CONNECTIONS = 5;

  private static final int IDLE_SECONDS = 2;

  /** A request under way, for the blocks from {@code first} up to {@code end}. */
  private record Fetch(long first, long end, Future<SortedMap<Long, byte[]>> blocks) {}

  private final RangeClient client;

  /** Sockets ignore interrupts, so readers wait for these threads instead. */
  private final ThreadPoolExecutor connections = newPool();

  private final long length;
  private final @Nullable StoredBlocks stored;

  /** Also the lock of {@link #fetches}. */
  private final BlockCache memory;

  private final List<Fetch> fetches = new ArrayList<>();

  /** Opens an address with the default options. */
  public HttpRandomAccessIO(URI address) throws IOException {
    this(address, HttpOptions.defaults());
  }

  /** Opens an address. One request learns the file's length and version and its first bytes. */
  public HttpRandomAccessIO(URI address, HttpOptions options) throws IOException {
    RangeClient opened = new RangeClient(address, options);
    this.client = opened;
    byte[] head;
    try {
      head = await(connections.submit(() -> opened.fetch(0, FIRST_REQUEST)));
    } catch (IOException | RuntimeException e) {
      connections.shutdownNow();
      client.close();
      throw e;
    }
    RemoteVersion version = client.version();
    this.length = version.length();
    this.stored =
        options
            .diskCache()
            .filter(cache -> !version.validator().isEmpty())
            .map(cache -> new StoredBlocks(cache, address, version))
            .orElse(null);
    this.memory = new BlockCache(options.memoryLimit(), length);
    keep(cut(0, head), Long.MAX_VALUE);
  }

  @Override
  public int read(long position, byte[] b, int off, int len) throws IOException {
    client.requireUsable();
    Checks.read(position, b, off, len);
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
    long wantedEnd = (position + count - 1) / BLOCK_SIZE + 1;
    for (int done = 0; done < count; ) {
      long at = position + done;
      int within = (int) (at % BLOCK_SIZE);
      int step = Math.min(count - done, BLOCK_SIZE - within);
      System.arraycopy(block(at / BLOCK_SIZE, wantedEnd), within, b, off + done, step);
      done += step;
    }
    return count;
  }

  @Override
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
        fetches.forEach(fetch -> fetch.blocks().cancel(true));
        fetches.clear();
        memory.clear();
        connections.shutdownNow();
      }
    }
  }

  private byte[] block(long index, long wantedEnd) throws IOException {
    byte[] block = use(index);
    if (block == null && stored != null) {
      SortedMap<Long, byte[]> page = stored.loadAround(index);
      keep(page, Long.MAX_VALUE);
      block = page.get(index);
    }
    return block != null ? block : fetchBlock(index, wantedEnd);
  }

  private byte[] fetchBlock(long index, long wantedEnd) throws IOException {
    Fetch fetch;
    synchronized (memory) {
      byte[] arrived = memory.use(index);
      if (arrived != null) {
        return arrived;
      }
      client.requireUsable();
      fetches.removeIf(each -> each.blocks().isDone());
      fetch = fetchOf(index);
      if (fetch == null) {
        long end = memory.plan(index, wantedEnd, other -> fetchOf(other) != null);
        fetch = new Fetch(index, end, connections.submit(() -> download(index, end, wantedEnd)));
        fetches.add(fetch);
      }
    }
    SortedMap<Long, byte[]> blocks = await(fetch.blocks());
    synchronized (memory) {
      fetches.remove(fetch);
      byte[] kept = memory.use(index);
      return kept != null ? kept : Objects.requireNonNull(blocks.get(index));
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
    long start = first * BLOCK_SIZE;
    SortedMap<Long, byte[]> blocks =
        cut(first, client.fetch(start, (int) (Math.min(end * BLOCK_SIZE, length) - start)));
    if (stored != null) {
      stored.store(blocks);
    }
    keep(blocks, wantedEnd);
    return blocks;
  }

  private byte @Nullable [] use(long index) {
    synchronized (memory) {
      return memory.use(index);
    }
  }

  private void keep(SortedMap<Long, byte[]> blocks, long firstGuessed) {
    synchronized (memory) {
      blocks.forEach((index, bytes) -> memory.add(index, bytes, index >= firstGuessed));
    }
  }

  private static SortedMap<Long, byte[]> cut(long first, byte[] bytes) {
    SortedMap<Long, byte[]> blocks = new TreeMap<>();
    for (int at = 0; at < bytes.length; at += BLOCK_SIZE) {
      blocks.put(
          first + at / BLOCK_SIZE,
          Arrays.copyOfRange(bytes, at, Math.min(bytes.length, at + BLOCK_SIZE)));
    }
    return blocks;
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
