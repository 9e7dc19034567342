package org.jj2k.picture;

import org.jj2k.image.Region;

/** The eight ways to turn and mirror a picture, in the order of Exif's orientations 1 to 8. */
public enum Turn {
  /** As it is. */
  NONE(false, false, false),
  /** Left and right are exchanged. */
  MIRROR(false, true, false),
  /** Half a turn. */
  HALF(false, true, true),
  /** Top and bottom are exchanged. */
  FLIP(false, false, true),
  /** Rows become columns, and the top left corner stays. */
  TRANSPOSE(true, false, false),
  /** A quarter turn clockwise. */
  CLOCKWISE(true, false, true),
  /** Rows become columns, and the top right corner stays. */
  TRANSVERSE(true, true, true),
  /** A quarter turn anticlockwise. */
  ANTICLOCKWISE(true, true, false);

  // The sides are reversed first, and then exchanged.
  final boolean transposes;
  final boolean reversesX;
  final boolean reversesY;

  Turn(boolean transposes, boolean reversesX, boolean reversesY) {
    this.transposes = transposes;
    this.reversesX = reversesX;
    this.reversesY = reversesY;
  }

  /** Returns the one turn that does this and then another. */
  Turn then(Turn next) {
    for (Turn both : values()) {
      if (both.transposes == (transposes ^ next.transposes)
          && both.reversesX == (reversesX ^ (transposes ? next.reversesY : next.reversesX))
          && both.reversesY == (reversesY ^ (transposes ? next.reversesX : next.reversesY))) {
        return both;
      }
    }
    throw new AssertionError();
  }

  /** Returns where a part of the result lies in the picture that is turned, which has this size. */
  Region undo(Region part, int width, int height) {
    Region own = transposes ? new Region(part.y(), part.x(), part.height(), part.width()) : part;
    return new Region(
        reversesX ? width - own.right() : own.x(),
        reversesY ? height - own.bottom() : own.y(),
        own.width(),
        own.height());
  }

  /** Returns the number by which Exif and XMP ask a viewer for this turn. */
  @SuppressWarnings("EnumOrdinal")
  int orientation() {
    return ordinal() + 1;
  }
}
