package org.jj2k.fileformat;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jj2k.fileformat.content.RawBox;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link FileMetadata} has for the JP2 header box. The fields are set only on a copy that
 * nobody else has seen yet.
 */
final class HeaderContent implements Cloneable {
  /** A colour specification, with the content of its box if it came from one. */
  record Color(ColorSpecification specification, @Nullable ByteBuffer content) {}

  List<Color> colors = List.of();

  /** The one of the colours that a reader should use. */
  Optional<ColorSpecification> preferred = Optional.empty();

  /** UnkC: whether the colours are only a guess. */
  boolean colorUnknown;

  Optional<Palette> palette = Optional.empty();
  List<ComponentMapping> mapping = List.of();
  List<ChannelDefinition> channels = List.of();
  Optional<Resolution> captureResolution = Optional.empty();
  Optional<Resolution> displayResolution = Optional.empty();

  /** Boxes that we do not know. */
  List<RawBox> others = List.of();

  /** Whether the channels are a file's, and so are written as they are, with no gaps filled. */
  boolean copiedChannels;

  /**
   * For how many components a file stated the colours, or 0 if they are a caller's. A file's are
   * kept even if they do not fit.
   */
  int copiedForComponents;

  /** Returns what a file's header boxes say. */
  static HeaderContent copyOf(FileFormatReader file) throws IOException {
    Jp2Header header = file.getHeader();
    HeaderContent copy = new HeaderContent();
    copy.colors = colorsOf(file);
    copy.preferred =
        header.colorSpecification().filter(color -> !(color instanceof ColorSpecification.Other));
    copy.colorUnknown = header.imageHeader().map(ImageHeader::colorSpaceUnknown).orElse(false);
    copy.palette = header.palette();
    copy.mapping = header.componentMapping();
    copy.channels = header.channelDefinitions();
    copy.captureResolution = header.captureResolution();
    copy.displayResolution = header.displayResolution();
    copy.copiedChannels = true;
    copy.copiedForComponents = header.imageHeader().map(ImageHeader::componentCount).orElse(0);
    return copy;
  }

  /** Returns a changed copy. */
  HeaderContent with(Consumer<HeaderContent> change) {
    try {
      HeaderContent next = (HeaderContent) clone();
      change.accept(next);
      return next;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /**
   * Pairs each specification that counts with its box, whose bytes may say more than was parsed.
   */
  private static List<Color> colorsOf(FileFormatReader file) throws IOException {
    List<ColorSpecification> wanted = file.getHeader().colorSpecifications();
    List<Color> colors = new ArrayList<>();
    List<Box> boxes = file.findBoxes(FileFormatBoxes.COLOR_SPECIFICATION_BOX);
    for (Box box : boxes) {
      ByteBuffer content = ByteBuffer.wrap(file.readPayload(box));
      if (boxes.size() == wanted.size()
          || (colors.size() < wanted.size() && states(content, wanted.get(colors.size())))) {
        colors.add(new Color(wanted.get(colors.size()), content));
      }
    }
    return List.copyOf(colors);
  }

  private static boolean states(ByteBuffer content, ColorSpecification specification) {
    try {
      return HeaderBoxParser.colorSpecification(content.duplicate()).equals(specification);
    } catch (BufferUnderflowException | HeaderBoxParser.MalformedBoxException alreadyReported) {
      return false;
    }
  }
}
