/** Reads images whole by way of AWT: PCX, and the formats that {@code ImageIO} knows. */
package org.jj2k.formats.awt;
