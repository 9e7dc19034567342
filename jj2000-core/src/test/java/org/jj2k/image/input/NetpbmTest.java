package org.jj2k.image.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Random;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.DataBlkInt;
import org.jj2k.image.output.ImgWriterArray;
import org.jj2k.io.ByteBufferRandomAccessIO;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.RandomAccessIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NetpbmTest {
  private static RandomAccessIO file(String text) {
    return new ByteBufferRandomAccessIO(text.getBytes(StandardCharsets.ISO_8859_1));
  }

  private static int[] samples(BlkImgDataSrc source) throws IOException {
    ImgWriterArray writer =
        new ImgWriterArray(source, source.getNumComps() - 1, source.isSigned(0));
    writer.writeAll();
    return writer.getGdata();
  }

  /** The file is a few times what is read ahead, and its rows straddle the ends of those reads. */
  @Test
  void rowsOfALargeFileComeInAnyOrder() throws IOException {
    int width = 701;
    int height = 100;
    byte[] pixels = new byte[3 * width * height];
    new Random(1).nextBytes(pixels);
    ImgReaderPNM source =
        new ImgReaderPNM(
            file("P6 701 100 255\n" + new String(pixels, StandardCharsets.ISO_8859_1)));
    int[] blue = new int[width * height];
    Arrays.setAll(blue, i -> pixels[3 * i + 2] & 0xFF);
    assertThat(samples(source)).isEqualTo(blue);
    for (int y : new int[] {98, 99, 40, 41, 43, 42, 0}) {
      DataBlkInt part = new DataBlkInt(5, y, width - 5, 1);
      source.getCompData(part, 2);
      assertThat(part.getDataInt()[7] + 128).isEqualTo(blue[y * width + 12]);
    }
  }

  /** The first sample is a line feed, which a careless parser takes for part of the header. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "P5\n2 1\n255\n\nA",
        "P5 2 1 255 \nA",
        "P5\r\n2 1\r\n255\r\n\nA",
        "P5\r\n2 1\r\n255\r\n\nA\r\n",
        "P5\r2 1\r255\r\nA",
        "P5\n2 1\n255  \n\nA",
        "P5\n# made by a tool\n2#why\n\t1\n\n255\n\nA\n",
        "P5\n2 1\n100\n\nA",
        "P2\r\n2 1\r\n1000\r\n010 # ten\r\n65",
        "\u00ef\u00bb\u00bfP2 2 1 255 10 65",
        "P3 2 1 255 0 0 10 0 0 65\n",
        "P5 2 1 65535\n\0\n\0A",
        "P6 2 1 255\nxy\nxyA",
        "P7\n"
            + "HEIGHT 1\n"
            + "WIDTH 2\n"
            + "# note\n"
            + "DEPTH 2\n"
            + "MAXVAL 255\n"
            + "TUPLTYPE GRAYSCALE_ALPHA\n"
            + "ENDHDR\n"
            + "x\n"
            + "xA"
      })
  void headersAsToolsWriteThem(String text) throws IOException {
    assertThat(samples(new ImgReaderPNM(file(text)))).containsExactly(10, 65);
  }

  @ParameterizedTest
  @ValueSource(strings = {"P1\n3 1\n101", "P1 3 1 1 0\n1", "P4\n3 1\n\u00a0"})
  void aOneIsBlackInPbm(String text) throws IOException {
    assertThat(samples(new ImgReaderPNM(file(text)))).containsExactly(0, 1, 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"PG ML - 12 2 1\n\u00ff\u00fe\0A", "PG LM -12 2 1\r\n\u00fe\u00ffA\0"})
  void pgxComesInBothByteOrders(String text) throws IOException {
    assertThat(samples(new ImgReaderPGX(file(text)))).containsExactly(-2, 65);
  }

  @ParameterizedTest
  @CsvSource({
    "P5 2 2 255 abc, too short",
    "'P5\r\n2 1\r\n255\r\na', too short",
    "P5 0 1 255 a, the width",
    "P5 1 1 65536 ab, the maximum value",
    "P2 1 1 9 10, each sample",
    "P2 99999 99999 9 1, too short",
    "P6 2147483647 2147483647 65535 a, too short",
    "P7 WIDTH 1 ENDHDR a, HEIGHT",
    "P9, P1 to P7"
  })
  void badFilesNameTheirFault(String text, String cause) {
    assertThatThrownBy(() -> new ImgReaderPNM(file(text)))
        .isInstanceOf(Jpeg2000Exception.class)
        .hasMessageContaining(cause);
  }
}
