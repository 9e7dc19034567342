package org.jj2k.packet;

import org.jspecify.annotations.Nullable;

/**
 * Bytes that one packet adds to one codeword segment of a code-block. It is immutable, so a
 * code-block's chain of contributions can be read while the index grows. The fields have narrow
 * types, since an index may hold millions.
 *
 * @param offset where the bytes lie
 * @param length how many of them are there
 * @param firstPass the number of the first coding pass that they hold
 * @param passes the number of coding passes, 1 to 164, as an unsigned byte
 * @param layer the packet's layer
 * @param cut whether the data ended before all the bytes that the packet header announced
 * @param previous the code-block's contribution before this one
 */
record Contribution(
    long offset,
    int length,
    short firstPass,
    byte passes,
    char layer,
    boolean cut,
    @Nullable Contribution previous) {
  int passCount() {
    return Byte.toUnsignedInt(passes);
  }
}
