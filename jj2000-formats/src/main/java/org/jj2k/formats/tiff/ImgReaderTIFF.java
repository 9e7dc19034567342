package org.jj2k.formats.tiff;

import java.io.IOException;
import java.util.List;
import org.jj2k.image.input.ImgReader;
import org.jj2k.picture.Picture;

/** A source of the samples of one page of a TIFF file. Top to bottom is the fast order. */
final class ImgReaderTIFF extends ImgReader {
  private final Bands bands;

  private ImgReaderTIFF(Layout layout, DescribedBands meaning) {
    super(layout.width, layout.height, meaning.formats());
    this.bands = meaning.bands();
  }

  static Picture open(Page page) throws IOException {
    JpegStreams.complete(page);
    Layout layout = new Layout(page);
    StoredBands stored = new StoredBands(layout);
    TripleBytes.checkOrder(layout, stored);
    DescribedBands meaning = Colors.describe(layout, stored);
    ImgReaderTIFF reader = new ImgReaderTIFF(layout, meaning);
    return Picture.of(reader, Descriptions.addTo(meaning, layout), List.of(), page.limits());
  }

  @Override
  protected void readRow(int c, int x, int y, int width, int[] into) throws IOException {
    if (width > 0) {
      bands.read(c, x, y, width, into);
    }
  }
}
