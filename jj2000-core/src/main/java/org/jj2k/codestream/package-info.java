/** Marker segments as records, the tile-parts of a codestream, and the geometry they imply. */
package org.jj2k.codestream;
