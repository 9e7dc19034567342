package org.jj2k.imageio.read;

/**
 * The settings of a read that decide its {@link PixelLayout}s.
 *
 * @param stretch whether samples fill unsigned bytes or shorts
 * @param dropAlpha whether only the colours are read
 * @param expandPalette whether colours are preferred to indices
 */
public record Presentation(boolean stretch, boolean dropAlpha, boolean expandPalette) {}
