package org.jj2k.imageio;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageReader;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.Plane;
import org.jj2k.testimages.TestImage;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The PDF mode on the project's own files, pixel by pixel. */
class PdfModeTest {
  private static final int OPAQUE = 0xFF000000;

  @AfterEach
  void forgetTheSettings() {
    for (String name : List.of("pdf", "dropAlpha", "expandPalette")) {
      System.clearProperty("jj2k.imageio." + name);
    }
  }

  private static int[] throughPdfBox(String name, String entries, int subsampling)
      throws IOException {
    try (PDDocument document = Loader.loadPDF(Pdfs.wrap(TestImages.named(name).bytes(), entries))) {
      var image =
          (PDImageXObject) document.getPage(0).getResources().getXObject(COSName.getPDFName("I"));
      return Readers.argb(image.getImage(null, subsampling));
    }
  }

  /** Returns the colours of 8-bit planes, with alpha if there is a fourth and it is wanted. */
  private static int[] argb(List<Plane> planes, boolean alpha) {
    return IntStream.range(0, planes.get(0).samples().length)
        .map(
            i ->
                (alpha ? planes.get(3).samples()[i] << 24 : OPAQUE)
                    | planes.get(0).samples()[i] << 16
                    | planes.get(1).samples()[i] << 8
                    | planes.get(2).samples()[i])
        .toArray();
  }

  private static int[] opaque(String name) throws IOException {
    return IntStream.of(Readers.argb(Readers.of(name).read(0))).map(p -> p | OPAQUE).toArray();
  }

  private static J2KImageReadParam param(PdfMode mode) {
    J2KImageReadParam param = new J2KImageReadParam();
    param.setPdfMode(mode);
    return param;
  }

  private static byte[] firstBank(BufferedImage image) {
    return ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
  }

  @ParameterizedTest
  @CsvSource({
    "depth-u1, none",
    "depth-u2, none",
    "depth-u2, grey",
    "depth-u4, none",
    "depth-u7, grey",
    "depth-s8, grey",
    "depth-u12, none",
    "depth-u20, grey",
    "rgb-s12, rgb",
    "jp2-rgb-565, rgb",
    "jp2-argb, rgb",
    "jp2-grey-alpha, grey",
    "jp2-grey-alpha, none",
    "jp2-palette, none",
    "jp2-palette-alpha, none",
    "jp2-palette-u4-to-u16, rgb",
    "jpx-cielab, none",
    "jpx-cmyk, none",
    "components-5-97, none"
  })
  void pdfBoxShowsWhatOtherCallersSee(String name, String entries) throws IOException {
    assertThat(Readers.distance(throughPdfBox(name, Pdfs.ENTRIES.get(entries), 1), opaque(name)))
        .isLessThanOrEqualTo(2);
  }

  @Test
  void aSoftMaskInTheDataGivesTheTrueColorsAndAlpha() throws IOException {
    assertThat(throughPdfBox("jp2-rgba", "/SMaskInData 1", 1))
        .isEqualTo(argb(TestImages.named("jp2-rgba").expected(), true));
  }

  @ParameterizedTest
  @CsvSource({"jp2-palette, 1", "depth-u4, 1", "jp2-palette, 2", "grey-53, 2"})
  void indicesReachThePaletteOfThePdfEvenIfSubsampled(String name, int period) throws IOException {
    Plane indices = TestImages.named(name).expected().get(0);
    StringBuilder palette = new StringBuilder("/ColorSpace[/Indexed/DeviceRGB 255<");
    IntStream.range(0, 256).forEach(i -> palette.append("%06X".formatted(i * 0x010307 & 0xFFFFFF)));
    int width = (indices.width() + period - 1) / period;
    int[] expected =
        IntStream.range(0, width * ((indices.height() + period - 1) / period))
            .map(i -> indices.sample(i % width * period, i / width * period) * 0x010307 | OPAQUE)
            .toArray();
    assertThat(throughPdfBox(name, palette + ">]", period)).isEqualTo(expected);
  }

