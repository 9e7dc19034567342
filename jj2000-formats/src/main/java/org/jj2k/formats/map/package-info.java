/** Reads and writes the files that lie beside a map: world files and GDAL's {@code .aux.xml}. */
@NullMarked
package org.jj2k.formats.map;

import org.jspecify.annotations.NullMarked;
