package org.jj2k.imageio;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.jj2k.testimages.Corpus;
import org.jj2k.testimages.Peer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Pages of every kind of image, drawn with no settings, against MuPDF and Poppler. */
@Tag("slow")
class PdfPagesTest {
  private static final int WIDTH = 700;

  /** The renderers smooth differently, so the means of a grid of this side are compared. */
  private static final int GRID = 32;

  private static final double GREATEST_ERROR = 200;

  /**
   * ICEpdf draws the image that other callers get, whatever the PDF says. So it applies the first
   * one's fourth component as alpha, the second one's profile, which swaps the colours, and the
   * third one's X'Y'Z'.
   */
  private static final List<String> ICEPDF_FAILS =
      List.of(
          "field/photo-4-components-no-cdef.jp2",
          "field/photo-gbr-channel-order.jp2",
          "field/cinema-dci-2k-colorfront.j2k");

  private static URLClassLoader pdfBox2;
  private static URLClassLoader icePdf;

  @TempDir Path folder;

  @BeforeAll
  static void openTheLibraries() throws IOException {
    pdfBox2 = Client.loader("pdfbox2");
    icePdf = Client.loader("icepdf");
  }

  @AfterAll
  static void closeThem() throws IOException {
    pdfBox2.close();
    icePdf.close();
  }

  @ParameterizedTest
  @CsvSource({
    "field/photo-rgba-mountain.jp2, rgb",
    "field/photo-rgba-mountain.jp2, none",
    "field/photo-rgba-mountain.jp2, mask",
    "field/photo-rgba16-multitile.jp2, rgb",
    "field/photo-rgba16-multitile.jp2, none",
    "field/photo-bgra-channel-order.jp2, rgb",
    "field/pdf-grey-alpha-16bit.jp2, none",
    "field/photo-4-components-no-cdef.jp2, rgb",
    "field/pdf-two-components.jp2, grey",
    "field/photo-cmyk-alpha.jp2, cmyk",
    "field/pdf-cmyk-adobe.jp2, cmyk",
    "field/dicom-ct-u12-lossy-elscint.jp2, grey",
    "field/dicom-ct-u12-lossy-elscint.jp2, none",
    "field/cinema-dci-2k-colorfront.j2k, rgb",
    "field/dicom-ct-s16-lossless-wg04.j2k, grey",
    "field/photo-rgb-4bit-jasper.j2k, rgb",
    "field/photo-rgb-palette.jp2, none",
    "field/pdf-indexed-4bit-rgb-palette.jp2, none",
    "field/pdf-indexed-8bit-rgb-palette.jp2, none",
    "field/archive-bilevel-lossless-xmp.jp2, grey",
    "field/archive-bilevel-lossless-xmp.jp2, none",
    "field/pdf-cielab-print-test.jp2, lab",
    "field/photo-sycc420-gradient.jp2, rgb",
    "field/photo-gbr-channel-order.jp2, rgb",
    "field/archive-ht-balloon.jph, rgb",
    "field/geo-bogota-geojp2.jp2, none",
    "faults/grey4-no-colorspace.pdf,",
    "faults/lab.pdf,",
    "faults/romm.pdf,"
  })
  void theLibrariesDrawThemRightly(String name, String entries) throws Exception {
    byte[] pdf = pdf(name, entries);
    List<double[]> peers = peerPages(pdf, name);
    assertThat(error(Pdfs.drawWithPdfBox3(pdf, WIDTH, false), peers))
        .as("PDFBox 3")
        .isLessThanOrEqualTo(GREATEST_ERROR);
    assertThat(error(Pdfs.drawWithPdfBox2(pdfBox2, pdf, Pdfs.scale(pdf, WIDTH)), peers))
        .as("PDFBox 2")
        .isLessThanOrEqualTo(GREATEST_ERROR);
    if (!ICEPDF_FAILS.contains(name)) {
      assertThat(error(Pdfs.drawWithIcePdf(icePdf, pdf, Pdfs.scale(pdf, WIDTH)), peers))
          .as("ICEpdf")
          .isLessThanOrEqualTo(GREATEST_ERROR);
    }
  }

  private static byte[] pdf(String name, String entries) throws IOException {
    byte[] file = Files.readAllBytes(Corpus.file(name));
    return entries == null ? file : Pdfs.wrap(file, Pdfs.ENTRIES.get(entries));
  }

  /** Returns the page of MuPDF, and that of Poppler too where both draw it soundly but differ. */
  private List<double[]> peerPages(byte[] pdf, String name) throws IOException {
    Path file = Files.write(folder.resolve("page.pdf"), pdf);
    Path page = folder.resolve("page.png");
    Peer.MUTOOL.succeed(List.of("draw", "-w", WIDTH, "-o", page, file, 1));
    List<double[]> pages = new ArrayList<>(List.of(coarse(ImageIO.read(page.toFile()))));
    if (Stream.of("cmyk", "romm", "bgra", "4-components").anyMatch(name::contains)) {
      Peer.PDFTOPPM.succeed(
          List.of(
              "-scale-to", WIDTH, "-cropbox", "-singlefile", "-png", file, folder.resolve("page")));
      pages.add(coarse(ImageIO.read(page.toFile())));
    }
    return pages;
  }

  /** Returns the mean squared difference from the nearest of some pages. */
  private static double error(BufferedImage page, List<double[]> peers) {
    double[] own = coarse(page);
    return peers.stream()
        .mapToDouble(
            peer ->
                IntStream.range(0, own.length).mapToDouble(i -> Math.pow(own[i] - peer[i], 2)).sum()
                    / own.length)
        .min()
        .orElseThrow();
  }

  private static double[] coarse(BufferedImage page) {
    double[] means = new double[GRID * GRID * 3];
    for (int cell = 0; cell < GRID * GRID; cell++) {
      int left = cell % GRID * page.getWidth() / GRID;
      int top = cell / GRID * page.getHeight() / GRID;
      int width = (cell % GRID + 1) * page.getWidth() / GRID - left;
      int height = (cell / GRID + 1) * page.getHeight() / GRID - top;
      for (int pixel : page.getRGB(left, top, width, height, null, 0, width)) {
        for (int c = 0; c < 3; c++) {
          means[3 * cell + c] += (pixel >> 8 * c & 0xFF) / (double) (width * height);
        }
      }
    }
    return means;
  }
}
