package org.jj2k.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.jj2k.testimages.Bytes;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Changed files give a result or a checked exception, at a cost that follows their size. */
class FileMutationTest {
  private static final int MUTATIONS = Integer.getInteger("jj2k.mutations", 1000);

  /** Allocated bytes stand for work, since they do not depend on the machine's load. */
  private static final long MOST_ALLOCATED = 1L << 30;

  private static final int[] NUMBERS = {
    0, 1, 2, 8, 255, 256, 0x7FFF, 0xFFFF, 1 << 24, Integer.MAX_VALUE, -1
  };

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void mutatedFilesAreReadOrRefused(boolean containers) throws IOException {
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    List<byte[]> seeds = AnyFile.seeds(containers);
    assertThat(seeds.stream().filter(AnyFile::read)).hasSizeGreaterThan(seeds.size() * 3 / 4);
    Random random = new Random(Long.getLong("jj2k.seed", 1));
    int read = 0;
    for (int i = 0; i < MUTATIONS; i++) {
      byte[] bytes = mutated(seeds.get(i % seeds.size()), random);
      long before = threads.getCurrentThreadAllocatedBytes();
      try {
        read += AnyFile.read(bytes) ? 1 : 0;
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(MOST_ALLOCATED);
      } catch (RuntimeException | Error e) {
        throw new AssertionError("mutation " + i + ": " + HexFormat.of().formatHex(bytes), e);
      }
    }
    assertThat(read).isBetween(MUTATIONS / 10, MUTATIONS * 9 / 10);
  }

  @Test
  void whatTheFuzzerFoundStaysMended() throws IOException {
    try (Stream<Path> found = Files.list(TestImages.root().resolve("fuzz/findings"))) {
      assertThat(found).isNotEmpty().allSatisfy(file -> AnyFile.read(Bytes.read(file)));
    }
  }

  private static byte[] mutated(byte[] seed, Random random) {
    byte[] bytes = seed.clone();
    for (int changes = 1 + random.nextInt(4); changes > 0; changes--) {
      int at = random.nextInt(bytes.length - 4);
      int from = random.nextInt(bytes.length);
      int number = NUMBERS[random.nextInt(NUMBERS.length)];
      ByteBuffer words =
          ByteBuffer.wrap(bytes)
              .order(random.nextBoolean() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
      switch (random.nextInt(7)) {
        case 0 -> bytes[at] ^= (byte) (1 << random.nextInt(8));
        case 1 -> bytes[at] = (byte) ('0' + random.nextInt(10));
        case 2 -> words.putShort(at, (short) number);
        case 3 -> words.putInt(at, number);
        case 4 ->
            System.arraycopy(
                seed,
                from,
                bytes,
                at,
                Math.min(random.nextInt(64), bytes.length - Math.max(at, from)));
        default -> bytes[at] = (byte) random.nextInt(random.nextBoolean() ? 9 : 256);
      }
    }
    return random.nextInt(8) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;
  }
}
