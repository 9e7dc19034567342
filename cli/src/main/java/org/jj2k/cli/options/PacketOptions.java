package org.jj2k.cli.options;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000Image;
import org.jj2k.RewriteOptions;
import org.jj2k.coding.OptionalMarker;
import org.jj2k.coding.Progression;
import org.jj2k.coding.TilePartDivision;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code rewrite} that say which packets there are, and in what order. */
public final class PacketOptions {
  /** The starting points for the other options. */
  enum Preset {
    ACCESS
  }

  private static final String DROP = "NO-";

  @Option(
      names = "--preset",
      paramLabel = "NAME",
      description = "access: the best layout for zooming that the file allows.")
  private @Nullable Preset preset;

  @Option(
      names = "--progression",
      paramLabel = "ORDER",
      description = "LRCP, RLCP, RPCL, PCRL or CPRL.")
  private @Nullable Progression progression;

  @Option(
      names = "--markers",
      paramLabel = "NAME",
      split = ",",
      description =
          "Add any of SOP, EPH, TLM, PLT. no-SOP and the like drop one, and none drops all.")
  private List<String> markers = new ArrayList<>();

  @Option(
      names = "--tile-parts",
      paramLabel = "BY",
      description = "Cut tiles by resolution, layer or component, or none.")
  private @Nullable TilePartDivision division;

  @Option(
      names = "--precincts",
      paramLabel = "WxH",
      split = ",",
      description =
          "Precinct sizes from the full resolution down; the last repeats. They must leave the"
              + " code-blocks as they are.")
  private List<String> precincts = new ArrayList<>();

  @Option(names = "--layers", paramLabel = "N", description = "Keep the first N quality layers.")
  private int layers = Integer.MAX_VALUE;

  @Option(
      names = "--reduce",
      paramLabel = "N",
      description = "Drop the N largest resolutions, halving each side N times.")
  private int reduce;

  /** Returns the options. The library may refuse a value as an illegal argument. */
  public RewriteOptions toOptions() {
    RewriteOptions options =
        preset == null ? RewriteOptions.defaults() : RewriteOptions.forAccess();
    options = progression == null ? options : options.withProgression(progression);
    options = division == null ? options : options.withTileParts(division);
    for (String marker : markers) {
      options = withMarker(options, marker);
    }
    return options
        .withPrecincts(CodingOptions.precinctSizes(precincts))
        .withLayers(layers)
        .withReduce(reduce);
  }

  /** Returns the options that decode of the input what is kept of it. */
  public DecodeOptions kept() {
    return DecodeOptions.defaults().withLayers(layers).withReduce(reduce);
  }

  /** Returns in words what of an image is not kept. */
  public List<String> omitted(Jpeg2000Image image) {
    return reduce > 0 || layers < image.layers()
        ? List.of("the layers or resolutions that the options drop")
        : List.of();
  }

  private static RewriteOptions withMarker(RewriteOptions options, String given) {
    String name = given.trim().toUpperCase(Locale.ROOT);
    if (name.equals("NONE")) {
      return options.withoutMarkers(OptionalMarker.values());
    }
    for (OptionalMarker marker : OptionalMarker.values()) {
      if (name.equals(marker.name())) {
        return options.withMarkers(marker);
      }
      if (name.equals(DROP + marker.name())) {
        return options.withoutMarkers(marker);
      }
    }
    throw new UsageException(
        "--markers takes SOP, EPH, TLM, PLT, one of those after no-, or none, not '" + given + "'");
  }
}
