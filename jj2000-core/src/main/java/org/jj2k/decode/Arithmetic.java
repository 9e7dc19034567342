package org.jj2k.decode;

import org.jj2k.wavelet.Filter;
import org.jj2k.wavelet.RowPool;

/**
 * The reversible or the irreversible path: all that depends on the type of a row.
 *
 * @param <R> the array type of a row
 */
record Arithmetic<R>(Filter<R> filter, Dequantizer<R> dequantizer, RowPool<R> pool) {}
