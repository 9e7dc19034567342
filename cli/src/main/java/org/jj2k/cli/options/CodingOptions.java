package org.jj2k.cli.options;

import static org.jj2k.cli.options.UsageException.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.jj2k.EncodeOptions;
import org.jj2k.cli.files.Suffixes;
import org.jj2k.coding.BlockMode;
import org.jj2k.coding.Budget;
import org.jj2k.coding.FilmProfile;
import org.jj2k.coding.Progression;
import org.jj2k.coding.Target;
import org.jj2k.image.Coord;
import org.jj2k.image.Region;
import org.jj2k.imageio.Rendering;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options of {@code encode} that shape the codestream. */
public final class CodingOptions {
  /** The starting points for the other options. */
  enum Preset {
    ARCHIVE,
    ACCESS
  }

  /** The profiles by the names that they have here. */
  enum Profile {
    CINEMA2K(FilmProfile.CINEMA_2K),
    CINEMA4K(FilmProfile.CINEMA_4K),
    IMF(FilmProfile.IMF);

    private final FilmProfile met;

    Profile(FilmProfile met) {
      this.met = met;
    }
  }

  private static final String LOSSLESS = "lossless";

  @Option(
      names = "--ratio",
      paramLabel = "R",
      split = ",",
      description =
          "Compress R:1. Several ratios, in either order, make quality layers; 1 is lossless.")
  private List<String> ratios = new ArrayList<>();

  @Option(
      names = "--bpp",
      paramLabel = "B",
      split = ",",
      description = "Use B bits per pixel. Several values make layers, and one may be 'lossless'.")
  private List<String> rates = new ArrayList<>();

  @Option(
      names = "--psnr",
      paramLabel = "DB",
      split = ",",
      description = "Reach a PSNR; layers as for --bpp.")
  private List<String> decibels = new ArrayList<>();

  @Option(
      names = "--quality",
      paramLabel = "Q",
      split = ",",
      description = "Use a quality from 1 to 100; layers as for --bpp.")
  private List<String> qualities = new ArrayList<>();

  @Option(
      names = "--size",
      paramLabel = "BYTES",
      split = ",",
      description = "Use at most so many bytes, as in 500K; layers as for --bpp.")
  private List<String> sizes = new ArrayList<>();

  @Option(
      names = "--visual",
      description = "Look better at the same size, with a lower PSNR: weight errors for the eye.")
  private boolean visual;

  @Option(
      names = "--roi",
      paramLabel = "X,Y,W,H",
      description = "Code this window of the output first, and so far better; not in HTJ2K.")
  private @Nullable String window;

  @Option(
      names = "--profile",
      paramLabel = "NAME",
      description = "Meet cinema2k, cinema4k or imf. With no target, cinema fills its byte cap.")
  private @Nullable Profile profile;

  @Option(
      names = "--frame-rate",
      paramLabel = "N",
      description = "The frames a second for which the profile is met (default: 24).")
  private @Nullable Double frameRate;

  @Option(
      names = "--to-xyz",
      description = "Convert from sRGB or the input's profile to cinema's 12-bit X'Y'Z'.")
  private boolean xyz;

  @Option(names = "--lossless", description = "Keep every sample exactly, as is the default.")
  private boolean lossless;

  @Option(
      names = "--layers",
      paramLabel = "N",
      description = "Make N quality layers that lead up to the target.")
  private @Nullable Integer layers;

  @Option(
      names = "--preset",
      paramLabel = "NAME",
      description = "archive: a lossless master with checksums. access: 20:1, for zooming viewers.")
  private @Nullable Preset preset;

  @Option(
      names = "--budget",
      paramLabel = "WHAT",
      description = "What a size, ratio or bit rate counts: file (default), or codestream alone.")
  private Budget budget = Budget.FILE;

  @Option(names = "--ht", description = "Write HTJ2K, as an output named .jph or .jhc also does.")
  private boolean highThroughput;

  @Option(
      names = "--cleanup-only",
      description = "Write HTJ2K without refinement passes, for decoders such as Grok 10.")
  private boolean cleanupOnly;