  @Test
  void aBareCodestreamOfFourComponentsKeepsThemTogether() throws IOException {
    List<Plane> planes = TestImages.named("components-4").expected();
    byte[] bank = firstBank(Readers.of("components-4").read(0, param(PdfMode.ON)));
    assertThat(bank).hasSize(4 * planes.get(0).samples().length);
    for (int i = 0; i < bank.length; i++) {
      assertThat(bank[i] & 0xFF).isEqualTo(planes.get(i % 4).samples()[i / 4]);
    }
  }

  @Test
  void subsamplingGivesTheReducedResolution() throws IOException {
    List<Plane> reduced = Peer.decode(TestImages.named("rgb-53").bytes(), "-r", "2");
    assertThat(throughPdfBox("rgb-53", Pdfs.ENTRIES.get("rgb"), 4)).isEqualTo(argb(reduced, false));
  }

  @Test
  void otherPeriodsPickTheNearestPixelsOfIt() throws IOException {
    List<Plane> reduced = Peer.decode(TestImages.named("rgb-53").bytes(), "-r", "1");
    J2KImageReadParam param = param(PdfMode.ON);
    param.setSourceRegion(new Rectangle(5, 3, 12, 6));
    param.setSourceSubsampling(3, 3, 0, 0);
    // The squares are centred on the columns 6, 9, 12 and 15, and on the rows 4 and 7.
    int[] expected =
        IntStream.of(2, 4)
            .flatMap(y -> IntStream.of(3, 5, 6, 8).map(x -> reduced.get(1).sample(x, y)))
            .toArray();
    assertThat(Readers.band(Readers.of("rgb-53").read(0, param).getRaster(), 1))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 9, 1000})
  void everyImageHasTheSubsampledSize(int period) throws IOException {
    for (TestImage file : TestImages.all()) {
      ImageReader reader = Readers.of(file.bytes());
      J2KImageReadParam param = param(PdfMode.ON);
      param.setSourceSubsampling(period, period, 0, 0);
      BufferedImage image = reader.read(0, param);
      assertThat(List.of(image.getWidth(), image.getHeight()))
          .as("%s", file)
          .containsExactly(
              (reader.getWidth(0) - 1) / period + 1, (reader.getHeight(0) - 1) / period + 1);
    }
  }

  @Test
  void otherCallersGetTheModeOnlyIfTheyAsk() throws IOException {
    ImageReader reader = Readers.of("jp2-rgba");
    int pixels = reader.getWidth(0) * reader.getHeight(0);
    assertThat(firstBank(reader.read(0))).hasSize(4 * pixels);
    assertThat(firstBank(reader.read(0, param(PdfMode.ON)))).hasSize(3 * pixels);
    System.setProperty("jj2k.imageio.pdf", "true");
    assertThat(firstBank(reader.read(0))).hasSize(3 * pixels);
    assertThat(firstBank(reader.read(0, param(PdfMode.OFF)))).hasSize(4 * pixels);
  }

  @Test
  void thePropertiesReachPdfBox() throws IOException {
    int[] colors = argb(TestImages.named("jp2-rgba").expected(), false);
    String rgb = Pdfs.ENTRIES.get("rgb");
    System.setProperty("jj2k.imageio.expandPalette", "true");
    assertThat(throughPdfBox("jp2-palette", rgb, 1)).isEqualTo(opaque("jp2-palette"));
    assertThat(throughPdfBox("jp2-rgba", rgb, 1)).isEqualTo(colors);
    System.setProperty("jj2k.imageio.pdf", "false");
    assertThat(throughPdfBox("jp2-rgba", rgb, 1)).isNotEqualTo(colors);
    System.setProperty("jj2k.imageio.dropAlpha", "true");
    assertThat(throughPdfBox("jp2-rgba", rgb, 1)).isEqualTo(colors);
    System.clearProperty("jj2k.imageio.pdf");
    assertThat(throughPdfBox("jp2-rgba", "/SMaskInData 1", 1)).isEqualTo(colors);
  }
}
