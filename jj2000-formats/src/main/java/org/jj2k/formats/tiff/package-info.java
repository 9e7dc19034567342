/**
 * TIFF 6.0 and BigTIFF.
 *
 * <p>{@link org.jj2k.formats.tiff.ImgReaderTIFF} reads in steps. {@code Pages} picks a directory,
 * and its {@code Layout} says where the samples lie. A strip or a tile is called a segment. Each
 * {@code Column} of segments is decompressed from the top, and {@code StoredBands} unpacks its
 * rows. {@code Colors} and {@code Descriptions} turn the other tags into the terms of JP2.
 */
package org.jj2k.formats.tiff;
