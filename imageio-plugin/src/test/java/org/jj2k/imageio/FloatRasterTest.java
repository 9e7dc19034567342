package org.jj2k.imageio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BandedSampleModel;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.jj2k.Jpeg2000;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.SampleType;
import org.jj2k.picture.PhysicalValues;
import org.junit.jupiter.api.Test;

class FloatRasterTest {
  private static final float[] VALUES = {0.2f, -0f, 7e30f, Float.NaN, 1, Float.MIN_VALUE};

  private static WritableRaster raster(int type) {
    return Raster.createWritableRaster(new BandedSampleModel(type, 3, 2, 1), null);
  }

  private static byte[] written(Raster raster, J2KImageWriteParam param) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      J2KImageWriter writer = new J2KImageWriter(null);
      writer.setOutput(out);
      writer.write(null, new IIOImage(raster, null, null), param);
    }
    return bytes.toByteArray();
  }

  private static J2KImageReader reader(byte[] file) {
    J2KImageReader reader = new J2KImageReader(null);
    reader.setInput(new MemoryCacheImageInputStream(new ByteArrayInputStream(file)));
    return reader;
  }

  @Test
  void floatsAreAFloatRasterThatIsShownFrom0To1() throws IOException {
    WritableRaster raster = raster(DataBuffer.TYPE_FLOAT);
    raster.setPixels(0, 0, 3, 2, VALUES);
    J2KImageReader reader = reader(written(raster, null));
    BufferedImage image = reader.read(0);
    assertThat(image.getSampleModel().getDataType()).isEqualTo(DataBuffer.TYPE_FLOAT);
    assertThat(image.getRaster().getPixels(0, 0, 3, 2, (float[]) null)).isEqualTo(VALUES);
    assertThat(image.getRGB(0, 0, 3, 2, null, 0, 3))
        .containsExactly(0xFF333333, 0xFF000000, -1, 0xFF000000, -1, 0xFF000000);
    ImageReadParam param = reader.getDefaultReadParam();
    param.setSourceSubsampling(2, 1, 0, 0);
    assertThat(reader.readRaster(0, param).getPixels(0, 0, 2, 2, (float[]) null))
        .isEqualTo(new float[] {VALUES[0], VALUES[2], VALUES[3], VALUES[5]});
    param = reader.getDefaultReadParam();
    param.setDestination(new BufferedImage(3, 2, BufferedImage.TYPE_BYTE_GRAY));
    assertThat(reader.read(0, param).getRaster().getPixels(0, 0, 3, 1, (int[]) null))
        .containsExactly(51, 0, 255);
    ByteArrayOutputStream again = new ByteArrayOutputStream();
    assertThat(ImageIO.write(image, "jpeg2000", again)).isTrue();
    assertThat(Jpeg2000.open(again.toByteArray()).readPixels(SampleType.FLOAT)).isEqualTo(VALUES);
  }

  @Test
  void part1TakesFloatsOnlyWithAnError() throws IOException {
    WritableRaster raster = raster(DataBuffer.TYPE_FLOAT);
    raster.setSample(1, 0, 0, -12.34f);
    J2KImageWriteParam param = new J2KImageWriteParam();
    assertThatThrownBy(() -> written(raster, param)).hasMessageContaining("HTJ2K");
    param.setMaxError(0.01);
    assertThat(PhysicalValues.of(Jpeg2000.open(written(raster, param)).picture()).read())
        .containsExactly(new double[] {0, -12.34f, 0, 0, 0, 0}, within(0.01));
  }

  @Test
  void integersTake32BitsOnlyIfTheyNeedThem() throws IOException {
    WritableRaster raster = raster(DataBuffer.TYPE_INT);
    assertThat(Jpeg2000.open(written(raster, null)).components())
        .containsExactly(new ComponentFormat(31, true));
    raster.setPixels(0, 1, 2, 1, new int[] {Integer.MIN_VALUE, Integer.MAX_VALUE});
    BufferedImage image = reader(written(raster, null)).read(0);
    assertThat(image.getRaster().getPixels(0, 1, 2, 1, (int[]) null))
        .containsExactly(Integer.MIN_VALUE, Integer.MAX_VALUE);
    assertThat(image.getRGB(0, 1, 2, 1, null, 0, 2)).containsExactly(0xFF000000, -1);
  }
}
