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
      entries.add(entry);
      try {
        entry.put("offset", input.offset(index)).put("length", input.length(index));
        entry.put("meaning", meaning(input, index).isEmpty() ? null : meaning(input, index));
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
      Object offset = "-";
      Object length = "-";
      try {
        offset = input.offset(index);
        length = input.length(index);
        Jpeg2000Image image = input.image(index);
        String size = image.width() + "x" + image.height();
        String meaning = meaning(input, index);
        line =
            size
                + ", "
                + image.components().size()
                + " of "
                + depth(image)
                + " bits"
                + (meaning.isEmpty() ? "" : "; " + meaning);
      } catch (Jpeg2000Exception unusable) {
        line = unusable.reason();
      }
      out.printf(Locale.ROOT, format, index, offset, length, Terminal.printable(line));
    }
  }

  private static String meaning(Codestreams input, int index) throws IOException {
    return input.container().isPresent() ? input.container().get().describe(index) : "";
  }

  private static int depth(Jpeg2000Image image) {
    return image.components().stream().mapToInt(ComponentFormat::depth).max().orElse(0);
  }
}
