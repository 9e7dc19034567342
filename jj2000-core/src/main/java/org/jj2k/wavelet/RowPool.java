package org.jj2k.wavelet;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;

/** Rows kept for reuse, so that a decode allocates little after its first strip. Thread-safe. */
public final class RowPool<R> {
  private final RowType<R> type;
  private final Map<Integer, ArrayDeque<R>> idle = new HashMap<>();
  private long idleSamples;
  private R zeros;
  private int zeroCount;

  public RowPool(RowType<R> type) {
    this.type = type;
    this.zeros = type.newRow(0);
  }

  /** Returns a row of at least so many zeros, which is shared and must not be changed. */
  public synchronized R zeros(int length) {
    if (length > zeroCount) {
      zeroCount = capacityFor(length);
      zeros = type.newRow(zeroCount);
    }
    return zeros;
  }

  /** Returns rows of at least a length, with any content. */
  public synchronized R[] take(int count, int length) {
    int capacity = capacityFor(length);
    ArrayDeque<R> free = shelf(capacity);
    idleSamples -= (long) Math.min(count, free.size()) * capacity;
    R[] rows = type.newRows(count);
    for (int i = 0; i < count; i++) {
      rows[i] = free.isEmpty() ? type.newRow(capacity) : free.removeLast();
    }
    return rows;
  }

  /** Takes back rows that were asked for with this length. */
  public synchronized void give(R[] rows, int length) {
    int capacity = capacityFor(length);
    Collections.addAll(shelf(capacity), rows);
    idleSamples += (long) rows.length * capacity;
  }

  /** Returns the size of the rows that are not in use. */
  public synchronized long idleBytes() {
    return (type == RowType.LONG ? Long.BYTES : Integer.BYTES) * (idleSamples + zeroCount);
  }

  private ArrayDeque<R> shelf(int capacity) {
    ArrayDeque<R> shelf = idle.get(capacity);
    if (shelf == null) {
      shelf = new ArrayDeque<>();
      idle.put(capacity, shelf);
    }
    return shelf;
  }

  /** Rounds up by at most an eighth, so that rows of nearly equal length can be exchanged. */
  private static int capacityFor(int length) {
    int step = Math.max(8, Math.min(1024, Integer.highestOneBit(length) >> 3));
    int rounded = (length + step - 1) & -step;
    // With its header, such an array fills whole cache lines. Rows that are made one after another
    // then begin at the same place in a line, so that a vector loop can align them all at once.
    return step < 16 ? rounded : rounded + 12;
  }
}
