/**
 * PNG (ISO/IEC 15948).
 *
 * <p>{@code PngChunks} lists a file's chunks. {@link org.jj2k.formats.png.ImgReaderPNG} gives the
 * samples of its IDAT chunks through {@code PngRows}, and {@code PngMetadata} what the others say.
 * {@link org.jj2k.formats.png.ImgWriterPNG} writes with a {@code CompressedRows}. The JDK's reader
 * holds the whole image, misses transparency below 8 bits and passes over checksums, so it is not
 * used.
 */
package org.jj2k.formats.png;
