package org.jj2k.io.http;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * The folder behind a {@code DiskCache}: a map from text keys to bytes, with one file per entry.
 *
 * <p>An entry is named by the hash of its key, and holds a magic number, the format version, a
 * checksum and the content. Releases must read each other's entries; docs/remote.md gives the
 * format.
 */
public final class CacheFolder {
  private static final int MAGIC = 0x4A324B43; // "J2KC"
  private static final int VERSION = 1;
  private static final int HEADER_SIZE = 3 * Integer.BYTES;
  private static final int MAX_ENTRY_SIZE = 1 << 20;
  private static final Pattern OWN_NAME = Pattern.compile("[0-9a-f]{64}\\.(j2kc|\\d+\\.part)");

  /** A half-written entry that is this old was left by a process that was killed. */
  private static final long ABANDONED_MILLIS = 3_600_000;

  private record Entry(File file, long size, long used) {}

  private final Path folder;
  private final long limit;

  /**
   * How many bytes may be added before the folder is measured again, as other processes fill it
   * too.
   */
  private long room;

  /** Opens a folder, creating it if need be, whose entries may take so many bytes in all. */
  public CacheFolder(Path folder, long limit) throws IOException {
    if (limit <= 0) {
      throw new IllegalArgumentException("the size of a cache must be positive: " + limit);
    }
    if (!Files.isDirectory(folder)) {
      if (Files.isRegularFile(folder)) {
        throw new FileSystemException(folder.toString(), null, "is not a folder");
      }
      Files.createDirectories(folder);
    }
    if (!Files.isWritable(folder)) {
      throw new AccessDeniedException(folder.toString());
    }
    this.folder = folder;
    this.limit = limit;
    trim(0);
  }

  /** Returns how many bytes the entries take now. */
  public long size() {
    return list().stream().mapToLong(Entry::size).sum();
  }

  /** Returns the content under a key, or null if it is missing or damaged. */
  @Nullable ByteBuffer get(String key) {
    byte[] hash = hash(key);
    File file = fileOf(hash).toFile();
    long size = file.length();
    if (size < HEADER_SIZE || size > MAX_ENTRY_SIZE) {
      return null;
    }
    try {
      ByteBuffer entry = ByteBuffer.wrap(Files.readAllBytes(file.toPath()));
      if (entry.remaining() < HEADER_SIZE
          || entry.getInt() != MAGIC
          || entry.getInt() != VERSION
          || entry.getInt() != checksum(hash, entry)) {
        return null;
      }
      file.setLastModified(System.currentTimeMillis());
      return entry;
    } catch (IOException evictedOrUnreadable) {
      return null;
    }
  }

  /** Stores content under a key, if it fits and the disk allows. */
  synchronized void put(String key, ByteBuffer content) {
    int size = HEADER_SIZE + content.remaining();
    if (size > limit) {
      return;
    }
    if (size > room) {
      trim(size);
    }
    room -= size;
    byte[] hash = hash(key);
    ByteBuffer entry = ByteBuffer.allocate(size).putInt(MAGIC).putInt(VERSION);
    entry.putInt(checksum(hash, content)).put(content);
    try {
      Path part = Files.createTempFile(folder, HexFormat.of().formatHex(hash) + ".", ".part");
      try {
        Files.write(part, entry.array());
        Files.move(part, fileOf(hash), StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(part);
      }
    } catch (IOException fullOrGone) {
      // The reader has its bytes, and the next one fetches them again.
    }
  }

  /**
   * Measures the folder, and deletes the least recently used entries if {@code needed} more bytes
   * would not fit. It then frees at least an eighth of the limit, so that this happens seldom.
   */
  private synchronized void trim(int needed) {
    List<Entry> entries = list();
    entries.sort(Comparator.comparingLong(Entry::used));
    long step = Math.max(needed, limit / 8);
    long total = entries.stream().mapToLong(Entry::size).sum();
    long keep = total + needed > limit ? limit - step : limit;
    long now = System.currentTimeMillis();
    for (Entry entry : entries) {
      boolean abandoned =
          entry.file().getName().endsWith(".part") && now - entry.used() > ABANDONED_MILLIS;
      if ((total > keep || abandoned) && (entry.file().delete() || !entry.file().exists())) {
        total -= entry.size();
      }
    }
    room = Math.min(step, limit - total);
  }

  private List<Entry> list() {
    List<Entry> entries = new ArrayList<>();
    for (File file : Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
      if (OWN_NAME.matcher(file.getName()).matches()) {
        entries.add(new Entry(file, file.length(), file.lastModified()));
      }
    }
    return entries;
  }

  private Path fileOf(byte[] hash) {
    return folder.resolve(HexFormat.of().formatHex(hash) + ".j2kc");
  }

  /** Covers the key too, so that an entry under another's name is not believed. */
  private static int checksum(byte[] hash, ByteBuffer content) {
    CRC32C sum = new CRC32C();
    sum.update(hash);
    sum.update(content.duplicate());
    return (int) sum.getValue();
  }

  /** The version is hashed so that releases with different formats can share a folder. */
  private static byte[] hash(String key) {
    try {
      return MessageDigest.getInstance("SHA-256")
          .digest((VERSION + "\n" + key).getBytes(StandardCharsets.UTF_8));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }
}
