package org.jj2k.color;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jj2k.fileformat.ChannelDefinition;
import org.jj2k.fileformat.ColorSpecification;
import org.jj2k.fileformat.ComponentMapping;
import org.jj2k.fileformat.EnumeratedColorSpace;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.ImageHeader;
import org.jj2k.fileformat.Jp2Header;
import org.jj2k.fileformat.LabParameters;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ColorInfo;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.ImgDataJoiner;
import org.jj2k.image.input.ImgReaderArray;
import org.jj2k.stage.DepthScaler;
import org.jspecify.annotations.Nullable;

/**
 * How the components of a codestream become the channels of a picture (T.800 I.5.3). Where the
 * boxes are missing or contradict the codestream, it does what viewers do.
 */
public final class ChannelMapping {
  private static final int MAX_INDEX_DEPTH = 16;

  /** A palette has at most 255 columns, and each use of one is a table in memory. */
  private static final int MAX_LOOK_UPS = 255;

  private final List<PaletteStage.Column> columns = new ArrayList<>();

  // The channels as components of the palette stage: in the file's order, and in the final one.
  private final List<Integer> channels;
  private final int[] order;

  private final @Nullable ColorEncoding encoding;
  private final ColorInfo color;
  private final ColorInfo statedColor;

  /**
   * Whether a copy cannot take its colour space from the file, which has none for these components.
   */
  private final boolean colorMissing;

  /**
   * Works out the channels.
   *
   * @param transformed whether the codestream has an RCT or ICT, and so holds RGB
   * @param cinema whether it is a frame of digital cinema, which has no boxes to say that it is
   *     X'Y'Z'
   */
  public ChannelMapping(
      Jp2Header header, List<ComponentFormat> components, boolean transformed, boolean cinema) {
    channels = mapChannels(header, components.size());
    List<ChannelDefinition> definitions = new ArrayList<>();
    for (ChannelDefinition definition : header.channelDefinitions()) {
      if (definition.channel() < channels.size()) {
        definitions.add(definition);
      }
    }
    StatedColor usable = usableColor(header, channels.size(), definitions);
    StatedColor stated =
        usable != null ? usable : StatedColor.plain(ColorInfo.guess(channels.size()).space(), null);
    int statedCount = header.imageHeader().map(ImageHeader::componentCount).orElse(0);
    colorMissing =
        usable == null
            && (header.colorSpecifications().isEmpty() || statedCount != components.size());
    if (stated.space() == ColorInfo.Space.RGB && columns.isEmpty() && !transformed) {
      encoding =
          stated.encoding() == null && hasSubsampledChroma(components)
              ? ColorEncoding.YCC_601
              : stated.encoding();
    } else {
      encoding = stated.encoding();
    }
    ChannelOrder arranged = ChannelOrder.of(channels.size(), stated.space().colors(), definitions);

    // Many writers store alpha without defining it, and viewers take one spare channel for that.
    boolean alphaGuessed =
        definitions.isEmpty()
            && channels.size() == stated.space().colors() + 1
            && components.get(0).isSampledLike(components.get(components.size() - 1));
    ColorInfo.Alpha alpha = alphaGuessed ? ColorInfo.Alpha.STRAIGHT : arranged.alpha();
    order = new int[channels.size()];
    for (int i = 0; i < order.length; i++) {
      order[i] = channels.get(arranged.channels().get(i));
    }
    Optional<LabParameters> lab = Optional.empty();
    if (stated.space() == ColorInfo.Space.LAB) {
      LabParameters defaults = LabParameters.defaults(depth(1, components), depth(2, components));
      lab = Optional.of(stated.lab().orElse(defaults));
    }
    boolean xyz =
        cinema && stated.space() == ColorInfo.Space.RGB && header.colorSpecifications().isEmpty();
    color =
        new ColorInfo(
            stated.space(),
            xyz ? Optional.of(MatrixProfile.cinema()) : stated.profile(),
            lab,
            alpha);
    StatedColor literal = header.colorSpecification().map(StatedColor::of).orElse(null);
    boolean grayBands =
        literal != null
            && literal.space() == ColorInfo.Space.GRAY
            && !transformed
            && encoding == null
            && columns.isEmpty();
    statedColor =
        usable == null && literal != null && grayBands
            ? new ColorInfo(literal.space(), literal.profile(), lab, arranged.alpha())
            : color.withAlpha(arranged.alpha());
  }

  /** Adds only the stage that looks up the palette, and keeps the file's order and encoding. */
  public BlkImgDataSrc lookUp(BlkImgDataSrc components) {
    BlkImgDataSrc source = columns.isEmpty() ? components : new PaletteStage(components, columns);
    return ImgDataJoiner.select(source, channels.stream().mapToInt(Integer::intValue).toArray());
  }

  /** Tells whether the components are YCbCr or the like, which the channels are not. */
  public boolean isEncoded() {
    return encoding != null;
  }

  /**
   * Returns the most by which the channels multiply a component's mean squared error, as a share of
   * the range, if all components that make a colour are equally wrong after this gain. It is
   * infinite for indices, and for alpha, where opaque must stay opaque.
   */
  public double errorGain(int component) {
    for (PaletteStage.Column column : columns) {
      if (column.component == component) {
        return Double.POSITIVE_INFINITY;
      }
    }
    int colors = color.space().colors();
    for (int channel = order.length - 1; channel >= 0; channel--) {
      if (order[channel] != columns.size() + component) {
        continue;
      }
      if (channel == colors && color.hasAlpha()) {
        return Double.POSITIVE_INFINITY;
      }
      if (encoding != null && channel < encoding.channels()) {
        return encoding.errorGain(channel);
      }
    }
    return 1;
  }

