/**
 * The {@code javax.imageio} plugin, and rendering to sRGB.
 *
 * <p>{@code ImageIO} finds {@link J2KImageReader} and {@link J2KImageWriter} through their
 * providers. Neither holds a codec: they translate between AWT's images and pictures. A
 * <em>band</em> is AWT's word for one sample of each pixel, such as the red ones. {@link Rendering}
 * offers the plugin's colour management to programs that do not use {@code ImageIO}.
 */
package org.jj2k.imageio;
