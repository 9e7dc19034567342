/**
 * Marker segments (T.800 A.1): a two-byte {@link Marker}, a length, and parameters. A header is
 * first listed as {@link SegmentPlace}s, and each is then read as a {@link Segment}.
 */
package org.jj2k.codestream.marker;
