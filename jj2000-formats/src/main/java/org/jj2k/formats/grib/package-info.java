/** Reads the fields of GRIB2 (WMO 306, FM 92) that are packed as JPEG 2000. */
@NullMarked
package org.jj2k.formats.grib;

import org.jspecify.annotations.NullMarked;
