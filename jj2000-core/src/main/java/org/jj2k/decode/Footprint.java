package org.jj2k.decode;

/**
 * How much a bulk read holds at once. All but the usual way are for one thread, and for images so
 * wide, or of so many components, that they would otherwise be past the limit on memory.
 */
public enum Footprint {
  /** Tall strips, with all the code-blocks that each needs. */
  USUAL(0),
  /** Strips of a few rows, and of each sub-band only the row of code-blocks that is being read. */
  ONE_BLOCK_ROW(0),
  /** Only half of that row, so that every code-block is decoded twice. */
  HALF_BLOCK_ROW(1),
  /** Only a quarter of it. */
  QUARTER_BLOCK_ROW(2);

  /** The height of a strip in all but the usual way. */
  public static final int LOW_STRIP = 2;

  private final int halvings;

  Footprint(int halvings) {
    this.halvings = halvings;
  }

  /** Returns the base-2 logarithm of how many rows of a sub-band are decoded and held together. */
  int rowExponent(int blockExponent, int subbandHeight) {
    int whole = Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(0, subbandHeight - 1));
    return halvings == 0 ? blockExponent : Math.max(0, Math.min(blockExponent, whole) - halvings);
  }
}
