package org.jj2k.imageio.metadata;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jj2k.fileformat.Resolution;

/** Finds and replaces the capture and display resolutions (T.800 I.5.3.7) in a list of boxes. */
final class ResolutionBoxes {
  private static final int LENGTH = 10;

  private ResolutionBoxes() {}

  /** Returns the last usable box of a kind: at the top, in the header box, or in a box for them. */
  static Optional<BoxNode> find(List<BoxNode> boxes, BoxKind kind) {
    Optional<BoxNode> found = Optional.empty();
    for (BoxNode box : boxes) {
      Optional<BoxNode> earlier = found;
      if (box.kind() == kind && isUsable(box.payload())) {
        found = Optional.of(box);
      } else if (box.kind() == BoxKind.HEADER || box.kind() == BoxKind.RESOLUTION) {
        found = find(box.children(), kind).or(() -> earlier);
      }
    }
    return found;
  }

  /** Returns the display resolution, or else the capture resolution. */
  static Optional<Resolution> shown(List<BoxNode> boxes) {
    return find(boxes, BoxKind.DISPLAY_RESOLUTION)
        .or(() -> find(boxes, BoxKind.CAPTURE_RESOLUTION))
        .map(ResolutionBoxes::read);
  }

  static Resolution read(BoxNode box) {
    ByteBuffer fields = box.payload();
    return new Resolution(
        fields.getChar(4),
        fields.getChar(6),
        fields.get(9),
        fields.getChar(0),
        fields.getChar(2),
        fields.get(8));
  }

  /**
   * Sets the display resolution. The capture resolution becomes the same, since readers differ in
   * which they use, unless the two were different.
   */
  static void setShown(List<BoxNode> boxes, Resolution resolution) {
    Optional<Resolution> before = shown(boxes);
    BoxNode capture =
        find(boxes, BoxKind.CAPTURE_RESOLUTION)
            .filter(box -> !before.equals(Optional.of(read(box))))
            .orElse(box(BoxKind.CAPTURE_RESOLUTION, resolution));
    BoxNode both =
        BoxNode.of(BoxKind.RESOLUTION, new byte[0])
            .withChildren(List.of(capture, box(BoxKind.DISPLAY_RESOLUTION, resolution)));
    boxes.removeIf(ResolutionBoxes::isAboutResolution);
    if (boxes.stream().noneMatch(box -> box.kind() == BoxKind.HEADER)) {
      boxes.add(0, BoxNode.of(BoxKind.HEADER, new byte[0]));
    }
    boxes.replaceAll(
        box -> {
          List<BoxNode> children = new ArrayList<>(box.children());
          children.removeIf(ResolutionBoxes::isAboutResolution);
          children.add(both);
          return box.kind() == BoxKind.HEADER ? box.withChildren(children) : box;
        });
  }

  private static boolean isAboutResolution(BoxNode box) {
    return box.kind() == BoxKind.RESOLUTION
        || box.kind() == BoxKind.CAPTURE_RESOLUTION
        || box.kind() == BoxKind.DISPLAY_RESOLUTION;
  }

  /** Tells whether there are two numerators and two denominators, of which none is zero. */
  private static boolean isUsable(ByteBuffer fields) {
    return fields.limit() >= LENGTH
        && IntStream.range(0, 4).allMatch(i -> fields.getChar(Character.BYTES * i) != 0);
  }

  private static BoxNode box(BoxKind kind, Resolution resolution) {
    return BoxNode.of(
        kind,
        ByteBuffer.allocate(LENGTH)
            .putChar((char) resolution.verticalNumerator())
            .putChar((char) resolution.verticalDenominator())
            .putChar((char) resolution.horizontalNumerator())
            .putChar((char) resolution.horizontalDenominator())
            .put((byte) resolution.verticalExponent())
            .put((byte) resolution.horizontalExponent())
            .array());
  }
}
