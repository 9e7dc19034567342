/**
 * The {@code javax.imageio} plugin, and rendering to sRGB.
 *
 * <p>{@code ImageIO} finds {@link org.jj2k.imageio.J2KImageReader} and {@link
 * org.jj2k.imageio.J2KImageWriter} through their providers. Neither holds a codec: they translate
 * between AWT's images and {@link org.jj2k.Jpeg2000}. A <em>band</em> is AWT's word for one sample
 * of each pixel, such as the red ones.
 *
 * <p>To read, {@code ReaderInput} opens the stream through an {@link
 * org.jj2k.imageio.IISRandomAccessIO}. {@code SourceWindow} turns the {@link
 * org.jj2k.imageio.J2KImageReadParam} into the pixels to decode, {@code PixelLayouts} lists the
 * image types that can show them, {@code Destinations} picks one and makes the image, and {@code
 * RasterFiller} decodes into it. In {@link org.jj2k.imageio.PdfMode}, {@code PdfLayout} gives the
 * type. To write, {@link org.jj2k.imageio.J2KImageWriteParam} becomes the encoder's options, and
 * {@link org.jj2k.imageio.ImgReaderRendered} feeds it the pixels, with {@code SampleMeaning} saying
 * what the colour model becomes in the file. Either way, {@code J2KMetadata} holds the boxes as a
 * tree of {@code BoxNode}s, whose names and fields {@code BoxKind} lists, and {@code WrittenBoxes}
 * fits them to the {@code Placement} of the pixels that are written. {@link
 * org.jj2k.imageio.Rendering} offers the plugin's colour management to programs that do not use
 * {@code ImageIO}.
 */
package org.jj2k.imageio;
