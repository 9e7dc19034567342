package org.jj2k.fileformat;

import java.util.OptionalInt;

/**
 * The source of one channel: an entry of the component mapping box (T.800 I.5.3.5).
 *
 * @param component the index of a component, which a damaged file's codestream may lack
 * @param paletteColumn the column in which samples are looked up; empty if they are used directly
 */
public record ComponentMapping(int component, OptionalInt paletteColumn) {}
