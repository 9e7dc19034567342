package org.jj2k;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jj2k.testimages.TestImage;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileCacheTest {
  private static final TestImage A = TestImages.named("grey-53");
  private static final TestImage B = TestImages.named("rgb-53");
  private static final TestImage C = TestImages.named("tiles");

  private final List<Jpeg2000Image> opened = new CopyOnWriteArrayList<>();

  @TempDir Path folder;

  @Test
  void closesTheLeastRecentlyUsed() throws IOException {
    try (FileCache cache = new FileCache(2, this::open)) {
      for (TestImage each : List.of(A, B, A, C, A)) {
        use(cache, each.path(), each);
      }
      assertThat(List.of(cache.hits(), cache.misses())).containsExactly(2L, 3L);
      assertThat(opened).map(FileCacheTest::isOpen).containsExactly(true, false, true);
    }
    assertThat(opened).noneMatch(FileCacheTest::isOpen);
  }

  @Test
  void aLeaseOutlivesEvictionAndTheCache() throws IOException {
    FileCache cache = new FileCache(1);
    FileCache.Lease first = cache.acquire(A.path());
    FileCache.Lease second = cache.acquire(A.path());
    Jpeg2000Image image = first.image();
    use(cache, B.path(), B);
    cache.close();
    first.close();
    first.close();
    A.verify(Decoded.planes(second.image(), Decoded.STRICT));
    second.close();
    assertThat(isOpen(image)).isFalse();
    assertThatIllegalStateException().isThrownBy(first::image);
    assertThatIllegalStateException().isThrownBy(() -> cache.acquire(A.path()));
  }

  @Test
  void reopensAChangedFileAndForgetsAFailure() throws IOException {
    Path file = Files.write(folder.resolve("image.j2k"), A.bytes());
    try (FileCache cache = new FileCache(4, this::open)) {
      use(cache, file, A);
      use(cache, folder.resolve("./image.j2k"), A);
      Files.write(file, new byte[20]);
      assertThatIOException().isThrownBy(() -> cache.acquire(file));
      assertThatIOException().isThrownBy(() -> cache.acquire(file));
      Files.write(file, B.bytes());
      use(cache, file, B);
      assertThat(List.of(cache.hits(), cache.misses())).containsExactly(1L, 4L);
      assertThat(opened).map(FileCacheTest::isOpen).containsExactly(false, true);
    }
  }

  @Test
  void servesManyThreadsAndLeaksNothing() throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(4);
    try (FileCache cache = new FileCache(2, this::open)) {
      List<Callable<Object>> tasks = new ArrayList<>();
      for (int i = 0; i < 120; i++) {
        TestImage each = List.of(A, B, A, C).get(i % 4);
        tasks.add(
            () -> {
              use(cache, each.path(), each);
              return each;
            });
      }
      for (Future<Object> done : pool.invokeAll(tasks)) {
        done.get();
      }
      assertThat(cache.hits() + cache.misses()).isEqualTo(120);
      assertThat(opened).hasSize((int) cache.misses()).filteredOn(FileCacheTest::isOpen).hasSize(2);
    } finally {
      pool.shutdown();
    }
  }

  private Jpeg2000Image open(Path file) throws IOException {
    Jpeg2000Image image = Jpeg2000.open(file);
    opened.add(image);
    return image;
  }

  private static void use(FileCache cache, Path file, TestImage expected) throws IOException {
    try (FileCache.Lease lease = cache.acquire(file)) {
      expected.verify(Decoded.planes(lease.image(), Decoded.STRICT));
    }
  }

  private static boolean isOpen(Jpeg2000Image image) {
    try {
      return image.parsed.index().codestream().source().length() > 0;
    } catch (IOException closed) {
      return false;
    }
  }
}
