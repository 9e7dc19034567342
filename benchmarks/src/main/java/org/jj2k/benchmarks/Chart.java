package org.jj2k.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A bar chart in SVG of times relative to OpenJPEG's. */
final class Chart {
  private static final int LEFT = 130;
  private static final int UNIT = 170;
  private static final int BAR = 13;
  private static final Map<String, String> COLORS =
      Map.of(
          "jj2k",
          "#1f6feb",
          "OpenJPEG",
          "#8b949e",
          "Grok",
          "#b9a0e0",
          "jai-imageio",
          "#e3a008",
          "OpenJPH",
          "#3fb950");

  private final StringBuilder shapes = new StringBuilder();
  private int y = 36;

  /** Adds a group of bars; a time that is NaN gets none. */
  void add(String title, double reference, List<Map.Entry<String, Double>> times) {
    text(8, y + 11, title);
    for (Map.Entry<String, Double> time : times) {
      double ratio = time.getValue() / reference;
      if (!Double.isNaN(ratio)) {
        int width = (int) (UNIT * Math.min(3, ratio));
        shapes.append(
            String.format(
                Locale.ROOT,
                "<rect x='%d' y='%d' width='%d' height='%d' fill='%s'/>%n",
                LEFT,
                y,
                width,
                BAR - 1,
                COLORS.get(time.getKey())));
        text(LEFT + width + 5, y + 11, time.getKey() + " " + Table.ratio(ratio));
        y += BAR;
      }
    }
    y += BAR;
  }

  void write(Path file) throws IOException {
    text(8, 20, "Decode time on one thread, relative to OpenJPEG (shorter is faster)");
    String start =
        "<svg xmlns='http://www.w3.org/2000/svg' width='760' height='"
            + y
            + "' font-family='sans-serif' font-size='12'>\n";
    Files.writeString(
        file, start + "<rect width='100%' height='100%' fill='white'/>\n" + shapes + "</svg>\n");
  }

  private void text(int left, int baseline, String text) {
    shapes.append(
        String.format(Locale.ROOT, "<text x='%d' y='%d'>%s</text>%n", left, baseline, text));
  }
}
