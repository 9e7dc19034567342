/** Lays a picture out as a {@code BufferedImage}, and fills it. */
package org.jj2k.imageio.read;
