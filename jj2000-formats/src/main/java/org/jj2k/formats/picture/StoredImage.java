package org.jj2k.formats.picture;

import java.util.List;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.image.BlkImgDataSrc;

/**
 * An image as its file holds it.
 *
 * @param samples the stored components
 * @param metadata what the file says about them, in the terms of JP2 boxes
 * @param comments its free text
 */
public record StoredImage(BlkImgDataSrc samples, FileMetadata metadata, List<String> comments) {
  /** Creates an image with no comments. */
  public StoredImage(BlkImgDataSrc samples, FileMetadata metadata) {
    this(samples, metadata, List.of());
  }
}
