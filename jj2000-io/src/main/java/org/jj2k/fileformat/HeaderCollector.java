package org.jj2k.fileformat;

import static org.jj2k.fileformat.FileFormatBoxes.BITS_PER_COMPONENT_BOX;
import static org.jj2k.fileformat.FileFormatBoxes.CAPTURE_RESOLUTION_BOX;
import static org.jj2k.fileformat.FileFormatBoxes.CHANNEL_DEFINITION_BOX;
import static org.jj2k.fileformat.FileFormatBoxes.COLOR_SPECIFICATION_BOX;
import static org.jj2k.fileformat.FileFormatBoxes.COMPONENT_MAPPING_BOX;
import static org.jj2k.fileformat.FileFormatBoxes.DEFAULT_DISPLAY_RESOLUTION_BOX;
import static org.jj2k.fileformat.FileFormatBoxes.FILE_TYPE_BOX;
import static org.jj2k.fileformat.FileFormatBoxes.IMAGE_HEADER_BOX;
import static org.jj2k.fileformat.FileFormatBoxes.JP2_BRAND;
import static org.jj2k.fileformat.FileFormatBoxes.OPACITY_BOX;
import static org.jj2k.fileformat.FileFormatBoxes.PALETTE_BOX;
import static org.jj2k.io.WarningKind.DAMAGE;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jj2k.fileformat.HeaderBoxParser.MalformedBoxException;
import org.jj2k.fileformat.content.Payloads;
import org.jj2k.io.Limit;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.Warning;

/**
 * Gathers header boxes as {@link BoxScanner} meets them, and settles which of them count. They
 * belong in the JP2 header box, but JPX allows other places and sloppy files use yet others, so a
 * box is kept with its {@link Place} and the choice is made at the end.
 */
final class HeaderCollector {
  private static final int MAX_COLOR_SPECIFICATIONS = 256;
  private static final int BASELINE_JPX = 0x6A707862; // "jpxb"

  /**
   * The extended ranges of e-sRGB and e-sYCC are not undone, so a profile beside them is better.
   */
  private static final Set<EnumeratedColorSpace> NOT_RENDERED =
      Set.of(
          EnumeratedColorSpace.UNKNOWN,
          EnumeratedColorSpace.CIEJAB,
          EnumeratedColorSpace.PHOTO_YCC,
          EnumeratedColorSpace.E_SRGB,
          EnumeratedColorSpace.E_SYCC);

  /** Where a box stands. */
  enum Place {
    /** In a JP2 header box. */
    JP2_HEADER,
    /** In the first codestream header or compositing layer header of a JPX file. */
    FIRST_LAYER,
    /** At the top level. */
    TOP_LEVEL,
    /** Anywhere else, where it says nothing about the first image. */
    ELSEWHERE
  }

  /** The first sound box of one type in each place. */
  private final class Slot<T> {
    private final Map<Place, T> values = new LinkedHashMap<>();
    private final Function<ByteBuffer, T> parser;

    Slot(Function<ByteBuffer, T> parser) {
      this.parser = parser;
    }

    void add(Box box, Place place) throws IOException {
      if (!values.containsKey(place)) {
        parse(box, parser).ifPresent(value -> values.put(place, value));
      }
    }

    Optional<T> get() {
      return choose(values);
    }
  }

  private final RandomAccessIO source;
  private final Slot<ImageHeader> imageHeader = new Slot<>(HeaderBoxParser::imageHeader);
  private final Slot<List<BitDepth>> depths = new Slot<>(HeaderBoxParser::bitsPerComponent);
  private final Slot<Palette> palette = new Slot<>(Palette::new);
  private final Slot<List<ComponentMapping>> mapping =
      new Slot<>(HeaderBoxParser::componentMapping);
  private final Slot<List<ChannelDefinition>> channels =
      new Slot<>(HeaderBoxParser::channelDefinitions);
  private final Slot<Optional<ChannelDefinition.Type>> opacity =
      new Slot<>(HeaderBoxParser::opacity);
  private final Slot<Resolution> captureResolution = new Slot<>(HeaderBoxParser::resolution);
  private final Slot<Resolution> displayResolution = new Slot<>(HeaderBoxParser::resolution);
  private final Map<Place, List<ColorSpecification>> colors = new LinkedHashMap<>();
  private final Map<Integer, Warning> faults = new LinkedHashMap<>();
  private final List<Warning> ignoredProfiles = new ArrayList<>();
  private Optional<FileType> fileType = Optional.empty();
  private final Limits limits;
  private long bytesRead;

