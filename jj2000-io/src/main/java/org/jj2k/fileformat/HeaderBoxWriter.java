package org.jj2k.fileformat;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;

/** Makes the JP2 header box (T.800 I.5.3). */
final class HeaderBoxWriter {
  /** The only value of the C field of the image header box. */
  private static final int WAVELET_COMPRESSION = 7;

  /** The BPC field when the depths differ, and a bits per component box lists them. */
  private static final int VARYING_DEPTH = 0xFF;

  private final FileMetadata metadata;
  private final List<BitDepth> depths;
  private final int channelCount;
  private final ColorSpecification color;

  HeaderBoxWriter(FileMetadata metadata, List<BitDepth> depths) {
    this.metadata = metadata;
    this.depths = depths;
    this.channelCount = metadata.mapping.isEmpty() ? depths.size() : metadata.mapping.size();
    EnumeratedColorSpace usual =
        channelCount < 3 ? EnumeratedColorSpace.GRAYSCALE : EnumeratedColorSpace.SRGB;
    this.color =
        metadata
            .color()
            .orElse(new ColorSpecification.Enumerated(0, 0, usual.code(), Optional.empty()));
    if (colorCount() > channelCount) {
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

  /** Tells whether a reader of plain JP2 knows the colour specification. */
  boolean isPlainJp2() {
    return color.isAllowedInJp2();
  }

  byte[] toBytes(long width, long height, boolean jpx) {
    ByteArrayOutputStream boxes = new ByteArrayOutputStream();
    boolean uniform = depths.stream().distinct().count() == 1;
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
        .put((byte) (metadata.colors.isEmpty() && channelCount > 4 ? 1 : 0))
        .put((byte) (rights ? 1 : 0));
    boxes.writeBytes(box(FileFormatBoxes.IMAGE_HEADER_BOX, image.flip()));
    if (!uniform) {
      ByteBuffer each = ByteBuffer.allocate(depths.size());
      depths.forEach(depth -> each.put(depth.field()));
      boxes.writeBytes(box(FileFormatBoxes.BITS_PER_COMPONENT_BOX, each.flip()));
    }
    boxes.writeBytes(box(FileFormatBoxes.COLOR_SPECIFICATION_BOX, colorContent(jpx)));
    if (metadata.palette != null) {
      boxes.writeBytes(box(FileFormatBoxes.PALETTE_BOX, metadata.palette.content()));
      boxes.writeBytes(box(FileFormatBoxes.COMPONENT_MAPPING_BOX, mappingContent()));
    }
    if (!metadata.channels.isEmpty() || channelCount > colorCount()) {
      boxes.writeBytes(box(FileFormatBoxes.CHANNEL_DEFINITION_BOX, channelContent()));
    }
    if (!metadata.resolutions.isEmpty()) {
      boxes.writeBytes(box(FileFormatBoxes.RESOLUTION_BOX, resolutionContent()));
    }
    return box(FileFormatBoxes.JP2_HEADER_BOX, ByteBuffer.wrap(boxes.toByteArray()));
  }

  private int colorCount() {
    if (color instanceof ColorSpecification.Enumerated named) {
      return switch (named.space()) {
        case GRAYSCALE, BILEVEL, BILEVEL_2 -> 1;
        case CMYK, YCCK -> 4;
        case UNKNOWN -> channelCount;
        default -> 3;
      };
    }
    return color instanceof ColorSpecification.Icc icc ? IccHeader.colors(icc.profile()) : 3;
  }

  private ByteBuffer colorContent(boolean jpx) {
    byte[] profile = color instanceof ColorSpecification.Icc icc ? icc.profile() : new byte[0];
    ByteBuffer content = ByteBuffer.allocate(35 + profile.length);
    // METH, PREC and APPROX. JPX must state how exact the specification is; in JP2 that is 0.
    content.put((byte) color.method()).put((byte) 0).put((byte) (jpx ? 1 : 0)).put(profile);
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
    ByteBuffer content = ByteBuffer.allocate(4 * metadata.mapping.size());
    for (ComponentMapping mapping : metadata.mapping) {
      content
          .putShort((short) mapping.component())
          .put((byte) (mapping.paletteColumn().isPresent() ? 1 : 0));
      content.put((byte) mapping.paletteColumn().orElse(0));
    }
    return content.flip();
  }

  /** Every channel gets one definition, since some readers reject a shorter or longer list. */
  private ByteBuffer channelContent() {
    Map<Integer, ChannelDefinition> stated = new HashMap<>();
    TreeSet<Integer> freeColors = new TreeSet<>();
    for (int colorNumber = 1; colorNumber <= colorCount(); colorNumber++) {
      freeColors.add(colorNumber);
    }
    for (ChannelDefinition definition : metadata.channels) {
      stated.putIfAbsent(definition.channel(), definition);
      if (definition.type() == ChannelDefinition.Type.COLOR) {
        freeColors.remove(definition.association());
      }
    }
    ByteBuffer content = ByteBuffer.allocate(2 + 6 * channelCount).putShort((short) channelCount);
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
      int type =
          switch (definition.type()) {
            case COLOR -> 0;
            case OPACITY -> 1;
            case PREMULTIPLIED_OPACITY -> 2;
            default -> 0xFFFF;
          };
      content
          .putShort((short) channel)
          .putShort((short) type)
          .putShort((short) definition.association());
    }
    return content.flip();
  }

  private ByteBuffer resolutionContent() {
    ByteBuffer content = ByteBuffer.allocate(18 * metadata.resolutions.size());
    for (FileMetadata.ResolutionBox each : metadata.resolutions) {
      Resolution resolution = each.resolution();
      content.putInt(18).putInt(each.type());
      content
          .putShort((short) resolution.verticalNumerator())
          .putShort((short) resolution.verticalDenominator());
      content
          .putShort((short) resolution.horizontalNumerator())
          .putShort((short) resolution.horizontalDenominator());
      content.put((byte) resolution.verticalExponent()).put((byte) resolution.horizontalExponent());
    }
    return content.flip();
  }
}
