package org.jj2k.check;

import static org.jj2k.io.WarningKind.DAMAGE;
import static org.jj2k.io.WarningKind.NONCONFORMANCE;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jj2k.codestream.ImageSize;
import org.jj2k.fileformat.BitDepth;
import org.jj2k.fileformat.Box;
import org.jj2k.fileformat.ColorSpecification;
import org.jj2k.fileformat.FileFormatBoxes;
import org.jj2k.fileformat.FileFormatReader;
import org.jj2k.fileformat.ImageHeader;
import org.jj2k.fileformat.Jp2Header;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.Region;
import org.jj2k.io.Warning;

/** The rules of T.800 Annex I and T.814 Annex D that a reader can get by without. */
final class BoxRules {
  private final FileFormatReader file;
  private final Jp2Header header;
  private final ImageGeometry image;
  private final long length;
  private final Consumer<Warning> findings;
  private final boolean plain;

  BoxRules(FileFormatReader file, ImageGeometry image, long length, Consumer<Warning> findings) {
    this.file = file;
    this.header = file.getHeader();
    this.image = image;
    this.length = length;
    this.findings = findings;
    this.plain =
        file.getFileType().map(type -> type.brand() == FileFormatBoxes.JP2_BRAND).orElse(true);
  }

  void check() {
    checkOrder();
    checkImageHeader();
    checkColor();
    checkChannels();
  }

  private void checkOrder() {
    List<Box> boxes = file.getBoxes();
    require(
        boxes.size() > 1 && boxes.get(1).type() == FileFormatBoxes.FILE_TYPE_BOX,
        "the second box is not the file type box",
        12);
    file.getFileType()
        .ifPresent(
            type ->
                require(
                    type.compatibility().contains(type.brand()),
                    "the brand is not in the compatibility list",
                    offsetOf(FileFormatBoxes.FILE_TYPE_BOX)));
    List<Box> headers = file.findBoxes(FileFormatBoxes.JP2_HEADER_BOX);
    if (headers.size() != 1 || headers.get(0).offset() > file.getFirstCodeStreamPos()) {
      require(
          !plain && headers.isEmpty(),
          "there must be one JP2 header box, before the codestream",
          offsetOf(FileFormatBoxes.JP2_HEADER_BOX));
    } else {
      List<Box> inside = headers.get(0).children();
      require(
          !inside.isEmpty() && inside.get(0).type() == FileFormatBoxes.IMAGE_HEADER_BOX,
          "the JP2 header box does not begin with the image header box",
          headers.get(0).offset());
    }
    for (Box box : boxes) {
      boolean misplaced =
          Set.of("ihdr", "bpcc", "colr", "pclr", "cmap", "cdef", "res ").contains(box.typeName());
      require(
          !misplaced,
          "the box '" + box.typeName() + "' is outside the JP2 header box",
          box.offset());
    }
    Box last = boxes.get(boxes.size() - 1);
    if (!last.runsToEnd() && last.end() > length) {
      findings.accept(
          DAMAGE.warning(
              "the box '" + last.typeName() + "' runs past the end of the file", last.offset()));
    }
    require(last.runsToEnd() || last.end() >= length, "bytes follow the last box", last.end());
  }

  private void checkImageHeader() {
    long at = offsetOf(FileFormatBoxes.IMAGE_HEADER_BOX);
    ImageHeader stated = header.imageHeader().orElse(null);
    if (stated == null) {
      require(false, "there is no image header box", at);
      return;
    }
    Region area = image.area();
    String says = stated.width() + "x" + stated.height();
    String is = area.width() + "x" + area.height();
    require(
        says.equals(is), "the image header box says " + says + ", and the codestream " + is, at);
    List<BitDepth> real = ImageSize.depths(image);
    List<BitDepth> depths =
        stated
            .depth()
            .map(depth -> Collections.nCopies(stated.componentCount(), depth))
            .orElse(header.bitsPerComponent());
    require(depths.equals(real), "the components or their depths differ from the codestream's", at);
    require(stated.compressionType() == 7, "the compression type is not 7", at);
  }

  private void checkColor() {
    long at = offsetOf(FileFormatBoxes.COLOR_SPECIFICATION_BOX);
    boolean optional =
        !plain && header.imageHeader().map(ImageHeader::colorSpaceUnknown).orElse(false);
    require(
        optional || !header.colorSpecifications().isEmpty(),
        "there is no colour specification box",
        at);
    if (plain && !header.colorSpecifications().isEmpty()) {
      ColorSpecification first = header.colorSpecifications().get(0);
      require(
          first.isAllowedInJp2(),
          "JP2 does not allow this colour specification; the brand should be JPX",
          at);
    }
  }

  private void checkChannels() {
    int components = image.components().size();
    require(
        file.findBoxes(FileFormatBoxes.PALETTE_BOX).isEmpty()
                == file.findBoxes(FileFormatBoxes.COMPONENT_MAPPING_BOX).isEmpty()
            || !plain,
        "a palette box and a component mapping box need each other",
        offsetOf(FileFormatBoxes.JP2_HEADER_BOX));
    require(
        header.componentMapping().stream().allMatch(mapping -> mapping.component() < components),
        "the component mapping names a component that does not exist",
        offsetOf(FileFormatBoxes.COMPONENT_MAPPING_BOX));
    int channels =
        header.componentMapping().isEmpty() ? components : header.componentMapping().size();
    require(
        header.channelDefinitions().stream()
            .allMatch(definition -> definition.channel() < channels),
        "a channel definition names a channel that does not exist",
        offsetOf(FileFormatBoxes.CHANNEL_DEFINITION_BOX));
  }

  /** Returns the place of the first box of a type, or else of the file's start. */
  private long offsetOf(int type) {
    return file.findBoxes(type).stream().mapToLong(Box::offset).findFirst().orElse(0);
  }

  private void require(boolean condition, String problem, long offset) {
    if (!condition) {
      findings.accept(NONCONFORMANCE.warning(problem, offset));
    }
  }
}
