/**
 * Writers that drain a pipeline into an array or a file.
 *
 * <p>{@link ImgWriter} reads the source and hands {@link StripSamples} to its subclass, which only
 * has to store them. {@link ImgWriterArray} stores them in memory. The subclasses of {@link
 * ImgWriterFile} write PGM, PPM, PAM, PGX and raw, which differ only in their headers. TIFF, PNG
 * and BMP are in the module {@code org.jj2k.formats}.
 */
package org.jj2k.image.output;
