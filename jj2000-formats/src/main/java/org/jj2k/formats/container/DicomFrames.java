package org.jj2k.formats.container;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jj2k.codestream.marker.ByteReader;
import org.jj2k.formats.container.JoinedBytes.Stretch;
import org.jj2k.io.Limit;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;

/**
 * The encapsulated pixel data of a DICOM file (PS3.5 A.4).
 *
 * @param bytes all fragments, joined; none if the pixels are not encapsulated
 * @param transferSyntax the identifier of the coding, or an empty string
 * @param stated how many frames the file says it has, or 0
 */
public record DicomFrames(JoinedBytes bytes, String transferSyntax, int stated) {
  private static final long TRANSFER_SYNTAX = 0x00020010;
  private static final long NUMBER_OF_FRAMES = 0x00280008;
  private static final long PIXEL_DATA = 0x7FE00010;
  private static final long ITEM = 0xFFFEE000L;
  private static final long SEQUENCE_END = 0xFFFEE0DDL;
  private static final long UNDEFINED_LENGTH = 0xFFFFFFFFL;

  /** The value representations whose length has four bytes (PS3.5 7.1.2). */
  private static final Set<String> LONG_FORMS =
      Set.of("OB", "OD", "OF", "OL", "OV", "OW", "SQ", "SV", "UC", "UN", "UR", "UT", "UV");

  /** Steps through the elements to the pixel data of the image itself, past that of any icon. */
  public static DicomFrames read(RandomAccessIO file, Limits limits) throws IOException {
    ByteReader in = ByteReader.forSearching(file);
    long length = file.length();
    String syntax = "";
    int stated = 0;
    List<Stretch> fragments = List.of();
    long depth = 0;
    long at = in.matches(128, "DICM") ? 132 : 0;
    while (at + 8 <= length) {
      long tag = tag(in, at);
      // Items name no representation, and nor do the elements of a sequence of unknown type.
      String form = in.textAt(at + 4, 2);
      boolean isDelimiting = tag >= ITEM;
      boolean named = !isDelimiting && form.chars().allMatch(c -> c >= 'A' && c <= 'Z');
      long value = at + (named && LONG_FORMS.contains(form) ? 12 : 8);
      int lengthSize = named && !LONG_FORMS.contains(form) ? 2 : 4;
      long size = littleEndian(in, value - lengthSize, lengthSize);
      if (depth == 0 && tag == PIXEL_DATA) {
        fragments = size == UNDEFINED_LENGTH ? fragments(file, in, value, limits) : List.of();
        break;
      }
      if (depth == 0 && (tag == TRANSFER_SYNTAX || tag == NUMBER_OF_FRAMES)) {
        String text = in.textAt(value, (int) Math.min(size, 64)).trim();
        if (tag == TRANSFER_SYNTAX && text.matches("[0-9.]+")) {
          syntax = text;
        } else if (tag == NUMBER_OF_FRAMES && text.matches("[0-9]{1,9}")) {
          stated = Integer.parseInt(text);
        }
      }
      if (size == UNDEFINED_LENGTH && !isDelimiting) {
        depth++;
      } else if (tag == SEQUENCE_END && depth > 0) {
        depth--;
      }
      at = size == UNDEFINED_LENGTH ? value : value + size;
    }
    return new DicomFrames(new JoinedBytes(fragments), syntax, stated);
  }

  /** Says why the file, in which nothing was found, cannot be read. */
  public String refusal() {
    String rest = transferSyntax.replaceFirst("^1\\.2\\.840\\.10008\\.1\\.2", "");
    if (transferSyntax.isEmpty() || rest.matches("\\.4\\.(9[0-3]|20[1-3])")) {
      return "the DICOM file holds no JPEG 2000 codestream";
    }
    String coding =
        switch (rest) {
          case "", ".1", ".2" -> "uncompressed";
          case ".1.99" -> "deflated";
          case ".4.50", ".4.51", ".4.57", ".4.70" -> "JPEG";
          case ".4.80", ".4.81" -> "JPEG-LS";
          case ".5" -> "run-length coded";
          default -> "in another coding";
        };
    return "the DICOM file is " + coding + " (" + transferSyntax + "), not JPEG 2000";
  }

  /** The first item is a table of offsets, in which no signature will be found. */
  private static List<Stretch> fragments(
      RandomAccessIO file, ByteReader in, long first, Limits limits) throws IOException {
    long length = file.length();
    List<Stretch> fragments = new ArrayList<>();
    long at = first;
    while (at + 8 <= length && tag(in, at) == ITEM) {
      long end = Math.min(length, at + 8 + littleEndian(in, at + 4, 4));
      if (end > at + 8) {
        limits.check(Limit.MEMORY, (fragments.size() + 1L) * Stretch.MEMORY, at);
        fragments.add(new Stretch(file, at + 8, end));
      }
      at = end;
    }
    return fragments;
  }

  private static long tag(ByteReader in, long at) throws IOException {
    return littleEndian(in, at, 2) << 16 | littleEndian(in, at + 2, 2);
  }

  /** Returns an unsigned number of two or four bytes, or 0 past the end. */
  private static long littleEndian(ByteReader in, long at, int size) throws IOException {
    long swapped = Math.max(0, size == Short.BYTES ? in.shortAt(at) : in.intAt(at));
    return Long.reverseBytes(swapped) >>> (Long.SIZE - Byte.SIZE * size);
  }
}
