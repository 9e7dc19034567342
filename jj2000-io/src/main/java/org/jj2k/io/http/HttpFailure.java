package org.jj2k.io.http;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A failure of a request, in words fit for the user, and whether to try again. */
final class HttpFailure extends IOException {
  private static final long serialVersionUID = 1L;

  private final @Nullable Duration pause;

  private HttpFailure(String message, @Nullable Duration pause) {
    super(message);
    this.pause = pause;
  }

  /** Returns a failure that would only happen again. */
  static HttpFailure permanent(String message) {
    return new HttpFailure(message, null);
  }

  /** Returns a failure that may be over after a pause. */
  static HttpFailure temporary(String message, Duration pause) {
    return new HttpFailure(message, pause);
  }

  static HttpFailure cutShort() {
    return temporary("the server broke off its answer", Duration.ZERO);
  }

  /** Returns the least time to wait before another attempt; empty if there should be none. */
  Optional<Duration> pause() {
    return Optional.ofNullable(pause);
  }
}
