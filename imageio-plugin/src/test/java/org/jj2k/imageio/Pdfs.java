package org.jj2k.imageio;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import javax.imageio.ImageReader;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.rendering.PDFRenderer;

/** Makes PDFs of one image, and draws their first page with the libraries that call the plugin. */
final class Pdfs {
  /** What the image's dictionary may say of its colours. */
  static final Map<String, String> ENTRIES =
      Map.of(
          "none", "",
          "grey", "/ColorSpace/DeviceGray",
          "rgb", "/ColorSpace/DeviceRGB",
          "cmyk", "/ColorSpace/DeviceCMYK",
          "mask", "/SMaskInData 1",
          "lab", "/ColorSpace[/Lab<</WhitePoint[0.9642 1 0.8249]/Range[-128 127 -128 127]>>]");

  /** The side of the page, in points. */
  static final int SIDE = 300;

  private Pdfs() {}

  /** Returns a PDF whose one page is covered by an image with some entries in its dictionary. */
  static byte[] wrap(byte[] image, String entries) throws IOException {
    ImageReader reader = Readers.of(image);
    String content = "%d 0 0 %d 0 0 cm /I Do".formatted(SIDE, SIDE);
    String[] objects = {
      "<</Type/Catalog/Pages 2 0 R>>",
      "<</Type/Pages/Kids[3 0 R]/Count 1>>",
      "<</Type/Page/Parent 2 0 R/MediaBox[0 0 %d %d]/Contents 4 0 R".formatted(SIDE, SIDE)
          + "/Resources<</XObject<</I 5 0 R>>>>>>",
      stream("", content),
      stream(
          "/Type/XObject/Subtype/Image/Width %d/Height %d%s/Filter/JPXDecode"
              .formatted(reader.getWidth(0), reader.getHeight(0), entries),
          new String(image, StandardCharsets.ISO_8859_1))
    };
    StringBuilder pdf = new StringBuilder("%PDF-1.5\n");
    StringBuilder table = new StringBuilder("xref\n0 6\n0000000000 65535 f \n");
    for (int i = 0; i < objects.length; i++) {
      table.append("%010d 00000 n ".formatted(pdf.length())).append('\n');
      pdf.append(i + 1).append(" 0 obj\n").append(objects[i]).append("\nendobj\n");
    }
    String trailer = "trailer<</Size 6/Root 1 0 R>>\nstartxref\n" + pdf.length() + "\n%%EOF\n";
    return pdf.append(table).append(trailer).toString().getBytes(StandardCharsets.ISO_8859_1);
  }

  static BufferedImage drawWithPdfBox3(byte[] pdf, int width, boolean subsampling)
      throws IOException {
    try (PDDocument document = Loader.loadPDF(pdf)) {
      PDFRenderer renderer = new PDFRenderer(document);
      renderer.setSubsamplingAllowed(subsampling);
      return renderer.renderImage(0, width / document.getPage(0).getCropBox().getWidth());
    }
  }

  static BufferedImage drawWithPdfBox2(ClassLoader loader, byte[] pdf, float scale)
      throws Exception {
    Class<?> documents = loader.loadClass("org.apache.pdfbox.pdmodel.PDDocument");
    Class<?> renderers = loader.loadClass("org.apache.pdfbox.rendering.PDFRenderer");
    try (var document =
        (AutoCloseable) documents.getMethod("load", byte[].class).invoke(null, pdf)) {
      return (BufferedImage)
          renderers
              .getMethod("renderImage", int.class, float.class)
              .invoke(renderers.getConstructor(documents).newInstance(document), 0, scale);
    }
  }

  static BufferedImage drawWithIcePdf(ClassLoader loader, byte[] pdf, float scale)
      throws Exception {
    Class<?> documents = loader.loadClass("org.icepdf.core.pobjects.Document");
    int print = constant(loader, "org.icepdf.core.util.GraphicsRenderingHints", "PRINT");
    int cropBox = constant(loader, "org.icepdf.core.pobjects.Page", "BOUNDARY_CROPBOX");
    Object document = documents.getConstructor().newInstance();
    documents
        .getMethod("setByteArray", byte[].class, int.class, int.class, String.class)
        .invoke(document, pdf, 0, pdf.length, "page.pdf");
    try {
      return (BufferedImage)
          documents
              .getMethod("getPageImage", int.class, int.class, int.class, float.class, float.class)
              .invoke(document, 0, print, cropBox, 0f, scale);
    } finally {
      documents.getMethod("dispose").invoke(document);
    }
  }

  /** Returns the scale at which the first page has a width in pixels. */
  static float scale(byte[] pdf, int width) throws IOException {
    try (PDDocument document = Loader.loadPDF(pdf)) {
      return width / document.getPage(0).getCropBox().getWidth();
    }
  }

  private static int constant(ClassLoader loader, String type, String name)
      throws ReflectiveOperationException {
    return loader.loadClass(type).getField(name).getInt(null);
  }

  private static String stream(String entries, String data) {
    return "<<" + entries + "/Length " + data.length() + ">>stream\n" + data + "\nendstream";
  }
}
