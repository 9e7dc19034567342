package org.jj2k;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.stream.IntStream;
import org.jj2k.image.Region;
import org.jj2k.image.SampleType;
import org.jj2k.testimages.Picture;
import org.jj2k.testimages.Plane;
import org.jj2k.testimages.TestImage;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;

class BlockCacheTest {
  private static DecodeOptions using(BlockCache cache) {
    return Decoded.STRICT.withBlockCache(cache);
  }

  /**
   * Many of these files are one picture coded in slightly different ways, so a key that left
   * something out would confuse them.
   */
  @Test
  void oneCacheServesAllImagesRightly() throws IOException {
    BlockCache cache = new BlockCache(1L << 28);
    for (int round = 0; round < 2; round++) {
      long missesBefore = cache.misses();
      for (TestImage test : TestImages.all()) {
        test.verify(
            Decoded.planes(
                Jpeg2000.open(test.bytes()), Decoded.optionsOf(test).withBlockCache(cache)));
      }
      assertThat(cache.misses() > missesBefore).isEqualTo(round == 0);
    }
  }

  @Test
  void windowsDecodeEachCodeBlockOnceEvenIfTheFileIsOpenedForEach() throws IOException {
    TestImage test = TestImages.named("large-rgb");
    Plane green = test.expected().get(1);
    BlockCache whole = new BlockCache(1L << 28);
    Jpeg2000.open(test.bytes()).readPixels(SampleType.BYTE, using(whole).withThreads(1));
    BlockCache cache = new BlockCache(1L << 28);
    for (int y = 0; y < green.height(); y += 100) {
      for (int x = 0; x < green.width(); x += 100) {
        int[] window =
            Jpeg2000.open(test.bytes())
                .readComponent(
                    1, SampleType.INT, using(cache).withRegion(new Region(x, y, 100, 100)));
        int width = Math.min(100, green.width() - x);
        int first = y * green.width() + x;
        assertThat(window)
            .isEqualTo(
                IntStream.range(0, window.length)
                    .map(i -> green.samples()[first + i / width * green.width() + i % width])
                    .toArray());
      }
    }
    assertThat(cache.misses()).isEqualTo(whole.misses());
    assertThat(cache.hits()).isGreaterThan(cache.misses());
  }

  @Test
  void fewerLayersAreNotTakenForAll() throws IOException {
    TestImage test = TestImages.named("layers-53");
    BlockCache cache = new BlockCache(1L << 24);
    Jpeg2000Image image = Jpeg2000.open(test.bytes());
    image.readPixels(SampleType.INT, using(cache).withLayers(1));
    test.verify(Decoded.planes(image, using(cache)));
  }

  @Test
  void aCodeBlockThatCannotFitEvictsNothing() throws IOException {
    BlockCache cache = new BlockCache(4000);
    EncodeOptions oneBlock = EncodeOptions.lossless().withLevels(0);
    Decoded.planes(Encoded.bytes(Encoded.sourceOf(Picture.grey(8, 8)), oneBlock), using(cache));
    long small = cache.bytes();
    Decoded.planes(Encoded.bytes(Encoded.sourceOf(Picture.grey(64, 64)), oneBlock), using(cache));
    assertThat(cache.bytes()).isEqualTo(small).isPositive();
  }

  @Test
  void itStaysWithinItsSize() throws IOException {
    TestImage test = TestImages.named("large-rgb");
    BlockCache cache = new BlockCache(100_000);
    test.verify(Decoded.planes(Jpeg2000.open(test.bytes()), using(cache).withThreads(2)));
    assertThat(cache.bytes()).isBetween(70_000L, 100_000L);
    cache.clear();
    assertThat(cache.bytes()).isZero();
  }
}
