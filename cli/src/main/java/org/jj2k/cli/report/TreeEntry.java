package org.jj2k.cli.report;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import org.jj2k.MarkerSegment;
import org.jj2k.fileformat.Box;

/**
 * A box or a marker segment, as {@code info} lists it.
 *
 * @param length its size in bytes, or -1 if it runs to the end of the file
 */
public record TreeEntry(
    String name, long offset, long length, OptionalInt tile, List<TreeEntry> children) {
  public static TreeEntry of(Box box) {
    return new TreeEntry(
        box.typeName(),
        box.offset(),
        box.length(),
        OptionalInt.empty(),
        box.children().stream().map(TreeEntry::of).toList());
  }

  public static TreeEntry of(MarkerSegment segment) {
    return new TreeEntry(
        segment.name(),
        segment.offset(),
        segment.length(),
        segment.tile(),
        segment.children().stream().map(TreeEntry::of).toList());
  }

  public static List<Json> toJson(List<TreeEntry> entries) {
    return entries.stream().map(TreeEntry::asObject).toList();
  }

  public static void print(String title, List<TreeEntry> entries, PrintWriter out) {
    out.printf(Locale.ROOT, "%n  %12s %12s  %s%n", "offset", "length", title);
    entries.forEach(entry -> entry.printIndented("", out));
  }

  private Json asObject() {
    Json json = new Json().put("name", name).put("offset", offset).put("length", length);
    tile.ifPresent(index -> json.put("tile", index));
    return json.put("children", children.isEmpty() ? null : toJson(children));
  }

  private void printIndented(String indent, PrintWriter out) {
    String label = tile.isPresent() ? name + " of tile " + tile.getAsInt() : name;
    String size = length < 0 ? "to the end" : Long.toString(length);
    out.printf(Locale.ROOT, "  %12d %12s  %s%s%n", offset, size, indent, label);
    children.forEach(child -> child.printIndented(indent + "  ", out));
  }
}
