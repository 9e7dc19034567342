package org.jj2k.formats.map;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.Optional;
import org.jj2k.fileformat.Georeferencing;
import org.jj2k.metadata.GdalTags;

/** Six numbers that lead from a pixel's column and row to the place of its centre. */
public final class WorldFile {
  private WorldFile() {}

  /** Returns the transform, unless the text is no world file. */
  public static Optional<Georeferencing.Transform> read(byte[] file) {
    // Editors add a byte-order mark or save as UTF-16, and programs write a decimal comma.
    String text =
        new String(file, ISO_8859_1)
            .replaceFirst("^(\357\273\277|\377\376|\376\377)", "")
            .replace("\0", "")
            .replace(',', '.');
    double[] n =
        Arrays.stream(text.trim().split("\\s+", 7))
            .limit(6)
            .mapToDouble(word -> GdalTags.number(word.replaceAll("[dD]", "e")))
            .toArray();
    if (n.length < 6
        || !Arrays.stream(n).allMatch(Double::isFinite)
        || n[0] * n[3] == n[1] * n[2]) {
      return Optional.empty();
    }
    return Optional.of(
        new Georeferencing.Transform(
            n[4] - (n[0] + n[2]) / 2, n[0], n[2], n[5] - (n[1] + n[3]) / 2, n[1], n[3]));
  }
}
