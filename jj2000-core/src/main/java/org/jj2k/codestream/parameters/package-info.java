/** How a tile is coded: the functional marker segments as records (T.800 A.6). */
package org.jj2k.codestream.parameters;