  HeaderCollector(RandomAccessIO source, Limits limits) {
    this.limits = limits;
    this.source = source;
  }

  /** Reads a box if it belongs to the header. */
  void add(Box box, Place place) throws IOException {
    if (place == Place.ELSEWHERE) {
      return;
    }
    switch (box.type()) {
      case FILE_TYPE_BOX -> {
        if (fileType.isEmpty()) {
          fileType = parse(box, HeaderBoxParser::fileType);
        }
      }
      case IMAGE_HEADER_BOX -> imageHeader.add(box, place);
      case BITS_PER_COMPONENT_BOX -> depths.add(box, place);
      case COLOR_SPECIFICATION_BOX -> addColor(box, place);
      case PALETTE_BOX -> palette.add(box, place);
      case COMPONENT_MAPPING_BOX -> mapping.add(box, place);
      case CHANNEL_DEFINITION_BOX -> channels.add(box, place);
      case OPACITY_BOX -> opacity.add(box, place);
      case CAPTURE_RESOLUTION_BOX -> captureResolution.add(box, place);
      case DEFAULT_DISPLAY_RESOLUTION_BOX -> displayResolution.add(box, place);
      default -> {}
    }
  }

  private void addColor(Box box, Place place) throws IOException {
    if (colors.getOrDefault(place, List.of()).size() < MAX_COLOR_SPECIFICATIONS) {
      parse(box, HeaderBoxParser::colorSpecification)
          .ifPresent(
              color -> {
                colors.computeIfAbsent(place, p -> new ArrayList<>()).add(color);
                fault(color)
                    .ifPresent(
                        fault ->
                            ignoredProfiles.add(
                                DAMAGE.warning(
                                    "the ICC profile is ignored: " + fault, box.offset())));
              });
    }
  }

  private <T> Optional<T> parse(Box box, Function<ByteBuffer, T> parser) throws IOException {
    Limit limit = box.type() == COLOR_SPECIFICATION_BOX ? Limit.ICC_BYTES : Limit.METADATA_BYTES;
    byte[] payload = Payloads.read(source, box.payloadOffset(), box.end(), limits, limit);
    bytesRead += payload.length;
    limits.check(Limit.METADATA_BYTES, bytesRead, box.offset());
    String fault;
    try {
      return Optional.of(parser.apply(ByteBuffer.wrap(payload)));
    } catch (BufferUnderflowException e) {
      fault = "it is too short";
    } catch (MalformedBoxException e) {
      fault = e.getMessage();
    }
    faults.putIfAbsent(
        box.type(),
        DAMAGE.warning("the '" + box.typeName() + "' box is ignored: " + fault, box.offset()));
    return Optional.empty();
  }

  Optional<FileType> fileType() {
    return fileType;
  }

  /** Returns whether the two boxes that every JP2 header must hold have been seen. */
  boolean hasRequiredBoxes() {
    return imageHeader.get().isPresent() && !colors.isEmpty();
  }

  Jp2Header header() {
    List<ColorSpecification> specifications = choose(colors).orElse(List.of());
    List<ComponentMapping> componentMapping = componentMapping();
    return new Jp2Header(
        imageHeader.get(),
        depths.get().orElse(List.of()),
        specifications,
        preferred(specifications),
        palette.get(),
        componentMapping,
        channels
            .get()
            .orElse(opacity.get().isEmpty() ? List.of() : channelsFromOpacity(componentMapping)),
        captureResolution.get(),
        displayResolution.get());
  }

  /**
   * Returns a warning for each malformed box that matters to the picture and that no sound box of
   * its type replaces.
   */
  List<Warning> warnings() {
    var warnings = new ArrayList<>(ignoredProfiles);
    faults.forEach(
        (type, fault) -> {
          boolean lost =
              switch (type) {
                case COLOR_SPECIFICATION_BOX -> colors.isEmpty();
                case PALETTE_BOX -> palette.get().isEmpty();
                case COMPONENT_MAPPING_BOX -> mapping.get().isEmpty() && palette.get().isPresent();
                case CHANNEL_DEFINITION_BOX -> channels.get().isEmpty();
                default -> false;
              };
          if (lost) {
            warnings.add(fault);
          }
        });
    return warnings;
  }

  /** We are a JPX reader wherever the compatibility list allows it, whatever the brand. */
  private boolean isJpx() {
    FileType type = fileType.orElse(null);
    return type != null
        && (!type.isCompatibleWith(JP2_BRAND)
            || type.isCompatibleWith(FileFormatBoxes.JPX_BRAND)
            || type.isCompatibleWith(BASELINE_JPX));
  }

