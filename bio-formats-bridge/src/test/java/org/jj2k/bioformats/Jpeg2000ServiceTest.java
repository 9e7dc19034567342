package org.jj2k.bioformats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.net.URL;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Properties;
import java.util.Random;
import java.util.stream.Stream;
import loci.common.services.ServiceFactory;
import ome.codecs.CodecException;
import ome.codecs.JPEG2000Codec;
import ome.codecs.JPEG2000CodecOptions;
import ome.codecs.services.JAIIIOService;
import ome.codecs.services.JAIIIOServiceImpl;
import org.jj2k.EncodeOptions;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.image.input.ImgReaderArray;
import org.jj2k.testimages.Corpus;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.Plane;
import org.jj2k.testimages.Samples;
import org.jj2k.testimages.TestImage;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Goes through the codec of Bio-Formats. OpenJPEG and Bio-Formats' own service are the judges. */
class Jpeg2000ServiceTest {
  private static final JPEG2000Codec CODEC = new JPEG2000Codec();
  private static final int WIDTH = 70;
  private static final int HEIGHT = 50;

  @TempDir Path folder;

  @Test
  void theFactoryFindsOursAndEveryOtherServiceAsBefore() throws Exception {
    assertThat(new ServiceFactory().getInstance(JAIIIOService.class))
        .isInstanceOf(Jpeg2000Service.class);

    String name = "loci/common/services/services.properties";
    List<Properties> lists = new ArrayList<>();
    for (URL file : Collections.list(getClass().getClassLoader().getResources(name))) {
      Properties services = new Properties();
      try (InputStream in = file.openStream()) {
        services.load(in);
      }
      services.remove(JAIIIOService.class.getName());
      lists.add(services);
    }
    assertThat(lists).hasSize(2);
    assertThat(lists.get(0)).isEqualTo(lists.get(1));
  }

  static Stream<TestImage> images() {
    return TestImages.all().stream()
        .filter(
            image ->
                image.name().matches("(ht|rgb|grey|sloppy|offset|components|depth-[su]\\d+).*")
                    && image.reduce() == 0
                    && image.layers() == TestImage.ALL_LAYERS);
  }

  @ParameterizedTest
  @MethodSource("images")
  void readsWhatOthersWrote(TestImage image) throws Exception {
    image.verify(decode(image.bytes(), options(), image.expected()));
  }

  @Test
  void readsATileOfASlide() throws Exception {
    Path tile = Corpus.file("field/slide-aperio-rgb-tile.j2k");
    List<Plane> expected = Peer.decode(tile);
    Samples.verifyNear("tile", decode(Files.readAllBytes(tile), options(), expected), expected);
  }

  @Test
  void readsALowerResolution() throws Exception {
    TestImage image = TestImages.named("rgb-53");
    JPEG2000CodecOptions options = options();
    try (Jpeg2000Image open = Jpeg2000.open(image.path())) {
      options.resolution = open.levels() - 2;
    }
    List<Plane> expected = Peer.decode(image.path(), "-r", "2");
    assertThat(decode(image.bytes(), options, expected)).isEqualTo(expected);
  }

  /** Bio-Formats applies palettes and YCbCr itself, so it must get what it always got. */
  @ParameterizedTest
  @ValueSource(strings = {"jp2-palette", "jp2-sycc-444", "jp2-bgr", "jp2-rgba", "jp2-icc-rgb"})
  void givesTheBandsThatTheUsualServiceGives(String name) throws Exception {
    byte[] file = TestImages.named(name).bytes();
    var usual = new JAIIIOServiceImpl().readRaster(new ByteArrayInputStream(file));
    var ours = new Jpeg2000Service().readRaster(new ByteArrayInputStream(file));
    assertThat(ours.getPixels(0, 0, ours.getWidth(), ours.getHeight(), (int[]) null))
        .isEqualTo(usual.getPixels(0, 0, usual.getWidth(), usual.getHeight(), (int[]) null));
  }

  @Test
  void aCutFileIsAnErrorAndNoPartialPicture() {
    byte[] file = TestImages.named("rgb-53").bytes();
    assertThatThrownBy(() -> CODEC.decompress(Arrays.copyOf(file, file.length / 2), options()))
        .isInstanceOf(CodecException.class);
  }

