package org.jj2k.packet;

import org.jj2k.io.Limit;
import org.jj2k.io.LimitExceededException;

/**
 * Counts the memory that one tile's index takes, and throws when it passes a limit. A few bits of a
 * header can call for a great deal of it.
 */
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

  /**
   * Returns a separate count that starts from this one, for a part of the index that may be dropped
   * again. What is spent there is not charged here.
   */
  IndexMemory rest() {
    IndexMemory rest = new IndexMemory(limit);
    rest.used = used;
    return rest;
  }
}
