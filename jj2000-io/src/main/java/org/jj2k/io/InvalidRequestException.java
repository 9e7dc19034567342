package org.jj2k.io;

/**
 * A request for what the file does not have, such as a reduction by more levels than there are, or
 * an image, page or field past the last. It is no sign of damage: another request may succeed.
 *
 * <p>A region outside the image and a component that it lacks give an {@link
 * IllegalArgumentException} instead, and a request that is too large a {@link
 * LimitExceededException}.
 */
public final class InvalidRequestException extends Jpeg2000Exception {
  private static final long serialVersionUID = 1L;

  /** Reports what was asked for, and what there is. */
  public InvalidRequestException(String cause) {
    super(cause);
  }
}
