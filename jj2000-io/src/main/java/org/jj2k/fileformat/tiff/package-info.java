/**
 * The directories of TIFF (TIFF 6.0, section 2), in which JP2 files also keep Exif and GeoJP2.
 *
 * <p>A {@link TiffFile} reads a {@link TiffDirectory}, which maps {@link TiffTag tags} to {@link
 * TiffField fields} and can write itself. Values keep their bytes, so text in any encoding and
 * fields that we do not know survive a copy. This module has no dependencies, so the TIFF reader
 * and writer of the formats module share this parser rather than bring a second one.
 */
package org.jj2k.fileformat.tiff;
