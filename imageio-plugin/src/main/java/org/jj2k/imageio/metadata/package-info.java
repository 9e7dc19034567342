/**
 * Boxes as the metadata trees of ImageIO, and back. {@link J2KMetadata} holds them as {@link
 * BoxNode}s, whose names and fields {@link BoxKind} lists, and {@link WrittenBoxes} fits them to
 * the pixels that are written.
 */
package org.jj2k.imageio.metadata;
