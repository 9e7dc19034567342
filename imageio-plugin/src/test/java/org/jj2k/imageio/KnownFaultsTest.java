package org.jj2k.imageio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.IIOException;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.spi.IIORegistry;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.jj2k.EncodeOptions;
import org.jj2k.Jpeg2000;
import org.jj2k.coding.Target;
import org.jj2k.fileformat.Jp2Header;
import org.jj2k.fileformat.Resolution;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.input.ImgReaderArray;
import org.jj2k.imageio.metadata.J2KMetadata;
import org.jj2k.io.Limit;
import org.jj2k.io.Limits;
import org.jj2k.testimages.Boxes;
import org.jj2k.testimages.Bytes;
import org.jj2k.testimages.Codestream;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.Picture;
import org.jj2k.testimages.Plane;
import org.jj2k.testimages.TestImage;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Kinds of file and of request on which users have seen other decoders fail. */
class KnownFaultsTest {
  private static final Picture GREY = Picture.grey(40, 30);

  private static void assertStored(String name) throws IOException {
    assertStored(TestImages.named(name).bytes(), TestImages.named(name).expected());
  }

  private static void assertStored(byte[] file, List<Plane> expected) throws IOException {
    J2KImageReadParam strict = new J2KImageReadParam();
    strict.setStrict(true);
    Raster raster = Readers.of(file).readRaster(0, strict);
    for (int c = 0; c < expected.size(); c++) {
      assertThat(Readers.band(raster, c)).isEqualTo(expected.get(c).samples());
    }
    assertThat(ImageIO.read(new ByteArrayInputStream(file)).getWidth())
        .isEqualTo(raster.getWidth());
  }

