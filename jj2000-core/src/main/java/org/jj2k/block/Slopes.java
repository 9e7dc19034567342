package org.jj2k.block;

/** A range of slopes. A slope is a reduction of squared error per byte. */
public record Slopes(double least, double greatest) {
  /** Nothing is known. */
  public static final Slopes ANY = new Slopes(0, Double.POSITIVE_INFINITY);

  public boolean contains(Slopes other) {
    return other.least >= least && other.greatest <= greatest;
  }

  /** Returns the range with both ends raised to a slope if they are below it. */
  public Slopes atLeast(double slope) {
    return new Slopes(Math.max(least, slope), Math.max(greatest, slope));
  }

  /** Returns the same range for errors that are counted in a larger unit. */
  public Slopes inUnitsOf(double squaredError) {
    return new Slopes(least / squaredError, greatest / squaredError);
  }
}
