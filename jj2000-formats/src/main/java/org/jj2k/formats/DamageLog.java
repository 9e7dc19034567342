package org.jj2k.formats;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jj2k.io.Warning;
import org.jj2k.io.WarningKind;
import org.jspecify.annotations.Nullable;

/** A listener that passes every warning on, and remembers the first of damage. */
final class DamageLog implements Consumer<Warning> {
  private final Consumer<Warning> listener;
  private final AtomicReference<@Nullable Warning> first = new AtomicReference<>();

  DamageLog(Consumer<Warning> listener) {
    this.listener = listener;
  }

  @Override
  public void accept(Warning warning) {
    if (warning.kind() == WarningKind.DAMAGE) {
      first.compareAndSet(null, warning);
    }
    listener.accept(warning);
  }

  Optional<Warning> first() {
    return Optional.ofNullable(first.get());
  }
}
