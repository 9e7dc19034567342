/**
 * Writes a file again without decoding any code-block.
 *
 * <p>{@link Rewriter} reads the {@link RewriteSettings} and makes a {@code NewCodestream}, whose
 * length is known before a byte is written. That is a {@code CodestreamCopy} if the tile-parts can
 * stay as they are, and otherwise a {@code Repacking}, which puts each tile's code-blocks into new
 * packets. {@code NewCoding} gives it the new parameters, and {@code ReducedGrid} the new tiles.
 * Both learn from {@code StrayBytes} what lay outside the tile-parts, and leave what headers carry
 * over to {@code NewHeader}. {@code Wrapper} puts the boxes around the result, and all copying goes
 * through {@code SourceBytes}. {@code LostBoxes} names the boxes that cannot come along.
 *
 * <p>{@link Transcoding} gives the transcoder the same care for headers and boxes.
 */
package org.jj2k.rewrite;
