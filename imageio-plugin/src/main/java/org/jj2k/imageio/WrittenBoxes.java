package org.jj2k.imageio;

import static org.jj2k.io.WarningKind.LOSS;

import java.awt.Dimension;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.imageio.IIOImage;
import org.jj2k.fileformat.FileFormatBoxes;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Georeferencing;
import org.jj2k.fileformat.Resolution;
import org.jj2k.io.Warning;

/**
 * Makes the boxes of metadata true of the pixels that are written.
 *
 * <p>A box that is as it was read describes its file's whole image, of which the image in hand may
 * be a part. A box that the caller made or edited describes the image in hand. The settings of the
 * write may take a part of that again.
 */
final class WrittenBoxes {
  private final List<BoxNode> boxes;
  private final IIOImage image;
  private final Placement written;
  private final Consumer<Warning> warnings;

  /**
   * Prepares for one write.
   *
   * @param written where the pixels that are written lie in the image
   */
  WrittenBoxes(List<BoxNode> boxes, IIOImage image, Placement written, Consumer<Warning> warnings) {
    this.boxes = boxes;
    this.image = image;
    this.written = written;
    this.warnings = warnings;
  }

  /** Adds the resolutions, and the boxes that do not describe the samples. */
  FileMetadata addTo(FileMetadata colors) {
    FileMetadata all = colors;
    all = resolution(BoxKind.CAPTURE_RESOLUTION).map(all::withCaptureResolution).orElse(all);
    all = resolution(BoxKind.DISPLAY_RESOLUTION).map(all::withDisplayResolution).orElse(all);
    List<BoxNode> positions = new ArrayList<>();
    for (BoxNode box : boxes.stream().flatMap(WrittenBoxes::describing).toList()) {
      all = all.withBox(box.type(), box.content());
      FileMetadata alone = FileMetadata.NONE.withBox(box.type(), box.content());
      if (alone.withoutGeoreferencing().boxTypes().isEmpty()) {
        positions.add(box);
      }
    }
    return positions.isEmpty() ? all : moved(all, placement(positions));
  }

  /** Returns a box unless it is structural, or those that a writer misplaced in the header box. */
  private static Stream<BoxNode> describing(BoxNode box) {
    if (box.kind() == BoxKind.HEADER) {
      return box.children().stream()
          .filter(child -> child.kind() == BoxKind.XML || child.kind() == BoxKind.UUID_DATA);
    }
    return FileMetadata.isStructural(box.type()) ? Stream.empty() : Stream.of(box);
  }

  private Optional<Resolution> resolution(BoxKind kind) {
    return ResolutionBoxes.find(boxes, kind)
        .map(
            box -> {
              Resolution stated = ResolutionBoxes.read(box);
              // A caller who sets a resolution means that of the new file.
              Placement part =
                  box.sourceSize().isEmpty()
                      ? Placement.SAME
                      : placement(List.of(box)).orElse(written);
              return part.scaleX() == 1 && part.scaleY() == 1
                  ? stated
                  : Resolution.ofPixelsPerMeter(
                      plausible(stated.horizontalPixelsPerMeter() / part.scaleX()),
                      plausible(stated.verticalPixelsPerMeter() / part.scaleY()));
            });
  }

  /** A damaged box can state more or less than a new one may. */
  private static double plausible(double pixelsPerMeter) {
    return Math.max(1e-99, Math.min(1e99, pixelsPerMeter));
  }

  private FileMetadata moved(FileMetadata all, Optional<Placement> placement) {
    if (placement.equals(Optional.of(Placement.SAME))) {
      return all;
    }
    Optional<Georeferencing> position = all.georeferencing();
    if (placement.isEmpty() || position.isEmpty()) {
      warnings.accept(
          LOSS.warning(
              "the georeferencing is left out: "
                  + (placement.isEmpty()
                      ? "it is that of an image of another size"
                      : "it is in a form that cannot be moved to a part of the image")));
      return all.withoutGeoreferencing();
    }
    Placement part = placement.get();
    FileMetadata moved =
        all.withGeoreferencing(
            position.get().window(part.x(), part.y(), part.scaleX(), part.scaleY()));
    if (associations(moved) < associations(all)) {
      warnings.accept(
          LOSS.warning("the GMLJP2 of the whole image is left out; GeoJP2 places this part"));
    }
    position.get().warning().ifPresent(warnings);
    return moved;
  }

  private static int associations(FileMetadata metadata) {
    return Collections.frequency(metadata.boxTypes(), FileFormatBoxes.ASSOCIATION_BOX);
  }

  /** Returns where the written pixels lie in the image that some boxes describe, if known. */
  private Optional<Placement> placement(List<BoxNode> described) {
    Optional<Dimension> source =
        described.stream()
            .flatMap(box -> box.sourceSize().stream())
            .findFirst()
            .or(this::copiedSize);
    return source.isEmpty()
        ? Optional.of(written)
        : Placement.of(image, source.get()).map(written::within);
  }

  /** A tree that was copied node by node knows its file only by the image header box in it. */
  private Optional<Dimension> copiedSize() {
    return boxes.stream()
        .flatMap(box -> box.children().stream())
        .filter(box -> box.kind() == BoxKind.IMAGE_HEADER && box.origin().size() == null)
        .map(BoxNode::payload)
        .filter(fields -> fields.limit() >= 2 * Integer.BYTES)
        .map(fields -> new Dimension(fields.getInt(Integer.BYTES), fields.getInt(0)))
        .findFirst();
  }
}
