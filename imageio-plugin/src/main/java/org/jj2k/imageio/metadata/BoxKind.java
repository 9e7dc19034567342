package org.jj2k.imageio.metadata;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jj2k.fileformat.FileFormatBoxes;

/**
 * The boxes that have a node of their own in the native metadata tree, with their fields. Each
 * constant gives the box's type, the node's name, and the fields as {@code Name:size}. A size is a
 * number of bytes, or {@code data} or {@code text} for all that are left.
 */
public enum BoxKind {
  SIGNATURE("jP  ", "JPEG2000SignatureBox", "Signature:4"),
  FILE_TYPE("ftyp", "JPEG2000FileTypeBox", "Brand:4 MinorVersion:4 CompatibilityList:data"),
  HEADER("jp2h", "JPEG2000HeaderSuperBox", ""),
  IMAGE_HEADER(
      "ihdr",
      "JPEG2000HeaderBox",
      "Height:4 Width:4 NumComponents:2 BitDepth:1 CompressionType:1 UnknownColorspace:1"
          + " IntellectualProperty:1"),
  BITS_PER_COMPONENT("bpcc", "JPEG2000BitsPerComponentBox", "BitDepth:data"),
  COLOR("colr", "JPEG2000ColorSpecificationBox", "Method:1 Precedence:1 ApproximationAccuracy:1"),
  PALETTE("pclr", "JPEG2000PaletteBox", "NumberEntries:2 NumberColors:1"),
  COMPONENT_MAPPING("cmap", "JPEG2000ComponentMappingBox", ""),
  CHANNEL_DEFINITION("cdef", "JPEG2000ChannelDefinitionBox", "NumberOfDefinition:2"),
  RESOLUTION("res ", "JPEG2000ResolutionBox", ""),
  CAPTURE_RESOLUTION("resc", "JPEG2000CaptureResolutionBox", Field.RESOLUTION),
  DISPLAY_RESOLUTION("resd", "JPEG2000DefaultDisplayResolutionBox", Field.RESOLUTION),
  CODESTREAM("jp2c", "JPEG2000CodeStreamBox", ""),
  RIGHTS("jp2i", "JPEG2000IntellectualPropertyRightsBox", "Content:text"),
  XML("xml ", "JPEG2000XMLBox", "Content:text"),
  UUID_DATA("uuid", "JPEG2000UUIDBox", "UUID:16"),
  UUID_INFO("uinf", "JPEG2000UUIDInfoBox", ""),
  UUID_LIST("ulst", "JPEG2000UUIDListBox", "NumberUUID:2"),
  URL("url ", "JPEG2000DataEntryURLBox", "Version:1 Flags:3 URL:text"),
  ASSOCIATION("asoc", "JPEG2000AssociationBox", ""),
  LABEL("lbl ", "JPEG2000LabelBox", "Content:text"),
  OTHER("", "JPEG2000UnknownBox", "");

  /**
   * A field of a box. Whatever follows the last one is the field {@link #REST}.
   *
   * @param size its bytes, or {@link #DATA} or {@link #TEXT} for all that are left
   */
  public record Field(String name, int size) {
    static final int DATA = -1;
    static final int TEXT = -2;
    static final Field REST = new Field("Data", DATA);
    static final Field ENUMERATED = new Field("EnumeratedColorSpace", 4);
    static final Field PROFILE = new Field("ICCProfile", DATA);

    private static final String RESOLUTION =
        "VerticalResolutionNumerator:2 VerticalResolutionDenominator:2"
            + " HorizontalResolutionNumerator:2 HorizontalResolutionDenominator:2"
            + " VerticalResolutionExponent:1 HorizontalResolutionExponent:1";

    boolean isNumber() {
      return size == 1 || size == 2 || size == 4;
    }

    private static Field parse(String description) {
      int colon = description.indexOf(':');
      String size = description.substring(colon + 1);
      return new Field(
          description.substring(0, colon),
          size.equals("data") ? DATA : size.equals("text") ? TEXT : Integer.parseInt(size));
    }
  }

  private final String typeName;
  private final String nodeName;
  private final String fields;

  BoxKind(String typeName, String nodeName, String fields) {
    this.typeName = typeName;
    this.nodeName = nodeName;
    this.fields = fields;
  }

  static BoxKind ofType(int type) {
    String name = FileFormatBoxes.name(type);
    return Arrays.stream(values())
        .filter(kind -> kind.typeName.equals(name))
        .findAny()
        .orElse(OTHER);
  }

  static Optional<BoxKind> ofNode(String name) {
    return Arrays.stream(values()).filter(kind -> kind.nodeName.equals(name)).findAny();
  }

  String typeName() {
    return typeName;
  }

  public String nodeName() {
    return nodeName;
  }

  /**
   * Returns the fields in their order. For a colour specification box this lists both {@link
   * Field#ENUMERATED} and {@link Field#PROFILE}, of which a box has one, by its method.
   */
  public List<Field> fields() {
    List<Field> all = new ArrayList<>();
    for (String field : fields.split(" ", -1)) {
      if (!field.isEmpty()) {
        all.add(Field.parse(field));
      }
    }
    if (this == COLOR) {
      all.addAll(List.of(Field.ENUMERATED, Field.PROFILE));
    }
    all.add(Field.REST);
    return all;
  }
}
