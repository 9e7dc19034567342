package org.jj2k.formats;

import java.io.IOException;
import java.util.Optional;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Resolution;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ColorInfo;

/** The two ways to see an open image: as it is stored, and as a picture. */
sealed interface Content permits Jpeg2000Content, PlainContent {
  /**
   * An image with its palette, channel order, upsampling and YCbCr applied.
   *
   * @param samples the colours, then any alpha, then any others
   * @param color what they mean
   * @param chosen whether they are components that the caller picked, so that their meaning is only
   *     a guess
   */
  record Channels(BlkImgDataSrc samples, ColorInfo color, boolean chosen) {}

  /** Returns the stored components. */
  BlkImgDataSrc stored() throws IOException;

  /** Returns what the file says about the stored components. */
  FileMetadata metadata() throws IOException;

  Channels picture() throws IOException;

  /** Returns the display resolution, or else the capture resolution. */
  Optional<Resolution> resolution();
}
