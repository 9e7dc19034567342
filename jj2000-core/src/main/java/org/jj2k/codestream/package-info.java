/**
 * The syntax of a codestream (T.800 Annex A). {@link Codestream} is the way in. It reads the {@link
 * MainHeader}, and finds each {@link TilePart} on demand, through {@link TilePartLengths} or a
 * {@link TilePartWalk}. {@link HeaderSegments} settles which marker segment overrides which.
 */
package org.jj2k.codestream;
