package org.jj2k.io;

import java.io.IOException;

/** Data that is not JPEG 2000, is damaged, or uses a feature that is not supported. */
public class Jpeg2000Exception extends IOException {
  private static final long serialVersionUID = 1L;

  private final String reason;
  private final long offset;

  /** Reports a fault found at a byte offset of the input; a negative offset means none. */
  public Jpeg2000Exception(String cause, long offset) {
    super(describe(cause, offset));
    this.reason = cause;
    this.offset = Math.max(offset, -1);
  }

  /** Reports a fault that belongs to no one place in the input. */
  public Jpeg2000Exception(String cause) {
    this(cause, -1);
  }

  /** Returns the position of the fault in the input, or -1 if it has none. */
  public long offset() {
    return offset;
  }

  /** Returns the message without the offset. */
  public String reason() {
    return reason;
  }

  static String describe(String cause, long offset) {
    return offset < 0 ? cause : cause + " (at byte " + offset + ")";
  }
}
