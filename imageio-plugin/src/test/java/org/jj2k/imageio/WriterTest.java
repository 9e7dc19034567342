package org.jj2k.imageio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataFormatImpl;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.jj2k.CodingInfo;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.coding.FilmProfile;
import org.jj2k.coding.Progression;
import org.jj2k.fileformat.FileFormatReader;
import org.jj2k.fileformat.Resolution;
import org.jj2k.image.SampleType;
import org.jj2k.imageio.metadata.J2KMetadata;
import org.jj2k.imageio.metadata.StandardNodes;
import org.jj2k.testimages.Codestream;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.Segment;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WriterTest {
  private static BufferedImage painted(int type) {
    BufferedImage image = new BufferedImage(90, 70, type);
    for (int y = 0; y < 70; y++) {
      for (int x = 0; x < 90; x++) {
        image.setRGB(x, y, (255 - x) << 24 | (2 * x + y) << 16 | (x * y % 256) << 8 | 3 * y);
      }
    }
    return image;
  }

  private static byte[] write(IIOImage image, ImageWriteParam param) throws IOException {
    ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg2000").next();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(stream);
      writer.write(null, image, param);
    }
    return bytes.toByteArray();
  }

  private static byte[] write(BufferedImage image, ImageWriteParam param) throws IOException {
    return write(new IIOImage(image, null, null), param);
  }

  @Test
  void aCinemaFrameIsXyz() throws IOException {
    BufferedImage image = painted(BufferedImage.TYPE_INT_RGB);
    image.setRGB(0, 0, Color.WHITE.getRGB());
    J2KImageWriteParam param = new J2KImageWriteParam();
    param.setWriteCodeStreamOnly(true);
    param.setProfile(FilmProfile.CINEMA_4K);
    param.setXyzConversion(true);
    byte[] file = write(image, param);
    assertThat(Codestream.parse(file).segment(Segment.SIZ).u8(1)).isEqualTo(4);
    assertThat(Peer.decode(file).stream().map(plane -> plane.sample(0, 0)))
        .containsExactly(3883, 3960, 4092);

    param.setFrameRate(48);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> write(image, param))
        .withMessageContaining("48 frames a second");
  }

  @Test
  void aRegionAndVisualWeightsReachTheCodestream() throws IOException {
    BufferedImage image = painted(BufferedImage.TYPE_INT_RGB);
    J2KImageWriteParam param = new J2KImageWriteParam();
    param.setWriteCodeStreamOnly(true);
    param.setEncodingRate(2);
    param.setVisualWeighting(true);
    param.setRegionOfInterest(new Rectangle(10, 10, 8, 8));
    assertThat(Codestream.parse(write(image, param)).header())
        .extracting(Segment::marker)
        .contains(Segment.RGN, Segment.QCC);

    param.setCleanupOnly(true);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> write(image, param))
        .withMessageContaining("only HTJ2K");
  }

  private static void assertSameSamples(Raster actual, Raster expected) {
    assertThat(actual.getNumBands()).isEqualTo(expected.getNumBands());
    for (int band = 0; band < expected.getNumBands(); band++) {
      assertThat(Readers.band(actual, band)).isEqualTo(Readers.band(expected, band));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13})
  void everyStandardTypeIsWrittenLosslesslyEvenAsASubimage(int type) throws IOException {
    BufferedImage image = painted(type).getSubimage(3, 5, 80, 60);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    assertThat(ImageIO.write(image, "jpeg2000", bytes)).isTrue();
    ImageReader reader = Readers.of(bytes.toByteArray());
    assertSameSamples(reader.readRaster(0, null), image.getRaster());
    // The JDK takes its own grey to be linear.
    if (image.getColorModel().getNumComponents() > 1) {
      assertThat(Readers.distance(Readers.argb(reader.read(0)), Readers.argb(image)))
          .isLessThanOrEqualTo(1);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "depth-s12",
        "depth-u20",
        "jpx-cmyk",
        "jp2-icc-rgb",
        "jp2-palette",
        "components-257",
        "jp2-grey-alpha"
      })
  void whatWasReadIsWrittenAsItWas(String name) throws IOException {
    Jpeg2000Image before = Jpeg2000.open(TestImages.named(name).bytes());
    Jpeg2000Image after = Jpeg2000.open(write(Readers.of(name).read(0), null));
    assertThat(after.components()).isEqualTo(before.components());
    assertThat(after.color()).isEqualTo(before.color());
    assertThat(after.readPixels(SampleType.INT)).isEqualTo(before.readPixels(SampleType.INT));
  }

  @Test
  void aRasterOfSignedShortsIsWrittenBare() throws IOException {
    Raster raster = Readers.of("depth-s16").readRaster(0, null).createTranslatedChild(7, 9);
    J2KImageWriteParam param = new J2KImageWriteParam();
    param.setWriteCodeStreamOnly(true);
    TestImages.named("depth-s16")
        .verify(Peer.decode(write(new IIOImage(raster, null, null), param)));
  }

  @Test
  void regionSubsamplingAndBandsPickPixels() throws IOException {
    BufferedImage image = painted(BufferedImage.TYPE_INT_RGB);
    ImageWriteParam param = new ImageWriteParam(null);
    param.setSourceRegion(new Rectangle(10, 20, 7, 500));
    param.setSourceSubsampling(3, 2, 1, 0);
    param.setSourceBands(new int[] {2, 0});
    Raster written = Readers.of(write(image, param)).readRaster(0, null);
    assertThat(written.getBounds()).isEqualTo(new Rectangle(2, 25));
    int[] pixel = image.getRaster().getPixel(14, 26, (int[]) null);
    assertThat(written.getPixel(1, 3, (int[]) null)).containsExactly(pixel[2], pixel[0]);
  }

  @Test
  void theOldPluginsPropertiesShapeTheFile() throws IOException {
    J2KImageWriteParam param = new J2KImageWriteParam();
    param.setEncodingRate(3);
    param.setNumDecompositionLevels(2);
    param.setCodeBlockSize(new int[] {32, 16});
    param.setProgressionType("pos-comp");
    param.setComponentTransformation(false);
    param.setProgressiveMode(ImageWriteParam.MODE_DEFAULT);
    param.setTiling(50, 40, 0, 0);
    byte[] file = write(painted(BufferedImage.TYPE_3BYTE_BGR), param);
    Jpeg2000Image image = Jpeg2000.open(file);
    assertThat(file.length).isBetween(2300, 90 * 70 * 3 / 8);
    assertThat(image.coding())
        .isEqualTo(new CodingInfo(false, false, false, Progression.PCRL, 32, 16));
    assertThat(List.of(image.levels(), image.layers(), image.geometry().tileCount()))
        .containsExactly(2, 3, 4);
  }

  @Test
  void pdfBoxAsksForFullQualityAndAResolution() throws IOException {
    ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg2000").next();
    ImageWriteParam param = writer.getDefaultWriteParam();
    param.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    param.setCompressionType(param.getCompressionTypes()[0]);
    param.setCompressionQuality(1);
    BufferedImage image = painted(BufferedImage.TYPE_INT_ARGB);
    IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), param);
    String format = IIOMetadataFormatImpl.standardMetadataFormatName;
    metadata.mergeTree(
        format,
        StandardNodes.parent(
            format,
            StandardNodes.parent(
                "Dimension", StandardNodes.node("HorizontalPixelSize", "value", 25.4f / 300))));
    byte[] lossless = write(new IIOImage(image, null, metadata), param);
    assertSameSamples(Readers.of(lossless).readRaster(0, null), image.getRaster());
    assertThat(Jpeg2000.open(lossless).resolution())
        .contains(new Resolution(300, 254, 4, 300, 254, 4));

    param.setCompressionQuality(0.3f);
    assertThat(write(image, param).length).isLessThan(lossless.length * 2 / 3);
  }

  @Test
  void boxesSurviveACopyThroughTheNativeTree() throws IOException {
    ImageReader reader = Readers.of("jp2-xml-uuid");
    IIOMetadata metadata = new J2KImageWriter(null).getDefaultImageMetadata(null, null);
    metadata.setFromTree(
        J2KMetadata.NATIVE_FORMAT, reader.getImageMetadata(0).getAsTree(J2KMetadata.NATIVE_FORMAT));
    FileFormatReader copy =
        Jpeg2000.open(write(new IIOImage(reader.read(0), null, metadata), null)).fileFormat();
    assertThat(copy.readXmlBoxes().get(0).text()).endsWith("<title>Test</title>");
    assertThat(copy.readData(copy.readUuidBoxes().get(0))).asString().isEqualTo("payload");
    assertThat(copy.readUuidInfoBoxes().get(0).url()).isEqualTo("urn:example:test");
  }

  @Test
  void theOldPluginsBilevelFilesAreRead() throws IOException {
    BufferedImage image = painted(BufferedImage.TYPE_BYTE_BINARY);
    ImageWriter old =
        new com.github.jaiimageio.jpeg2000.impl.J2KImageWriterSpi().createWriterInstance();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(bytes)) {
      old.setOutput(stream);
      old.write(image);
    }
    assertThat(Readers.argb(Readers.of(bytes.toByteArray()).read(0)))
        .isEqualTo(Readers.argb(image));
  }
}
