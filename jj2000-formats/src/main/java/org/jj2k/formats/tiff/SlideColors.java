package org.jj2k.formats.tiff;

import org.jj2k.Jpeg2000Image;
import org.jj2k.color.ChannelMapping;
import org.jj2k.fileformat.tiff.TiffTag;
import org.jj2k.io.WarningKind;

/** Tells whether the JPEG 2000 of a slide holds YCbCr, where its writers state RGB either way. */
final class SlideColors {
  private static final int APERIO_YCBCR = 33003;
  private static final int APERIO_LOSSY = 33004;

  private SlideColors() {}

  /**
   * Tells whether a page's tiles decode to YCbCr.
   *
   * @param first one of them
   */
  static boolean areYCbCr(Layout layout, Jpeg2000Image first) {
    Page page = layout.page;
    if (layout.bands < 3) {
      return false;
    }
    boolean transformed = first.coding().componentTransform();
    if (!layout.planar && !transformed && ChannelMapping.hasSubsampledChroma(first.components())) {
      return true;
    }
    if (layout.photometric == Photometric.YCBCR
        && page.tags().number(TiffTag.COMPRESSION, 1) != APERIO_LOSSY) {
      return layout.planar || !transformed;
    }
    long code = page.tags().number(TiffTag.COMPRESSION, 1);
    if ((code != APERIO_YCBCR && code != APERIO_LOSSY)
        || layout.planar
        || page.writer().contains("Bio-Formats")) {
      return false;
    }
    if (code == APERIO_YCBCR && page.writer().contains("Aperio")) {
      return true;
    }
    // libvips converts to YCbCr, and then also lets the codestream transform that as if it were
    // RGB.
    boolean boxed = first.fileFormat().isJP2();
    boolean ycbcr =
        boxed
            ? first
                .fileFormat()
                .getHeader()
                .colorSpecification()
                .filter(ChannelMapping::isRgb)
                .isEmpty()
            : code == APERIO_LOSSY || !transformed;
    boolean likeLibvips = !boxed && mayBeOfLibvips(page);
    if (!likeLibvips) {
      page.warn(
          WarningKind.GUESS,
          "its writer is not known, and its tiles are taken for " + (ycbcr ? "YCbCr" : "RGB"));
    }
    return ycbcr && (code == APERIO_YCBCR || layout.bands == 3);
  }

  static boolean mayBeOfLibvips(Page page) {
    return page.tags().number(TiffTag.COMPRESSION, 1) == APERIO_LOSSY
        && page.tags().field(TiffTag.SOFTWARE).isEmpty();
  }
}
