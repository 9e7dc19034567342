package org.jj2k.decode;

import org.jj2k.wavelet.Filter;
import org.jj2k.wavelet.RowPool;
import org.jj2k.wavelet.RowType;

/**
 * What differs between the reversible path, whose rows are {@code int[]} or {@code long[]}, and the
 * irreversible one, whose rows are {@code float[]}: the wavelet, the dequantiser, and the pool of
 * rows.
 */
record Arithmetic<R>(Filter<R> filter, Dequantizer<R> dequantizer, RowPool<R> pool) {
  boolean isWide() {
    return filter.rowType() == RowType.LONG;
  }
}
