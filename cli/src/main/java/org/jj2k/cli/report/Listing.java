package org.jj2k.cli.report;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jj2k.Jpeg2000Image;
import org.jj2k.cli.files.Codestreams;
import org.jj2k.cli.terminal.Terminal;
import org.jj2k.image.ComponentFormat;
import org.jj2k.io.Jpeg2000Exception;

/** The codestreams of a file, a line each, as {@code info} lists them. */
public final class Listing {
  private Listing() {}

  public static List<Json> toJson(Codestreams input) throws IOException {
    List<Json> entries = new ArrayList<>();
    for (int index = 0; input.has(index); index++) {
      Json entry = new Json().put("index", index);
      entries.add(entry.put("offset", input.offset(index)).put("length", input.length(index)));
      try {
        Jpeg2000Image image = input.image(index);
        entry.put("width", image.width()).put("height", image.height());
        entry.put("components", image.components().size()).put("depth", depth(image));
      } catch (Jpeg2000Exception unusable) {
        entry.put("error", unusable.reason());
      }
    }
    return entries;
  }

  public static void print(Codestreams input, PrintWriter out) throws IOException {
    String format = "  %6s %12s %12s  %s%n";
    out.println();
    out.printf(Locale.ROOT, format, "index", "offset", "length", "image");
    for (int index = 0; input.has(index) && !out.checkError(); index++) {
      String line;
      try {
        Jpeg2000Image image = input.image(index);
        String size = image.width() + "x" + image.height();
        line = size + ", " + image.components().size() + " of " + depth(image) + " bits";
      } catch (Jpeg2000Exception unusable) {
        line = Terminal.printable(unusable.reason());
      }
      out.printf(Locale.ROOT, format, index, input.offset(index), input.length(index), line);
    }
  }

  private static int depth(Jpeg2000Image image) {
    return image.components().stream().mapToInt(ComponentFormat::depth).max().orElse(0);
  }
}
