/** The {@code javax.imageio} plugin, and rendering to sRGB. */
package org.jj2k.imageio;
