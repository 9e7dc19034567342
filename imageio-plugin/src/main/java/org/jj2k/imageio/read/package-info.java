/**
 * How a read becomes a {@code BufferedImage}. {@link SourceWindow} turns its settings into the
 * pixels to decode, {@link PixelLayouts} and {@link PdfLayout} list the image types that can show
 * them, {@link Destinations} picks one and makes the image, and {@link RasterFiller} decodes into
 * it.
 */
package org.jj2k.imageio.read;
