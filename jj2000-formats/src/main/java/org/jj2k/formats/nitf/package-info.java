/** Reads the image segments of NITF 2.1 and NSIF 1.0 (MIL-STD-2500C). */
@NullMarked
package org.jj2k.formats.nitf;

import org.jspecify.annotations.NullMarked;
