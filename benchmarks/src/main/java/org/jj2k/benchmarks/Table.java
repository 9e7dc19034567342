package org.jj2k.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Prints a Markdown table row by row, as its figures come. */
final class Table {
  Table(String title, String... columns) {
    System.out.println("\n" + title + "\n");
    row((Object[]) columns);
    System.out.println("|---" + "|--:".repeat(columns.length - 1) + "|");
  }

  static String ratio(double value) {
    return String.format(Locale.ROOT, "%.2f", value);
  }

  static double geometricMean(List<Double> values) {
    return Math.exp(values.stream().mapToDouble(Math::log).average().orElseThrow());
  }

  /** Prints a row; times get three significant digits, and NaN a dash. */
  void row(Object... cells) {
    System.out.println(
        Arrays.stream(cells).map(Table::format).collect(Collectors.joining(" | ", "| ", " |")));
  }

  static String time(double time) {
    return Double.isNaN(time)
        ? "-"
        : String.format(Locale.ROOT, time >= 100 ? "%.0f" : time >= 10 ? "%.1f" : "%.2f", time);
  }

  private static String format(Object cell) {
    return cell instanceof Double value ? time(value) : cell.toString();
  }
}
