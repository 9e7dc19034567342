package org.jj2k.benchmarks;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import javax.imageio.spi.IIORegistry;
import javax.imageio.spi.ImageReaderSpi;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceRGB;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.imageio.J2KImageReaderSpi;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A page that one scan covers, which PDFBox draws at 700x700 with subsampling allowed. */
@State(Scope.Benchmark)
public class PdfBenchmark {
  static final String THIS_BUILD = "this";

  private static final int SIDE = 700;

  @Param({"SCAN", "PDF_SCAN"})
  public TestFile file;

  /** The self-contained jar whose plugin is measured, or the word for this build. */
  @Param(THIS_BUILD)
  public String plugin = THIS_BUILD;

  private byte[] pdf = {};

  /** Makes the PDF, and leaves the chosen plugin as the only reader. */
  @Setup
  public void prepare() throws IOException, ReflectiveOperationException {
    ClassLoader loader =
        plugin.equals(THIS_BUILD)
            ? getClass().getClassLoader()
            : new URLClassLoader(
                new URL[] {Path.of(plugin).toUri().toURL()}, ClassLoader.getPlatformClassLoader());
    IIORegistry registry = IIORegistry.getDefaultInstance();
    registry.deregisterAll(ImageReaderSpi.class);
    registry.registerServiceProvider(
        loader.loadClass(J2KImageReaderSpi.class.getName()).getConstructor().newInstance());

    try (Jpeg2000Image scan = Jpeg2000.open(file.path());
        InputStream data = Files.newInputStream(file.path());
        PDDocument document = new PDDocument()) {
      PDPage page = new PDPage(new PDRectangle(SIDE, SIDE));
      document.addPage(page);
      PDImageXObject image =
          new PDImageXObject(
              document,
              data,
              COSName.JPX_DECODE,
              scan.width(),
              scan.height(),
              Byte.SIZE,
              PDDeviceRGB.INSTANCE);
      try (PDPageContentStream content = new PDPageContentStream(document, page)) {
        content.drawImage(image, 0, 0, SIDE, SIDE);
      }
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      document.save(out);
      pdf = out.toByteArray();
    }
    // PDFBox only logs a failure of the plugin, and a blank page is quick.
    BufferedImage page = page();
    if (Arrays.stream(page.getRGB(0, 0, SIDE, SIDE, null, 0, SIDE)).allMatch(rgb -> rgb == -1)) {
      throw new IllegalStateException("the scan was not drawn");
    }
  }

  /** Opens the PDF and draws its page. */
  @Benchmark
  public BufferedImage page() throws IOException {
    try (PDDocument document = Loader.loadPDF(pdf)) {
      PDFRenderer renderer = new PDFRenderer(document);
      renderer.setSubsamplingAllowed(true);
      return renderer.renderImage(0);
    }
  }
}
