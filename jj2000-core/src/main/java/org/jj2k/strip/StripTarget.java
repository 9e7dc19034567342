package org.jj2k.strip;

import java.io.IOException;
import org.jj2k.image.Strip;

/** Where the samples of a read go. */
public sealed interface StripTarget<A> {
  /** What is left to do with a strip when its turn comes. */
  interface Delivery {
    /** Does it; one thread at a time, from the top strip to the bottom one. */
    void run() throws IOException;
  }

  /** A consumer that does a part of its work before a strip's turn, on all threads at once. */
  interface EagerConsumer<A> extends Strip.Consumer<A> {
    /** Does what needs no order. The strip stays valid until the rest has run. */
    Delivery prepare(Strip<A> strip) throws IOException;

    @Override
    default void accept(Strip<A> strip) throws IOException {
      prepare(strip).run();
    }
  }

  /** One array for all components, interleaved. */
  record Whole<A>(A array) implements StripTarget<A> {}

  /**
   * A consumer of strips.
   *
   * @param interleaved whether all components come together, or each in strips of its own
   */
  record Streamed<A>(Strip.Consumer<A> consumer, boolean interleaved) implements StripTarget<A> {}
}
