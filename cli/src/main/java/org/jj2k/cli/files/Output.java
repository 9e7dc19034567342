package org.jj2k.cli.files;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.jj2k.cli.terminal.Failures;
import org.jj2k.cli.terminal.Terminal;
import org.jj2k.io.PendingFile;
import org.jspecify.annotations.Nullable;

/**
 * Something being written. A file gets its name only at {@link #commit}; standard output, devices
 * and pipes are written in place and in order.
 */
public final class Output implements Closeable {
  public static final String STANDARD = "-";

  private static final int BUFFER_SIZE = 1 << 16;

  /** What an interrupted command has to remove. */
  private static final Set<Output> UNFINISHED = ConcurrentHashMap.newKeySet();

  /**
   * Held for reading while a temporary file is made, opened or named. An interrupted command takes
   * it for good, so that no thread makes one after they have been removed.
   */
  private static final ReentrantReadWriteLock RUNNING = new ReentrantReadWriteLock();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(Output::discardAll));
  }

  private final String name;
  private final Terminal terminal;
  private final boolean held;
  private final @Nullable PendingFile pending;
  private volatile @Nullable Path spool;
  private @Nullable OutputStream stream;
  private @Nullable SeekableByteChannel channel;

  /**
   * Opens an output.
   *
   * @param held whether even a stream gets nothing before {@link #commit}
   */
  public Output(String name, Terminal terminal, boolean held) throws IOException {
    this.name = name;
    this.terminal = terminal;
    this.held = held;
    boolean streamed = name.equals(STANDARD) || leadsToStream(Path.of(name));
    RUNNING.readLock().lock();
    try {
      this.pending = streamed ? null : PendingFile.create(Path.of(name));
      UNFINISHED.add(this);
    } finally {
      RUNNING.readLock().unlock();
    }
  }

  public String name() {
    return name;
  }

  /** Tells whether it is being written. */
  public boolean isOpen() {
    return stream != null || channel != null;
  }

  public boolean isStream() {
    return pending == null;
  }

  /** Returns the stream for content that is written in order. */
  public OutputStream stream() throws IOException {
    if (stream == null) {
      stream = buffered(pending != null || held ? openFile() : target());
    }
    return stream;
  }

  private OutputStream openFile() throws IOException {
    RUNNING.readLock().lock();
    try {
      return new FileOutputStream(file().toFile());
    } finally {
      RUNNING.readLock().unlock();
    }
  }

  private OutputStream target() throws IOException {
    return name.equals(STANDARD) ? terminal.out() : new FileOutputStream(name);
  }

  private OutputStream buffered(OutputStream raw) {
    return new BufferedOutputStream(new Blamed(raw), BUFFER_SIZE);
  }

  /** Returns a file for content that is not written in order; a stream gets it at the end. */
  public Path file() throws IOException {
    if (pending != null) {
      return pending.path();
    }
    Path temporary = spool != null ? spool : Files.createTempFile("jj2k", ".part");
    spool = temporary;
    return temporary;
  }

  public SeekableByteChannel channel() throws IOException {
    if (channel == null) {
      channel = new NamedChannel(file(), this::blame);
    }
    return channel;
  }

  /** Returns a failure to write as one that names this output. */
  public IOException blame(IOException failure) {
    return Failures.about(name.equals(STANDARD) ? Terminal.STANDARD_OUTPUT : name, failure);
  }

  /** Ends the writing, so that the output holds no open file while it waits for others. */
  public void finish() throws IOException {
    Closeable finished = stream != null ? stream : channel;
    stream = null;
    channel = null;
    if (finished != null) {
      finished.close();
    }
  }

  public void commit() throws IOException {
    finish();
    if (spool != null) {
      stream = buffered(target());
      Files.copy(spool, stream);
      finish();
    }
    RUNNING.readLock().lock();
    try {
      if (pending != null) {
        pending.commit();
      }
    } catch (IOException e) {
      throw blame(e);
    } finally {
      RUNNING.readLock().unlock();
    }
  }

  /** Removes what was not committed. */
  @Override
  public void close() throws IOException {
    try {
      finish();
    } finally {
      // In an interrupted command this waits for the end, and so no failure is reported.
      RUNNING.readLock().lock();
      try {
        discard();
      } finally {
        RUNNING.readLock().unlock();
      }
    }
  }

  private void discard() throws IOException {
    if (pending != null) {
      pending.close();
    }
    if (spool != null) {
      Files.deleteIfExists(spool);
    }
    UNFINISHED.remove(this);
  }

  private static void discardAll() {
    RUNNING.writeLock().lock();
    for (Output output : UNFINISHED) {
      Failures.attempt(output.terminal, output.name, output::discard);
    }
  }

  /** A link to an open descriptor counts even when that leads to a regular file. */
  private static boolean leadsToStream(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      throw new FileSystemException(path.toString(), null, "is a folder");
    }
    for (Path hop = path.toAbsolutePath();
        Files.exists(hop);
        hop = hop.resolveSibling(Files.readSymbolicLink(hop))) {
      if (hop.startsWith("/dev/fd") || hop.startsWith("/proc") || !Files.isRegularFile(hop)) {
        return true;
      }
      if (!Files.isSymbolicLink(hop)) {
        break;
      }
    }
    return false;
  }

  /** Names the output in failures, and leaves standard output open. */
  private final class Blamed extends OutputStream {
    private final OutputStream target;

    Blamed(OutputStream target) {
      this.target = target;
    }

    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      try {
        target.write(bytes, offset, length);
      } catch (IOException e) {
        throw blame(e);
      }
    }

    @Override
    public void close() throws IOException {
      if (!target.equals(terminal.out())) {
        target.close();
      }
    }
  }
}
