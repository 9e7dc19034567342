package org.jj2k.fileformat;

import java.util.OptionalInt;

/**
 * The source of one channel: an entry of the component mapping box (T.800 I.5.3.5).
 *
 * @param component CMP: the index of a component; in a damaged file there may be no such component
 * @param paletteColumn PCOL: the column in which samples are looked up; empty if they are used
 *     directly (MTYP is 0)
 */
public record ComponentMapping(int component, OptionalInt paletteColumn) {}
