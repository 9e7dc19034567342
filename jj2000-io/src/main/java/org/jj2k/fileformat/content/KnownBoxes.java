package org.jj2k.fileformat.content;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jj2k.fileformat.FileFormatBoxes;

/** Recognises the boxes in which other standards' metadata is kept. */
public final class KnownBoxes {
  public static final UUID XMP = UUID.fromString("be7acfcb-97a9-42e8-9c71-999491e3afac");
  public static final UUID EXIF = UUID.fromString("4a706754-6966-6645-7869-662d3e4a5032");
  public static final UUID IPTC = UUID.fromString("33c7a4d2-b81d-4723-a0ba-f1a3e097ad38");
  public static final UUID GEO_JP2 = UUID.fromString("b14bf8bd-083d-4b43-a5ae-8cd7d5a6ce03");

  public static final UUID PHOTOSHOP = UUID.fromString("2c4c0100-8504-40b9-a03e-562148d6dfeb");

  /** The box of digests, which holds only for the file that it is in. */
  public static final UUID CHECKSUMS = UUID.fromString("6a6a326b-7375-4d73-9c1e-5b0f3a7d84e2");

  // Photoshop's own identifiers for the same things.
  private static final UUID OTHER_EXIF = UUID.fromString("0537cdab-9d0c-4431-a72a-fa561f2a113e");
  private static final UUID OTHER_IPTC = UUID.fromString("09a14e97-c0b4-42e0-bebf-36df6f0ce36f");

  /** A world file in a box, which is not read but must not outlive a change of position. */
  private static final UUID WORLD_FILE = UUID.fromString("96a9f1f1-dc98-402d-a7ae-d68e34451809");

  /** What precedes Exif in JPEG, and in the boxes of some writers. */
  private static final byte[] EXIF_PREFIX = {'E', 'x', 'i', 'f', 0, 0};

  private static final int XMP_START = 200;

  private KnownBoxes() {}

  public static boolean isXmp(RawBox box) {
    if (box.type() != FileFormatBoxes.XML_BOX) {
      return box.isUuid(XMP);
    }
    String start = start(box);
    return start.contains("<?xpacket begin") || start.contains("<x:xmpmeta");
  }

  /** Tells whether a box holds what was XMP, {@linkplain XmlText#quote quoted} as text. */
  public static boolean isQuotedXmp(RawBox box) {
    return box.type() == FileFormatBoxes.XML_BOX && start(box).startsWith(XmlText.opening("XMP"));
  }

  private static String start(RawBox box) {
    ByteBuffer start = box.content().slice(0, Math.min(XMP_START, box.content().limit()));
    return StandardCharsets.ISO_8859_1.decode(start).toString();
  }

  public static boolean isExif(RawBox box) {
    return box.isUuid(EXIF) || box.isUuid(OTHER_EXIF);
  }

  public static boolean isIptc(RawBox box) {
    return box.isUuid(IPTC) || box.isUuid(OTHER_IPTC);
  }

  public static boolean isGeoreferencing(RawBox box) {
    return box.isUuid(GEO_JP2) || box.isUuid(WORLD_FILE) || box.hasLabel("gml.data");
  }

  public static byte[] withoutExifPrefix(byte[] data) {
    int length = EXIF_PREFIX.length;
    return data.length >= length && Arrays.equals(data, 0, length, EXIF_PREFIX, 0, length)
        ? Arrays.copyOfRange(data, length, data.length)
        : data;
  }

  /** Tells whether there is GMLJP2 that states more than a grid. */
  public static boolean hasRichGml(List<RawBox> boxes) {
    // The label and the root instance are all that a plain one holds.
    return boxes.stream().anyMatch(box -> box.hasLabel("gml.data") && box.children().size() > 2)
        || gml(boxes)
            .filter(xml -> !Gml.isOnlyGrid(new String(xml, StandardCharsets.UTF_8)))
            .isPresent();
  }

  /** Returns the XML of GMLJP2. */
  public static Optional<byte[]> gml(List<RawBox> boxes) {
    return boxes.stream()
        .filter(box -> box.hasLabel("gml.data"))
        .flatMap(box -> box.children().stream())
        .filter(box -> box.hasLabel("gml.root-instance"))
        .flatMap(box -> box.children().stream())
        .filter(box -> box.type() == FileFormatBoxes.XML_BOX)
        .findFirst()
        .map(RawBox::data);
  }
}
