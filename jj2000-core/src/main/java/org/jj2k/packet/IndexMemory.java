package org.jj2k.packet;

import org.jj2k.io.Limit;
import org.jj2k.io.LimitExceededException;

/** The memory that one tile's index may still take. A few bits of header can imply a lot of it. */
final class IndexMemory {
  /** About the bytes of each thing that an index keeps. */
  static final int LEVEL = 600;

  static final int PRECINCT = 120;
  static final int BLOCK_SLOT = 16;
  static final int CONTRIBUTION = 48;

  private final long limit;
  private long used;

  IndexMemory(long limit) {
    this.limit = limit;
  }

  void spend(long bytes) throws LimitExceededException {
    used += bytes;
    if (used > limit) {
      throw new LimitExceededException(Limit.MEMORY, used, limit, -1);
    }
  }

  /** Returns an allowance of what is left, for a part of the index that may be dropped again. */
  IndexMemory rest() {
    IndexMemory rest = new IndexMemory(limit);
    rest.used = used;
    return rest;
  }
}
