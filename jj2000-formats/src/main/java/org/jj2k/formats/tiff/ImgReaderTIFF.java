package org.jj2k.formats.tiff;

import java.io.IOException;
import java.util.List;
import java.util.OptionalInt;
import org.jj2k.DecodeOptions;
import org.jj2k.image.input.ImgReader;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.picture.Picture;

/** A source of the samples of one page of a TIFF file. Top to bottom is the fast order. */
public final class ImgReaderTIFF extends ImgReader {
  private final Bands bands;

  private ImgReaderTIFF(Layout layout, DescribedBands meaning) {
    super(layout.width, layout.height, meaning.formats());
    this.bands = meaning.bands();
  }

  /**
   * Opens an image. The file must stay open while its samples are read.
   *
   * @param index the directory, counted from 0; without one, a warning tells of further pages
   * @param decoding the listener for warnings, and the threads for tiles of JPEG 2000
   * @throws IOException if the file is damaged, past a limit, or of a kind that is not supported
   */
  public static Picture open(
      RandomAccessIO file, OptionalInt index, Limits limits, DecodeOptions decoding)
      throws IOException {
    Page page = Pages.open(file, index, limits, decoding);
    JpegStreams.complete(page);
    Layout layout = new Layout(page);
    StoredBands stored = new StoredBands(layout);
    TripleBytes.checkOrder(layout, stored);
    DescribedBands meaning = Colors.describe(layout, stored);
    ImgReaderTIFF reader = new ImgReaderTIFF(layout, meaning);
    return Picture.of(reader, Descriptions.addTo(meaning, layout), List.of(), limits);
  }

  @Override
  protected void readRow(int c, int x, int y, int width, int[] into) throws IOException {
    if (width > 0) {
      bands.read(c, x, y, width, into);
    }
  }
}
