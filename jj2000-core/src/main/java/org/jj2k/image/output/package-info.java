/**
 * Writers that drain a pipeline into an array or a file.
 *
 * <p>{@link org.jj2k.image.output.ImgWriter} reads the source and hands {@link
 * org.jj2k.image.output.StripSamples} to its subclass, which only has to store them. {@link
 * org.jj2k.image.output.ImgWriterArray} stores them in memory. The subclasses of {@link
 * org.jj2k.image.output.ImgWriterFile} write PGM, PPM, PAM, PGX and raw, which differ only in their
 * headers. TIFF, PNG and BMP are in the module {@code org.jj2k.formats}.
 */
package org.jj2k.image.output;