  @ParameterizedTest
  @CsvSource({
    "8, 1, true",
    "8, 2, true",
    "8, 3, false",
    "8, 4, true",
    "16, 1, false",
    "16, 3, true"
  })
  void othersReadWhatItWrites(int bits, int channels, boolean boxes) throws Exception {
    JPEG2000CodecOptions options = options(bits, channels);
    options.writeBox = boxes;
    byte[] pixels = noise(options);
    byte[] file = CODEC.compress(pixels, options);

    assertThat(file[0]).isEqualTo((byte) (boxes ? 0 : 0xFF));
    Plane shape = new Plane(WIDTH, HEIGHT, bits, false, new int[WIDTH * HEIGHT]);
    List<Plane> expected = planes(pixels, Collections.nCopies(channels, shape));
    assertThat(Peer.decode(file)).isEqualTo(expected);
    Raster usual = new JAIIIOServiceImpl().readRaster(new ByteArrayInputStream(file));
    BufferedImage ours = new Jpeg2000Service().readImage(new ByteArrayInputStream(file));
    for (int c = 0; c < channels; c++) {
      for (Raster raster : List.of(usual, ours.getRaster())) {
        assertThat(raster.getSamples(0, 0, WIDTH, HEIGHT, c, (int[]) null))
            .isEqualTo(expected.get(c).samples());
      }
    }
  }

  @Test
  void obeysTheOptionsOfAWrite() throws Exception {
    JPEG2000CodecOptions options = options(8, 3);
    options.lossless = false;
    options.quality = 6;
    options.numDecompositionLevels = 2;
    options.codeBlockSize = new int[] {16, 32};
    options.tileWidth = 64;
    options.tileHeight = 32;
    byte[] file = CODEC.compress(noise(options), options);

    assertThat(file.length * 8.0 / (WIDTH * HEIGHT)).isBetween(5.5, 6.0);
    Path written = Files.write(folder.resolve("lossy.jp2"), file);
    assertThat(Peer.JPYLYZER.succeed(List.of(written)))
        .contains("<xTsiz>64<", "<yTsiz>32<", "<levels>2<", "<isValid format=\"jp2\">True<")
        .contains("<codeBlockWidth>16<", "<codeBlockHeight>32<", "9-7 irreversible")
        .contains("<multipleComponentTransformation>no<");
  }

  @Test
  void readsFloatsAsTheirBits() throws Exception {
    float[] values = {-0f, 1.5f, Float.MIN_VALUE, -3e38f};
    Path file = folder.resolve("floats.jph");
    EncodeOptions exact = EncodeOptions.lossless().withHighThroughput(true);
    Jpeg2000.encode(ImgReaderArray.ofPixels(2, 2, 1, values), exact, file);
    ByteBuffer expected = ByteBuffer.allocate(16);
    expected.asFloatBuffer().put(values);
    assertThat(CODEC.decompress(Files.readAllBytes(file), options())).isEqualTo(expected.array());
  }

  @Test
  void refusesToWrite32Bits() {
    JPEG2000CodecOptions options = options(32, 1);
    assertThatThrownBy(() -> CODEC.compress(new byte[4 * WIDTH * HEIGHT], options))
        .hasRootCauseMessage("jj2k does not write samples of 32 bits");
  }

  private static JPEG2000CodecOptions options() {
    JPEG2000CodecOptions options = JPEG2000CodecOptions.getDefaultOptions();
    options.interleaved = true;
    return options;
  }

  private static JPEG2000CodecOptions options(int bits, int channels) {
    JPEG2000CodecOptions options = options();
    options.width = WIDTH;
    options.height = HEIGHT;
    options.bitsPerSample = bits;
    options.channels = channels;
    return options;
  }

  private static byte[] noise(JPEG2000CodecOptions options) {
    byte[] pixels = new byte[WIDTH * HEIGHT * options.channels * options.bitsPerSample / 8];
    new Random(1).nextBytes(pixels);
    return pixels;
  }

  private static List<Plane> decode(byte[] file, JPEG2000CodecOptions options, List<Plane> shapes)
      throws CodecException {
    return planes(CODEC.decompress(file, options), shapes);
  }

  /** Splits interleaved big-endian samples of 1, 2 or 4 bytes. */
  private static List<Plane> planes(byte[] pixels, List<Plane> shapes) {
    Plane first = shapes.get(0);
    int size = first.depth() <= 8 ? 1 : first.depth() <= 16 ? 2 : 4;
    int count = first.width() * first.height();
    assertThat(pixels.length).isEqualTo(count * size * shapes.size());
    ByteBuffer bytes = ByteBuffer.wrap(pixels);
    int[][] samples = new int[shapes.size()][count];
    for (int i = 0; i < count; i++) {
      for (int[] plane : samples) {
        int value = size == 1 ? bytes.get() : size == 2 ? bytes.getShort() : bytes.getInt();
        plane[i] = first.signed() ? value : value & (-1 >>> (32 - 8 * size));
      }
    }
    return Arrays.stream(samples)
        .map(all -> new Plane(first.width(), first.height(), first.depth(), first.signed(), all))
        .toList();
  }
}
