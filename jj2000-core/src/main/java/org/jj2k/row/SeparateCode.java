package org.jj2k.row;

/**
 * Code that HotSpot is to compile on its own, and not into its callers.
 *
 * <p>Left alone, its optimising compiler copies every small method into each one above it in the
 * pipeline. Those then take most of a second to compile, and in them it often gives up vectorising
 * the loops. It cannot do that through a call that reaches many classes, so all such code is
 * started by the one call here, and its arguments wait in fields. That needs three or more classes,
 * of which none makes nine tenths of the calls.
 *
 * @param <X> what the code may throw
 */
public abstract class SeparateCode<X extends Exception> {
  /**
   * This very object. The compiler would know the class of {@code this}, but not that of a field.
   */
  private final SeparateCode<X> self = this;

  /** Does the work. */
  protected abstract void code() throws X;

  /** Calls {@link #code}. */
  protected final void runSeparately() throws X {
    self.code();
  }
}
