package org.jj2k.check;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jj2k.block.BlockStyle;
import org.jj2k.codestream.Codestream;
import org.jj2k.codestream.FilmLimits;
import org.jj2k.codestream.MainHeader;
import org.jj2k.codestream.Profile;
import org.jj2k.codestream.TilePart;
import org.jj2k.codestream.marker.Marker;
import org.jj2k.codestream.parameters.CellSize;
import org.jj2k.codestream.parameters.Coding;
import org.jj2k.codestream.parameters.CodingStyle;
import org.jj2k.codestream.parameters.ComponentCoding;
import org.jj2k.codestream.parameters.ComponentStyle;
import org.jj2k.codestream.parameters.ProgressionVolume;
import org.jj2k.coding.FilmProfile;
import org.jj2k.coding.Progression;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.Region;
import org.jj2k.plan.EncodeSettings;
import org.jj2k.validation.Conformance;
import org.jspecify.annotations.Nullable;

/** Holds a codestream to the limits of a profile (T.800 A.10), and says which it does not check. */
final class ProfileRules {
  private final Codestream codestream;
  private final MainHeader main;
  private final ImageGeometry image;
  private final TilePartRules tiles;
  private final Findings findings;
  private final int number;

  /** In frames a second, or null if it is not known. */
  private final @Nullable Double frameRate;

  /** Whether to give up the claim mends a breach. It does not if that is all that says X'Y'Z'. */
  private final boolean mendable;

  private ProfileRules(
      Codestream codestream,
      TilePartRules tiles,
      int number,
      @Nullable Double frameRate,
      boolean mendable,
      Findings findings) {
    this.frameRate = frameRate;
    this.codestream = codestream;
    this.main = codestream.header();
    this.image = main.geometry();
    this.tiles = tiles;
    this.number = number;
    this.mendable = mendable;
    this.findings = findings;
  }

  /** Checks the profile that Rsiz claims, and any that is demanded or expected. */
  static void check(
      Codestream codestream, TilePartRules tiles, CheckSettings values, Findings findings)
      throws IOException {
    MainHeader main = codestream.header();
    int capabilities = main.size().capabilities();
    int claimed = Profile.isReserved(capabilities) ? 0 : Profile.number(capabilities);
    EncodeSettings expected = Objects.requireNonNullElseGet(values.expected, EncodeSettings::new);
    Double rate = values.frameRate != null ? values.frameRate : expected.frameRate;
    if (claimed != 0) {
      boolean mendable =
          values.demanded == null && expected.profile == null && !Profile.isCinema(claimed);
      new ProfileRules(codestream, tiles, claimed, rate, mendable, findings).check();
    }
    int demanded = numberOf(filmProfile(values.demanded), claimed, main);
    for (int wanted :
        IntStream.of(demanded, numberOf(expected.profile, claimed, main)).distinct().toArray()) {
      if (wanted != claimed) {
        String found = "Rsiz claims " + Profile.name(capabilities).orElse("no profile");
        ProfileRules other = new ProfileRules(codestream, tiles, wanted, rate, false, findings);
        other.require(Rule.PROFILE, false, Marker.SIZ, found, "its own Rsiz");
        other.check();
      }
    }
  }

  private static @Nullable FilmProfile filmProfile(@Nullable Conformance demanded) {
    return demanded == null
        ? null
        : switch (demanded) {
          case JP2, JPH -> null;
          case CINEMA_2K -> FilmProfile.CINEMA_2K;
          case CINEMA_4K -> FilmProfile.CINEMA_4K;
          case IMF -> FilmProfile.IMF;
        };
  }

  /** Of the profiles of IMF, returns the one that is claimed, or else the nearest. */
  private static int numberOf(@Nullable FilmProfile wanted, int claimed, MainHeader main) {
    if (wanted == null
        || (wanted == FilmProfile.IMF
            && FilmLimits.covers(claimed)
            && !Profile.isCinema(claimed))) {
      return claimed;
    }
    boolean reversible = main.coding().components().get(0).style().reversible();
    return FilmLimits.of(wanted, main.geometry().area(), reversible, FilmLimits.USUAL_FRAME_RATE)
        .number();
  }

