package org.jj2k.imageio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.Point;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import javax.imageio.IIOException;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.MemoryCacheImageInputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jj2k.testimages.Bytes;
import org.jj2k.testimages.Plane;
import org.jj2k.testimages.TestImage;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReadParamTest {
  @Property(tries = 150, seed = "74")
  void regionSubsamplingBandsAndOffsetPickExactPixels(@ForAll long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    TestImage file =
        TestImages.named(
            List.of("tall-rgb", "tiles-odd-53", "offset-odd-53").get(random.nextInt(3)));
    Plane first = file.expected().get(0);
    int periodX = random.nextInt(1, 5);
    int periodY = random.nextInt(1, 5);
    int left = random.nextInt(first.width() - periodX);
    int top = random.nextInt(first.height() - periodY);
    int band = random.nextInt(file.expected().size());
    Point offset = new Point(random.nextInt(3), random.nextInt(3));
    ImageReadParam param = new ImageReadParam();
    param.setSourceRegion(
        new Rectangle(left, top, random.nextInt(periodX, 99), random.nextInt(periodY, 300)));
    param.setSourceSubsampling(periodX, periodY, random.nextInt(periodX), random.nextInt(periodY));
    param.setSourceBands(new int[] {band});
    param.setDestinationOffset(offset);

    Rectangle region =
        param.getSourceRegion().intersection(new Rectangle(first.width(), first.height()));
    Plane plane = file.expected().get(band);
    List<Integer> expected = new ArrayList<>();
    for (int y = top + param.getSubsamplingYOffset(); y < region.getMaxY(); y += periodY) {
      for (int x = left + param.getSubsamplingXOffset(); x < region.getMaxX(); x += periodX) {
        expected.add(plane.sample(x, y));
      }
    }
    Raster raster = Readers.of(file.bytes()).readRaster(0, param);
    assertThat(raster.getBounds().getLocation()).isEqualTo(offset);
    assertThat(Arrays.stream(Readers.band(raster, 0)).boxed().toList()).isEqualTo(expected);
    BufferedImage image = Readers.of(file.bytes()).read(0, param);
    assertThat(Readers.band(image.getData(raster.getBounds()), 0))
        .isEqualTo(Readers.band(raster, 0));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 4, 5, 9})
  void resolutionMeansWhatItDidInTheOldPlugin(int resolution) throws IOException {
    byte[] sample = Bytes.read(TestImages.sample());
    ImageReader old =
        new com.github.jaiimageio.jpeg2000.impl.J2KImageReaderSpi().createReaderInstance();
    old.setInput(Readers.stream(sample));
    var oldParam = new com.github.jaiimageio.jpeg2000.J2KImageReadParam();
    J2KImageReadParam param = new J2KImageReadParam();
    oldParam.setResolution(resolution);
    param.setResolution(resolution);
    for (ImageReadParam each : List.of(oldParam, param)) {
      each.setSourceRegion(new Rectangle(3, 2, 20, 15));
    }
    assertThat(
            Readers.distance(
                Readers.argb(Readers.of(sample).read(0, param)),
                Readers.argb(old.read(0, oldParam))))
        .isLessThanOrEqualTo(2);
  }

  @Test
  void reduceAndLayersGiveThePeersSamples() throws IOException {
    for (TestImage file : TestImages.all()) {
      if (file.source() == TestImage.Source.PEER_EXACT && !file.name().startsWith("subsampled")) {
        J2KImageReadParam param = new J2KImageReadParam();
        param.setReduce(file.reduce());
        param.setLayers(file.layers());
        assertThat(Readers.band(Readers.of(file.bytes()).readRaster(0, param), 0))
            .as("%s", file)
            .isEqualTo(file.expected().get(0).samples());
      }
    }
  }

  @Test
  void aLowDecodingRateGivesACoarserPictureAndNoWarning() throws IOException {
    ImageReader reader = Readers.of(Bytes.read(TestImages.sample()));
    J2KImageReadParam param = new J2KImageReadParam();
    param.setStrict(true);
    param.setDecodingRate(0.2);
    assertThat(Readers.distance(Readers.argb(reader.read(0, param)), Readers.argb(reader.read(0))))
        .isBetween(3, 150);
  }

  @Test
  void tilesCoverTheImage() throws IOException {
    ImageReader reader = Readers.of("tiles-odd-53");
    Raster whole = reader.readRaster(0, null);
    long covered = 0;
    for (int y = 0;
        reader.getTileGridYOffset(0) + y * reader.getTileHeight(0) < whole.getHeight();
        y++) {
      for (int x = 0;
          reader.getTileGridXOffset(0) + x * reader.getTileWidth(0) < whole.getWidth();
          x++) {
        Raster tile = reader.readTileRaster(0, x, y);
        Rectangle at = tile.getBounds();
        assertThat(Readers.band(tile, 0))
            .isEqualTo(whole.getSamples(at.x, at.y, at.width, at.height, 0, (int[]) null))
            .isEqualTo(Readers.band(reader.readTile(0, x, y).getRaster(), 0));
        covered += (long) at.width * at.height;
      }
    }
    assertThat(reader.isImageTiled(0)).isTrue();
    assertThat(covered).isEqualTo((long) whole.getWidth() * whole.getHeight());
  }

  @Test
  void deepSamplesAreScaledIntoAShallowDestination() throws IOException {
    ImageReadParam param = new ImageReadParam();
    param.setDestination(new BufferedImage(40, 30, BufferedImage.TYPE_3BYTE_BGR));
    assertThat(
            Readers.distance(
                Readers.argb(Readers.of("jp2-rgb-u16").read(0, param)),
                Readers.argb(Readers.of("jp2-rgb-u16").read(0))))
        .isLessThanOrEqualTo(1);
  }

  @Test
  void sizeQueriesReadOnlyTheHeaders() throws IOException {
    byte[] sample = Bytes.read(TestImages.sample());
    ByteArrayInputStream source = new ByteArrayInputStream(sample);
    ImageReader reader = new J2KImageReader(null);
    reader.setInput(new MemoryCacheImageInputStream(source));
    assertThat(reader.getWidth(0)).isEqualTo(960);
    assertThat(reader.getImageTypes(0)).hasNext();
    assertThat(sample.length - source.available()).isLessThan(1024);
  }

  @Test
  void aDamagedFileIsAPartialPictureWithAWarningUnlessStrict() throws IOException {
    ImageReader reader = Readers.of(Arrays.copyOf(Bytes.read(TestImages.sample()), 20_000));
    List<String> warnings = new ArrayList<>();
    reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
    assertThat(reader.read(0).getWidth()).isEqualTo(960);
    assertThat(warnings).isNotEmpty();
    J2KImageReadParam strict = new J2KImageReadParam();
    strict.setStrict(true);
    assertThatThrownBy(() -> reader.read(0, strict)).isInstanceOf(IIOException.class);
    assertThatThrownBy(() -> Readers.of(new byte[40]).read(0)).isInstanceOf(IIOException.class);
  }

  @Test
  void aDraftKeepsItsPsnr() throws IOException {
    byte[] file = Files.readAllBytes(TestImages.sample());
    J2KImageReadParam param = new J2KImageReadParam();
    int[] whole = Readers.band(Readers.of(file).read(0, param).getRaster(), 0);
    param.setMinPsnr(30);
    int[] draft = Readers.band(Readers.of(file).read(0, param).getRaster(), 0);
    double squares = 0;
    for (int i = 0; i < whole.length; i++) {
      squares += Math.pow(whole[i] - draft[i], 2);
    }
    assertThat(squares / whole.length).isPositive().isLessThan(255 * 255 / 1000.0);
  }
}
