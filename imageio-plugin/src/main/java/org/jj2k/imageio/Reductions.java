package org.jj2k.imageio;

import java.io.IOException;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.LimitExceededException;

/** Makes sure that a reduction which the caller did not ask for never costs the picture. */
final class Reductions {
  interface Attempt {
    void decode(boolean reduced) throws IOException;
  }

  private Reductions() {}

  /**
   * Decodes a lower resolution if there is one, and the usual one if that fails. A tile may have
   * fewer levels than the main header states (T.800 A.6.1), which shows only when it is reached.
   */
  static void tryFirst(boolean available, Attempt attempt) throws IOException {
    try {
      attempt.decode(available);
    } catch (Jpeg2000Exception failure) {
      if (!available || failure instanceof LimitExceededException) {
        throw failure;
      }
      attempt.decode(false);
    }
  }
}
