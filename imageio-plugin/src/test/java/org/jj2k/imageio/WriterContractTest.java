package org.jj2k.imageio;

import com.twelvemonkeys.imageio.util.ImageWriterAbstractTest;
import java.awt.image.BufferedImage;
import java.awt.image.RenderedImage;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.spi.ImageWriterSpi;

/** TwelveMonkeys' suite for the {@code ImageWriter} contract. */
class WriterContractTest extends ImageWriterAbstractTest<J2KImageWriter> {
  @Override
  protected ImageWriterSpi createProvider() {
    return new J2KImageWriterSpi();
  }

  @Override
  protected List<? extends RenderedImage> getTestData() {
    return IntStream.rangeClosed(BufferedImage.TYPE_INT_RGB, BufferedImage.TYPE_BYTE_INDEXED)
        .mapToObj(type -> new BufferedImage(300, 200, type))
        .toList();
  }
}