  @Option(names = "--reversible", description = "Use the 5/3 wavelet also for a lossy target.")
  private boolean reversible;

  @Option(names = "--no-mct", description = "Do not transform RGB to luma and chroma.")
  private boolean untransformed;

  @Option(
      names = "--levels",
      paramLabel = "N",
      description = "Wavelet levels, 0 to 32 (default: 5).")
  private @Nullable Integer levels;

  @Option(names = "--tile", paramLabel = "WxH", description = "The tile size (default: one tile).")
  private @Nullable String tile;

  @Option(
      names = "--offset",
      paramLabel = "X,Y",
      description = "The image's place on the reference grid.")
  private @Nullable String offset;

  @Option(names = "--tile-offset", paramLabel = "X,Y", description = "Where the tile grid starts.")
  private String tileOffset = "0,0";

  @Option(
      names = "--block",
      paramLabel = "WxH",
      description = "The code-block size (default: 64x64).")
  private @Nullable String block;

  @Option(
      names = "--block-modes",
      paramLabel = "MODE",
      split = ",",
      description = "Any of bypass, reset, terminate, causal, predictable, segmentation.")
  private BlockMode @Nullable [] modes;

  @Option(
      names = "--precincts",
      paramLabel = "WxH",
      split = ",",
      description = "Precinct sizes from the full resolution down; the last repeats.")
  private List<String> precincts = new ArrayList<>();

  @Option(
      names = "--progression",
      paramLabel = "ORDER",
      description = "LRCP, RLCP, RPCL, PCRL or CPRL.")
  private @Nullable Progression progression;

  /** Returns the suffix of an output that is not named. The frames of a film have no boxes. */
  public String usualSuffix() {
    return highThroughput ? "jph" : profile != null ? "j2c" : "jp2";
  }

  /** Tells whether the samples become cinema's 12-bit X'Y'Z'. */
  public boolean changesValues() {
    return xyz || (profile != null && profile != Profile.IMF);
  }

  /** Returns what a verdict must add, lest the output be taken for a copy of the input. */
  public List<String> omitted() {
    return changesValues()
        ? List.of("the input's own samples, since it is compared with their 12-bit X'Y'Z'")
        : List.of();
  }

  /**
   * Returns the options for an image of a size. The library may refuse a value as an illegal
   * argument.
   */
  public EncodeOptions toOptions(String suffix, int width, int height) {
    EncodeOptions options =
        preset == null
            ? EncodeOptions.lossless()
            : preset == Preset.ARCHIVE ? EncodeOptions.archiveMaster() : EncodeOptions.accessCopy();
    List<Target> targets = targets(width, height);
    options = targets.isEmpty() ? options : options.withTargets(targets.toArray(new Target[0]));
    if (layers != null && targets.size() > 1 && layers != targets.size()) {
      throw new UsageException(
          "--layers is " + layers + ", and there are " + targets.size() + " targets");
    }
    options = layers == null || targets.size() > 1 ? options : options.withLayers(layers);
    options =
        options.withHighThroughput(highThroughput || Suffixes.HIGH_THROUGHPUT.contains(suffix));
    options = options.withBudget(budget).withVisualWeighting(visual).withCleanupOnly(cleanupOnly);
    if (window != null) {
      options = options.withRegionOfInterest(region("--roi", window));
    }
    options = profile == null ? options : options.withProfile(profile.met);
    options = frameRate == null ? options : options.withFrameRate(frameRate);
    options = xyz ? Rendering.toXyz(options) : options;
    options = reversible ? options.withReversible(true) : options;
    options = untransformed ? options.withComponentTransform(false) : options;
    options = levels == null ? options : options.withLevels(levels);
    options = modes == null ? options : options.withBlockModes(modes);
    options = progression == null ? options : options.withProgression(progression);
    if (tile != null) {
      Coord size = pair("--tile", tile, 1);
      options = options.withTiles(size.x, size.y);
    }
    Coord grid = pair("--tile-offset", tileOffset, 0);
    if (offset != null || grid.x > 0 || grid.y > 0) {
      Coord image = offset == null ? grid : pair("--offset", offset, 0);
      options = options.withOffsets(image.x, image.y, grid.x, grid.y);
    }
    if (block != null) {
      Coord size = pair("--block", block, 1);
      options = options.withBlockSize(size.x, size.y);
    }
    return precincts.isEmpty() ? options : options.withPrecincts(precinctSizes(precincts));
  }

