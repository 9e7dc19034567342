package org.jj2k;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.DataBlkInt;
import org.jj2k.image.Region;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.Plane;
import org.jj2k.testimages.TestImage;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Any window, and any rectangle of a cursor, equals the same part of the whole. */
class WindowTest {
  private static final List<TestImage> FILES =
      TestImages.all().stream()
          .filter(file -> file.reduce() == 0 && file.layers() == TestImage.ALL_LAYERS)
          .toList();

  @Property(tries = 3000, seed = "20261220")
  void aWindowIsACropOfTheWhole(@ForAll long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    TestImage file = FILES.get(random.nextInt(FILES.size()));
    Jpeg2000Image image = Jpeg2000.open(file.bytes());
    // A tile may have fewer levels than the main header.
    int levels = file.name().startsWith("tile-overrides") ? 0 : image.levels();
    DecodeOptions whole =
        Decoded.STRICT
            .withReduce(random.nextInt(Math.min(levels, 6) + 1))
            .withLayers(random.nextInt(image.layers()) + 1)
            .withView(View.values()[random.nextInt(3)]);
    DecodeOptions window = whole.withRegion(within(random, image.width(), image.height()));

    List<Plane> parts = Decoded.planes(image, window);
    List<Plane> planes = Decoded.planes(file.bytes(), whole);
    for (int c = 0; c < parts.size(); c++) {
      Region all = image.geometry(whole).componentArea(c);
      Region part = image.geometry(window).componentArea(c);
      if (!part.isEmpty()) {
        assertThat(parts.get(c))
            .as("%s %s", file, window.region())
            .isEqualTo(
                planes
                    .get(c)
                    .crop(part.x() - all.x(), part.y() - all.y(), part.width(), part.height()));
      }
    }
  }

  @Property(tries = 400, seed = "15444")
  void aCursorGivesAnyRectanglesInAnyOrder(@ForAll long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    TestImage file = FILES.get(random.nextInt(FILES.size()));
    DecodeOptions options = Decoded.STRICT.withView(View.values()[random.nextInt(3)]);
    List<Plane> planes = Decoded.planes(file.bytes(), options);
    BlkImgDataSrc source = Jpeg2000.open(file.bytes()).pipeline(options);
    DataBlkInt block = new DataBlkInt();
    for (int request = 0; request < 20; request++) {
      int tile = random.nextInt(source.getNumTiles());
      int c = random.nextInt(source.getNumComps());
      source.setTileIdx(tile);
      if (source.getTileCompWidth(tile, c) == 0 || source.getTileCompHeight(tile, c) == 0) {
        continue;
      }
      Region part =
          within(random, source.getTileCompWidth(tile, c), source.getTileCompHeight(tile, c));
      block.setBounds(part.x(), part.y(), part.width(), random.nextBoolean() ? 1 : part.height());
      DataBlkInt given =
          (DataBlkInt)
              (random.nextBoolean()
                  ? source.getCompData(block, c)
                  : source.getInternCompData(block, c));
      Region all = source.getGeometry().componentArea(c);
      ComponentFormat format = source.getCompFormat(c);
      int[] samples = new int[given.w * given.h];
      Arrays.setAll(
          samples,
          i -> {
            int value = given.getDataInt()[given.offset + i / given.w * given.scanw + i % given.w];
            return Math.max(
                format.minValue(), Math.min(format.maxValue(), value + format.levelShift()));
          });
      int left = source.getCompULX(c) - all.x() + part.x();
      int top = source.getCompULY(c) - all.y() + part.y();
      assertThat(samples)
          .as("%s", file)
          .isEqualTo(planes.get(c).crop(left, top, given.w, given.h).samples());
    }
  }

  @ParameterizedTest
  @CsvSource({"tall-53, 1", "tiles-odd-53, 1", "offset-odd-53, 2", "tlm-plt-tile-parts, 0"})
  void bothEdgesRoundUpAsInOpenJpeg(String name, int reduce) throws IOException {
    TestImage file = TestImages.named(name);
    int left = file.picture().x0();
    int top = file.picture().y0();
    String corners = (left + 3) + "," + (top + 5) + "," + (left + 18) + "," + (top + 26);
    assertThat(
            Decoded.planes(
                file.bytes(),
                Decoded.STRICT.withReduce(reduce).withRegion(new Region(3, 5, 15, 21))))
        .isEqualTo(Peer.decode(file.bytes(), "-r", Integer.toString(reduce), "-d", corners));
  }

  @Test
  void aRectangleOutsideTheTileIsRefused() throws IOException {
    BlkImgDataSrc source = Jpeg2000.open(TestImages.named("tiles").bytes()).pipeline();
    assertThatThrownBy(() -> source.getCompData(new DataBlkInt(1, 0, source.getTileWidth(), 1), 0))
        .isInstanceOf(IllegalArgumentException.class);
  }

  private static Region within(SplittableRandom random, int width, int height) {
    int x = random.nextInt(width);
    int y = random.nextInt(height);
    return new Region(x, y, 1 + random.nextInt(width - x), 1 + random.nextInt(height - y));
  }
}