  /**
   * Picks among boxes of one type by their places. In a JPX file the JP2 header box holds only
   * defaults, which the first layer overrides (T.801 M.11.5). A box at the top level is the last
   * resort.
   */
  private <T> Optional<T> choose(Map<Place, T> values) {
    Place first = isJpx() ? Place.FIRST_LAYER : Place.JP2_HEADER;
    Place second = isJpx() ? Place.JP2_HEADER : Place.FIRST_LAYER;
    T elsewhere = values.getOrDefault(second, values.get(Place.TOP_LEVEL));
    return Optional.ofNullable(values.getOrDefault(first, elsewhere));
  }

  /**
   * JP2 takes the first specification that a reader can use, and JPX the one of highest precedence.
   */
  private Optional<ColorSpecification> preferred(List<ColorSpecification> specifications) {
    if (specifications.size() == 1 && fault(specifications.get(0)).isEmpty()) {
      return Optional.of(specifications.get(0));
    }
    Comparator<ColorSpecification> order = Comparator.comparing(this::isUsable);
    if (isJpx()) {
      order = order.thenComparingInt(ColorSpecification::precedence);
    }
    List<ColorSpecification> ranked =
        specifications.stream()
            .filter(color -> fault(color).isEmpty())
            .sorted(order.reversed())
            .toList();
    // Enumerated CMYK names no inks (T.801 M.11.7.3.1), so it never hides a profile that does.
    boolean anyInks =
        !ranked.isEmpty()
            && ranked.get(0) instanceof ColorSpecification.Enumerated named
            && named.space() == EnumeratedColorSpace.CMYK;
    return Stream.concat(
            ranked.stream()
                .filter(
                    color ->
                        anyInks
                            && color instanceof ColorSpecification.Icc
                            && color.colorCount().orElse(0) == 4),
            ranked.stream())
        .findFirst();
  }

  private boolean isUsable(ColorSpecification specification) {
    boolean known =
        specification instanceof ColorSpecification.Enumerated named
            ? !NOT_RENDERED.contains(named.space())
            : !(specification instanceof ColorSpecification.Other);
    int channelCount =
        mapping
            .get()
            .map(List::size)
            .or(() -> imageHeader.get().map(ImageHeader::componentCount))
            .orElse(Integer.MAX_VALUE);
    return known && specification.colorCount().orElse(0) <= channelCount;
  }

  private static Optional<String> fault(ColorSpecification specification) {
    return specification instanceof ColorSpecification.Icc icc ? icc.fault() : Optional.empty();
  }

  /**
   * Returns the stated mapping if it is usable, or else a channel for each column of the palette.
   */
  private List<ComponentMapping> componentMapping() {
    if (mapping.get().isEmpty() && palette.get().isEmpty()) {
      return List.of();
    }
    List<ComponentMapping> stated = mapping.get().orElse(List.of());
    int columns = palette.get().map(Palette::columnCount).orElse(0);
    boolean columnsExist = stated.stream().allMatch(m -> m.paletteColumn().orElse(-1) < columns);
    // Some PDF producers fill in the first entry and leave the others zero.
    boolean unfinished =
        stated.size() == columns
            && stated.stream().allMatch(m -> m.component() == 0)
            && stated.stream().distinct().count() < columns;
    if (!stated.isEmpty() && columnsExist && !unfinished) {
      return stated;
    }
    return IntStream.range(0, columns)
        .mapToObj(column -> new ComponentMapping(0, OptionalInt.of(column)))
        .toList();
  }

  /** Spells out a JPX opacity box, which says that the last channel is opacity (T.801 M.11.7.6). */
  private List<ChannelDefinition> channelsFromOpacity(List<ComponentMapping> componentMapping) {
    int count =
        componentMapping.isEmpty()
            ? imageHeader.get().map(ImageHeader::componentCount).orElse(0)
            : componentMapping.size();
    Optional<ChannelDefinition.Type> last = opacity.get().flatMap(type -> type);
    var definitions = new ArrayList<ChannelDefinition>();
    if (last.isPresent() && count > 1) {
      for (int channel = 0; channel < count - 1; channel++) {
        definitions.add(new ChannelDefinition(channel, ChannelDefinition.Type.COLOR, channel + 1));
      }
      definitions.add(new ChannelDefinition(count - 1, last.get(), ChannelDefinition.WHOLE_IMAGE));
    }
    return definitions;
  }
}
