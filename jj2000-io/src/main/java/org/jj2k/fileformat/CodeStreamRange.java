package org.jj2k.fileformat;

/**
 * Where a codestream lies in its file.
 *
 * @param start the position of the SOC marker
 * @param end the position after the last byte, or {@link Long#MAX_VALUE} if the codestream runs to
 *     the end of the data
 */
public record CodeStreamRange(long start, long end) {}
