package org.jj2k.imageio;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.ComponentSampleModel;
import java.awt.image.DataBufferByte;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.spi.ServiceRegistry;
import javax.imageio.stream.ImageInputStreamImpl;
import org.assertj.core.data.Percentage;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.SampleType;
import org.jj2k.image.output.ImgWriterArray;
import org.jj2k.testimages.Bytes;
import org.jj2k.testimages.Plane;
import org.jj2k.testimages.TestImage;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The call sequences of clients that cannot be test dependencies. */
class ClientsTest {
  /**
   * Behaves as dcm4che's stream of encapsulated pixel data: it has no length, ends with each frame,
   * gives short reads at fragment ends, and finds a fragment only when read up to it.
   */
  private static final class Fragments extends ImageInputStreamImpl {
    private static final int FRAGMENT = 300;

    private byte[] bytes = {};
    private int found;

    void nextFrame(byte[] frame) throws IOException {
      seek(bytes.length);
      found = bytes.length;
      bytes = Bytes.concat(bytes, frame, new byte[frame.length % 2]);
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      checkClosed();
      assertThat(streamPos).as("a seek past unread bytes").isLessThanOrEqualTo(found);
      found = streamPos == found ? Math.min(bytes.length, found + FRAGMENT) : found;
      int count = (int) Math.min(length, found - streamPos);
      System.arraycopy(bytes, (int) streamPos, into, offset, count);
      streamPos += count;
      return count == 0 ? -1 : count;
    }
  }

  @Test
  void dcm4cheReadsFramesWithOneReaderOneStreamAndOneDestination() throws IOException {
    ImageReader reader = ImageIO.getImageReadersByFormatName("jpeg2000").next();
    ImageReadParam param = reader.getDefaultReadParam();
    Fragments stream = new Fragments();
    for (String name :
        List.of(
            "depth-s12",
            "depth-u16",
            "depth-u1",
            "depth-s8",
            "rgb-53",
            "tiles",
            "jp2-grey-s16",
            "ht-depth-s12")) {
      TestImage frame = TestImages.named(name);
      param.setDestination(null);
      for (int repeat = 0; repeat < 2; repeat++) {
        stream.nextFrame(frame.bytes());
        reader.setInput(stream);
        BufferedImage image = reader.read(0, param);
        assertThat(param.getDestination()).isIn(null, image);
        assertThat(((ComponentSampleModel) image.getSampleModel()).getBandOffsets()[0]).isZero();
        assertThat(Readers.band(image.getRaster(), 0))
            .as(name)
            .isEqualTo(frame.expected().get(0).samples());
        assertThat(Readers.band(reader.readRaster(0, param), 0))
            .isEqualTo(frame.expected().get(0).samples());
        param.setDestination(withForeignColors(image));
      }
    }
  }

  /** A blank image whose colour model is a class of the caller's own. */
  private static BufferedImage withForeignColors(BufferedImage like) {
    int space = like.getRaster().getNumBands() == 1 ? ColorSpace.CS_GRAY : ColorSpace.CS_sRGB;
    ColorModel model =
        new ComponentColorModel(
            ColorSpace.getInstance(space),
            false,
            false,
            Transparency.OPAQUE,
            like.getSampleModel().getDataType()) {};
    return new BufferedImage(model, like.getRaster().createCompatibleWritableRaster(), false, null);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"depth-u1", "depth-u12", "depth-u20", "depth-u31-narrow", "depth-s16", "row-53"})
  void netcdfJavaUnpacksAGribField(String name) throws IOException {
    Plane field = TestImages.named(name).expected().get(0);
    try (Jpeg2000Image image = Jpeg2000.open(TestImages.named(name).bytes())) {
      BlkImgDataSrc source = image.pipeline(DecodeOptions.defaults().withBitsPerPixel(64));
      ImgWriterArray writer = new ImgWriterArray(source, 0, source.isSigned(0));
      writer.writeAll();
      writer.close();
      assertThat(source.getNomRangeBits(0)).isEqualTo(field.depth());
      assertThat(writer.getGdata()).isEqualTo(field.samples());

      // (R + x * 2^E) / 10^D, with R = 2500, E = -2 and D = 1.
      float[] values = image.readComponent(0, SampleType.FLOAT.withScale(0.25 / 10, 2500.0 / 10));
      assertThat(values).hasSameSizeAs(field.samples());
      assertThat((double) values[5])
          .isCloseTo((2500 + field.samples()[5] / 4.0) / 10, Percentage.withPercentage(1e-4));
    }
  }

  @Test
  void pdfBoxFindsPixelsTightlyPackedInColorOrder() throws IOException {
    ImageReader reader = ImageIO.getImageReadersByFormatName("JPEG2000").next();
    reader.setInput(Readers.stream(TestImages.named("jp2-bgr").bytes()), true, true);
    ImageReadParam param = reader.getDefaultReadParam();
    param.setSourceSubsampling(3, 3, 0, 0);
    byte[] bank = ((DataBufferByte) reader.read(0, param).getRaster().getDataBuffer()).getData();
    List<Plane> stored = TestImages.named("jp2-bgr").expected();
    assertThat(bank).hasSize(14 * 10 * 3);
    assertThat(new int[] {bank[3] & 0xFF, bank[5] & 0xFF})
        .containsExactly(stored.get(2).sample(3, 0), stored.get(0).sample(3, 0));
    assertThat(reader.getWidth(0)).isEqualTo(40);
  }

  @Test
  void oursComesBeforeTheOldPluginWhicheverIsRegisteredFirst() {
    for (int run = 0; run < 200; run++) {
      ServiceRegistry registry =
          new ServiceRegistry(List.<Class<?>>of(ImageReaderSpi.class).iterator());
      List<ImageReaderSpi> providers =
          Arrays.asList(
              new J2KImageReaderSpi(), new com.github.jaiimageio.jpeg2000.impl.J2KImageReaderSpi());
      Collections.rotate(providers, run);
      registry.registerServiceProviders(providers.iterator());
      assertThat(registry.getServiceProviders(ImageReaderSpi.class, true))
          .toIterable()
          .hasSize(2)
          .first()
          .isInstanceOf(J2KImageReaderSpi.class);
    }
  }
}
