package org.jj2k.formats.container;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.Set;
import org.jj2k.codestream.marker.ByteReader;
import org.jj2k.fileformat.tiff.TiffFile;
import org.jj2k.io.RandomAccessIO;

/**
 * The kinds of files that are searched. Others are not: a JP2 file whose first bytes are damaged
 * would pass as a container of a sound codestream.
 */
public enum ContainerKind {
  DICOM("DICOM"),
  GRIB("GRIB"),
  NITF("NITF"),
  PDF("PDF"),
  MXF("MXF"),
  MJ2("MJ2"),
  MOV("MOV or MP4"),
  AVI("AVI"),
  MATROSKA("Matroska"),
  JPM("JPM"),
  ICNS("ICNS"),
  TIFF("TIFF"),
  /** Any other file, which is searched only on request. */
  UNKNOWN("unknown");

  /** How far into a file PDF's header may start, and more than a weather bulletin's heading. */
  private static final int HEAD = 1024;

  /** The start of the key of a partition pack (SMPTE ST 377-1). */
  private static final String MXF_KEY = "\6\16+4\2\5\1\1\r\1\2";

  private final String label;

  ContainerKind(String label) {
    this.label = label;
  }

  /** Tells the kind of a file by its first bytes. */
  public static Optional<ContainerKind> of(RandomAccessIO file) throws IOException {
    byte[] first = new byte[HEAD];
    int count = Math.max(0, file.read(0, first, 0, HEAD));
    String head = new String(first, 0, count, StandardCharsets.ISO_8859_1);
    if (head.startsWith(CodestreamFinder.JP2_SIGNATURE)) {
      return ofFamily(head);
    }
    // Some DICOM files lack the preamble, and start with an element of group 2 or 8.
    if (head.startsWith("DICM", 128) || head.matches("(?s)[\2\b]\0.\0(UL|OB|UI|CS).*")) {
      return Optional.of(DICOM);
    }
    if (TiffFile.recognizes(first)) {
      return Optional.of(TIFF);
    }
    if (head.startsWith("NITF0") || head.startsWith("NSIF0")) {
      return Optional.of(NITF);
    }
    if (head.startsWith(MXF_KEY)) {
      return Optional.of(MXF);
    }
    if (count >= 8
        && Set.of("ftyp", "moov", "mdat", "wide", "free").contains(head.substring(4, 8))) {
      return Optional.of(MOV);
    }
    if (head.startsWith("RIFF") && head.startsWith("AVI ", 8)) {
      return Optional.of(AVI);
    }
    if (head.startsWith("\32E\337\243")) {
      return Optional.of(MATROSKA);
    }
    if (head.startsWith("icns")) {
      return Optional.of(ICNS);
    }
    // These two may follow some text. The eighth byte of GRIB is its edition.
    if (head.matches("(?s)[^\0]*GRIB...[\1\2].*")) {
      return Optional.of(GRIB);
    }
    return head.matches("(?s)[^\0]*%PDF-.*") ? Optional.of(PDF) : Optional.empty();
  }

  /** MJ2 and JPM start as JP2 does. One that claims to be a JP2 file as well is read as that. */
  private static Optional<ContainerKind> ofFamily(String head) {
    boolean film = head.startsWith("ftypmjp2", 16) || head.startsWith("ftypmj2s", 16);
    if (!film && !head.startsWith("ftypjpm ", 16)) {
      return Optional.empty();
    }
    int typeBoxEnd = 12 + (head.charAt(14) << 8 | head.charAt(15));
    for (int brand = 28; brand < typeBoxEnd; brand += 4) {
      if (head.startsWith("jp2 ", brand)) {
        return Optional.empty();
      }
    }
    return Optional.of(film ? MJ2 : JPM);
  }

  public String label() {
    return label;
  }

  /** Says why a file of this kind, in which nothing was found, cannot be read. */
  public String refusal(RandomAccessIO file) throws IOException {
    if (this == PDF && contains(file, "/Encrypt")) {
      return "the PDF file is encrypted; decrypt it first, as with qpdf --decrypt";
    }
    if (this == PDF && contains(file, "/JPXDecode")) {
      return "the PDF file's JPEG 2000 is damaged or under a second filter;"
          + " pdfimages -jp2 takes it out";
    }
    return refusal();
  }

  /** Says that a file of this kind has nothing to read. */
  public String refusal() {
    return (this == UNKNOWN ? "the" : "the " + label)
        + " file "
        + (this == MXF ? "is encrypted, or " : "")
        + "holds no JPEG 2000 codestream";
  }

  private static boolean contains(RandomAccessIO file, String text) throws IOException {
    ByteReader bytes = ByteReader.forSearching(file);
    for (long position = 0; bytes.byteAt(position) >= 0; position++) {
      if (bytes.matches(position, text)) {
        return true;
      }
    }
    return false;
  }
}
