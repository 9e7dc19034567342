/**
 * The choices that an encoder has, as values to give to {@code EncodeOptions}. A {@link Target}
 * says how small or how good each quality layer is to be. {@link Progression} orders the packets,
 * {@link TilePartDivision} groups them into tile-parts, and {@link OptionalMarker}s help a reader
 * to find them. {@link BlockMode}s vary how each code-block is coded.
 */
package org.jj2k.coding;
