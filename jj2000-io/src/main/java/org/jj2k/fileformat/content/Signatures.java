package org.jj2k.fileformat.content;

import java.nio.charset.StandardCharsets;
import java.util.List;

/** Tells kinds of files apart by their first bytes. */
public final class Signatures {
  /** The number of bytes that are needed: the length of the signature box (T.800 I.5.1). */
  public static final int LENGTH = 12;

  /** The SOC and SIZ markers, with which every codestream starts (T.800 A.3). */
  public static final int CODESTREAM_START = 0xFF4FFF51;

  private static final String BOXES = "\0\0\0\fjP  \r\n\u0087\n";
  private static final String CODESTREAM = "\u00FFO\u00FFQ";

  private record Foreign(String name, int offset, String magic) {}

  private static final List<Foreign> FOREIGN =
      List.of(
          new Foreign("a JPEG-LS image", 0, "\u00FF\u00D8\u00FF\u00F7"),
          new Foreign("a JPEG image", 0, "\u00FF\u00D8\u00FF"),
          new Foreign("a JPEG XL image", 0, "\u00FF\n"),
          new Foreign("a JPEG XL image", 4, "JXL "),
          new Foreign("a PNG image", 0, "\u0089PNG"),
          new Foreign("a GIF image", 0, "GIF8"),
          new Foreign("a TIFF image", 0, "II*\0"),
          new Foreign("a TIFF image", 0, "MM\0*"),
          new Foreign("a TIFF image", 0, "II+\0"),
          new Foreign("a TIFF image", 0, "MM\0+"),
          new Foreign("a WebP image", 8, "WEBP"),
          new Foreign("a BMP image", 0, "BM"),
          new Foreign("a PGM image", 0, "P5"),
          new Foreign("a PPM image", 0, "P6"),
          new Foreign("a PDF document", 0, "%PDF"),
          new Foreign("a GRIB file", 0, "GRIB"),
          new Foreign("a NITF file", 0, "NITF"),
          new Foreign("a ZIP archive", 0, "PK\3\4"),
          new Foreign("gzip-compressed data", 0, "\u001F\u008B"),
          new Foreign("an HTML or XML document", 0, "<"));

  private Signatures() {}

  public static boolean isBoxes(byte[] first) {
    return text(first).startsWith(BOXES);
  }

  public static boolean isCodeStream(byte[] first) {
    return text(first).startsWith(CODESTREAM);
  }

  /** Says why a file that starts with these bytes cannot be read. */
  public static String refusal(byte[] first) {
    String text = text(first);
    if (text.isEmpty()) {
      return "the file is empty";
    }
    if (BOXES.startsWith(text) || CODESTREAM.startsWith(text)) {
      return "the file ends inside the JPEG 2000 signature";
    }
    if (text.startsWith("jP  ", 4)) {
      return "the JPEG 2000 signature is damaged, as by a transfer in text mode";
    }
    for (Foreign foreign : FOREIGN) {
      if (text.startsWith(foreign.magic(), foreign.offset())) {
        return "not a JPEG 2000 file: it looks like " + foreign.name();
      }
    }
    return "not a JPEG 2000 file: it starts with neither a JP2 signature nor a codestream";
  }

  private static String text(byte[] first) {
    return new String(first, 0, Math.min(first.length, LENGTH), StandardCharsets.ISO_8859_1);
  }
}
