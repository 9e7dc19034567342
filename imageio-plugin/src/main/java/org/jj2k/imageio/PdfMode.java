package org.jj2k.imageio;

/**
 * Whether a read gives pixels in the form that a PDF renderer needs. Such a caller takes the bytes
 * of the raster as the samples of a PDF image, and applies the PDF's colour space to them. In this
 * mode:
 *
 * <ul>
 *   <li>samples fill unsigned bytes or shorts;
 *   <li>the raster's first bank holds only the colours, and alpha is in a second one;
 *   <li>palette indices, and grey of 2 or 4 bits, stay as they are, in a colour space of one
 *       component;
 *   <li>CIELab and ROMM RGB stay as they are, in a colour space of their own;
 *   <li>subsampling picks its pixels from a reduced resolution.
 * </ul>
 *
 * @see J2KImageReadParam#setPdfMode
 */
public enum PdfMode {
  /** On if the caller is the {@code JPXFilter} of Apache PDFBox, and else off. */
  AUTOMATIC,
  /** On for any caller. */
  ON,
  /** Off for any caller. */
  OFF;

  /** Only the end of the name, since applications may move PDFBox into a package of their own. */
  private static final String FILTER = "pdfbox.filter.JPXFilter";

  /** Room for the reader's own calls, and for a reader that wraps it. */
  private static final int FRAMES = 16;

  /** Returns the mode that the system property {@code jj2k.imageio.pdf} asks for. */
  static PdfMode ofProperty() {
    String value = System.getProperty("jj2k.imageio.pdf");
    return "true".equalsIgnoreCase(value) ? ON : "false".equalsIgnoreCase(value) ? OFF : AUTOMATIC;
  }

  /**
   * Tells whether the mode is on for the current call. PDFBox sets nothing that {@code
   * ImageIO.read} does not, so only the stack tells it apart.
   */
  boolean isOn() {
    if (this != AUTOMATIC) {
      return this == ON;
    }
    return StackWalker.getInstance()
        .walk(frames -> frames.limit(FRAMES).anyMatch(at -> at.getClassName().endsWith(FILTER)));
  }
}
