package org.jj2k.image;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.jj2k.DecodeOptions;
import org.jj2k.EncodeOptions;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.image.input.ImgReaderArray;
import org.junit.jupiter.api.Test;

class TilerTest {
  @Test
  void aReducedSourceIsUntiledAsAnImageOfItsOwnThatKeepsItsOffset() throws IOException {
    BlkImgDataSrc grey =
        ImgReaderArray.ofPixels(64, 64, 1, new ComponentFormat(8, false), new int[64 * 64]);
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    Jpeg2000.encode(new Tiler(grey, 8, 4, 0, 0, 32, 32), EncodeOptions.lossless(), file);
    try (Jpeg2000Image image = Jpeg2000.open(file.toByteArray())) {
      ImageGeometry untiled =
          Tiler.untile(image.pipeline(DecodeOptions.defaults().withReduce(1))).getGeometry();
      assertThat(untiled.reduction()).isZero();
      assertThat(untiled.fullArea()).isEqualTo(new Region(4, 2, 32, 32));
    }
  }
}