  private void check() throws IOException {
    int family = number >> 8;
    if (number <= 2) {
      checkRestricted(number == 1);
      unchecked("the size of the lowest resolution, the precincts, and the order of tile-parts");
    } else if (FilmLimits.covers(number)) {
      checkFilm(
          new FilmLimits(
              number, Objects.requireNonNullElse(frameRate, FilmLimits.USUAL_FRAME_RATE)));
    } else if (family >= 1 && family < Profile.FIRST_IMF) {
      checkBroadcast(family);
      unchecked("depths, subsampling, levels, code-blocks, precincts, tile-parts and rates");
    } else {
      unchecked("all constraints");
    }
  }

  /** Profiles 0 and 1 (T.800 Table A.45). */
  private void checkRestricted(boolean zero) {
    Region tile = image.firstTile();
    int step = 255;
    for (ComponentFormat format : image.components()) {
      step = Math.min(step, Math.min(format.subsamplingX(), format.subsamplingY()));
    }
    // The conformance stream p0_10 counts its 128 on the grid, and not in samples.
    int side = tile.width() / step;
    requireOfTiles(
        tile.width() == tile.height() && (zero ? side == 128 || tile.width() == 128 : side <= 1024),
        zero ? "one tile, or tiles of 128x128" : "one tile, or square tiles of at most 1024");
    requireOfStyles(
        Rule.PROFILE_BLOCKS,
        style -> {
          CellSize size = style.blockSize();
          return Math.max(size.exponentX(), size.exponentY()) <= 6
              && (!zero || (size.exponentX() == size.exponentY() && size.exponentX() >= 5));
        },
        style -> "code-blocks of " + style.blockSize().describe(),
        zero ? "32x32 or 64x64" : "sides of at most 64");
    int shift =
        tiles.codings().stream()
            .flatMap(coding -> coding.components().stream())
            .mapToInt(ComponentCoding::regionShift)
            .max()
            .orElse(0);
    require(
        Rule.PROFILE_MARKERS, shift <= 37, Marker.RGN, "a region shift of " + shift, "at most 37");
    if (zero) {
      requireOriginsAtZero();
      requireOfComponents(
          (c, format) ->
              Set.of(1, 2, 4).containsAll(List.of(format.subsamplingX(), format.subsamplingY())),
          "subsampling by 1, 2 or 4");
      int barred = BlockStyle.BYPASS | BlockStyle.RESET_CONTEXTS | BlockStyle.VERTICALLY_CAUSAL;
      requireOfStyles(
          Rule.PROFILE_BLOCKS,
          style -> !style.blockStyle().has(barred),
          style -> "the block modes " + style.blockStyle().modes(),
          "no bypass, reset or causal mode");
      forbid(Marker.PPM, Marker.PPT);
      requireCodingInMainHeader();
    }
  }

