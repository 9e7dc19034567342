/** Boxes as the metadata trees of ImageIO, and back. */
package org.jj2k.imageio.metadata;
