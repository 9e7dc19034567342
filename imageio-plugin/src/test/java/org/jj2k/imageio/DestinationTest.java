package org.jj2k.imageio;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

/** Images of the caller's, whose samples differ from the file's. */
class DestinationTest {
  private static int readInto(int destinationType, int sourceType, int color) throws IOException {
    BufferedImage source = new BufferedImage(1, 1, sourceType);
    source.setRGB(0, 0, color);
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    ImageIO.write(source, "jpeg2000", file);
    J2KImageReader reader = new J2KImageReader(null);
    reader.setInput(Readers.stream(file.toByteArray()));
    J2KImageReadParam param = new J2KImageReadParam();
    param.setDestination(new BufferedImage(1, 1, destinationType));
    return reader.read(0, param).getRGB(0, 0);
  }

  @Test
  void eachBandIsScaledToItsOwnDepth() throws IOException {
    assertThat(readInto(BufferedImage.TYPE_USHORT_565_RGB, BufferedImage.TYPE_INT_RGB, -1))
        .isEqualTo(-1);
  }

  @Test
  void alphaIsMultipliedInWhereTheImageHoldsItSo() throws IOException {
    assertThat(readInto(BufferedImage.TYPE_INT_ARGB_PRE, BufferedImage.TYPE_INT_ARGB, 0x55FF3300))
        .isEqualTo(0x55FF3300);
  }
}
