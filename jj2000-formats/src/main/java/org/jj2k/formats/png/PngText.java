package org.jj2k.formats.png;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Locale;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Limit;
import org.jj2k.io.LimitExceededException;

/**
 * A text chunk (PNG 11.3.4). Besides comments these hold XMP, and the "raw profiles" in which
 * ImageMagick and ExifTool keep IPTC and Exif.
 */
record PngText(String keyword, String text) {
  static final String XMP = "XML:com.adobe.xmp";
  static final String COMMENT = "Comment";
  static final String RAW_PROFILE = "Raw profile type ";

  private static final int BYTES_PER_LINE = 36;

  /** Parses a tEXt, zTXt or iTXt chunk, whose text may have so many bytes. */
  static PngText parse(String type, byte[] content, long allowed) throws IOException {
    int at = afterText(content, 0);
    String keyword = new String(content, 0, at - 1, StandardCharsets.ISO_8859_1);
    boolean international = type.equals("iTXt");
    boolean compressed =
        type.equals("zTXt") || (international && at < content.length && content[at] != 0);
    // After the flags of iTXt come a language and a translated keyword.
    at = international ? afterText(content, afterText(content, at + 2)) : compressed ? at + 1 : at;
    byte[] text =
        compressed
            ? inflate(content, at, Limit.METADATA_BYTES, allowed)
            : Arrays.copyOfRange(content, at, content.length);
    return new PngText(
        keyword,
        new String(text, international ? StandardCharsets.UTF_8 : StandardCharsets.ISO_8859_1));
  }

  /**
   * Returns the text that holds some binary data: its kind, its length, and its bytes in
   * hexadecimal.
   */
  static PngText ofRawProfile(String kind, byte[] data) {
    StringBuilder text =
        new StringBuilder(String.format(Locale.ROOT, "\n%s\n%8d\n", kind, data.length));
    for (int at = 0; at < data.length; at += BYTES_PER_LINE) {
      text.append(HexFormat.of().formatHex(data, at, Math.min(data.length, at + BYTES_PER_LINE)))
          .append('\n');
    }
    return new PngText(RAW_PROFILE + kind, text.toString());
  }

  byte[] rawProfile() throws Jpeg2000Exception {
    String[] lines = text.split("\n", 4);
    try {
      return HexFormat.of().parseHex(lines[3].replaceAll("\\s", ""));
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new Jpeg2000Exception("it is not in hexadecimal");
    }
  }

  /** Returns the type of chunk that can hold this. XMP is always international text. */
  String type() {
    return keyword.equals(XMP) || !StandardCharsets.ISO_8859_1.newEncoder().canEncode(text)
        ? "iTXt"
        : "tEXt";
  }

  byte[] toContent() {
    return type().equals("iTXt")
        ? (keyword + "\0\0\0\0\0" + text).getBytes(StandardCharsets.UTF_8)
        : (keyword + "\0" + text).getBytes(StandardCharsets.ISO_8859_1);
  }

  /** Returns the index after the NUL that ends a text. */
  static int afterText(byte[] content, int start) throws Jpeg2000Exception {
    for (int at = start; at < content.length; at++) {
      if (content[at] == 0) {
        return at + 1;
      }
    }
    throw new Jpeg2000Exception("it is too short");
  }

  /** Inflates the end of a chunk's content, to at most what a limit still allows. */
  static byte[] inflate(byte[] content, int start, Limit limit, long allowed) throws IOException {
    int most = (int) Math.max(0, Math.min(allowed, Integer.MAX_VALUE - 16));
    try (InputStream in =
        new InflaterInputStream(
            new ByteArrayInputStream(content, start, Math.max(0, content.length - start)))) {
      byte[] bytes = in.readNBytes(most + 1);
      if (bytes.length > most) {
        throw new LimitExceededException(limit, bytes.length, most, -1);
      }
      return bytes;
    } catch (EOFException | ZipException e) {
      throw new Jpeg2000Exception("it cannot be inflated");
    }
  }
}