  private static byte[] encode(Picture picture, EncodeOptions options) throws IOException {
    List<ComponentFormat> formats =
        picture.components().stream().map(c -> new ComponentFormat(c.depth(), c.signed())).toList();
    int[][] planes = picture.planes().stream().map(Plane::samples).toArray(int[][]::new);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Jpeg2000.encode(
        ImgReaderArray.ofPlanes(picture.width(), picture.height(), formats, planes), options, out);
    return out.toByteArray();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "a 64-bit box length, jp2-length-64-bit",
    "a last box of length zero, jp2-length-zero",
    "header boxes that contradict the codestream, sloppy-jp2-wrong-depth",
    "grey with a nominal tile larger than the image, tiles-larger-than-image",
    "blocks that stop inside a bit-plane, rgb-53-truncated",
    "a region of interest, roi-max-shift",
    "raw samples with no colour model, components-257",
    "baseline JPX, jpx-cmyk",
    "a bare codestream, rgb-53",
    "HTJ2K through the same reader, ht-depth-s12",
    "more tile-parts than announced, sloppy-tnsot-too-small",
    "tile-parts that are not counted, tnsot-zero",
    "a last tile-part of length zero with padding, sloppy-psot-zero-padding",
    "every code-block style, style-all",
    "15 bits that must not be rescaled, depth-u15",
    "more than 16 bits, depth-u20",
    "one row, row-53"
  })
  void samplesAreThoseOfTheReference(String kind, String name) throws IOException {
    assertStored(name);
  }

  @Test
  void colorCalledGreyIsShownInColor() throws IOException {
    TestImage rgb = TestImages.named("rgb-53");
    byte[] file = Boxes.jp2(GREY, rgb.bytes(), Boxes.colour(Boxes.GREYSCALE));
    assertThat(Readers.argb(Readers.of(file).read(0)))
        .isEqualTo(Readers.argb(Readers.of(rgb.bytes()).read(0)));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 0x7F, 0xFE, 0xFF})
  void packetHeadersThatNeverEndEndWithTheData(int fill) throws IOException {
    byte[] body = new byte[5000];
    Arrays.fill(body, (byte) fill);
    byte[] file =
        Codestream.parse(TestImages.named("layers-20").bytes())
            .mapTileParts(part -> part.withBody(body))
            .toBytes();
    assertThat(Readers.of(file).read(0).getWidth())
        .isEqualTo(TestImages.named("layers-20").picture().width());
  }

  @Test
  void aTileOfFourThousandMillionSquareCostsNothing() throws IOException {
    TestImage small = TestImages.named("grey-53");
    byte[] file = small.bytes();
    ByteBuffer.wrap(file).putLong(24, -1);
    assertStored(file, small.expected());
  }

  @ParameterizedTest
  @ValueSource(strings = {"rgb-u4", "depth-u1", "depth-u2", "depth-u4"})
  void shallowSamplesAreSavedAtFullBrightness(String name) throws IOException {
    Plane stored = TestImages.named(name).expected().get(0);
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    ImageIO.write(ImageIO.read(TestImages.named(name).path().toFile()), "png", png);
    BufferedImage saved = ImageIO.read(new ByteArrayInputStream(png.toByteArray()));
    assertThat(saved.getRGB(5, 5) >> 16 & 0xFF)
        .isEqualTo(stored.sample(5, 5) * 255 / ((1 << stored.depth()) - 1));
  }

  @Test
  void subsamplingNeverHoldsTheFullSize() throws IOException {
    J2KImageReader reader = new J2KImageReader(null);
    reader.setLimits(Limits.defaults().with(Limit.RESULT_SAMPLES, 960 * 640));
    reader.setInput(Readers.stream(Bytes.read(TestImages.sample())));
    ImageReadParam param = reader.getDefaultReadParam();
    assertThatThrownBy(() -> reader.read(0, param))
        .isInstanceOf(IIOException.class)
        .hasMessageContaining("result-samples");
    param.setSourceSubsampling(2, 2, 0, 0);
    assertThat(reader.read(0, param).getWidth()).isEqualTo(480);
  }

  @Test
  void anImageBeyondOneArrayIsReadByRegionAndRefusedWhole() throws IOException {
    byte[] file = TestImages.named("grey-53").bytes();
    ByteBuffer.wrap(file).putInt(8, 66680).putInt(12, 66680).putInt(24, 4096).putInt(28, 4096);
    ImageReadParam param = new ImageReadParam();
    param.setSourceRegion(new Rectangle(66600, 66600, 500, 500));
    assertThat(Readers.of(file).read(0, param).getWidth()).isEqualTo(80);
    assertThatThrownBy(() -> Readers.of(file).read(0))
        .isInstanceOf(IIOException.class)
        .hasMessageContaining("one array");
  }

  @Test
  void theReaderIsFoundAsJpxAndByItsClass() {
    assertThat(
            List.of(
                ImageIO.getImageReadersByFormatName("jpx"),
                ImageIO.getImageReadersBySuffix("jpx"),
                ImageIO.getImageReadersByMIMEType("image/jpx")))
        .allMatch(readers -> readers.next() instanceof J2KImageReader);
    assertThat(IIORegistry.getDefaultInstance().getServiceProviderByClass(J2KImageReaderSpi.class))
        .isNotNull();
  }

  @Test
  void theCallersStreamStaysOpen() throws IOException {
    ImageReader reader = Readers.of("jp2-rgb");
    ImageInputStream stream = (ImageInputStream) reader.getInput();
    reader.read(0);
    reader.reset();
    reader.dispose();
    stream.seek(4);
    assertThat(stream.read()).isEqualTo('j');
  }

  @Test
  void losslessWinsOverARateAndProgressiveModeIsHonoured() throws IOException {
    J2KImageWriteParam param = new J2KImageWriteParam();
    param.setEncodingRate(0.01);
    param.setLossless(true);
    param.setProgressiveMode(ImageWriteParam.MODE_DEFAULT);
    Picture deep = Picture.of(70, 50, Picture.Component.unsigned(16));
    byte[] file = encode(deep, J2KImageWriteParam.optionsOf(param));
    assertThat(Jpeg2000.open(file).layers()).isGreaterThan(1);
    assertThat(Peer.decode(file)).isEqualTo(deep.planes());
  }

  @Test
  void aResolutionInTheNativeTreeIsWritten() throws IOException {
    ImageWriter writer = new J2KImageWriter(null);
    IIOMetadata metadata = writer.getDefaultImageMetadata(null, null);
    metadata.mergeTree(
        J2KMetadata.JAI_FORMAT,
        Readers.of("jp2-resolution").getImageMetadata(0).getAsTree(J2KMetadata.JAI_FORMAT));
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(file)) {
      writer.setOutput(out);
      writer.write(
          new IIOImage(new BufferedImage(1, 1, BufferedImage.TYPE_BYTE_GRAY), null, metadata));
    }
    Jp2Header header = Jpeg2000.open(file.toByteArray()).fileFormat().getHeader();
    assertThat(header.captureResolution()).contains(new Resolution(300, 254, 4, 600, 254, 4));
    assertThat(header.displayResolution()).contains(new Resolution(72, 254, 4, 96, 254, 4));
  }

  @Test
  void lossySignedSamplesAreClampedNotWrapped() throws IOException {
    short[] extremes = new short[64 * 64];
    for (int i = 0; i < extremes.length; i++) {
      extremes[i] = i % 64 < 30 ? Short.MIN_VALUE : Short.MAX_VALUE;
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Jpeg2000.encode(
        ImgReaderArray.ofPixels(64, 64, 1, new ComponentFormat(16, true), extremes),
        EncodeOptions.lossless().withTargets(new Target.Quality(60)),
        out);
    int[] got = Readers.band(Readers.of(out.toByteArray()).readRaster(0, null), 0);
    assertThat(IntStream.range(0, got.length)).allMatch(i -> Math.abs(got[i] - extremes[i]) < 5000);
  }

  @ParameterizedTest
  @CsvSource({"subsampled-420, 2", "subsampled-422, 1"})
  void subsampledChromaIsUpsampled(String name, int rows) throws IOException {
    assertThat(Readers.of(name).readRaster(0, null).getSample(9, 7, 1))
        .isEqualTo(TestImages.named(name).expected().get(1).sample(4, 7 / rows));
  }

  @Test
  void tooGreatAReductionSaysHowManyLevelsThereAre() {
    J2KImageReadParam param = new J2KImageReadParam();
    param.setReduce(3);
    assertThatThrownBy(() -> Readers.of("jp2-grey").read(0, param))
        .hasMessageContaining("has 2 decomposition levels");
  }

  @Test
  void aScaledRegionAtTheEdgeIsClipped() throws IOException {
    J2KImageReadParam param = new J2KImageReadParam();
    param.setReduce(2);
    Raster whole = Readers.of("jp2-grey").readRaster(0, param);
    param.setSourceRegion(new Rectangle(35, 27, 100, 100));
    assertThat(Readers.band(Readers.of("jp2-grey").readRaster(0, param), 0))
        .containsExactly(whole.getSample(9, 7, 0));
  }

  @Test
  void interleavedTilesAreReadInAnyOrderRepeatedly() throws IOException {
    ImageReader reader = Readers.of("tile-parts-interleaved");
    Plane whole = TestImages.named("tile-parts-interleaved").expected().get(0);
    for (int tile : new int[] {3, 0, 2, 3, 1, 0}) {
      Raster raster = reader.readTileRaster(0, tile % 2, tile / 2);
      assertThat(Readers.band(raster, 0))
          .isEqualTo(
              whole
                  .crop(raster.getMinX(), raster.getMinY(), raster.getWidth(), raster.getHeight())
                  .samples());
    }
  }

  @Test
  void aFileThatLacksItsLastBytesIsStillAPicture() throws IOException {
    byte[] whole = Bytes.read(TestImages.sample());
    int[] cut = Readers.argb(Readers.of(Arrays.copyOf(whole, whole.length - 40)).read(0));
    int[] full = Readers.argb(Readers.of(whole).read(0));
    // Only the last code-blocks have lost anything.
    assertThat(IntStream.range(0, full.length).filter(i -> cut[i] != full[i]).count())
        .isBetween(1L, full.length / 20L);
  }

  @Test
  void paletteIndicesAndDeclaredDepthsAreLeftToTheCaller() throws IOException {
    assertStored("jp2-palette-u4-to-u16");
    assertThat(Jpeg2000.open(TestImages.named("depth-u12").bytes()).components())
        .containsExactly(new ComponentFormat(12, false));
  }

  @Test
  void aVeryWideRowOfDeepSamplesIsExact() throws IOException {
    Picture row = Picture.of(750157, 1, Picture.Component.unsigned(20));
    byte[] file = encode(row, EncodeOptions.lossless());
    assertThat(Peer.decode(file)).isEqualTo(row.planes());
    assertStored(file, row.planes());
  }

  @Test
  void tilesMayShrinkToNothing() throws IOException {
    J2KImageReadParam param = new J2KImageReadParam();
    param.setReduce(4);
    byte[] file =
        encode(Picture.grey(343, 343), EncodeOptions.lossless().withTiles(8, 8).withLevels(4));
    assertThat(Readers.band(Readers.of(file).readRaster(0, param), 0))
        .isEqualTo(Peer.decode(file, "-r", "4").get(0).samples());
  }
}
