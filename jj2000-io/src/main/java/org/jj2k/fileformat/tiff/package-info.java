/**
 * The directories of TIFF (TIFF 6.0, section 2), in which JP2 files also keep Exif and GeoJP2.
 *
 * <p>A {@link org.jj2k.fileformat.tiff.TiffFile} reads a {@link
 * org.jj2k.fileformat.tiff.TiffDirectory}, which maps {@link org.jj2k.fileformat.tiff.TiffTag tags}
 * to {@link org.jj2k.fileformat.tiff.TiffField fields} and can write itself. Values keep their
 * bytes, so text in any encoding and fields that we do not know survive a copy. This module has no
 * dependencies, so the TIFF reader and writer of the formats module share this parser rather than
 * bring a second one.
 */
package org.jj2k.fileformat.tiff;
