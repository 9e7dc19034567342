package org.jj2k.cli.report;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jj2k.CodingInfo;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000Image;
import org.jj2k.LayoutInfo;
import org.jj2k.cli.files.Codestreams;
import org.jj2k.cli.terminal.Terminal;
import org.jj2k.fileformat.ColorSpecification;
import org.jj2k.fileformat.FileFormatReader;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Jp2Header;
import org.jj2k.fileformat.Resolution;
import org.jj2k.formats.Container;
import org.jj2k.image.ColorInfo;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.Region;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Warning;
import org.jj2k.io.WarningKind;
import org.jj2k.picture.PhysicalValues;
import org.jj2k.picture.Picture;
import org.jspecify.annotations.Nullable;

/** The facts of an image, for people and as JSON. */
public final class Summary {
  private static final double METERS_PER_INCH = 0.0254;

  private final Jpeg2000Image image;
  private final ImageGeometry geometry;
  private final CodingInfo coding;
  private final Region area;
  private final Region tile;
  private final int index;
  private final int count;

  /** The format of the container, if the image is inside one. */
  private final @Nullable String outer;

  private final MetadataSummary metadata;

  /**
   * What a container says in its own terms, how many fields it has, and the picture that it states.
   */
  private final String meaning;

  private final int fields;
  private final List<String> others;
  private final @Nullable Picture stated;

  /** Creates the summary of one of an input's images, and of what its boxes say. */
  public Summary(
      Codestreams input,
      int index,
      Jpeg2000Image image,
      FileMetadata metadata,
      @Nullable Picture stated)
      throws IOException {
    Container container = input.container().orElse(null);
    this.meaning = container == null ? "" : container.describe(index);
    this.fields = container == null ? 0 : container.fieldCount();
    this.stated = stated;
    this.others =
        input.caveats().stream()
            .filter(each -> each.kind() == WarningKind.UNREADABLE_IMAGES)
            .map(Warning::message)
            .toList();
    this.index = index;
    this.count = input.count();
    this.outer = container == null ? null : container.format();
    this.metadata =
        new MetadataSummary(
            metadata,
            metadata.georeferencing().isEmpty() ? null : valuesOf(stated, image, metadata));
    this.image = image;
    this.geometry = image.geometry();
    this.coding = image.coding();
    this.area = geometry.area();
    this.tile = geometry.tileCount() == 1 ? area : geometry.firstTile();
  }

  /** Returns null for an image that is past a limit, and is still worth describing. */
  private static @Nullable PhysicalValues valuesOf(
      @Nullable Picture stated, Jpeg2000Image image, FileMetadata metadata) throws IOException {
    try {
      return PhysicalValues.of(
          stated != null
              ? stated
              : image
                  .withMetadata(metadata)
                  .picture(DecodeOptions.defaults().withWarningListener(any -> {})));
    } catch (Jpeg2000Exception unreadable) {
      return null;
    }
  }

  public void print(String name, PrintWriter out) {
    out.println(Terminal.printable(name));
    line(out, "format", describeFormat());
    others.forEach(each -> line(out, "other images", each));
    if (!meaning.isEmpty()) {
      line(out, "meaning", meaning);
    }
    if (stated != null) {
      line(
          out,
          "picture",
          stated.width()
              + "x"
              + stated.height()
              + ", "
              + describeComponents(stated.meaning().channels())
              + ", "
              + name(stated.meaning().color().space()));
    }
    String offset = area.x() > 0 || area.y() > 0 ? " at " + area.x() + "," + area.y() : "";
    line(out, "size", area.width() + "x" + area.height() + offset);
    line(out, "components", describeComponents(image.components()));
    line(out, "colour", describeColor());
    image.resolution().ifPresent(resolution -> line(out, "resolution", describe(resolution)));
    line(out, "tiles", geometry.tileCount() + " of " + tile.width() + "x" + tile.height());
    String wavelet = coding.reversible() ? "5/3 reversible, " : "9/7 irreversible, ";
    String transform = !coding.componentTransform() ? "" : coding.reversible() ? ", RCT" : ", ICT";
    line(out, "wavelet", wavelet + count(image.levels(), "level") + transform);
    String coder = coding.highThroughput() ? "HTJ2K" : "Part 1";
    line(out, "code-blocks", coding.blockWidth() + "x" + coding.blockHeight() + ", " + coder);
    line(out, "packets", coding.progression() + ", " + count(image.layers(), "layer"));
    image.profile().ifPresent(profile -> line(out, "profile", profile));
    metadata.describe((label, value) -> line(out, label, value));
    image.comments().forEach(comment -> line(out, "comment", comment));
  }

