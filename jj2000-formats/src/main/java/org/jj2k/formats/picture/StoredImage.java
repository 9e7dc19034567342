package org.jj2k.formats.picture;

import org.jj2k.fileformat.FileMetadata;
import org.jj2k.image.BlkImgDataSrc;

/**
 * An image as its file holds it.
 *
 * @param samples the stored components
 * @param metadata what the file says about them, in the terms of JP2 boxes
 */
public record StoredImage(BlkImgDataSrc samples, FileMetadata metadata) {}
