package org.jj2k.imageio.metadata;

import static org.jj2k.io.WarningKind.LOSS;

import java.awt.Dimension;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.imageio.IIOImage;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Resolution;
import org.jj2k.io.Warning;
import org.jj2k.picture.Placement;
import org.jspecify.annotations.Nullable;

/**
 * Makes the boxes of metadata true of the pixels that are written.
 *
 * <p>A box that is as it was read describes its file's whole image, of which the image in hand may
 * be a part. A box that the caller made or edited describes the image in hand. The settings of the
 * write may take a part of that again.
 */
public record WrittenBoxes(List<BoxNode> boxes) {
  /** The property of an image that was read in part or at another size: its {@link Placement}. */
  private static final String PART = "org.jj2k.imageio.part";

  /** Returns the properties of a new image, by which a write can tell where it lies. */
  public static Map<String, Object> propertiesOf(Placement placement) {
    return placement.isWhole() ? Map.of() : Map.of(PART, placement);
  }

  /**
   * Adds the resolutions, and the boxes that do not describe the samples.
   *
   * @param written where the pixels that are written lie in the image
   */
  FileMetadata addTo(
      FileMetadata colors, IIOImage image, Placement written, Consumer<Warning> listener) {
    // Two steps lead from the file to the new one: the read, to the image in hand, and the write.
    Dimension inHand = new Dimension(written.originalWidth(), written.originalHeight());
    List<BoxNode> described = boxes.stream().flatMap(WrittenBoxes::describing).toList();
    Optional<Dimension> copied = copiedSize();
    Dimension source = sizes(boxes).findFirst().or(() -> copied).orElse(inHand);
    Optional<Placement> known = locate(image, source, inHand);
    Placement read =
        known.orElse(
            Placement.whole(source.width, source.height)
                .part(0, 0, 1, 1, inHand.width, inHand.height));
    // The boxes keep their order unless some are moved and others not.
    Predicate<BoxNode> ofFile =
        box -> read.isWhole() || box.sourceSize().isPresent() || copied.isPresent();

    Set<Warning> losses = new LinkedHashSet<>();
    FileMetadata all = withResolutions(with(colors, described, ofFile), true);
    if (known.isEmpty() && all.withoutGeoreferencing().boxTypes().size() < all.boxTypes().size()) {
      losses.add(
          LOSS.warning("the georeferencing is left out: it is that of an image of another size"));
      all = all.withoutGeoreferencing();
    }
    all =
        written.describe(
            with(read.describe(all, losses::add), described, ofFile.negate()), losses::add);
    losses.forEach(listener);
    // A caller who sets a resolution means that of the new file.
    return withResolutions(all, false);
  }

  /** Returns a box unless it is structural, or those that a writer misplaced in the header box. */
  private static Stream<BoxNode> describing(BoxNode box) {
    if (box.kind() == BoxKind.HEADER) {
      return box.children().stream()
          .filter(child -> child.kind() == BoxKind.XML || child.kind() == BoxKind.UUID_DATA);
    }
    return FileMetadata.isStructural(box.type()) ? Stream.empty() : Stream.of(box);
  }

  private static FileMetadata with(
      FileMetadata metadata, List<BoxNode> boxes, Predicate<BoxNode> wanted) {
    FileMetadata all = metadata;
    for (BoxNode box : boxes) {
      all = wanted.test(box) ? all.withBox(box.type(), box.content()) : all;
    }
    return all;
  }

  private FileMetadata withResolutions(FileMetadata metadata, boolean asRead) {
    FileMetadata all =
        resolution(BoxKind.CAPTURE_RESOLUTION, asRead)
            .map(metadata::withCaptureResolution)
            .orElse(metadata);
    return resolution(BoxKind.DISPLAY_RESOLUTION, asRead)
        .map(all::withDisplayResolution)
        .orElse(all);
  }

  private Optional<Resolution> resolution(BoxKind kind, boolean asRead) {
    return ResolutionBoxes.find(boxes, kind)
        .filter(box -> box.sourceSize().isPresent() == asRead)
        .map(ResolutionBoxes::read);
  }

  /** Returns the sizes of the files from which boxes at any depth came. */
  private static Stream<Dimension> sizes(List<BoxNode> boxes) {
    return boxes.stream()
        .flatMap(box -> Stream.concat(box.sourceSize().stream(), sizes(box.children())));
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

  /**
   * Returns where an image lies in a file's image of some size, if that can be told. It may be all
   * of that, a part that the reader made, or a sub-image of either.
   */
  private static Optional<Placement> locate(IIOImage image, Dimension source, Dimension size) {
    Placement whole = Placement.whole(source.width, source.height);
    Raster raster =
        image.getRenderedImage() instanceof BufferedImage buffered
            ? buffered.getRaster()
            : image.getRaster();
    // A sub-image shares the sample model of the whole, and the properties too.
    Placement part =
        !image.hasRaster()
                && image.getRenderedImage().getProperty(PART) instanceof Placement stated
                && source.equals(new Dimension(stated.originalWidth(), stated.originalHeight()))
                && fills(stated, raster)
            ? stated
            : null;
    if (part == null && (size.equals(source) || !fills(whole, raster))) {
      return size.equals(source) ? Optional.of(whole) : Optional.empty();
    }
    int left = raster.getMinX() - raster.getSampleModelTranslateX();
    int top = raster.getMinY() - raster.getSampleModelTranslateY();
    return Optional.of(
        (part != null ? part : whole).part(left, top, 1, 1, size.width, size.height));
  }

  private static boolean fills(Placement placement, @Nullable Raster raster) {
    return raster != null
        && raster.getSampleModel().getWidth() == placement.width()
        && raster.getSampleModel().getHeight() == placement.height();
  }
}
