package org.jj2k.io;

import java.io.IOException;
import java.nio.file.Path;
import org.jj2k.io.http.CacheFolder;

/**
 * A folder of bounded size that keeps fetched parts of remote files between runs; see {@link
 * HttpOptions#withDiskCache}. Any number of threads and processes may share it.
 *
 * <p>Entries are renamed into place and carry a checksum, so neither a kill nor a power cut can
 * cause wrong bytes to be read. An entry that cannot be read or written is only a miss. The least
 * recently used entries make room for new ones, and other files in the folder are left alone.
 */
public final class DiskCache {
  private final CacheFolder folder;

  /**
   * Opens a folder, creating it if need be, whose entries may take {@code limit} bytes in all.
   *
   * @throws IllegalArgumentException if the limit is not positive
   * @throws IOException if the path is a file, or the folder cannot be made or written to
   */
  public DiskCache(Path folder, long limit) throws IOException {
    this.folder = new CacheFolder(folder, limit);
  }

  /** Returns how many bytes the entries take now. */
  public long size() {
    return folder.size();
  }

  CacheFolder folder() {
    return folder;
  }
}
