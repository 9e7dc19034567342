package org.jj2k.plan;

import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jj2k.codestream.parameters.CodingStyle;
import org.jj2k.coding.Progression;
import org.jj2k.coding.TilePartDivision;
import org.jj2k.io.Warning;
import org.jj2k.parallel.Helpers;
import org.jspecify.annotations.Nullable;

/**
 * The values behind an options class, which documents them. The fields are set only inside {@link
 * #with}, on a copy that nobody else has seen yet.
 *
 * @param <S> the subclass
 */
public abstract class Settings<S extends Settings<S>> implements Cloneable {
  public @Nullable Integer threads;
  public @Nullable Executor executor;
  public @Nullable Consumer<Warning> warningListener;
  public @Nullable DoubleConsumer progressListener;

  /** Returns a changed copy. */
  @SuppressWarnings("unchecked") // A clone has the class of its original.
  public final S with(Consumer<S> change) {
    try {
      S next = (S) clone();
      change.accept(next);
      return next;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** Refuses an option whose value is impossible. */
  public static void require(boolean condition, String problem) {
    if (!condition) {
      throw new IllegalArgumentException(problem);
    }
  }

  /** Refuses a number that is no frame rate. */
  public static void requireFrameRate(double rate) {
    require(rate >= 1 && rate <= 1000, "a frame rate must be 1 to 1000, not " + rate);
  }

  /** Refuses an order of tile-parts by resolution where a tile's packets do not allow one. */
  public static void requireResolutionsFirst(
      TilePartDivision division, Progression progression, int layers) {
    require(
        division == TilePartDivision.RESOLUTION
            && CodingStyle.leadsByResolution(progression, layers),
        "tile-parts can be ordered by resolution only if they are cut by resolution, and the"
            + " progression is RPCL or RLCP");
  }

  public final Helpers helpers() {
    return new Helpers(threads != null ? threads : Helpers.defaultThreads(), executor);
  }

  /** Returns the warning listener, or else one that writes to the logger {@code org.jj2k}. */
  public final Consumer<Warning> warnings() {
    return warningListener != null
        ? warningListener
        : warning ->
            System.getLogger("org.jj2k").log(System.Logger.Level.WARNING, warning.toString());
  }

  /** Returns a listener whose reported progress never falls, even if the work starts over. */
  public final DoubleConsumer progress() {
    double[] highest = {0};
    return done -> {
      highest[0] = Math.max(highest[0], done);
      if (progressListener != null) {
        progressListener.accept(highest[0]);
      }
    };
  }
}
