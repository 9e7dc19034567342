package org.jj2k.plan;

import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jj2k.io.Warning;
import org.jspecify.annotations.Nullable;

/** The listeners that stand in for those that a caller does not give. */
public final class Listeners {
  private Listeners() {}

  /** Returns the listener, or else one that writes to the logger {@code org.jj2k}. */
  public static Consumer<Warning> orLogger(@Nullable Consumer<Warning> listener) {
    return listener != null
        ? listener
        : warning ->
            System.getLogger("org.jj2k").log(System.Logger.Level.WARNING, warning.toString());
  }

  /** Returns a listener whose reported progress never falls, even if the work starts over. */
  static DoubleConsumer rising(@Nullable DoubleConsumer listener) {
    double[] highest = {0};
    return done -> {
      highest[0] = Math.max(highest[0], done);
      if (listener != null) {
        listener.accept(highest[0]);
      }
    };
  }
}
