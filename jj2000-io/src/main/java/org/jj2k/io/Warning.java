package org.jj2k.io;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Something that did not stop the work, but that its caller should know. Two warnings are equal if
 * they say the same of the same place.
 *
 * @param message what happened, for people
 * @param offset the position in the input that it is about, or -1 if there is none
 * @param kind what it is about, for programs
 */
public record Warning(String message, long offset, WarningKind kind) {
  /**
   * Creates a warning of damage.
   *
   * @deprecated state the kind, by {@link WarningKind#warning(String, long)}
   */
  @Deprecated
  public Warning(String message, long offset) {
    this(message, offset, WarningKind.DAMAGE);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Warning that
        && Objects.equals(message, that.message)
        && offset == that.offset;
  }

  @Override
  public int hashCode() {
    return Objects.hash(message, offset);
  }

  /** Returns the message, followed by "(at byte N)" if there is an offset. */
  @Override
  public String toString() {
    return Jpeg2000Exception.describe(message, offset);
  }
}
