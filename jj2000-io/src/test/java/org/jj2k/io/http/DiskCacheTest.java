package org.jj2k.io.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.jj2k.io.DiskCache;
import org.jj2k.io.HttpOptions;
import org.jj2k.io.HttpRandomAccessIO;
import org.jj2k.testimages.LoopbackServer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiskCacheTest {
  private static final byte[] FILE = random(2, 1_400_001);

  @TempDir Path folder;

  @Test
  void aLaterRunOnlyChecksTheVersion() throws IOException {
    try (var server = new LoopbackServer(FILE)) {
      assertThat(requestsToRead(server, FILE)).isGreaterThan(1);
      assertThat(requestsToRead(server, FILE)).isOne();
      byte[] newer = random(3, FILE.length);
      server.always(server.ranges(newer, "ETag", "\"2\""));
      assertThat(requestsToRead(server, newer)).isGreaterThan(1);
    }
  }

  @Test
  void aFileWithoutTagOrDateIsNotKept() throws IOException {
    try (var server = new LoopbackServer(FILE)) {
      server.always(server.ranges(FILE));
      requestsToRead(server, FILE);
      assertThat(folder).isEmptyDirectory();
    }
  }

  @Test
  void damagedEntriesAreFetchedAgainAndMended() throws IOException {
    try (var server = new LoopbackServer(FILE)) {
      requestsToRead(server, FILE);
      List<Path> entries = entries();
      byte[] flipped = Files.readAllBytes(entries.get(0));
      flipped[flipped.length / 2] ^= 1;
      Files.write(entries.get(0), flipped);
      Files.write(entries.get(1), Arrays.copyOf(Files.readAllBytes(entries.get(1)), 5000));
      Files.write(entries.get(2), new byte[0]);
      Files.write(entries.get(3), Files.readAllBytes(entries.get(4)));
      assertThat(requestsToRead(server, FILE)).isGreaterThan(1);
      assertThat(requestsToRead(server, FILE)).isOne();
    }
  }

  /** The entry is built as docs/remote.md says. Every later release must read it. */
  @Test
  void readsAndWritesVersion1() throws Exception {
    byte[] key = "1\nhttp://localhost/a.jp2\n\"t\"\n270340\n1".getBytes(StandardCharsets.UTF_8);
    byte[] hash = MessageDigest.getInstance("SHA-256").digest(key);
    byte[] whole = random(4, 4096);
    byte[] last = {1, 2, 3, 4};
    byte[] content = ByteBuffer.allocate(8 + 4100).putLong(0b101).put(whole).put(last).array();
    CRC32C sum = new CRC32C();
    sum.update(hash);
    sum.update(content);
    ByteBuffer entry = ByteBuffer.allocate(12 + content.length);
    entry.put(new byte[] {'J', '2', 'K', 'C'}).putInt(1).putInt((int) sum.getValue()).put(content);
    Path file =
        Files.write(folder.resolve(HexFormat.of().formatHex(hash) + ".j2kc"), entry.array());
    StoredChunks stored =
        new StoredChunks(
            new CacheFolder(folder, 1 << 20),
            URI.create("http://localhost/a.jp2"),
            new RemoteVersion(270_340, "\"t\"", ""));

    assertThat(stored.loadAround(70)).containsExactly(Map.entry(64L, whole), Map.entry(66L, last));

    Files.delete(file);
    stored.store(new TreeMap<>(Map.of(66L, last)));
    stored.store(new TreeMap<>(Map.of(64L, whole)));
    assertThat(file).hasBinaryContent(entry.array());
  }

  @Test
  void dropsTheLeastRecentlyUsedAndNothingForeign() throws IOException {
    CacheFolder cache = new CacheFolder(folder, 10_000);
    Path foreign = Files.write(folder.resolve("notes.txt"), new byte[50_000]);
    for (int i = 0; i < 9; i++) {
      cache.put("key" + i, ByteBuffer.allocate(1000));
    }
    for (Path entry : entries()) {
      Files.setLastModifiedTime(entry, FileTime.fromMillis(1000));
    }
    assertThat(cache.get("key0")).isNotNull();
    for (int i = 9; i < 15; i++) {
      cache.put("key" + i, ByteBuffer.allocate(1000));
      assertThat(cache.size()).isBetween(7000L, 10_000L);
    }
    assertThat(cache.get("key0")).isNotNull();
    assertThat(new DiskCache(folder, 3000).size()).isBetween(1000L, 3000L);
    assertThat(foreign).exists();
  }

  @Test
  void removesWhatAKilledWriterLeft() throws IOException {
    Path old = Files.write(folder.resolve("a".repeat(64) + ".1.part"), new byte[9]);
    Path fresh = Files.write(folder.resolve("a".repeat(64) + ".2.part"), new byte[9]);
    Files.setLastModifiedTime(old, FileTime.fromMillis(1000));
    new DiskCache(folder, 1000);
    assertThat(entries()).containsExactly(fresh);
  }

  @Test
  void cachesThatShareAFolderNeverSeeWrongContent() throws IOException {
    List<CacheFolder> caches =
        List.of(new CacheFolder(folder, 40_000), new CacheFolder(folder, 40_000));
    long hits =
        IntStream.range(0, 600)
            .parallel()
            .filter(
                i -> {
                  ByteBuffer content = ByteBuffer.wrap(random(i % 50, 2000));
                  caches.get(i % 2).put("key" + i % 50, content.duplicate());
                  ByteBuffer found = caches.get(1 - i % 2).get("key" + i % 50);
                  assertThat(found).isIn(null, content);
                  return found != null;
                })
            .count();
    assertThat(hits).isPositive();
    assertThat(caches.get(0).size()).isLessThanOrEqualTo(50_000);
  }

  @Test
  void aLostFolderIsOnlyAMissButAFileIsRefused() throws IOException {
    Path inner = folder.resolve("inner");
    CacheFolder cache = new CacheFolder(inner, 1000);
    Files.delete(inner);
    cache.put("key", ByteBuffer.allocate(10));
    assertThat(cache.get("key")).isNull();
    Files.createFile(inner);
    assertThatIOException()
        .isThrownBy(() -> new DiskCache(inner, 1000))
        .withMessageContaining("not a folder");
  }

  private long requestsToRead(LoopbackServer server, byte[] expected) throws IOException {
    HttpOptions options = HttpOptions.defaults().withDiskCache(new DiskCache(folder, 1 << 30));
    try (var in = new HttpRandomAccessIO(server.address(), options)) {
      byte[] all = new byte[(int) in.length()];
      in.readFully(all);
      assertThat(all).isEqualTo(expected);
      return in.requestCount();
    }
  }

  private static byte[] random(int seed, int length) {
    byte[] bytes = new byte[length];
    new Random(seed).nextBytes(bytes);
    return bytes;
  }

  private List<Path> entries() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }
}
