package org.jj2k.picture;

import java.nio.charset.StandardCharsets;
import java.util.function.LongConsumer;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Changes the size, resolution and orientation that an XMP packet states, and no other byte of it.
 */
final class XmpSizes {
  private static final String TIFF = "http://ns.adobe.com/tiff/1.0/";
  private static final String EXIF = "http://ns.adobe.com/exif/1.0/";

  /** The pantry describes the documents that went into this one. */
  private static final String PANTRY = "<([\\w.-]+):Pantry>.*?</\\1:Pantry>";

  private static final int DENOMINATOR = 10_000;

  private XmpSizes() {}

  /**
   * Returns the packet for a part of its image, or another size or a turn of it.
   *
   * @param replaced is told of an orientation that a turn replaces
   */
  static byte[] update(byte[] packet, Placement size, LongConsumer replaced) {
    // Latin-1 gives every byte back as it was.
    String text = new String(packet, StandardCharsets.ISO_8859_1);
    text = set(text, TIFF, "ImageWidth", old -> Integer.toString(size.width()));
    text = set(text, TIFF, "ImageLength", old -> Integer.toString(size.height()));
    text = set(text, EXIF, "PixelXDimension", old -> Integer.toString(size.width()));
    text = set(text, EXIF, "PixelYDimension", old -> Integer.toString(size.height()));
    String[] resolution = new String[2];
    text = set(text, TIFF, "XResolution", old -> resolution[0] = divided(old, size.scaleX()));
    text = set(text, TIFF, "YResolution", old -> resolution[1] = divided(old, size.scaleY()));
    if (size.turn().transposes && resolution[0] != null && resolution[1] != null) {
      text = set(text, TIFF, "XResolution", old -> resolution[1]);
      text = set(text, TIFF, "YResolution", old -> resolution[0]);
    }
    if (size.turn() != Turn.NONE) {
      text =
          set(
              text,
              TIFF,
              "Orientation",
              old -> {
                replaced.accept(old.length() == 1 ? Long.parseLong(old) : 0);
                return Integer.toString(Turn.NONE.orientation());
              });
    }
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }

  /** Changes a number that is written as an attribute or as an element, under any prefix. */
  private static String set(
      String packet, String namespace, String property, UnaryOperator<String> change) {
    Pattern declaration =
        Pattern.compile("xmlns:([\\w.-]+)\\s*=\\s*[\"']" + Pattern.quote(namespace) + "[\"']");
    String text = packet;
    for (String prefix :
        declaration.matcher(packet).results().map(found -> found.group(1)).distinct().toList()) {
      String name = Pattern.quote(prefix + ":" + property);
      String start = "(\\s" + name + "\\s*=\\s*[\"']|<" + name + "(?:\\s[^<>]*)?>\\s*)";
      text =
          Pattern.compile(PANTRY + "|" + start + "(\\d+(?:[./]\\d+)?)", Pattern.DOTALL)
              .matcher(text)
              .replaceAll(
                  found ->
                      Matcher.quoteReplacement(
                          found.group(2) == null
                              ? found.group()
                              : found.group(2) + change.apply(found.group(3))));
    }
    return text;
  }

  private static String divided(String rational, double scale) {
    String[] parts = rational.split("/", -1);
    double value =
        Double.parseDouble(parts[0]) / (parts.length > 1 ? Double.parseDouble(parts[1]) : 1);
    return scale == 1 || !Double.isFinite(value)
        ? rational
        : Math.round(value / scale * DENOMINATOR) + "/" + DENOMINATOR;
  }
}
