package org.jj2k.formats;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ColorInfo;
import org.jj2k.io.Warning;

/** The two ways to see an open image: as it is stored, and as a picture. */
sealed interface Content permits Jpeg2000Content, PlainContent, ResizedContent {
  /**
   * An image with its palette, channel order, upsampling and YCbCr applied.
   *
   * @param samples the colours, then any alpha, then any others
   * @param shown what they are taken to mean for display
   * @param stated the same without guesses, such as that a spare channel is alpha
   */
  record Channels(BlkImgDataSrc samples, ColorInfo shown, ColorInfo stated) {}

  /** Returns the stored components. */
  BlkImgDataSrc stored() throws IOException;

  /**
   * Returns what the file says about the stored components, and tells of what does not hold for the
   * part that is read.
   */
  FileMetadata metadata(Consumer<Warning> warn) throws IOException;

  /** Returns the free text that a person may have written. */
  List<String> comments();

  Channels picture() throws IOException;
}