  /** Digital cinema and IMF. */
  private void checkFilm(FilmLimits limits) throws IOException {
    checkSingleLayer(limits.isReversible());
    limits.judgeSize(image.area(), judge(Rule.PROFILE_GRID));
    requireOfStyles(
        Rule.PROFILE_BLOCKS,
        style -> style.blockSize().equals(FilmLimits.BLOCK_SIZE) && style.blockStyle().bits() == 0,
        style ->
            "code-blocks of "
                + style.blockSize().describe()
                + " and style "
                + style.blockStyle().bits(),
        FilmLimits.BLOCK_SIZE.describe() + " and style 0");
    requireOfStyles(
        Rule.PROFILE_BLOCKS,
        style ->
            IntStream.rangeClosed(0, style.levels())
                .allMatch(r -> style.precinctSizes().get(r).equals(FilmLimits.precinctSize(r))),
        style -> "precincts of " + style.precinctSizes().stream().map(CellSize::describe).toList(),
        FilmLimits.PRECINCT_SIZES);
    require(Rule.PROFILE_MARKERS, main.has(Marker.TLM), Marker.TLM, "no TLM", "TLM");
    requireCodingInMainHeader();
    limits.judgeTiles(image, judge(Rule.PROFILE_GRID));
    limits.judgeComponents(image.components(), judge(Rule.PROFILE_COMPONENTS));
    requireLevels(limits.leastLevels(), limits.mostLevels(image.firstTile().width()));
    boolean transformed = main.coding().style().componentTransform() || !limits.isCinema();
    require(Rule.PROFILE_WAVELET, transformed, Marker.COD, "no component transform", "the ICT");
    requireVolumes(limits.volumes(main.coding().levels()));
    int perTile =
        (limits.isCinema() ? 3 : image.components().size()) * limits.tilePartsPerComponent();
    List<TilePart> parts = requireTileParts(perTile);
    if (limits.isCinema()) {
      checkRates(limits, parts.subList(0, parts.size() == perTile ? 3 : 0));
      unchecked(
          frameRate != null
              ? "guard bits, and which packets each tile-part holds"
              : "guard bits, which packets each tile-part holds, and the lower limits on bytes at"
                  + " more than 24 frames a second");
    } else if (frameRate != null) {
      checkRates(limits, List.of());
    } else {
      unchecked("the limits on samples and bits per second, which depend on the frame rate");
    }
  }

  private void requireVolumes(List<ProgressionVolume> wanted) throws IOException {
    if (wanted.isEmpty()) {
      forbid(Marker.POC);
      return;
    }
    // Some encoders put it in the header of the first tile-part.
    List<ProgressionVolume> volumes = new ArrayList<>(main.volumes());
    for (TilePart part : volumes.isEmpty() ? codestream.findAllTileParts() : List.<TilePart>of()) {
      volumes.addAll(codestream.readHeader(part).volumes());
    }
    require(
        Rule.PROFILE_PACKETS,
        volumes.equals(wanted),
        Marker.POC,
        volumes.isEmpty() ? "no POC" : "another POC",
        "a POC that puts the 2K picture first");
  }

  private void checkRates(FilmLimits limits, List<TilePart> components) throws IOException {
    requireAtMost("a frame", codestream.end() - codestream.start(), "bytes", limits.frameBytes());
    for (TilePart part : components) {
      requireAtMost("a component", part.end() - part.start(), "bytes", limits.componentBytes());
    }
    requireAtMost("a frame", FilmLimits.samples(image), "samples", limits.frameSamples());
  }

  private void requireAtMost(String what, long count, String unit, long most) {
    String found = what + " of " + count + " " + unit;
    require(Rule.PROFILE_RATE, count <= most, Marker.SOT, found, "at most " + most);
  }

  private FilmLimits.Judge judge(Rule rule) {
    return (holds, found, required) -> require(rule, holds, Marker.SIZ, found, required);
  }

  private void checkBroadcast(int family) {
    checkSingleLayer(family == 3);
    requireOfTiles(
        family > 1 && image.tileCount() == 4, family > 1 ? "one tile or four" : "one tile");
    requireOfComponents((c, format) -> c < 4, "at most four components");
  }

  /** What cinema, IMF and broadcast share. */
  private void checkSingleLayer(boolean reversible) {
    requireOriginsAtZero();
    for (Coding coding : tiles.codings()) {
      CodingStyle style = coding.style();
      require(
          Rule.PROFILE_PACKETS,
          style.layers() == 1,
          Marker.COD,
          style.layers() + " layers",
          "one layer");
      require(
          Rule.PROFILE_PACKETS,
          style.progression() == Progression.CPRL,
          Marker.COD,
          "the progression " + style.progression(),
          "CPRL");
    }
    requireOfStyles(
        Rule.PROFILE_WAVELET,
        style -> style.reversible() == reversible,
        style -> reversible ? "the 9/7 wavelet" : "the 5/3 wavelet",
        reversible ? "the 5/3" : "the 9/7");
    forbid(Marker.RGN, Marker.PPM, Marker.PPT);
  }

