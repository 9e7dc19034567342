package org.jj2k.stage;

import org.jj2k.image.Strip;

/**
 * Where the samples of a read go.
 *
 * @param <A> the array type
 */
public sealed interface StripTarget<A> {
  /**
   * One array for all components, interleaved.
   *
   * @param <A> the array type
   */
  record Whole<A>(A array) implements StripTarget<A> {}

  /**
   * A consumer of strips.
   *
   * @param <A> the array type
   * @param interleaved whether all components come together, or each in strips of its own
   */
  record Streamed<A>(Strip.Consumer<A> consumer, boolean interleaved) implements StripTarget<A> {}
}
