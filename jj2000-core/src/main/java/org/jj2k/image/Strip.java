package org.jj2k.image;

import java.io.IOException;

/**
 * Some full-width rows of a result.
 *
 * @param <A> the array type
 * @param component the component, or 0 if all are interleaved
 * @param y the first row, counted from the top of the result
 * @param height the number of rows
 * @param length the number of samples
 * @param samples the samples from index 0, in an array that may be longer and is used again
 */
public record Strip<A>(int component, int y, int height, int length, A samples) {
  /**
   * Receives the strips of a result from top to bottom. It is called by one thread at a time, but
   * not always by the same one.
   *
   * @param <A> the array type
   */
  @FunctionalInterface
  public interface Consumer<A> {
    /** Takes a strip; an exception ends the read. */
    void accept(Strip<A> strip) throws IOException;
  }
}
