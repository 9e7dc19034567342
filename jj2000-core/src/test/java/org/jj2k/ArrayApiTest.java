package org.jj2k;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.DataBlk;
import org.jj2k.image.DataBlkInt;
import org.jj2k.image.ImgDataAdapter;
import org.jj2k.image.ImgDataConverter;
import org.jj2k.image.ImgDataJoiner;
import org.jj2k.image.Region;
import org.jj2k.image.SampleType;
import org.jj2k.image.output.ImgWriterArray;
import org.jj2k.image.output.ImgWriterPGM;
import org.jj2k.image.output.ImgWriterPGX;
import org.jj2k.image.output.ImgWriterPPM;
import org.jj2k.io.BEBufferedRandomAccessFile;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.testimages.Bytes;
import org.jj2k.testimages.Pgx;
import org.jj2k.testimages.Plane;
import org.jj2k.testimages.TestImage;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArrayApiTest {
  private static final TestImage RGB = TestImages.named("rgb-53");

  @TempDir Path folder;

  @Test
  void theClassicExampleGivesTrueValues() throws IOException {
    TestImage file = TestImages.named("depth-u12");
    try (var in = new BEBufferedRandomAccessFile(file.path().toString(), "r");
        var image = Jpeg2000.open(in)) {
      var writer = new ImgWriterArray(image.pipeline(), 0, false);
      writer.writeAll();
      assertThat(writer.getGdata()).isEqualTo(file.expected().get(0).samples());
      assertThat(writer.getPackBytes()).isEqualTo(2);
    }
  }

  @Test
  void everyKindOfInputOpens() throws IOException {
    ByteBuffer buffer = ByteBuffer.allocateDirect(RGB.bytes().length + 5);
    buffer.position(5).mark().put(RGB.bytes()).reset();
    for (Jpeg2000Image image :
        List.of(
            Jpeg2000.open(RGB.path()),
            Jpeg2000.open(RGB.path().toUri()),
            Jpeg2000.open(buffer),
            Jpeg2000.open(new ByteArrayInputStream(RGB.bytes())))) {
      try (image) {
        RGB.verify(Decoded.planes(image, Decoded.STRICT));
      }
    }
  }

  @Test
  void pixelsAreInterleavedInEveryType() throws IOException {
    Jpeg2000Image image = Jpeg2000.open(RGB.bytes());
    List<Plane> planes = RGB.expected();
    int[] integers = image.readPixels(SampleType.INT);
    short[] shorts = image.readPixels(SampleType.SHORT);
    byte[] bytes = image.readPixels(SampleType.BYTE);
    float[] floats = image.readPixels(SampleType.FLOAT);
    assertThat(integers).hasSize(3 * image.width() * image.height());
    for (int i = 0; i < integers.length; i++) {
      int expected = planes.get(i % 3).samples()[i / 3];
      assertThat(new int[] {integers[i], shorts[i], bytes[i] & 0xFF, (int) floats[i]})
          .containsOnly(expected);
    }
  }

  @Test
  void floatsAreUnpackedIntoAReusedArray() throws IOException {
    TestImage file = TestImages.named("depth-u12");
    int[] codes = file.expected().get(0).samples();
    float[] reused = new float[codes.length + 1];
    reused[codes.length] = 7;
    SampleType<float[]> kelvin =
        SampleType.FLOAT.withScale(0.01, 250).withMissing(codes[3], Float.NaN);
    assertThat(Jpeg2000.open(file.bytes()).readComponent(0, kelvin, Decoded.STRICT, reused))
        .isSameAs(reused)
        .endsWith(7);
    for (int i = 0; i < codes.length; i++) {
      assertThat((Float) reused[i])
          .isEqualTo((Float) (codes[i] == codes[3] ? Float.NaN : (float) (codes[i] * 0.01 + 250)));
    }
  }

  @Test
  void componentsCanBeChosenAndReordered() throws IOException {
    List<Plane> all = RGB.expected();
    assertThat(Decoded.planes(RGB.bytes(), Decoded.STRICT.withComponents(2, 0, 2)))
        .containsExactly(all.get(2), all.get(0), all.get(2));
  }

  @Test
  void aSubsampledComponentComesAtItsOwnSize() throws IOException {
    TestImage file = TestImages.named("subsampled-420");
    assertThat(Jpeg2000.open(file.bytes()).readComponent(1, SampleType.INT))
        .isEqualTo(file.expected().get(1).samples());
  }

  @Test
  void aDepthRescalesTheWholeRange() throws IOException {
    TestImage file = TestImages.named("depth-s12");
    int[] stored = file.expected().get(0).samples();
    byte[] shown =
        Jpeg2000.open(file.bytes()).readPixels(SampleType.BYTE, Decoded.STRICT.withDepth(8));
    for (int i = 0; i < stored.length; i++) {
      assertThat(shown[i] & 0xFF).isEqualTo(Math.round((stored[i] + 2048) * 255.0 / 4095));
    }
  }

  @Test
  void aRateDropsTheLastLayersFirst() throws IOException {
    TestImage file = TestImages.named("layers-53");
    Jpeg2000Image image = Jpeg2000.open(file.bytes());
    double whole = 8.0 * file.bytes().length / image.width() / image.height();
    double before = Double.MAX_VALUE;
    for (double share : new double[] {0.05, 0.3, 1.01}) {
      int[] got =
          image.readComponent(0, SampleType.INT, Decoded.STRICT.withBitsPerPixel(share * whole));
      int[] want = file.expected().get(0).samples();
      double error =
          IntStream.range(0, got.length).mapToDouble(i -> Math.abs(got[i] - want[i])).sum();
      assertThat(error).isLessThan(before);
      before = error;
    }
    assertThat(before).isZero();
  }

  @Test
  void impossibleRequestsNameTheirCause() throws IOException {
    Jpeg2000Image image = Jpeg2000.open(TestImages.named("depth-u12").bytes());
    assertThatThrownBy(() -> image.readPixels(SampleType.BYTE))
        .hasMessageContaining("12-bit samples");
    assertThatThrownBy(() -> image.readComponent(1, SampleType.INT))
        .hasMessageContaining("no component 1");
    assertThatThrownBy(() -> image.readPixels(SampleType.INT, Decoded.STRICT, new int[3]))
        .hasMessageContaining("holds 3");
    assertThatThrownBy(() -> image.pipeline(Decoded.STRICT.withReduce(30)))
        .isInstanceOf(Jpeg2000Exception.class)
        .hasMessageContaining("has " + image.levels() + " decomposition levels");
    assertThatThrownBy(() -> image.pipeline(Decoded.STRICT.withRegion(new Region(9999, 0, 1, 1))))
        .hasMessageContaining("outside the image");
  }

  @Test
  void aUsersStageRunsInThePipeline() throws IOException {
    class Inverter extends ImgDataAdapter {
      Inverter(BlkImgDataSrc source) {
        super(source);
      }

      @Override
      public DataBlk getCompData(DataBlk blk, int c) throws IOException {
        int[] samples = ((DataBlkInt) source.getCompData(blk, c)).getDataInt();
        Arrays.setAll(samples, i -> ~samples[i]);
        return blk;
      }
    }
    int[] inverted =
        Jpeg2000.open(RGB.bytes())
            .readComponent(1, SampleType.INT, Decoded.STRICT.withStage(Inverter::new));
    assertThat(inverted)
        .isEqualTo(Arrays.stream(RGB.expected().get(1).samples()).map(v -> 255 - v).toArray());
  }

  @Test
  void theConverterAddsFractionBitsAndTakesThemAway() throws IOException {
    BlkImgDataSrc fixed = new ImgDataConverter(Jpeg2000.open(RGB.bytes()).pipeline(), 4);
    DataBlkInt first = (DataBlkInt) fixed.getCompData(new DataBlkInt(0, 0, 1, 1), 0);
    assertThat(first.getDataInt()[0]).isEqualTo(16 * (RGB.expected().get(0).sample(0, 0) - 128));
    RGB.verify(Decoded.planes(new ImgDataConverter(fixed)));
    RGB.verify(Decoded.planes(fixed));
  }

  @Test
  void theFileWritersStoreTiledImagesInRasterOrder() throws IOException {
    TestImage signed = TestImages.named("depth-s16");
    try (var writer =
        new ImgWriterPGX(
            folder.resolve("s.pgx"), Jpeg2000.open(signed.bytes()).pipeline(), 0, true)) {
      writer.writeAll();
    }
    signed.verify(List.of(Pgx.read(folder.resolve("s.pgx"))));

    TestImage tiled = TestImages.named("tiles");
    BlkImgDataSrc source = Jpeg2000.open(tiled.bytes()).pipeline();
    try (var gray = new ImgWriterPGM(folder.resolve("t.pgm"), source, 0);
        var color = new ImgWriterPPM(folder.resolve("t.ppm"), source, 0, 0, 0)) {
      gray.writeAll();
      color.writeAll();
    }
    Plane plane = tiled.expected().get(0);
    String size = "\n" + plane.width() + " " + plane.height() + "\n255\n";
    assertThat(folder.resolve("t.pgm"))
        .hasBinaryContent(new Bytes().ascii("P5" + size).u8(plane.samples()).toArray());
    int[] tripled = Arrays.stream(plane.samples()).flatMap(v -> IntStream.of(v, v, v)).toArray();
    assertThat(folder.resolve("t.ppm"))
        .hasBinaryContent(new Bytes().ascii("P6" + size).u8(tripled).toArray());
  }

  @Test
  void aFailedWriterLeavesNoFile() throws IOException {
    byte[] cut = Arrays.copyOf(RGB.bytes(), RGB.bytes().length / 2);
    try (var writer =
        new ImgWriterPGM(folder.resolve("x.pgm"), Jpeg2000.open(cut).pipeline(Decoded.STRICT), 0)) {
      assertThatThrownBy(writer::writeAll).isInstanceOf(Jpeg2000Exception.class);
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void anUnfinishedWriterSparesTheOlderFile() throws IOException {
    Path file = Files.writeString(folder.resolve("x.pgm"), "older");
    var writer = new ImgWriterPGM(file, Jpeg2000.open(RGB.bytes()).pipeline(), 0);
    writer.write(0, 0, 2, 2);
    assertThatThrownBy(writer::close).hasMessageContaining("only 4 of");
    assertThat(file).hasContent("older");
  }

  @Test
  void oneComponentOfAPictureIsTakenAfterItsStages() throws IOException {
    Jpeg2000Image image = Jpeg2000.open(RGB.bytes());
    DecodeOptions reversed =
        DecodeOptions.defaults()
            .withView(View.PICTURE)
            .withStage(source -> ImgDataJoiner.select(source, 2, 1, 0));
    assertThat(image.readComponent(0, SampleType.INT, reversed))
        .isEqualTo(RGB.expected().get(2).samples());
  }

  @Test
  void aBufferIsFilledFromItsPositionInItsByteOrder() throws IOException {
    TestImage file = TestImages.named("depth-s16");
    int[] expected = file.expected().get(0).samples();
    Jpeg2000Image image = Jpeg2000.open(file.bytes());
    for (ByteBuffer buffer :
        List.of(
            ByteBuffer.allocate(2 * expected.length + 3),
            ByteBuffer.allocateDirect(2 * expected.length + 3).order(ByteOrder.LITTLE_ENDIAN))) {
      image.readPixels(SampleType.SHORT, DecodeOptions.defaults(), buffer.position(3));
      assertThat(buffer.hasRemaining()).isFalse();
      assertThat(IntStream.range(0, expected.length).map(i -> buffer.getShort(3 + 2 * i)).toArray())
          .isEqualTo(expected);
      assertThatThrownBy(
              () ->
                  image.readComponent(
                      0, SampleType.SHORT, DecodeOptions.defaults(), buffer.position(4)))
          .hasMessageContaining("are needed");
    }
    TestImage large = TestImages.named("large-rgb");
    int[] blue = large.expected().get(2).samples();
    ByteBuffer floats =
        Jpeg2000.open(large.bytes())
            .readComponent(
                2,
                SampleType.FLOAT,
                DecodeOptions.defaults(),
                ByteBuffer.allocate(4 * blue.length));
    assertThat(IntStream.range(0, blue.length).map(i -> (int) floats.getFloat(4 * i)).toArray())
        .isEqualTo(blue);
  }
}
