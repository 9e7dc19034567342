/**
 * JPEG (ITU-T T.81). The JDK codes the pixels, and {@code JpegSegments} handles the metadata around
 * them, since the JDK would apply a profile and pass over Exif, XMP and IPTC.
 */
package org.jj2k.formats.jpeg;
