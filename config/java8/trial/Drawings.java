import java.awt.Image;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import javax.imageio.ImageIO;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;

/**
 * Draws PDFs, and JP2 files put on a page, with PDFBox 2 or 3 and the plugin. The first argument is
 * a folder. A page that it lacks is stored there, and one that it has must look the same again.
 */
final class Drawings {
  private static final int COARSE = 32;

  /** Java's releases scale and convert colours a little differently. */
  private static final int MAX_MEAN_SQUARED_ERROR = 20;

  private Drawings() {}

  public static void main(String[] arguments) throws Exception {
    String reader = ImageIO.getImageReadersByFormatName("JPEG2000").next().getClass().getName();
    require(reader.startsWith("org.jj2k."), "the reader is " + reader);
    for (String name : Arrays.asList(arguments).subList(1, arguments.length)) {
      File file = new File(name);
      BufferedImage page;
      try (PDDocument document = name.endsWith(".pdf") ? load(file) : wrap(file)) {
        float scale = 300 / document.getPage(0).getCropBox().getWidth();
        page = new PDFRenderer(document).renderImage(0, scale);
      }
      // As JPEG 2000, which tries the writer too. A PNG shows that other formats still work.
      for (String format : new String[] {"jpeg2000", "png"}) {
        File stored = new File(arguments[0], file.getName() + "." + format);
        require(stored.exists() || ImageIO.write(page, format, stored), "no writer of " + format);
        double error = meanSquaredError(page, ImageIO.read(stored));
        require(error <= MAX_MEAN_SQUARED_ERROR, name + " is drawn with an error of " + error);
      }
    }
  }

  private static PDDocument load(File pdf) throws ReflectiveOperationException {
    try {
      return (PDDocument) PDDocument.class.getMethod("load", File.class).invoke(null, pdf);
    } catch (NoSuchMethodException version3) {
      Class<?> loader = Class.forName("org.apache.pdfbox.Loader");
      return (PDDocument) loader.getMethod("loadPDF", File.class).invoke(null, pdf);
    }
  }

  private static PDDocument wrap(File file) throws IOException {
    PDDocument document = new PDDocument();
    PDPage page = new PDPage();
    document.addPage(page);
    try (Jpeg2000Image image = Jpeg2000.open(file.toPath());
        PDPageContentStream content = new PDPageContentStream(document, page)) {
      PDImageXObject object =
          new PDImageXObject(
              document,
              Files.newInputStream(file.toPath()),
              COSName.JPX_DECODE,
              image.width(),
              image.height(),
              image.components().get(0).depth(),
              null);
      content.drawImage(object, 0, 0, 612, 792);
    }
    return document;
  }

  private static double meanSquaredError(BufferedImage first, BufferedImage second) {
    int[] these = coarse(first);
    int[] those = coarse(second);
    double sum = 0;
    for (int i = 0; i < these.length; i++) {
      sum += Math.pow(these[i] - those[i], 2);
    }
    return sum / these.length;
  }

  private static int[] coarse(BufferedImage page) {
    BufferedImage small = new BufferedImage(COARSE, COARSE, BufferedImage.TYPE_INT_RGB);
    Image scaled = page.getScaledInstance(COARSE, COARSE, Image.SCALE_AREA_AVERAGING);
    small.createGraphics().drawImage(scaled, 0, 0, null);
    return small.getRaster().getPixels(0, 0, COARSE, COARSE, (int[]) null);
  }

  private static void require(boolean condition, String problem) {
    if (!condition) {
      throw new IllegalStateException(problem);
    }
  }
}
