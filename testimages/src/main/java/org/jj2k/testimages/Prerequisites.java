package org.jj2k.testimages;

import org.junit.jupiter.api.Assumptions;

/** What happens to a test when the corpus or a peer tool is absent. */
public final class Prerequisites {
  private Prerequisites() {}

  /** Skips the running test unless {@code present}; fails it if {@code JJ2K_REQUIRE_ALL=true}. */
  public static void require(boolean present, String what) {
    require(present, what, Boolean.parseBoolean(System.getenv("JJ2K_REQUIRE_ALL")));
  }

  static void require(boolean present, String what, boolean mandatory) {
    if (present) {
      return;
    }
    if (mandatory) {
      throw new AssertionError(what + " is absent, and JJ2K_REQUIRE_ALL is true");
    }
    Assumptions.abort(what + " is absent");
  }
}
