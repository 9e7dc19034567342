package org.jj2k.fileformat;

import java.util.List;

/**
 * Where a box lies (T.800 I.4). {@link FileFormatReader#readPayload} reads its content.
 *
 * @param type TBox: one of {@link FileFormatBoxes}, or any other value
 * @param offset the position of the box's header
 * @param payloadOffset the position of its content, DBox
 * @param end the position after its last byte, or {@link Long#MAX_VALUE} if it runs to the end of
 *     the data
 * @param children the boxes inside it, if it is a known superbox
 */
public record Box(int type, long offset, long payloadOffset, long end, List<Box> children) {
  /** Copies the children. */
  public Box {
    children = List.copyOf(children);
  }

  /** Returns the type as printable text. */
  public String typeName() {
    return FileFormatBoxes.name(type);
  }

  /** Returns whether the box runs to the end of the data. */
  public boolean runsToEnd() {
    return end == Long.MAX_VALUE;
  }

  /** Returns the length with the header, or -1 if the box runs to the end of the data. */
  public long length() {
    return runsToEnd() ? -1 : end - offset;
  }

  /** Returns the length of the content, or -1 if the box runs to the end of the data. */
  public long payloadLength() {
    return runsToEnd() ? -1 : end - payloadOffset;
  }

  Box with(long newEnd, List<Box> newChildren) {
    return new Box(type, offset, payloadOffset, newEnd, newChildren);
  }
}
