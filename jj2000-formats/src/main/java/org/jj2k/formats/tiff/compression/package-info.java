/**
 * The lossless codings of TIFF strips and tiles, each a {@link
 * org.jj2k.formats.tiff.compression.Decompressor} that holds only its own state, however long the
 * strip.
 *
 * <p>Deflate is the JDK's. The libraries' LZW and CCITT decoders take a whole strip at once or pass
 * over damage, and the one for Zstandard needs {@code Unsafe}, of which JDK 24 and later warn.
 */
package org.jj2k.formats.tiff.compression;
