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
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jj2k.fileformat.content.IccHeader;
import org.jj2k.fileformat.content.KnownBoxes;
import org.jj2k.fileformat.content.Photoshop;
import org.jj2k.fileformat.content.RawBox;
import org.jj2k.fileformat.tiff.TiffDirectory;
import org.jj2k.fileformat.tiff.TiffField;
import org.jj2k.fileformat.tiff.TiffFile;
import org.jj2k.fileformat.tiff.TiffTag;
import org.jj2k.io.Warning;

/**
 * What a file that is to be written says besides its codestream. Instances are immutable: start
 * from {@link #NONE} or {@link #copyOf}, and chain the {@code with} methods.
 */
public final class FileMetadata {
  /** Says nothing, so the writer states grey or sRGB by the number of channels. */
  public static final FileMetadata NONE = new FileMetadata(new HeaderContent(), List.of());

  /** Top-level boxes that describe the samples or hold them, which a writer makes anew. */
  private static final Set<String> STRUCTURAL =
      Set.of(
          "jP  ", "ftyp", "rreq", "jp2h", "jp2c", "jpch", "jplh", "ihdr", "bpcc", "colr", "pclr",
          "cmap", "cdef", "res ", "resc", "resd", "comp", "ftbl", "mdat", "free");

  final HeaderContent header;

  /** The boxes that follow the JP2 header box. */
  final List<RawBox> boxes;

  private FileMetadata(HeaderContent header, List<RawBox> boxes) {
    this.header = header;
    this.boxes = boxes;
  }

  /**
   * Returns all that a file says: colours, palette, channels, resolution, and its other boxes. They
   * are written again as they are, with nothing added. Checksums are left out, since they hold only
   * for that file.
   *
   * @throws org.jj2k.io.LimitExceededException if the boxes together are larger than the limit on
   *     metadata
   * @throws IllegalStateException if the file's boxes have not been read yet
   * @throws IOException if the source fails
   */
  public static FileMetadata copyOf(FileFormatReader file) throws IOException {
    file.checkMetadataSize();
    List<RawBox> boxes = new ArrayList<>();
    List<RawBox> inHeader = new ArrayList<>();
    for (Box box : file.getBoxes()) {
      if (!isStructural(box.type())) {
        boxes.add(copy(file, box));
      } else if (box.type() == FileFormatBoxes.JP2_HEADER_BOX) {
        for (Box child : box.children()) {
          // An opacity box has been turned into channel definitions, unless it is a chroma key.
          boolean restated =
              child.type() == FileFormatBoxes.OPACITY_BOX
                  && !file.getHeader().channelDefinitions().isEmpty();
          boolean misplaced = Set.of("uuid", "xml ", "uinf", "jp2i").contains(child.typeName());
          if (!isStructural(child.type()) && !restated) {
            (misplaced ? boxes : inHeader).add(copy(file, child));
          }
        }
      }
    }
    boxes.removeIf(box -> box.isUuid(KnownBoxes.CHECKSUMS));
    return new FileMetadata(
        HeaderContent.copyOf(file).with(next -> next.others = List.copyOf(inHeader)),
        List.copyOf(boxes));
  }

