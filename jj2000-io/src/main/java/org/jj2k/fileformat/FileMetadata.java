package org.jj2k.fileformat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What a file that is to be written says besides its codestream. Instances are immutable: start
 * from {@link #NONE} or {@link #copyOf}, and chain the {@code with} methods.
 */
public final class FileMetadata {
  /** Says nothing, so the writer states grey or sRGB by the number of channels. */
  public static final FileMetadata NONE =
      new FileMetadata(List.of(), null, List.of(), List.of(), List.of(), List.of());

  /** Top-level boxes that describe the samples or hold them, which a writer makes anew. */
  private static final Set<String> STRUCTURAL =
      Set.of(
          "jP  ", "ftyp", "rreq", "jp2h", "jp2c", "jpch", "jplh", "ihdr", "bpcc", "colr", "pclr",
          "cmap", "cdef", "res ", "resc", "resd", "comp", "ftbl", "mdat", "free");

  /** A box that is written as it is. */
  record RawBox(int type, ByteBuffer content) {}

  /** A capture or display resolution. */
  record ResolutionBox(int type, Resolution resolution) {}

  final List<ColorSpecification> colors;
  final @Nullable Palette palette;
  final List<ComponentMapping> mapping;
  final List<ChannelDefinition> channels;
  final List<ResolutionBox> resolutions;
  final List<RawBox> boxes;

  private FileMetadata(
      List<ColorSpecification> colors,
      @Nullable Palette palette,
      List<ComponentMapping> mapping,
      List<ChannelDefinition> channels,
      List<ResolutionBox> resolutions,
      List<RawBox> boxes) {
    this.colors = colors;
    this.palette = palette;
    this.mapping = mapping;
    this.channels = channels;
    this.resolutions = resolutions;
    this.boxes = boxes;
  }

  /**
   * Returns all that a file says: colour, palette, channels, resolution, and its other boxes.
   *
   * @throws org.jj2k.io.LimitExceededException if the boxes together are larger than the limit on
   *     metadata
   * @throws IllegalStateException if the file's boxes have not been read yet
   * @throws IOException if the source fails
   */
  public static FileMetadata copyOf(FileFormatReader file) throws IOException {
    file.checkMetadataSize();
    Jp2Header header = file.getHeader();
    List<ResolutionBox> resolutions = new ArrayList<>();
    header
        .captureResolution()
        .ifPresent(
            r -> resolutions.add(new ResolutionBox(FileFormatBoxes.CAPTURE_RESOLUTION_BOX, r)));
    header
        .displayResolution()
        .ifPresent(
            r ->
                resolutions.add(
                    new ResolutionBox(FileFormatBoxes.DEFAULT_DISPLAY_RESOLUTION_BOX, r)));
    List<RawBox> boxes = new ArrayList<>();
    for (Box box : file.getBoxes()) {
      if (!isStructural(box.type())) {
        boxes.add(new RawBox(box.type(), ByteBuffer.wrap(file.readPayload(box))));
      }
    }
    return new FileMetadata(
        header
            .colorSpecification()
            .filter(color -> !(color instanceof ColorSpecification.Other))
            .stream()
            .toList(),
        header.palette().orElse(null),
        header.componentMapping(),
        header.channelDefinitions(),
        List.copyOf(resolutions),
        List.copyOf(boxes));
  }

  /** Tells whether a type of box describes the samples or holds them, and so cannot be added. */
  public static boolean isStructural(int type) {
    return STRUCTURAL.contains(FileFormatBoxes.name(type));
  }

  /**
   * States the colour space. One that JP2 does not know, such as CMYK, makes the file JPX.
   *
   * @throws IllegalArgumentException for {@link EnumeratedColorSpace#UNKNOWN}
   */
  public FileMetadata withColorSpace(EnumeratedColorSpace space) {
    if (space == EnumeratedColorSpace.UNKNOWN) {
      throw new IllegalArgumentException("an unknown colour space cannot be stated");
    }
    return withColor(new ColorSpecification.Enumerated(0, 0, space.code(), Optional.empty()));
  }

  /**
   * States the colour space by an ICC profile. One with look-up tables makes the file JPX.
   *
   * @throws IllegalArgumentException if the bytes are not an ICC profile
   */
  public FileMetadata withIccProfile(byte[] profile) {
    return withColor(
        new ColorSpecification.Icc(IccHeader.isRestricted(profile) ? 2 : 3, 0, 0, profile));
  }

  /** Makes the first component an index into a palette, with a channel per column. */
  public FileMetadata withPalette(Palette newPalette) {
    List<ComponentMapping> columns = new ArrayList<>();
    for (int column = 0; column < newPalette.columnCount(); column++) {
      columns.add(new ComponentMapping(0, OptionalInt.of(column)));
    }
    return new FileMetadata(colors, newPalette, List.copyOf(columns), channels, resolutions, boxes);
  }

  /** States that a channel is opacity. The other channels are the colours, in their order. */
  public FileMetadata withAlpha(int channel, boolean premultiplied) {
    ChannelDefinition.Type type =
        premultiplied
            ? ChannelDefinition.Type.PREMULTIPLIED_OPACITY
            : ChannelDefinition.Type.OPACITY;
    return withChannels(
        List.of(new ChannelDefinition(channel, type, ChannelDefinition.WHOLE_IMAGE)));
  }

  /**
   * States the meaning of channels. The writer completes the list: it gives the colours that are
   * not listed, in order, to the channels that are not listed. Any channels left over have no
   * meaning.
   */
  public FileMetadata withChannels(List<ChannelDefinition> definitions) {
    return new FileMetadata(colors, palette, mapping, List.copyOf(definitions), resolutions, boxes);
  }

  /**
   * States the resolution, both as captured and for display, since readers differ in which they
   * use.
   */
  public FileMetadata withResolution(Resolution resolution) {
    List<ResolutionBox> both =
        List.of(
            new ResolutionBox(FileFormatBoxes.CAPTURE_RESOLUTION_BOX, resolution),
            new ResolutionBox(FileFormatBoxes.DEFAULT_DISPLAY_RESOLUTION_BOX, resolution));
    return new FileMetadata(colors, palette, mapping, channels, both, boxes);
  }

  /** Adds an XML box, in UTF-8. */
  public FileMetadata withXml(String document) {
    return withBox(FileFormatBoxes.XML_BOX, document.getBytes(StandardCharsets.UTF_8));
  }

  /** Adds a UUID box, such as XMP or GeoJP2 use. */
  public FileMetadata withUuid(UUID id, byte[] data) {
    ByteBuffer content = ByteBuffer.allocate(16 + data.length);
    content.putLong(id.getMostSignificantBits()).putLong(id.getLeastSignificantBits()).put(data);
    return withBox(FileFormatBoxes.UUID_BOX, content.array());
  }

  /**
   * Adds a box of any type that is not {@link #isStructural structural}.
   *
   * @throws IllegalArgumentException if the type is structural
   */
  public FileMetadata withBox(int type, byte[] content) {
    if (isStructural(type)) {
      throw new IllegalArgumentException(
          "the writer makes the box '" + FileFormatBoxes.name(type) + "' itself");
    }
    List<RawBox> all = new ArrayList<>(boxes);
    all.add(new RawBox(type, ByteBuffer.wrap(content.clone())));
    return new FileMetadata(colors, palette, mapping, channels, resolutions, List.copyOf(all));
  }

  /** Returns this for an image whose components are the channels that the palette gave. */
  public FileMetadata withoutPalette() {
    return new FileMetadata(colors, null, List.of(), channels, resolutions, boxes);
  }

  /** Returns what the JP2 header box is to say, but for the size and the depths. */
  public Jp2Header header() {
    return new Jp2Header(
        Optional.empty(),
        List.of(),
        colors,
        color(),
        Optional.ofNullable(palette),
        mapping,
        channels,
        resolution(FileFormatBoxes.CAPTURE_RESOLUTION_BOX),
        resolution(FileFormatBoxes.DEFAULT_DISPLAY_RESOLUTION_BOX));
  }

  private Optional<Resolution> resolution(int type) {
    return resolutions.stream()
        .filter(box -> box.type() == type)
        .map(ResolutionBox::resolution)
        .findFirst();
  }

  /** Returns the colour space, if one is stated. */
  public Optional<ColorSpecification> color() {
    return colors.stream().findFirst();
  }

  /** Tells whether there is a palette, whose indices only lossless coding keeps meaningful. */
  public boolean hasPalette() {
    return palette != null;
  }

  /** Tells whether a bare codestream would lose something that changes the picture, or a box. */
  public boolean needsBoxes() {
    boolean plain =
        color().isEmpty()
            || (colors.get(0) instanceof ColorSpecification.Enumerated named
                && (named.space() == EnumeratedColorSpace.SRGB
                    || named.space() == EnumeratedColorSpace.GRAYSCALE));
    return !plain
        || palette != null
        || !resolutions.isEmpty()
        || !boxes.isEmpty()
        || !channels.stream().allMatch(FileMetadata::isAsGuessed);
  }

  /** A bare codestream is taken to hold its colours in order, and then any opacity. */
  private static boolean isAsGuessed(ChannelDefinition definition) {
    return switch (definition.type()) {
      case COLOR -> definition.association() == definition.channel() + 1;
      case OPACITY -> definition.channel() == 1 || definition.channel() == 3;
      default -> false;
    };
  }

  private FileMetadata withColor(ColorSpecification color) {
    return new FileMetadata(List.of(color), palette, mapping, channels, resolutions, boxes);
  }
}
