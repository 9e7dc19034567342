package org.jj2k.cli.report;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jj2k.CodingInfo;
import org.jj2k.Jpeg2000Image;
import org.jj2k.cli.files.Codestreams;
import org.jj2k.cli.terminal.Terminal;
import org.jj2k.fileformat.ColorSpecification;
import org.jj2k.fileformat.FileFormatReader;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Jp2Header;
import org.jj2k.fileformat.Resolution;
import org.jj2k.image.ColorInfo;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.Region;
import org.jspecify.annotations.Nullable;

/** The facts of an image, for people and as JSON. */
public final class Summary {
  private static final double METERS_PER_INCH = 0.0254;

  private final Jpeg2000Image image;
  private final ImageGeometry geometry;
  private final CodingInfo coding;
  private final Region tile;
  private final int index;
  private final int count;

  /** The format of the container, if the image is inside one. */
  private final @Nullable String outer;

  private final MetadataSummary metadata;

  /** Creates the summary of one of an input's images, and of what its boxes say. */
  public Summary(Codestreams input, int index, Jpeg2000Image image, FileMetadata metadata)
      throws IOException {
    this.index = index;
    this.count = input.count();
    this.outer = input.container().isPresent() ? input.container().get().format() : null;
    this.metadata = new MetadataSummary(metadata);
    this.image = image;
    this.geometry = image.geometry();
    this.coding = image.coding();
    this.tile = geometry.tileCount() == 1 ? geometry.area() : geometry.firstTile();
  }

  public void print(String name, PrintWriter out) {
    out.println(Terminal.printable(name));
    String several =
        (outer == null ? "" : " in " + outer)
            + (count == 1
                ? ""
                : ", "
                    + (index == 0 ? "the first" : "index " + index)
                    + " of "
                    + count
                    + " codestreams");
    line(
        out,
        "format",
        (container().equals("codestream")
                ? "bare codestream"
                : container().toUpperCase(Locale.ROOT))
            + several);
    Region area = geometry.area();
    line(
        out,
        "size",
        area.width()
            + "x"
            + area.height()
            + (area.x() > 0 || area.y() > 0 ? " at " + area.x() + "," + area.y() : ""));
    line(out, "components", describeComponents());
    line(out, "colour", describeColor());
    image.resolution().ifPresent(resolution -> line(out, "resolution", describe(resolution)));
    line(out, "tiles", geometry.tileCount() + " of " + tile.width() + "x" + tile.height());
    line(
        out,
        "wavelet",
        (coding.reversible() ? "5/3 reversible, " : "9/7 irreversible, ")
            + count(image.levels(), "level")
            + (coding.componentTransform() ? coding.reversible() ? ", RCT" : ", ICT" : ""));
    line(
        out,
        "code-blocks",
        coding.blockWidth()
            + "x"
            + coding.blockHeight()
            + (coding.highThroughput() ? ", HTJ2K" : ", Part 1"));
    line(out, "packets", coding.progression() + ", " + count(image.layers(), "layer"));
    image.profile().ifPresent(profile -> line(out, "profile", profile));
    metadata.lines().forEach((label, value) -> line(out, label, value));
    image.comments().forEach(comment -> line(out, "comment", comment));
  }