  private void requireOriginsAtZero() {
    Region area = image.area();
    require(
        Rule.PROFILE_GRID,
        area.x() == 0 && area.y() == 0,
        Marker.SIZ,
        "an origin at " + area.x() + "," + area.y(),
        "0,0");
  }

  /** One tile is always allowed. */
  private void requireOfTiles(boolean allowed, String required) {
    Region tile = image.firstTile();
    String found = image.tileCount() + " tiles of " + tile.width() + "x" + tile.height();
    require(Rule.PROFILE_GRID, allowed || image.tileCount() == 1, Marker.SIZ, found, required);
  }

  private void requireOfComponents(BiPredicate<Integer, ComponentFormat> allowed, String required) {
    List<ComponentFormat> formats = image.components();
    for (int c = 0; c < formats.size(); c++) {
      String found = FilmLimits.describe(formats, c);
      require(
          Rule.PROFILE_COMPONENTS, allowed.test(c, formats.get(c)), Marker.SIZ, found, required);
    }
  }

  private void requireLevels(int least, int most) {
    requireOfStyles(
        Rule.PROFILE_WAVELET,
        style ->
            style.levels() >= least
                && style.levels() <= most
                && style.levels() == main.coding().levels(),
        style -> style.levels() + " levels",
        least + " to " + most + " levels, the same for all components");
  }

  private void requireOfStyles(
      Rule rule,
      Predicate<ComponentStyle> allowed,
      Function<ComponentStyle, String> found,
      String required) {
    tiles.codings().stream()
        .flatMap(coding -> coding.components().stream())
        .map(ComponentCoding::style)
        .filter(allowed.negate())
        .findFirst()
        .ifPresent(style -> require(rule, false, Marker.COD, found.apply(style), required));
  }

  private List<TilePart> requireTileParts(int perTile) throws IOException {
    List<TilePart> parts = codestream.findAllTileParts();
    require(
        Rule.PROFILE_PACKETS,
        parts.size() == perTile * image.tileCount(),
        Marker.SOT,
        parts.size() + (parts.size() == 1 ? " tile-part" : " tile-parts"),
        perTile + " per tile");
    return parts;
  }

  private void forbid(int... markers) {
    for (int marker : markers) {
      String name = Marker.name(marker);
      require(
          Rule.PROFILE_MARKERS,
          !main.has(marker) && tiles.offsetOf(marker) < 0,
          marker,
          "a " + name + " segment",
          "none");
    }
  }

  private void requireCodingInMainHeader() {
    for (int marker : List.of(Marker.COD, Marker.COC, Marker.QCD, Marker.QCC)) {
      require(
          Rule.PROFILE_MARKERS,
          tiles.offsetOf(marker) < 0,
          marker,
          Marker.name(marker) + " in a tile-part",
          "it only in the main header");
    }
  }

  private void unchecked(String what) {
    findings.add(Rule.NOT_CHECKED, -1, "of " + name() + ", these are not checked: " + what);
  }

  /** Adds a breach at the first segment of a kind, or else at the start of the codestream. */
  private void require(Rule rule, boolean holds, int marker, String found, String required) {
    if (!holds) {
      long offset =
          main.has(marker)
              ? main.offsetOf(marker)
              : Math.max(codestream.start(), tiles.offsetOf(marker));
      Rule.Breach breach = mendable ? rule.breach : Rule.Breach.LASTING;
      findings.add(new Findings.Entry(rule, breach, offset, found, name() + " needs " + required));
    }
  }

  private String name() {
    return Profile.name(number).orElseThrow().replaceFirst(", main level.*", "");
  }
}