  static Coord[] precinctSizes(List<String> given) {
    return given.stream().map(size -> pair("--precincts", size, 1)).toArray(Coord[]::new);
  }

  private List<Target> targets(int width, int height) {
    long kinds =
        Stream.of(ratios, rates, decibels, qualities, sizes)
            .filter(values -> !values.isEmpty())
            .count();
    require(kinds <= 1, "give only one of --ratio, --bpp, --psnr, --quality and --size");
    List<Target> targets = new ArrayList<>();
    add(targets, ratios, ratio -> ratio == 1 ? Target.LOSSLESS : new Target.Ratio(ratio));
    add(targets, rates, Target.BitsPerPixel::new);
    add(targets, decibels, Target.Psnr::new);
    add(targets, qualities, Target.Quality::new);
    for (String size : sizes) {
      boolean exact = size.trim().equalsIgnoreCase(LOSSLESS);
      targets.add(exact ? Target.LOSSLESS : Target.ofSize(bytes(size), width, height));
    }
    if (lossless && !targets.contains(Target.LOSSLESS)) {
      require(
          targets.isEmpty(),
          "--lossless contradicts a lossy target; for a lossless last layer, end its list with"
              + " 'lossless'");
      targets.add(Target.LOSSLESS);
    }
    targets.sort(Comparator.comparingDouble(CodingOptions::quality));
    return targets;
  }

  private static long bytes(String size) {
    try {
      return new Size().convert(size.trim());
    } catch (TypeConversionException e) {
      throw new UsageException("--size: " + e.getMessage());
    }
  }

  /** Returns a number that is greater for the better of two targets of one kind. */
  private static double quality(Target target) {
    if (target instanceof Target.Ratio ratio) {
      return -ratio.value();
    } else if (target instanceof Target.BitsPerPixel rate) {
      return rate.value();
    } else if (target instanceof Target.Psnr psnr) {
      return psnr.decibels();
    }
    return target instanceof Target.Quality quality ? quality.value() : Double.POSITIVE_INFINITY;
  }

  private static void add(List<Target> targets, List<String> values, DoubleFunction<Target> kind) {
    for (String value : values) {
      String number = value.trim().replaceFirst(":1$", "");
      boolean exact = number.equalsIgnoreCase(LOSSLESS);
      require(
          exact || number.matches("-?\\d*\\.?\\d+"),
          "a target must be a number or 'lossless', not '" + value + "'");
      targets.add(exact ? Target.LOSSLESS : kind.apply(Double.parseDouble(number)));
    }
  }

  /** Parses a window. */
  static Region region(String option, String text) {
    try {
      int[] numbers =
          Arrays.stream(text.split(",", -1))
              .map(String::trim)
              .mapToInt(Integer::parseInt)
              .toArray();
      require(
          numbers.length == 4 && numbers[2] > 0 && numbers[3] > 0,
          option + " must be X,Y,W,H with W and H above 0");
      return new Region(numbers[0], numbers[1], numbers[2], numbers[3]);
    } catch (IllegalArgumentException e) {
      throw new UsageException(
          option + " must be X,Y,W,H in whole pixels from 0, not '" + text + "'");
    }
  }

  /** Parses two numbers, or one that stands for both. */
  static Coord pair(String option, String text, int least) {
    String[] parts = text.trim().split("\\s*[xX,]\\s*", -1);
    if (parts.length > 2
        || Arrays.stream(parts)
            .anyMatch(part -> !part.matches("\\d{1,9}") || Integer.parseInt(part) < least)) {
      throw new UsageException(
          option + " needs two whole numbers from " + least + ", not '" + text + "'");
    }
    return new Coord(Integer.parseInt(parts[0]), Integer.parseInt(parts[parts.length - 1]));
  }
}
