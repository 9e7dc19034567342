package org.jj2k.imageio;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadataFormatImpl;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.Plane;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Element;

/** What general tools and DICOM libraries expect of any plugin. */
class OtherCallersTest {
  @ParameterizedTest
  @CsvSource({"0, 1, 1", "1, 2, 3"})
  void progressivePassesAreLayers(int first, int count, String layers) throws IOException {
    ImageReadParam param = new ImageReadParam();
    param.setSourceProgressivePasses(first, count);
    byte[] file = TestImages.named("layers-53").bytes();
    assertThat(Readers.band(Readers.of(file).read(0, param).getRaster(), 0))
        .isEqualTo(Peer.decode(file, "-l", layers).get(0).samples());
  }

  @ParameterizedTest
  @CsvSource({"levels-0-53, 0", "levels-10-53, 10"})
  void theReaderTellsItsLevels(String name, int levels) throws IOException {
    assertThat(((J2KImageReader) Readers.of(name)).getNumDecompositionLevels(0)).isEqualTo(levels);
  }

  @Test
  void theWriterAnswersToJp2InCapitals() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    assertThat(ImageIO.write(Readers.of("grey-53").read(0), "JP2", out)).isTrue();
    assertThat(Peer.decode(out.toByteArray())).isEqualTo(TestImages.named("grey-53").expected());
  }

  @ParameterizedTest
  @CsvSource({"rgb-53, TRUE", "rgb-53-truncated, FALSE", "rgb-97, FALSE"})
  void onlyAWholeReversibleFileIsCalledLossless(String name, String lossless) throws IOException {
    var root =
        (Element)
            Readers.of(name)
                .getImageMetadata(0)
                .getAsTree(IIOMetadataFormatImpl.standardMetadataFormatName);
    assertThat(((Element) root.getElementsByTagName("Lossless").item(0)).getAttribute("value"))
        .isEqualTo(lossless);
  }

  @ParameterizedTest
  @CsvSource({"2048, -1, 5", "2049, -1, 6", "9000, -1, 8", "9000, 5, 5"})
  void progressiveHtj2kHasAThumbnailOfAtMost64Pixels(int width, int chosen, int levels)
      throws IOException {
    J2KImageWriteParam param = new J2KImageWriteParam();
    param.setHighThroughput(true);
    param.setWriteCodeStreamOnly(true);
    if (chosen >= 0) {
      param.setNumDecompositionLevels(chosen);
    }
    ImageWriter writer = new J2KImageWriter(null);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (var stream = new MemoryCacheImageOutputStream(out)) {
      writer.setOutput(stream);
      var image = new BufferedImage(width, 8, BufferedImage.TYPE_USHORT_GRAY);
      writer.write(null, new IIOImage(image, null, null), param);
    }
    List<Plane> smallest = Peer.decode(out.toByteArray(), "-r", Integer.toString(levels));
    assertThat(smallest.get(0).width() <= 64).isEqualTo(chosen < 0);
    assertThat(((J2KImageReader) Readers.of(out.toByteArray())).getNumDecompositionLevels(0))
        .isEqualTo(levels);
  }
}
