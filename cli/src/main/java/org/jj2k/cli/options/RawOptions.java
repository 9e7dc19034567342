package org.jj2k.cli.options;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jj2k.cli.files.Suffixes;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.input.ImgReaderRaw;

/** The description of an input that has no header. */
public record RawOptions(
    int width, int height, List<ComponentFormat> components, boolean interleaved) {
  static final String SYNTAX = "WxH,N,[u|s|f]DEPTH";
  public static final String DESCRIPTION =
      "The input is raw: N components, such as 640x480,3,u8. They follow each other unless"
          + " ',interleaved' is added; ',420' or ',422' subsamples the second and third. It is"
          + " big-endian unless named .rawl.";

  private static final Pattern FORM =
      Pattern.compile(
          "(\\d{1,9})x(\\d{1,9}),(\\d{1,5}),([usf]?)(\\d{1,2})(?:,(interleaved|420|422))?");

  public static RawOptions parse(String text) {
    Matcher parts = FORM.matcher(text.toLowerCase(Locale.ROOT).replace(" ", ""));
    if (!parts.matches()
        || IntStream.rangeClosed(1, 3)
            .anyMatch(group -> Integer.parseInt(parts.group(group)) == 0)) {
      throw new IllegalArgumentException("--raw must be " + SYNTAX + ", such as 640x480,3,u8");
    }
    String extra = Objects.requireNonNullElse(parts.group(6), "");
    List<ComponentFormat> components = new ArrayList<>();
    for (int c = 0; c < Integer.parseInt(parts.group(3)); c++) {
      boolean chroma = (c == 1 || c == 2) && extra.startsWith("4");
      components.add(
          new ComponentFormat(
              Integer.parseInt(parts.group(5)),
              parts.group(4).matches("[sf]"),
              chroma ? 2 : 1,
              chroma && extra.equals("420") ? 2 : 1,
              parts.group(4).equals("f")));
    }
    return new RawOptions(
        Integer.parseInt(parts.group(1)),
        Integer.parseInt(parts.group(2)),
        components,
        extra.equals("interleaved"));
  }

  /**
   * Returns the layout of a file, whose length must be just right, or the picture would be garbled.
   */
  public ImgReaderRaw.Layout layout(String name, long length) throws IOException {
    ByteOrder order =
        Suffixes.of(name).equals("rawl") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    ImgReaderRaw.Layout layout =
        new ImgReaderRaw.Layout(width, height, components, 0, order, interleaved);
    if (layout.end() != length) {
      throw new IOException(
          "--raw describes " + layout.end() + " bytes, and the file has " + length);
    }
    return layout;
  }
}
