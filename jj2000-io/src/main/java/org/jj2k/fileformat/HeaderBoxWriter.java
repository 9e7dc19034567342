package org.jj2k.fileformat;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import org.jj2k.fileformat.content.RawBox;

/** Makes the JP2 header box (T.800 I.5.3). */
final class HeaderBoxWriter {
  /** The only value of the C field of the image header box. */
  private static final int WAVELET_COMPRESSION = 7;

  private static final int RESOLUTION_LENGTH = 18;

  /** The BPC field when the depths differ, and a bits per component box lists them. */
  private static final int VARYING_DEPTH = 0xFF;

  private final FileMetadata metadata;
  private final HeaderContent header;
  private final List<BitDepth> depths;
  private final int channelCount;

  /** The colour specifications in the file's order; there is at least one. */
  private final List<HeaderContent.Color> colors;

  /** The one of them that a reader should use. */
  private final ColorSpecification color;

  HeaderBoxWriter(FileMetadata metadata, List<BitDepth> depths) {
    this.metadata = metadata;
    this.header = metadata.header;
    this.depths = depths;
    this.channelCount = header.mapping.isEmpty() ? depths.size() : header.mapping.size();
    EnumeratedColorSpace usual =
        channelCount < 3 ? EnumeratedColorSpace.GRAYSCALE : EnumeratedColorSpace.SRGB;
    this.colors =
        header.colors.isEmpty()
            ? List.of(
                new HeaderContent.Color(
                    new ColorSpecification.Enumerated(0, 0, usual.code(), Optional.empty()), null))
            : header.colors;
    this.color = header.preferred.orElse(colors.get(0).specification());
    if (header.palette.filter(palette -> palette.entryCount() > Palette.MAX_ENTRIES).isPresent()) {
      throw new IllegalArgumentException("the palette has more than the 1024 entries of JP2");
    }
    if (colorCount() > channelCount && header.copiedForComponents != depths.size()) {
      throw new IllegalArgumentException(
          "the colour space has " + colorCount() + " colours, and the image only " + channelCount);
    }
  }

  /** Returns a box with a length of 32 bits. */
  static byte[] box(int type, ByteBuffer content) {
    return ByteBuffer.allocate(8 + content.remaining())
        .putInt(8 + content.remaining())
        .putInt(type)
        .put(content.duplicate())
        .array();
  }

  /**
   * Tells whether a reader of plain JP2, which takes the first colour specification, can show the
   * image.
   */
  boolean isReadableAsJp2() {
    return colors.get(0).specification().isAllowedInJp2()
        && hasPlainMapping()
        && !hasPixelFormats();
  }