  /**
   * Returns this as a valid file of so many components can hold it, which is what encoding,
   * transcoding and rewriting write. No colour changes. A listener is told of every change, and of
   * what is lost: a profile that cannot be right, and XML that is kept only as quoted text.
   *
   * @param jph whether the file is to hold HTJ2K, and so may state a profile by either method
   */
  public FileMetadata tidied(int components, boolean jph, Consumer<Warning> listener) {
    Tidying tidying = new Tidying(jph, listener);
    return new FileMetadata(
        tidying.header(header, components), boxes.stream().flatMap(tidying::box).toList());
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

  /**
   * States the colour space by any specification, such as CIELab with its ranges, in place of all
   * that are there.
   *
   * @throws IllegalArgumentException for {@link ColorSpecification.Other}, whose content is not
   *     known
   */
  public FileMetadata withColor(ColorSpecification color) {
    if (color instanceof ColorSpecification.Other) {
      throw new IllegalArgumentException(
          "an unknown kind of colour specification cannot be stated");
    }
    return withHeader(
        next -> {
          next.colors = List.of(new HeaderContent.Color(color, null));
          next.preferred = Optional.of(color);
          next.colorUnknown = false;
          next.copiedForComponents = 0;
        });
  }

  /**
   * Marks the colour space as a guess. JP2 must state one, but has this flag for doubt (UnkC, T.800
   * I.5.3.1).
   */
  public FileMetadata withColorSpaceUnknown() {
    return withHeader(next -> next.colorUnknown = true);
  }

  /** Tells whether the colour space is marked as a guess. */
  public boolean isColorSpaceUnknown() {
    return header.colorUnknown;
  }

  /**
   * Removes all that says what the components mean: the colour space, the palette and the channels.
   */
  public FileMetadata withoutColor() {
    return new FileMetadata(
        new HeaderContent()
            .with(
                next -> {
                  next.captureResolution = header.captureResolution;
                  next.displayResolution = header.displayResolution;
                }),
        boxes);
  }

  /** Makes the first component an index into a palette, with a channel per column. */
  public FileMetadata withPalette(Palette newPalette) {
    List<ComponentMapping> columns = new ArrayList<>();
    for (int column = 0; column < newPalette.columnCount(); column++) {
      columns.add(new ComponentMapping(0, OptionalInt.of(column)));
    }
    return withPalette(newPalette, columns);
  }

  /**
   * Sets a palette with the source of each channel, for components that are not all indices, such
   * as an index and alpha.
   *
   * @throws IllegalArgumentException if the mapping is empty, or names a column that the palette
   *     lacks
   */
  public FileMetadata withPalette(Palette newPalette, List<ComponentMapping> mapping) {
    if (mapping.isEmpty()
        || mapping.stream()
            .anyMatch(each -> each.paletteColumn().orElse(0) >= newPalette.columnCount())) {
      throw new IllegalArgumentException("the mapping does not fit the palette");
    }
    return withHeader(
        next -> {
          next.palette = Optional.of(newPalette);
          next.mapping = List.copyOf(mapping);
        });
  }

  /**
   * Returns this for an image whose components are the channels that the palette and the mapping
   * gave.
   */
  public FileMetadata withoutPalette() {
    return withHeader(
        next -> {
          next.copiedForComponents =
              next.mapping.isEmpty() || next.copiedForComponents == 0
                  ? next.copiedForComponents
                  : next.mapping.size();
          next.palette = Optional.empty();
          next.mapping = List.of();
        });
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
    return withHeader(
        next -> {
          next.channels = List.copyOf(definitions);
          next.copiedChannels = false;
        });
  }

  /** States nothing of the channels, so that a reader is left to guess what a spare one is. */
  public FileMetadata withoutChannels() {
    return withHeader(
        next -> {
          next.channels = List.of();
          next.copiedChannels = true;
        });
  }

  /**
   * States each channel's format as JPX's pixel format box has it (T.801 M.11.7.8), or none for an
   * empty list. The encoder does so by itself for floats. A file of Part 1 with this box is JPX.
   */
  public FileMetadata withPixelFormats(List<Integer> formats) {
    List<RawBox> others = new ArrayList<>(header.others);
    others.removeIf(box -> box.type() == FileFormatBoxes.PIXEL_FORMAT_BOX);
    if (!formats.isEmpty()) {
      ByteBuffer fields =
          ByteBuffer.allocate(2 + 4 * formats.size()).putShort((short) formats.size());
      for (int channel = 0; channel < formats.size(); channel++) {
        fields.putShort((short) channel).putShort(formats.get(channel).shortValue());
      }
      others.add(new RawBox(FileFormatBoxes.PIXEL_FORMAT_BOX, fields.flip()));
    }
    return withHeader(next -> next.others = List.copyOf(others));
  }

  /**
   * States the resolution, both as captured and for display, since readers differ in which they
   * use.
   */
  public FileMetadata withResolution(Resolution resolution) {
    return withCaptureResolution(resolution).withDisplayResolution(resolution);
  }

  /** States the resolution at which the image was captured. */
  public FileMetadata withCaptureResolution(Resolution resolution) {
    return withHeader(next -> next.captureResolution = Optional.of(resolution));
  }

  /** States the resolution at which to show the image. */
  public FileMetadata withDisplayResolution(Resolution resolution) {
    return withHeader(next -> next.displayResolution = Optional.of(resolution));
  }

  /** Removes both resolutions. */
  public FileMetadata withoutResolution() {
    return withHeader(
        next -> {
          next.captureResolution = Optional.empty();
          next.displayResolution = Optional.empty();
        });
  }

  /** Adds an XML box, in UTF-8. */
  public FileMetadata withXml(String document) {
    return withBox(FileFormatBoxes.XML_BOX, document.getBytes(StandardCharsets.UTF_8));
  }

  /** Adds a UUID box. To replace one, call {@link #withoutUuid} first. */
  public FileMetadata withUuid(UUID id, byte[] data) {
    return with(RawBox.ofUuid(id, data));
  }

  /** Removes the UUID boxes of an identifier. */
  public FileMetadata withoutUuid(UUID id) {
    return without(box -> box.isUuid(id));
  }

  /** Returns a copy of the data of the first UUID box of an identifier. */
  public Optional<byte[]> uuid(UUID id) {
    return find(box -> box.isUuid(id));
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
    return with(new RawBox(type, ByteBuffer.wrap(content.clone())));
  }

  /** Removes the boxes of a type, among those that {@link #boxTypes} lists. */
  public FileMetadata withoutBoxes(int type) {
    return without(box -> box.type() == type);
  }

  /** Returns the type of each box that is not structural, in order. */
  public List<Integer> boxTypes() {
    return boxes.stream().map(RawBox::type).toList();
  }

  /** Returns the type of each of those boxes that other metadata lacks, with the same content. */
  public List<Integer> boxTypesMissingIn(FileMetadata other) {
    return boxes.stream().filter(box -> !other.boxes.contains(box)).map(RawBox::type).toList();
  }

  /** Returns a copy of the XMP packet, which is XML. */
  public Optional<byte[]> xmp() {
    return find(KnownBoxes::isXmp);
  }

  /** Sets the XMP packet, which is XML, in place of any that is there. */
  public FileMetadata withXmp(byte[] data) {
    return withoutXmp().withUuid(KnownBoxes.XMP, data);
  }

  /** Removes the XMP data. */
  public FileMetadata withoutXmp() {
    return without(KnownBoxes::isXmp)
        .without(KnownBoxes::isQuotedXmp)
        .withoutResources(Photoshop.OF_XMP);
  }

  /** Returns a copy of the Exif data, which is a TIFF structure with no image. */
  public Optional<byte[]> exif() {
    return find(KnownBoxes::isExif).map(KnownBoxes::withoutExifPrefix);
  }

  /** Returns a text of the Exif data's first directory by its tag, such as 315 for the artist. */
  public Optional<String> exifText(int tag) {
    return exifField(tag).map(field -> field.text().trim());
  }

  /**
   * Returns how Exif says that the picture is to be turned or mirrored for display: 1, for not at
   * all, to 8. Reading never turns the samples by it.
   */
  public OptionalInt orientation() {
    return boxes.isEmpty()
        ? OptionalInt.empty()
        : exifField(TiffTag.ORIENTATION).stream()
            .mapToInt(field -> (int) field.number(0))
            .findFirst();
  }

  private Optional<TiffField> exifField(int tag) {
    return exif().flatMap(TiffFile::parse).flatMap(tags -> tags.field(tag));
  }

  /** Sets the Exif data, which is a TIFF structure with no image, in place of any that is there. */
  public FileMetadata withExif(byte[] data) {
    return withoutExif().withUuid(KnownBoxes.EXIF, data);
  }

  /** Removes the Exif data. */
  public FileMetadata withoutExif() {
    return without(KnownBoxes::isExif).withoutResources(Photoshop.OF_EXIF);
  }

  /** Returns a copy of the IPTC data, which is IIM records. */
  public Optional<byte[]> iptc() {
    return find(KnownBoxes::isIptc).or(() -> uuid(KnownBoxes.PHOTOSHOP).flatMap(Photoshop::iptc));
  }

  /** Sets the IPTC data, which is IIM records, in place of any that is there. */
  public FileMetadata withIptc(byte[] data) {
    return withoutIptc().withUuid(KnownBoxes.IPTC, data);
  }

  /** Removes the IPTC data, also from Photoshop's resources. */
  public FileMetadata withoutIptc() {
    FileMetadata rest = without(KnownBoxes::isIptc).withoutResources(Photoshop.OF_IPTC);
    // The tags of a TIFF file travel as Exif, its Photoshop resources among them.
    TiffDirectory tags = exif().flatMap(TiffFile::parse).orElse(new TiffDirectory());
    byte[] resources =
        tags.field(TiffTag.PHOTOSHOP_RESOURCES).map(TiffField::bytes).orElse(new byte[0]);
    byte[] kept = Photoshop.without(resources, Photoshop.OF_IPTC);
    if (kept.length == resources.length && tags.field(TiffTag.IPTC).isEmpty()) {
      return rest;
    }
    tags = tags.select(tag -> tag != TiffTag.PHOTOSHOP_RESOURCES && tag != TiffTag.IPTC);
    if (kept.length > 0) {
      tags.put(TiffTag.PHOTOSHOP_RESOURCES, TiffField.ofBytes(TiffField.Type.BYTE, kept));
    }
    return rest.without(KnownBoxes::isExif).withUuid(KnownBoxes.EXIF, tags.toFile());
  }

  /** Returns where the image lies on the earth, from GeoJP2 or else from GMLJP2. */
  public Optional<Georeferencing> georeferencing() {
    return boxes.isEmpty() ? Optional.empty() : Georeferencing.of(boxes);
  }

  /** Tells whether there is GMLJP2 that states more than {@link #georeferencing} gives. */
  public boolean hasFurtherGml() {
    return KnownBoxes.hasRichGml(boxes);
  }

  /** Sets a GeoJP2 box, in place of any georeferencing that is there. */
  public FileMetadata withGeoreferencing(Georeferencing georeferencing) {
    return withoutGeoreferencing().withUuid(KnownBoxes.GEO_JP2, georeferencing.toGeoJp2());
  }

  /**
   * Removes GeoJP2, GMLJP2 and world-file boxes, also those that {@link #georeferencing} cannot
   * read.
   */
  public FileMetadata withoutGeoreferencing() {
    return without(KnownBoxes::isGeoreferencing);
  }

  /** Returns what the JP2 header box is to say, but for the size and the depths. */
  public Jp2Header header() {
    return new Jp2Header(
        Optional.empty(),
        List.of(),
        header.colors.stream().map(HeaderContent.Color::specification).toList(),
        header.preferred,
        header.palette,
        header.mapping,
        header.channels,
        header.captureResolution,
        header.displayResolution);
  }

  /** Returns the colour space, if one is stated; of several, the one that a reader should use. */
  public Optional<ColorSpecification> color() {
    return header.preferred;
  }

  /** Tells whether there is a palette, whose indices only lossless coding keeps meaningful. */
  public boolean hasPalette() {
    return header.palette.isPresent();
  }

  /** Tells whether a bare codestream would lose something that changes the picture, or a box. */
  public boolean needsBoxes() {
    boolean plain =
        color().isEmpty()
            || header.colorUnknown
            || (color().get() instanceof ColorSpecification.Enumerated named
                && (named.space() == EnumeratedColorSpace.SRGB
                    || named.space() == EnumeratedColorSpace.GRAYSCALE));
    return !plain
        || !header.mapping.isEmpty()
        || header.captureResolution.isPresent()
        || header.displayResolution.isPresent()
        || !boxes.isEmpty()
        || !header.channels.stream().allMatch(FileMetadata::isAsGuessed);
  }

  /** A bare codestream is taken to hold its colours in order, and then any opacity. */
  private static boolean isAsGuessed(ChannelDefinition definition) {
    return switch (definition.type()) {
      case COLOR -> definition.association() == definition.channel() + 1;
      case OPACITY -> definition.channel() == 1 || definition.channel() == 3;
      default -> false;
    };
  }

  private static RawBox copy(FileFormatReader file, Box box) throws IOException {
    return new RawBox(box.type(), ByteBuffer.wrap(file.readPayload(box)));
  }

  private FileMetadata withHeader(Consumer<HeaderContent> change) {
    return new FileMetadata(header.with(change), boxes);
  }

  private FileMetadata with(RawBox box) {
    return new FileMetadata(header, Stream.concat(boxes.stream(), Stream.of(box)).toList());
  }

  private FileMetadata without(Predicate<RawBox> unwanted) {
    return new FileMetadata(header, boxes.stream().filter(unwanted.negate()).toList());
  }

  private FileMetadata withoutResources(Set<Integer> unwanted) {
    List<RawBox> kept = new ArrayList<>();
    for (RawBox box : boxes) {
      byte[] rest =
          box.isUuid(KnownBoxes.PHOTOSHOP) ? Photoshop.without(box.data(), unwanted) : null;
      if (rest == null || rest.length > 0) {
        kept.add(rest == null ? box : RawBox.ofUuid(KnownBoxes.PHOTOSHOP, rest));
      }
    }
    return new FileMetadata(header, kept);
  }

  private Optional<byte[]> find(Predicate<RawBox> wanted) {
    for (RawBox box : boxes) {
      if (wanted.test(box)) {
        return Optional.of(box.data());
      }
    }
    return Optional.empty();
  }
}
