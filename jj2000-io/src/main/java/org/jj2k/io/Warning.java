package org.jj2k.io;

/**
 * Damage that was worked around.
 *
 * @param message what was wrong
 * @param offset the position of the damage in the input, or -1 if it has none
 */
public record Warning(String message, long offset) {
  /** Returns the message, followed by "(at byte N)" if there is an offset. */
  @Override
  public String toString() {
    return Jpeg2000Exception.describe(message, offset);
  }
}
