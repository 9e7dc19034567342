package org.jj2k.cli.report;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jj2k.Jpeg2000Image;
import org.jj2k.cli.files.Codestreams;
import org.jj2k.cli.terminal.Terminal;
import org.jj2k.image.ComponentFormat;
import org.jj2k.io.Jpeg2000Exception;

/** The codestreams of a file, a line each, as {@code info} lists them. */
public final class Listing {
  private Listing() {}

  public static List<Map<String, Object>> toJson(Codestreams input) throws IOException {
    List<Map<String, Object>> entries = new ArrayList<>();
    for (int index = 0; input.has(index); index++) {
      entries.add(entry(input, index));
    }
    return entries;
  }

  public static void print(Codestreams input, PrintWriter out) throws IOException {
    String format = "  %6s %12s %12s  %s%n";
    out.println();
    out.printf(Locale.ROOT, format, "index", "offset", "length", "image");
    for (int index = 0; input.has(index) && !out.checkError(); index++) {
      Map<String, Object> entry = entry(input, index);
      String image =
          entry.containsKey("error")
              ? Terminal.printable(String.valueOf(entry.get("error")))
              : String.format(
                  Locale.ROOT,
                  "%sx%s, %s of %s bits",
                  entry.get("width"),
                  entry.get("height"),
                  entry.get("components"),
                  entry.get("depth"));
      out.printf(Locale.ROOT, format, index, entry.get("offset"), entry.get("length"), image);
    }
  }

  private static Map<String, Object> entry(Codestreams input, int index) throws IOException {
    Map<String, Object> entry =
        Json.object("index", index, "offset", input.offset(index), "length", input.length(index));
    try {
      Jpeg2000Image image = input.image(index);
      entry.put("width", image.width());
      entry.put("height", image.height());
      entry.put("components", image.components().size());
      entry.put(
          "depth", image.components().stream().mapToInt(ComponentFormat::depth).max().orElse(0));
    } catch (Jpeg2000Exception unusable) {
      entry.put("error", unusable.reason());
    }
    return entry;
  }
}
