package org.jj2k.io;

/**
 * What a {@link Warning} is about. Programs go by the kind, since the text is for people and may be
 * reworded. Later versions may add kinds.
 */
public enum WarningKind {
  /** Bytes are broken or missing, and what could still be read is given. */
  DAMAGE,
  /** The input breaks its standard in a way that loses nothing. */
  NONCONFORMANCE,
  /** The input uses a feature that this library lacks. */
  UNSUPPORTED,
  /** Something that the input states is not kept, or its samples get other values. */
  LOSS,
  /** A loss of what the colours mean, which rendering to sRGB would avoid. */
  COLOR_LOSS,
  /** A loss of the file's other images, each of which can be read by its index. */
  UNREAD_IMAGES,
  /** The input leaves something open, and the likeliest meaning was taken. */
  GUESS,
  /** An encoding does not reach its target of size or PSNR. */
  MISSED_TARGET,
  /**
   * A target of quality is far coarser than it sounds, since the data fills little of its depth.
   */
  COARSE_QUALITY,
  /** Nothing is lost, but the result may not be what one expects. */
  NOTE,
  /** Metadata was put in order for a valid file, and says what it said before. */
  TIDIED,
  /** Only JPX can hold what is stated, so the file is no JP2 or JPH, and fewer programs read it. */
  NEEDS_JPX,

  /** A loss of the file's other images, which no index reaches. */
  UNREADABLE_IMAGES,
  /** A loss of what the samples measure, which writing their physical values would avoid. */
  SCALE_LOSS;

  /** Returns a warning of this kind that belongs to no one place in the input. */
  public Warning warning(String message) {
    return new Warning(message, -1, this);
  }

  /** Returns a warning of this kind about a position in the input. */
  public Warning warning(String message, long offset) {
    return new Warning(message, offset, this);
  }
}
