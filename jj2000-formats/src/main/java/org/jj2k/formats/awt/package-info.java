/**
 * Reads the formats that {@code ImageIO} knows, through the readers of the JDK and of jai-imageio.
 */
package org.jj2k.formats.awt;