  /** Returns the depth of the first colour, which all get that are made of YCbCr. */
  public int colorDepth(List<ComponentFormat> components) {
    return depth(0, components);
  }

  /** Returns what the channels mean. */
  public ColorInfo color() {
    return color;
  }

  /**
   * Returns what the channels mean without the guesses that serve for display: that a spare channel
   * is alpha, and that three grey ones are RGB.
   */
  public ColorInfo statedColor() {
    return statedColor;
  }

  /** Tells whether a specification is understood, and gives colours of a space. */
  public static boolean states(ColorSpecification specification, ColorInfo.Space space) {
    StatedColor stated = StatedColor.of(specification);
    return stated != null && stated.space() == space;
  }

  /** Tells whether a specification is of red, green and blue, stored as they are. */
  public static boolean isRgb(ColorSpecification specification) {
    StatedColor stated = StatedColor.of(specification);
    return stated != null
        && stated.encoding() == null
        && (stated.space() == ColorInfo.Space.RGB || stated.space() == ColorInfo.Space.ROMM_RGB);
  }

  /**
   * Returns a file's metadata with a colour space, since every JP2 file needs one. If that is a
   * guess, it is marked so.
   */
  public FileMetadata complete(FileMetadata metadata) {
    if (!colorMissing) {
      return metadata;
    }
    EnumeratedColorSpace guessed =
        color.space() == ColorInfo.Space.GRAY
            ? EnumeratedColorSpace.GRAYSCALE
            : encoding == null ? EnumeratedColorSpace.SRGB : EnumeratedColorSpace.SYCC;
    return color
        .profile()
        .map(metadata::withColor)
        .orElseGet(() -> metadata.withColorSpace(guessed).withColorSpaceUnknown());
  }

  /** Adds the stages that make the picture to a source whose components are all full-size. */
  public BlkImgDataSrc apply(BlkImgDataSrc components) {
    BlkImgDataSrc source = columns.isEmpty() ? components : new PaletteStage(components, columns);
    source = ImgDataJoiner.select(source, order);
    return encoding == null ? source : new LinearStage(DepthScaler.narrow(source), encoding);
  }

  /**
   * Returns the channels for every value that a lone component can have, as an image of one row, if
   * all of them come from the palette.
   */
  public Optional<BlkImgDataSrc> palette(List<ComponentFormat> components) {
    int depth = components.get(0).depth();
    if (components.size() != 1 || columns.size() != order.length || depth > MAX_INDEX_DEPTH) {
      return Optional.empty();
    }
    ComponentFormat format = new ComponentFormat(depth, components.get(0).signed());
    int[] indices = new int[1 << depth];
    int spare = format.signed() ? Integer.SIZE - depth : 0;
    Arrays.setAll(indices, index -> index << spare >> spare);
    return Optional.of(apply(ImgReaderArray.ofPlanes(indices.length, 1, List.of(format), indices)));
  }

  /** Returns each channel's index after the palette stage, and gathers that stage's columns. */
  private List<Integer> mapChannels(Jp2Header header, int componentCount) {
    List<ComponentMapping> mappings = new ArrayList<>();
    for (ComponentMapping mapping : header.componentMapping()) {
      if (mapping.component() < componentCount
          && (mapping.paletteColumn().isEmpty() || columns.size() < MAX_LOOK_UPS)) {
        mappings.add(mapping);
        if (mapping.paletteColumn().isPresent()) {
          columns.add(
              new PaletteStage.Column(
                  mapping.component(),
                  header.palette().orElseThrow(),
                  mapping.paletteColumn().getAsInt()));
        }
      }
    }
    List<Integer> mapped = new ArrayList<>();
    int column = 0;
    for (ComponentMapping mapping : mappings) {
      mapped.add(
          mapping.paletteColumn().isPresent() ? column++ : columns.size() + mapping.component());
    }
    for (int c = 0; mappings.isEmpty() && c < componentCount; c++) {
      mapped.add(c);
    }
    return mapped;
  }

  private int depth(int channel, List<ComponentFormat> components) {
    int index = order[channel];
    return index < columns.size()
        ? columns.get(index).format().depth()
        : components.get(index - columns.size()).depth();
  }

  /** Returns what the file states, unless the channels contradict it. */
  private static @Nullable StatedColor usableColor(
      Jp2Header header, int channels, List<ChannelDefinition> definitions) {
    StatedColor stated =
        header.colorSpecification().isEmpty()
            ? null
            : StatedColor.of(header.colorSpecification().get());
    boolean colorCalledGray =
        stated != null && stated.space().colors() == 1 && channels == 3 && definitions.isEmpty();
    return stated == null || stated.space().colors() > channels || colorCalledGray ? null : stated;
  }

  /**
   * Tells whether the second and third components are subsampled alike and the first is not. Nobody
   * subsamples green and blue, so such an image is YCbCr whatever the file says.
   */
  public static boolean hasSubsampledChroma(List<ComponentFormat> components) {
    return components.size() >= 3
        && !components.get(0).floating()
        && !components.get(0).isSubsampled()
        && components.get(1).isSubsampled()
        && components.get(1).isSampledLike(components.get(2));
  }
}