  public Json toJson(String name) throws IOException {
    Json json = new Json();
    json.put("file", name)
        .put("format", container())
        .put("codestreams", count)
        .put("container", outer);
    json.put("fields", fields == 0 ? null : fields)
        .put("meaning", meaning.isEmpty() ? null : meaning);
    json.put("otherImages", others.isEmpty() ? null : others);
    if (stated != null) {
      json.put(
          "picture",
          new Json()
              .put("width", stated.width())
              .put("height", stated.height())
              .put(
                  "channels",
                  stated.meaning().channels().stream().map(Summary::componentJson).toList())
              .put("space", lower(stated.meaning().color().space())));
    }

    json.put("width", area.width()).put("height", area.height());
    json.put("offsetX", area.x()).put("offsetY", area.y());
    json.put("components", image.components().stream().map(Summary::componentJson).toList());
    json.put("color", colorJson());
    json.put("pixelsPerMeter", image.resolution().map(Summary::resolutionJson).orElse(null));
    Json tiles = new Json().put("width", tile.width()).put("height", tile.height());
    json.put(
        "tiles", tiles.put("across", geometry.tilesAcross()).put("down", geometry.tilesDown()));
    json.put("levels", image.levels()).put("layers", image.layers());
    json.put("progression", coding.progression().name());
    json.put("reversible", coding.reversible());
    json.put("componentTransform", coding.componentTransform());
    json.put("highThroughput", coding.highThroughput());
    json.put(
        "codeBlock",
        new Json().put("width", coding.blockWidth()).put("height", coding.blockHeight()));
    json.put("comments", image.comments());
    json.put("rsiz", image.capabilities());
    json.put("profile", image.profile().orElse(null));
    metadata.addTo(json);
    try {
      addLayout(image.readLayout(), json);
    } catch (Jpeg2000Exception unreadable) {
      // The main header is still worth describing; check says what is wrong.
    }
    return json;
  }

  private static void addLayout(LayoutInfo layout, Json json) {
    json.put(
        "precincts",
        layout.precincts().stream()
            .map(size -> new Json().put("width", size.x).put("height", size.y))
            .toList());
    json.put("optionalMarkers", layout.markers().stream().map(Enum::name).toList());
    json.put("blockModes", layout.blockModes().stream().map(Summary::lower).toList());
    json.put(
        "tileParts",
        new Json()
            .put("perTile", layout.tileParts())
            .put("division", layout.division().map(Summary::lower).orElse("other"))
            .put("order", lower(layout.order())));
  }

  private Json colorJson() {
    return new Json()
        .put("space", lower(image.color().space()))
        .put("alpha", lower(image.color().alpha()))
        .put("iccProfile", hasProfile())
        .put("palette", image.fileFormat().getHeader().palette().isPresent());
  }

  private static Json resolutionJson(Resolution stated) {
    return new Json()
        .put("x", stated.horizontalPixelsPerMeter())
        .put("y", stated.verticalPixelsPerMeter());
  }

  private static Json componentJson(ComponentFormat format) {
    return new Json()
        .put("depth", format.depth())
        .put("signed", format.signed())
        .put("floating", format.floating())
        .put("subsamplingX", format.subsamplingX())
        .put("subsamplingY", format.subsamplingY());
  }

  private String container() {
    FileFormatReader file = image.fileFormat();
    return file.isJP2()
        ? file.getFileType().map(type -> type.brandName().trim()).orElse("jp2")
        : "codestream";
  }

  private String describeFormat() {
    String kind =
        container().equals("codestream") ? "bare codestream" : container().toUpperCase(Locale.ROOT);
    String within = outer == null ? "" : " in " + outer;
    String which = index == 0 ? "the first" : "index " + index;
    return kind
        + within
        + (count == 1 ? "" : ", " + which + " of " + count + " codestreams")
        + (fields == 0 ? "" : ", in " + count(fields, "field"));
  }

  /** Runs of equal components are counted, since there may be thousands. */
  private static String describeComponents(List<ComponentFormat> formats) {
    List<String> runs = new ArrayList<>();
    int start = 0;
    for (int end = 1; end <= formats.size(); end++) {
      ComponentFormat format = formats.get(start);
      if (end == formats.size() || !formats.get(end).equals(format)) {
        String subsampling =
            format.isSubsampled()
                ? " subsampled " + format.subsamplingX() + "x" + format.subsamplingY()
                : "";
        String sign = format.floating() ? "float" : format.signed() ? "signed" : "unsigned";
        runs.add((end - start) + " x " + format.depth() + "-bit " + sign + subsampling);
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
    parts.add(name(color.space()));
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
      String guess = header.channelDefinitions().isEmpty() ? " (a guess)" : "";
      parts.add(lower(color.alpha()) + " alpha" + guess);
    }
    return String.join(", ", parts);
  }

  private static String name(ColorInfo.Space space) {
    return switch (space) {
      case GRAY -> "grey";
      case LAB -> "CIELab";
      default -> space.name().replace('_', ' ');
    };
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
