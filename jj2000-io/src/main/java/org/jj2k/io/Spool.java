package org.jj2k.io;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;

/** A temporary file that is filled once and then read at any position. */
final class Spool implements Closeable {
  private final File path;
  private final RandomAccessIO file;
  private final boolean unlinked;

  Spool() throws IOException {
    try {
      this.path = Files.createTempFile("jj2k", ".spool").toFile();
      this.file = new BEBufferedRandomAccessFile(path, "rw");
    } catch (IOException e) {
      throw failure(e);
    }
    // Where an open file can lose its name, not even a kill leaves it behind.
    this.unlinked = path.delete();
    if (!unlinked) {
      path.deleteOnExit();
    }
  }

  void append(byte[] bytes, int count) throws HttpFailure {
    try {
      file.write(bytes, 0, count);
      file.flush();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  long length() throws IOException {
    return file.length();
  }

  int read(long position, byte[] b, int off, int len) throws IOException {
    return file.read(position, b, off, len);
  }

  @Override
  public void close() throws IOException {
    try {
      file.close();
    } finally {
      if (!unlinked) {
        Files.deleteIfExists(path.toPath());
      }
    }
  }

  private static HttpFailure failure(IOException cause) {
    return HttpFailure.lasting(
        "the server ignores Range requests, and no temporary file can hold the download: "
            + cause.getMessage());
  }
}
