package org.jj2k.imageio;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.jj2k.testimages.Corpus;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.Plane;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real PDFBox, drawing through this plugin, against Poppler. */
class PdfBoxTest {
  /** The renderers place and smooth edges differently, so squares of this side are compared. */
  private static final int SQUARE = 12;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cmyk-icc",
        "flate-then-jpx-rgb16",
        "grey-alpha-16bit",
        "indexed-4bit",
        "raw-codestream",
        "scanned-book-mrc"
      })
  void pagesLookAsPopplerDrawsThem(String name) throws IOException {
    compare(name);
  }

  /** Poppler takes the alpha of these images for a colour, so OpenJPEG is the judge. */
  @Test
  void rgbaImagesHaveTheirTrueColors() throws IOException {
    try (PDDocument document =
        Loader.loadPDF(Corpus.file("pdf/pdf-doc-smaskindata.pdf").toFile())) {
      var resources = document.getPage(0).getResources();
      assertThat(resources.getXObjectNames()).hasSize(4);
      for (var name : resources.getXObjectNames()) {
        var image = (PDImageXObject) resources.getXObject(name);
        List<Plane> stored =
            Peer.decode(image.createInputStream(List.of("JPXDecode")).readAllBytes());
        int second =
            stored.get(0).sample(1, 0) << 16
                | stored.get(1).sample(1, 0) << 8
                | stored.get(2).sample(1, 0);
        assertThat(image.getOpaqueImage(null, 1).getRGB(1, 0) & 0xFFFFFF).isEqualTo(second);
      }
    }
  }

  private void compare(String name) throws IOException {
    Path pdf = Corpus.file("pdf/pdf-doc-" + name + ".pdf");
    try (PDDocument document = Loader.loadPDF(pdf.toFile())) {
      for (int page = 1; page <= document.getNumberOfPages(); page++) {

        Peer.PDFTOPPM.succeed(
            List.of(
                "-r",
                72,
                "-png",
                "-cropbox",
                "-singlefile",
                "-f",
                page,
                "-l",
                page,
                pdf,
                folder.resolve("page")));
        BufferedImage expected = ImageIO.read(folder.resolve("page.png").toFile());
        BufferedImage drawn = new PDFRenderer(document).renderImageWithDPI(page - 1, 72);
        assertThat(difference(drawn, expected)).as("%s, page %d", name, page).isLessThan(8);
      }
    }
  }

  /** Returns the mean difference over the squares in which either page has ink. */
  private static double difference(BufferedImage first, BufferedImage second) {
    List<Integer> differences = new ArrayList<>();
    for (int y = 0; y + SQUARE <= Math.min(first.getHeight(), second.getHeight()); y += SQUARE) {
      for (int x = 0; x + SQUARE <= Math.min(first.getWidth(), second.getWidth()); x += SQUARE) {
        int one = mean(first, x, y);
        int other = mean(second, x, y);
        if ((one & other) != 0xFFFFFF) {
          differences.add(Readers.distance(one, other));
        }
      }
    }
    return differences.stream().mapToInt(Integer::intValue).average().orElseThrow();
  }

  private static int mean(BufferedImage image, int x, int y) {
    int[] pixels = image.getRGB(x, y, SQUARE, SQUARE, null, 0, SQUARE);
    int mean = 0;
    for (int shift : new int[] {0, 8, 16}) {
      mean |=
          Arrays.stream(pixels).map(pixel -> pixel >> shift & 0xFF).sum() / pixels.length << shift;
    }
    return mean;
  }
}