  public Map<String, Object> toJson(String name) {
    Region area = geometry.area();
    Map<String, Object> json =
        Json.object("file", name, "format", container(), "codestreams", count);
    if (outer != null) {
      json.put("container", outer);
    }
    json.putAll(
        Json.object(
            "width",
            area.width(),
            "height",
            area.height(),
            "offsetX",
            area.x(),
            "offsetY",
            area.y()));
    json.put("components", image.components().stream().map(Summary::componentJson).toList());
    ColorInfo color = image.color();
    json.put(
        "color",
        Json.object(
            "space", lower(color.space()),
            "alpha", lower(color.alpha()),
            "iccProfile", hasProfile(),
            "palette", image.fileFormat().getHeader().palette().isPresent()));
    image
        .resolution()
        .ifPresent(
            stated ->
                json.put(
                    "pixelsPerMeter",
                    Json.object(
                        "x",
                        stated.horizontalPixelsPerMeter(),
                        "y",
                        stated.verticalPixelsPerMeter())));
    json.put(
        "tiles",
        Json.object(
            "width",
            tile.width(),
            "height",
            tile.height(),
            "across",
            geometry.tilesAcross(),
            "down",
            geometry.tilesDown()));
    json.putAll(
        Json.object(
            "levels",
            image.levels(),
            "layers",
            image.layers(),
            "progression",
            coding.progression().name()));
    json.putAll(
        Json.object(
            "reversible", coding.reversible(), "componentTransform", coding.componentTransform()));
    json.put("highThroughput", coding.highThroughput());
    json.put(
        "codeBlock", Json.object("width", coding.blockWidth(), "height", coding.blockHeight()));
    json.put("comments", image.comments());
    json.put("rsiz", image.capabilities());
    image.profile().ifPresent(profile -> json.put("profile", profile));
    json.putAll(metadata.toJson());
    return json;
  }

  private static Map<String, Object> componentJson(ComponentFormat format) {
    return Json.object(
        "depth", format.depth(),
        "signed", format.signed(),
        "subsamplingX", format.subsamplingX(),
        "subsamplingY", format.subsamplingY());
  }

  private String container() {
    FileFormatReader file = image.fileFormat();
    return file.isJP2()
        ? file.getFileType().map(type -> type.brandName().trim()).orElse("jp2")
        : "codestream";
  }

  /** Runs of equal components are counted, since there may be thousands. */
  private String describeComponents() {
    List<ComponentFormat> formats = image.components();
    List<String> runs = new ArrayList<>();
    int start = 0;
    for (int end = 1; end <= formats.size(); end++) {
      ComponentFormat format = formats.get(start);
      if (end == formats.size() || !formats.get(end).equals(format)) {
        String subsampling =
            format.isSubsampled()
                ? " subsampled " + format.subsamplingX() + "x" + format.subsamplingY()
                : "";
        runs.add(
            (end - start)
                + " x "
                + format.depth()
                + "-bit "
                + (format.signed() ? "signed" : "unsigned")
                + subsampling);
        start = end;
      }
    }
    return String.join(", ", runs);
  }

  /** That of a cinema frame is only implied. */
  private boolean hasProfile() {
    return image.color().profile().isPresent()
        && !image.fileFormat().getHeader().colorSpecifications().isEmpty();
  }

  private String describeColor() {
    ColorInfo color = image.color();
    Jp2Header header = image.fileFormat().getHeader();
    if (color.profile().isPresent() && !hasProfile()) {
      return "X'Y'Z', by the cinema profile";
    }
    List<String> parts = new ArrayList<>();
    parts.add(
        switch (color.space()) {
          case GRAY -> "grey";
          case LAB -> "CIELab";
          default -> color.space().name().replace('_', ' ');
        });
    if (header.colorSpecification().orElse(null) instanceof ColorSpecification.Enumerated named) {
      parts.add("stated as " + named.space() + " (" + named.code() + ")");
    } else if (header.colorSpecification().isEmpty()) {
      parts.add("not stated");
    }
    color
        .profile()
        .ifPresent(icc -> parts.add("ICC profile of " + icc.profile().length + " bytes"));
    header.palette().ifPresent(palette -> parts.add("palette of " + palette.entryCount()));
    if (color.hasAlpha()) {
      parts.add(
          lower(color.alpha())
              + " alpha"
              + (header.channelDefinitions().isEmpty() ? " (a guess)" : ""));
    }
    return String.join(", ", parts);
  }

  private static String describe(Resolution resolution) {
    return String.format(
        Locale.ROOT,
        "%.5g x %.5g pixels per inch",
        resolution.horizontalPixelsPerMeter() * METERS_PER_INCH,
        resolution.verticalPixelsPerMeter() * METERS_PER_INCH);
  }

  private static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  private static String lower(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }

  private static void line(PrintWriter out, String label, String value) {
    out.printf("  %-12s %s%n", label, Terminal.printable(value));
  }
}
