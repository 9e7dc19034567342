/**
 * The syntax of a codestream (T.800 Annex A), and the geometry that its headers imply (Annex B). A
 * "segment" here is a marker segment: a two-byte {@link Marker}, a length, and parameters.
 *
 * <p>{@link Codestream} is the way in. It reads the {@link MainHeader}, and finds each {@link
 * TilePart} on demand, through {@link TilePartLengths} or a {@link TilePartWalk}. A header is first
 * listed as {@link SegmentPlace}s; each is read as a {@link Segment} into a record such as {@link
 * ImageSize}, {@link CodingStyle} or {@link Quantization}. {@link HeaderSegments} settles which of
 * them overrides which, giving a {@link Coding}. From that, {@link Tile} lays out its {@link
 * TileComponent}s, their {@link ResolutionLevel}s and their {@link Subband}s, with a {@link
 * CellSize} for each grid of precincts or code-blocks.
 *
 * <p>{@link HeaderWriter} and {@link CodingWriter} write headers through a {@link SegmentWriter},
 * {@link TileCopier} copies one tile out, and {@link CodestreamRules} reports breaches that
 * decoding overlooks.
 */
package org.jj2k.codestream;
