package org.jj2k.formats;

import static org.jj2k.io.WarningKind.LOSS;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jj2k.io.Warning;

/** The files beside an image in which other programs keep its position, mask or description. */
final class Sidecars {
  private static final String GDAL = ".aux.xml";
  private static final int MOST_SEARCHED = 1 << 20;

  /** GDAL also leaves its file behind just to save statistics, which can be computed again. */
  private static final Pattern GDAL_FACTS =
      Pattern.compile(
          "<(SRS|GeoTransform|GCPList|NoDataValue|ColorTable|CategoryNames|Scale|Offset|UnitType)"
              + "|<(Description|GDALRasterAttributeTable)"
              + "|<MDI key=.(?!STATISTICS_|INTERLEAVE|COMPRESSION)");

  private Sidecars() {}

  /** Warns of those that an image has, since they are not read. */
  static void warnOf(Path image, Consumer<Warning> warn) {
    String name = String.valueOf(image.getFileName());
    int dot = name.lastIndexOf('.');
    String stem = dot < 0 ? name : name.substring(0, dot);
    String suffix = name.substring(stem.length()).toLowerCase(Locale.ROOT);
    List<String> endings =
        new ArrayList<>(List.of(".wld", ".prj", ".tab", ".rpb", "_rpc.txt", ".xmp"));
    if (suffix.length() > 2) {
      // A world file is .tfw or .tifw for .tif, and likewise for the other formats.
      endings.add(suffix.substring(0, 2) + suffix.charAt(suffix.length() - 1) + "w");
      endings.add(suffix + "w");
    }
    List<String> found =
        Stream.concat(
                endings.stream().flatMap(ending -> find(image, stem, ending)),
                Stream.of(GDAL, ".msk", ".xmp").flatMap(ending -> find(image, name, ending)))
            .distinct()
            .filter(each -> !each.endsWith(GDAL) || statesFacts(image.resolveSibling(each)))
            .toList();
    if (!found.isEmpty()) {
      warn.accept(
          LOSS.warning(
              "the files beside it are not read, so what they state is left out: "
                  + String.join(", ", found)));
    }
  }

  private static Stream<String> find(Path image, String start, String ending) {
    return Stream.of(start + ending, start + ending.toUpperCase(Locale.ROOT))
        .filter(name -> Files.isRegularFile(image.resolveSibling(name)))
        .limit(1);
  }

  private static boolean statesFacts(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] text = in.readNBytes(MOST_SEARCHED);
      return text.length == MOST_SEARCHED
          || GDAL_FACTS.matcher(new String(text, StandardCharsets.ISO_8859_1)).find();
    } catch (IOException unreadable) {
      return true;
    }
  }
}
