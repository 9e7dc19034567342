/**
 * Reads the frames of a DICOM file, and what it says of their samples (PS3.3 C.7.6.3, PS3.5 8.2.4).
 */
@NullMarked
package org.jj2k.formats.dicom;

import org.jspecify.annotations.NullMarked;
