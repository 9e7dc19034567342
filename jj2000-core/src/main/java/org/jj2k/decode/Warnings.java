package org.jj2k.decode;

import static org.jj2k.io.WarningKind.DAMAGE;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Warning;

/**
 * The damage that one read has met. Any thread may note it, and the calling thread passes it to the
 * listener, each warning once and at most a hundred. A strict read throws instead.
 */
public final class Warnings {
  private static final int CAP = 100;

  private final boolean strict;
  private final Consumer<Warning> listener;
  private final Set<String> seen = new HashSet<>();
  private final List<Warning> untold = new ArrayList<>();

  public Warnings(boolean strict, Consumer<Warning> listener) {
    this.strict = strict;
    this.listener = listener;
  }

  /** Notes damage, from any thread. */
  public synchronized void add(List<Warning> warnings) throws Jpeg2000Exception {
    for (Warning warning : warnings) {
      if (strict) {
        throw new Jpeg2000Exception(warning.message(), warning.offset());
      }
      if (seen.size() <= CAP && seen.add(warning.toString())) {
        untold.add(seen.size() <= CAP ? warning : DAMAGE.warning("more damage is not listed"));
      }
    }
  }

  /** Tells the listener what is new. Only the caller's thread does this. */
  public void tell() {
    List<Warning> news;
    synchronized (this) {
      if (untold.isEmpty()) {
        return;
      }
      news = List.copyOf(untold);
      untold.clear();
    }
    news.forEach(listener);
  }
}