  /** Tells whether the samples are said to be other than integers. */
  boolean hasPixelFormats() {
    for (RawBox box : header.others) {
      ByteBuffer fields = box.content();
      for (int at = 4;
          box.type() == FileFormatBoxes.PIXEL_FORMAT_BOX && at + 2 <= fields.limit();
          at += 4) {
        if (fields.getShort(at) != 0) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Tells whether all can be said in JP2, or in JPH, which adds two methods of stating colours and
   * a type of channel (T.814 D.4).
   */
  boolean fits(boolean jph) {
    for (HeaderContent.Color each : colors) {
      int method = each.specification().method();
      if (!each.specification().isAllowedInJp2() && !(jph && (method == 3 || method == 5))) {
        return false;
      }
    }
    for (ChannelDefinition each : header.channels) {
      if (!jph && each.type() == ChannelDefinition.Type.APPLICATION_DEFINED) {
        return false;
      }
    }
    return hasPlainMapping() && (jph || !hasPixelFormats());
  }

  /** JP2 has a component mapping only beside a palette (T.800 I.5.3.5). */
  private boolean hasPlainMapping() {
    return header.mapping.isEmpty() || header.palette.isPresent();
  }

  RawBox toBox(long width, long height, boolean jpx) {
    ByteArrayOutputStream boxes = new ByteArrayOutputStream();
    // By their bytes, since comparing records is slow at start-up.
    boolean uniform = depths.stream().map(BitDepth::field).distinct().count() == 1;
    boolean rights =
        metadata.boxes.stream()
            .anyMatch(box -> box.type() == FileFormatBoxes.INTELLECTUAL_PROPERTY_BOX);
    ByteBuffer image =
        ByteBuffer.allocate(14)
            .putInt((int) height)
            .putInt((int) width)
            .putShort((short) depths.size());
    image
        .put(uniform ? depths.get(0).field() : (byte) VARYING_DEPTH)
        .put((byte) WAVELET_COMPRESSION);
    // UnkC, set where sRGB is only a guess for many channels, then IPR.
    image
        .put((byte) (header.colorUnknown || (header.colors.isEmpty() && channelCount > 4) ? 1 : 0))
        .put((byte) (rights ? 1 : 0));
    boxes.writeBytes(box(FileFormatBoxes.IMAGE_HEADER_BOX, image.flip()));
    if (!uniform) {
      ByteBuffer each = ByteBuffer.allocate(depths.size());
      depths.forEach(depth -> each.put(depth.field()));
      boxes.writeBytes(box(FileFormatBoxes.BITS_PER_COMPONENT_BOX, each.flip()));
    }
    List<HeaderContent.Color> ordered = new ArrayList<>(colors);
    if (!jpx) {
      // Only JPX has precedences; elsewhere the first specification counts.
      ordered.sort(Comparator.comparing(each -> !each.specification().equals(color)));
    }
    for (HeaderContent.Color each : ordered) {
      boxes.writeBytes(box(FileFormatBoxes.COLOR_SPECIFICATION_BOX, colorContent(each, jpx)));
    }
    header.palette.ifPresent(
        palette -> boxes.writeBytes(box(FileFormatBoxes.PALETTE_BOX, palette.content())));
    if (!header.mapping.isEmpty()) {
      boxes.writeBytes(box(FileFormatBoxes.COMPONENT_MAPPING_BOX, mappingContent()));
    }
    List<ChannelDefinition> channels = header.copiedChannels ? header.channels : completeChannels();
    if (!channels.isEmpty()) {
      boxes.writeBytes(box(FileFormatBoxes.CHANNEL_DEFINITION_BOX, channelContent(channels)));
    }
    if (header.captureResolution.isPresent() || header.displayResolution.isPresent()) {
      ByteBuffer both = ByteBuffer.allocate(2 * RESOLUTION_LENGTH);
      header.captureResolution.ifPresent(
          stated -> put(both, FileFormatBoxes.CAPTURE_RESOLUTION_BOX, stated));
      header.displayResolution.ifPresent(
          stated -> put(both, FileFormatBoxes.DEFAULT_DISPLAY_RESOLUTION_BOX, stated));
      boxes.writeBytes(box(FileFormatBoxes.RESOLUTION_BOX, both.flip()));
    }
    header.others.forEach(other -> boxes.writeBytes(box(other.type(), other.content())));
    return new RawBox(FileFormatBoxes.JP2_HEADER_BOX, ByteBuffer.wrap(boxes.toByteArray()));
  }

  private int colorCount() {
    return color.colorCount().orElse(channelCount);
  }

  private static ByteBuffer colorContent(HeaderContent.Color each, boolean jpx) {
    ColorSpecification color = each.specification();
    ByteBuffer copied = each.content();
    ByteBuffer content =
        copied == null || color.isAllowedInJp2()
            ? newColorContent(color)
            : ByteBuffer.allocate(copied.limit()).put(0, copied, 0, copied.limit());
    // PREC and APPROX: JPX must state how exact the specification is, and the others must not.
    content.put(1, (byte) (jpx ? color.precedence() : 0));
    return content.put(2, (byte) (jpx ? Math.max(1, color.approximation()) : 0));
  }

  private static ByteBuffer newColorContent(ColorSpecification color) {
    byte[] profile = color instanceof ColorSpecification.Icc icc ? icc.profile() : new byte[0];
    ByteBuffer content = ByteBuffer.allocate(35 + profile.length);
    content.put((byte) color.method()).putShort((short) 0).put(profile);
    if (color instanceof ColorSpecification.Enumerated named) {
      content.putInt((int) named.code());
      if (named.lab().isPresent()) {
        LabParameters lab = named.lab().get();
        for (long field :
            new long[] {
              lab.rangeL(), lab.offsetL(), lab.rangeA(), lab.offsetA(), lab.rangeB(), lab.offsetB()
            }) {
          content.putInt((int) field);
        }
        content.putInt(lab.illuminant());
      }
    } else if (color instanceof ColorSpecification.CodePoints points) {
      content
          .putShort((short) points.colorPrimaries())
          .putShort((short) points.transferCharacteristics());
      content
          .putShort((short) points.matrixCoefficients())
          .put((byte) (points.fullRange() ? 0x80 : 0));
    }
    return content.flip();
  }

  private ByteBuffer mappingContent() {
    ByteBuffer content = ByteBuffer.allocate(4 * header.mapping.size());
    for (ComponentMapping mapping : header.mapping) {
      content
          .putShort((short) mapping.component())
          .put((byte) (mapping.paletteColumn().isPresent() ? 1 : 0));
      content.put((byte) mapping.paletteColumn().orElse(0));
    }
    return content.flip();
  }

  /** Every channel gets one definition, since some readers reject a shorter or longer list. */
  private List<ChannelDefinition> completeChannels() {
    if (header.channels.isEmpty() && channelCount <= colorCount()) {
      return List.of();
    }
    Map<Integer, ChannelDefinition> stated = new HashMap<>();
    TreeSet<Integer> freeColors = new TreeSet<>();
    for (int colorNumber = 1; colorNumber <= colorCount(); colorNumber++) {
      freeColors.add(colorNumber);
    }
    for (ChannelDefinition definition : header.channels) {
      stated.putIfAbsent(definition.channel(), definition);
      if (definition.type() == ChannelDefinition.Type.COLOR) {
        freeColors.remove(definition.association());
      }
    }
    List<ChannelDefinition> all = new ArrayList<>();
    for (int channel = 0; channel < channelCount; channel++) {
      ChannelDefinition definition = stated.get(channel);
      if (definition == null) {
        Integer free = freeColors.pollFirst();
        definition =
            free != null
                ? new ChannelDefinition(channel, ChannelDefinition.Type.COLOR, free)
                : new ChannelDefinition(
                    channel, ChannelDefinition.Type.UNSPECIFIED, ChannelDefinition.UNASSOCIATED);
      }
      all.add(definition);
    }
    return all;
  }

  private static ByteBuffer channelContent(List<ChannelDefinition> channels) {
    ByteBuffer content =
        ByteBuffer.allocate(2 + 6 * channels.size()).putShort((short) channels.size());
    for (ChannelDefinition definition : channels) {
      int type =
          switch (definition.type()) {
            case COLOR -> 0;
            case OPACITY -> 1;
            case PREMULTIPLIED_OPACITY -> 2;
            case APPLICATION_DEFINED -> 3;
            case UNSPECIFIED -> 0xFFFF;
          };
      content
          .putShort((short) definition.channel())
          .putShort((short) type)
          .putShort((short) definition.association());
    }
    return content.flip();
  }

  private static void put(ByteBuffer content, int type, Resolution resolution) {
    content.putInt(RESOLUTION_LENGTH).putInt(type);
    content
        .putShort((short) resolution.verticalNumerator())
        .putShort((short) resolution.verticalDenominator());
    content
        .putShort((short) resolution.horizontalNumerator())
        .putShort((short) resolution.horizontalDenominator());
    content.put((byte) resolution.verticalExponent()).put((byte) resolution.horizontalExponent());
  }
}
