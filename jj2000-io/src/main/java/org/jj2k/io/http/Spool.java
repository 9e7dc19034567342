package org.jj2k.io.http;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;

/**
 * The whole download from a server that ignores Range: a temporary file, filled once and then read
 * at any position.
 */
final class Spool implements Closeable {
  private static final int MAX_TRANSFER = 1 << 20;

  private final File path;
  private final RandomAccessFile file;
  private final boolean unlinked;
  private long length;

  Spool() throws IOException {
    try {
      this.path = Files.createTempFile("jj2k", ".spool").toFile();
      this.file = new RandomAccessFile(path, "rw");
    } catch (IOException e) {
      throw failure(e);
    }
    // Unix can delete a file that stays open, and then not even a kill leaves it behind.
    this.unlinked = path.delete();
    if (!unlinked) {
      path.deleteOnExit();
    }
  }

  synchronized void append(byte[] bytes, int count) throws HttpFailure {
    try {
      file.seek(length);
      file.write(bytes, 0, count);
      length += count;
    } catch (IOException e) {
      throw failure(e);
    }
  }

  synchronized long length() {
    return length;
  }

  /** Reads as many of {@code len} bytes as exist, and returns their number, or -1 at the end. */
  synchronized int read(long position, byte[] b, int off, int len) throws IOException {
    if (position >= length) {
      return -1;
    }
    int count = (int) Math.min(len, length - position);
    file.seek(position);
    // RandomAccessFile copies each transfer through native memory of the same size.
    for (int done = 0; done < count; ) {
      int step = Math.min(count - done, MAX_TRANSFER);
      file.readFully(b, off + done, step);
      done += step;
    }
    return count;
  }

  @Override
  public synchronized void close() throws IOException {
    try {
      file.close();
    } finally {
      if (!unlinked) {
        Files.deleteIfExists(path.toPath());
      }
    }
  }

  private static HttpFailure failure(IOException cause) {
    return HttpFailure.permanent(
        "the server ignores Range requests, and no temporary file can hold the download: "
            + cause.getMessage());
  }
}
