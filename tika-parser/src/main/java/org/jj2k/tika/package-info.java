/**
 * JPEG 2000 for Apache Tika. Tika finds {@link org.jj2k.tika.Jpeg2000Parser} as a service. That
 * opens the headers, has {@code EmbeddedMetadata} pass Exif, IPTC and XMP through Tika's own
 * extractors, and then has {@code HeaderFacts} state what the image itself says, with the latitude
 * and longitude that {@code Position} finds in its georeferencing. {@code TikaVersions} lets the
 * one jar serve Tika 2, 3 and 4.
 */
@NullMarked
package org.jj2k.tika;

import org.jspecify.annotations.NullMarked;
