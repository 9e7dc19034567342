package org.jj2k.formats.picture;

import java.util.List;
import java.util.Optional;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Resolution;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ColorInfo;
import org.jj2k.image.ComponentFormat;

/**
 * A picture that has been fitted to a format, ready to be written.
 *
 * @param channels the colours, then any alpha, then any others; all of one size, depth and sign
 * @param color what they mean
 * @param resolution the resolution, if there is one that formats can state
 * @param metadata the XMP, Exif, IPTC and georeferencing to write
 * @param significantBits the depth before samples were stretched, or else their depth
 */
public record FittedPicture(
    BlkImgDataSrc channels,
    ColorInfo color,
    Optional<Resolution> resolution,
    FileMetadata metadata,
    List<String> comments,
    int significantBits) {
  public int width() {
    return channels.getCompImgWidth(0);
  }

  public int height() {
    return channels.getCompImgHeight(0);
  }

  public int channelCount() {
    return channels.getNumComps();
  }

  /** Returns the format that all channels share. */
  public ComponentFormat format() {
    return channels.getCompFormat(0);
  }
}
