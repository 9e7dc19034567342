/** How a tile divides into components, resolution levels and subbands (T.800 B.5). */
package org.jj2k.codestream.tile;
