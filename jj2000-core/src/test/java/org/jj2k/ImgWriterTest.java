package org.jj2k;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.DataBlk;
import org.jj2k.image.ImgDataAdapter;
import org.jj2k.image.ImgDataConverter;
import org.jj2k.image.Region;
import org.jj2k.image.Tiler;
import org.jj2k.image.input.ImgReaderArray;
import org.jj2k.image.output.ImgWriter;
import org.jj2k.image.output.ImgWriterPGM;
import org.jj2k.image.output.ImgWriterPGX;
import org.jj2k.image.output.ImgWriterPPM;
import org.jj2k.image.output.ImgWriterRaw;
import org.jj2k.image.output.StripSamples;
import org.jj2k.stage.DepthScaler;
import org.jj2k.stage.Upsampler;
import org.jj2k.testimages.Bytes;
import org.jj2k.testimages.Pgx;
import org.jj2k.testimages.Plane;
import org.jj2k.testimages.TestImage;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ImgWriterTest {
  @TempDir Path folder;

  /** A user's writer, which notes what it is given. */
  private static final class Collector extends ImgWriter {
    final List<Region> areas = new ArrayList<>();
    final IntStream.Builder samples = IntStream.builder();

    Collector(BlkImgDataSrc source) {
      super(source, Layout.PIXELS);
    }

    @Override
    protected void store(StripSamples strip) {
      areas.add(strip.area());
      IntStream.range(0, strip.length()).map(strip::get).forEach(samples);
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
  }

  private static BlkImgDataSrc pipeline(TestImage test) throws IOException {
    return Jpeg2000.open(test.bytes()).pipeline();
  }

  private static int[] interleaved(List<Plane> planes) {
    int count = planes.size();
    return IntStream.range(0, planes.get(0).samples().length * count)
        .map(i -> planes.get(i % count).samples()[i / count])
        .toArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"large-rgb", "tiles", "depth-s16", "jp2-rgb-u16"})
  void aUsersWriterGetsFullWidthStripsInOrderFromAnySource(String name) throws IOException {
    TestImage test = TestImages.named(name);
    for (BlkImgDataSrc source : List.of(pipeline(test), new ImgDataAdapter(pipeline(test)))) {
      Collector writer = new Collector(source);
      writer.writeAll();
      assertThat(writer.samples.build().toArray()).isEqualTo(interleaved(test.expected()));
      assertThat(writer.areas)
          .allMatch(area -> area.width() == source.getImgWidth() && area.height() <= 160);
    }
  }

  @Test
  void aDecodersPipelineRunsItsStagesOnEveryThreadAndTellsProgress() throws IOException {
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    CountDownLatch bothAtWork = new CountDownLatch(2);
    List<Double> progress = new ArrayList<>();
    DecodeOptions options =
        DecodeOptions.defaults()
            .withThreads(2)
            .withProgressListener(progress::add)
            .withStage(
                source ->
                    new ImgDataAdapter(source) {
                      @Override
                      public DataBlk getCompData(DataBlk blk, int c) throws IOException {
                        if (threads.add(Thread.currentThread())) {
                          bothAtWork.countDown();
                          try {
                            bothAtWork.await(20, TimeUnit.SECONDS);
                          } catch (InterruptedException e) {
                            throw new InterruptedIOException();
                          }
                        }
                        return super.getCompData(blk, c);
                      }
                    });
    try (Jpeg2000Image image = Jpeg2000.open(TestImages.sample())) {
      new ImgWriterPPM(OutputStream.nullOutputStream(), image.pipeline(options), 0, 1, 2)
          .writeAll();
    }
    assertThat(threads).hasSize(2);
    assertThat(progress).isSorted().endsWith(1.0);
  }

  @Test
  void writingTheTopHalfTwiceMakesNoFile() throws IOException {
    BlkImgDataSrc source =
        ImgReaderArray.ofPixels(4, 4, 1, new ComponentFormat(8, false), new byte[16]);
    var writer = new ImgWriterPGM(folder.resolve("x.pgm"), source, 0);
    writer.write(0, 0, 4, 2);
    writer.write(0, 0, 4, 2);
    assertThatThrownBy(writer::close).hasMessage("only 8 of 16 pixels were written");
    assertThat(folder).isEmptyDirectory();
  }

  @Property(seed = "12", tries = 100)
  void aFileAppearsExactlyWhenItsRectanglesCoverIt(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    int[] samples = random.ints(30, 0, 256).toArray();
    BlkImgDataSrc source = ImgReaderArray.ofPixels(6, 5, 1, new ComponentFormat(8, false), samples);
    Path scratch = Files.createTempDirectory("jj2k");
    Path file = scratch.resolve("x.pgm");
    try {
      var writer = new ImgWriterPGM(file, source, 0);
      BitSet covered = new BitSet();
      for (int turn = random.nextInt(30); turn > 0; turn--) {
        int x = Math.max(0, random.nextInt(-3, 6));
        int y = Math.max(0, random.nextInt(-3, 5));
        int width = random.nextInt(7 - x);
        int height = random.nextInt(6 - y);
        writer.write(x, y, width, height);
        IntStream.range(y, y + height)
            .forEach(row -> covered.set(6 * row + x, 6 * row + x + width));
      }
      if (covered.cardinality() < 30) {
        assertThatThrownBy(writer::close)
            .hasMessageContaining("only " + covered.cardinality() + " of 30");
        assertThat(file).doesNotExist();
      } else {
        writer.close();
        assertThat(file)
            .hasBinaryContent(new Bytes().ascii("P5\n6 5\n255\n").u8(samples).toArray());
      }
    } finally {
      Files.deleteIfExists(file);
      Files.delete(scratch);
    }
  }

  @Test
  void aStreamRefusesRowsOutOfOrder() throws IOException {
    var writer =
        new ImgWriterPGM(OutputStream.nullOutputStream(), pipeline(TestImages.named("grey-53")), 0);
    assertThatThrownBy(() -> writer.write(0, 1, 2, 1)).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void rawPlanesAreTheSameInAFileTileByTileAndInAStream() throws IOException {
    List<ComponentFormat> formats =
        List.of(new ComponentFormat(12, true), new ComponentFormat(8, false, 2, 2));
    BlkImgDataSrc source =
        new Tiler(
            ImgReaderArray.ofPlanes(4, 1, formats, new int[] {-2, 1, 258, 3}, new int[] {200, 7}),
            2,
            1);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (var file = new ImgWriterRaw(folder.resolve("x.raw"), source, BIG_ENDIAN);
        var stream = new ImgWriterRaw(out, source, LITTLE_ENDIAN)) {
      file.write();
      source.nextTile();
      file.write();
      stream.writeAll();
    }
    assertThat(folder.resolve("x.raw"))
        .hasBinaryContent(new Bytes().u8(255, 254, 0, 1, 1, 2, 0, 3, 200, 7).toArray());
    assertThat(out.toByteArray())
        .isEqualTo(new Bytes().u8(254, 255, 1, 0, 2, 1, 3, 0, 200, 7).toArray());
  }

  @Test
  void aSeriesOfPgxHoldsFewStreamsOpen() throws IOException {
    int count = 20;
    int[] samples = IntStream.range(0, 300 * count).map(i -> i % 251).toArray();
    byte[] file =
        Encoded.bytes(
            ImgReaderArray.ofPixels(1, 300, count, new ComponentFormat(8, false), samples),
            EncodeOptions.lossless());
    int[] open = {0, 0};
    ImgWriterPGX.Streams streams =
        c -> {
          open[1] = Math.max(open[1], ++open[0]);
          return new FilterOutputStream(Files.newOutputStream(folder.resolve("x_" + c + ".pgx"))) {
            @Override
            public void close() throws IOException {
              open[0]--;
              super.close();
            }
          };
        };
    try (ImgWriter writer = ImgWriterPGX.ofComponents(streams, Jpeg2000.open(file).pipeline())) {
      writer.writeAll();
    }
    assertThat(open).containsExactly(0, 8);
    assertThat(interleaved(Pgx.readPlanes(folder.resolve("x")))).isEqualTo(samples);
  }

  @Test
  void stagesThatRescaleOrUpsampleHeedFractionBits() throws IOException {
    List<ComponentFormat> formats =
        List.of(new ComponentFormat(4, false), new ComponentFormat(8, false, 2, 1));
    BlkImgDataSrc fixed =
        new ImgDataConverter(
            ImgReaderArray.ofPlanes(4, 1, formats, new int[] {0, 1, 9, 15}, new int[] {3, 250}), 5);
    Collector writer =
        new Collector(new Upsampler(DepthScaler.scale(fixed, 8), new Region(0, 0, 4, 1)));
    writer.writeAll();
    assertThat(writer.samples.build().toArray()).containsExactly(0, 3, 17, 3, 153, 250, 255, 250);
  }
}
