package org.jj2k.stage;

/**
 * Loops over a row that HotSpot is to compile on their own, and not into their callers.
 *
 * <p>Left alone, its optimising compiler copies every small loop into each method above it in the
 * pipeline. Those methods then take most of a second to compile, and in them it often gives up
 * vectorising. It cannot do that through a call that reaches many classes, so all such loops are
 * started by the one call here, and their arguments wait in fields.
 */
public abstract class SeparateLoops {
  /**
   * This very object. The compiler would know the class of {@code this}, but not that of a field.
   */
  private final SeparateLoops self = this;

  /** Creates the loops. */
  protected SeparateLoops() {}

  /** Does the work. */
  protected abstract void loops();

  /** Calls {@link #loops}. */
  protected final void runLoops() {
    self.loops();
  }
}
