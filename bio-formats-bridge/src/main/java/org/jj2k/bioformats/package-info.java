/**
 * JPEG 2000 for Bio-Formats. Its codec asks a factory for a service, and this jar's {@code
 * services.properties} names {@link org.jj2k.bioformats.Jpeg2000Service} as that service.
 */
@NullMarked
package org.jj2k.bioformats;

import org.jspecify.annotations.NullMarked;
