package org.jj2k.check;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jj2k.block.BlockStyle;
import org.jj2k.codestream.Codestream;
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
import org.jj2k.coding.Progression;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.Region;
import org.jj2k.validation.Conformance;
import org.jspecify.annotations.Nullable;

/** Holds a codestream to the limits of a profile (T.800 A.10), and says which it does not check. */
final class ProfileRules {
  private static final int CINEMA_2K = 3;
  private static final int CINEMA_4K = 4;

  /** The bytes of a cinema frame at 24 a second, and of one component of it. */
  private static final int FRAME_BYTES = 1_302_083;

  private static final int COMPONENT_BYTES = 1_041_666;

  /** The largest 2K picture of IMF; each further family doubles the sides. */
  private static final int IMF_WIDTH = 2048;

  private static final int IMF_HEIGHT = 1556;

  private final Codestream codestream;
  private final MainHeader main;
  private final ImageGeometry image;
  private final TilePartRules tiles;
  private final Findings findings;
  private final int number;

  /** Whether to give up the claim mends a breach. It does not if that is all that says X'Y'Z'. */
  private final boolean mendable;

  private ProfileRules(
      Codestream codestream, TilePartRules tiles, int number, boolean mendable, Findings findings) {
    this.codestream = codestream;
    this.main = codestream.header();
    this.image = main.geometry();
    this.tiles = tiles;
    this.number = number;
    this.mendable = mendable;
    this.findings = findings;
  }

  /** Checks the profile that Rsiz claims, and any that is demanded. */
  static void check(
      Codestream codestream, TilePartRules tiles, @Nullable Conformance demanded, Findings findings)
      throws IOException {
    MainHeader main = codestream.header();
    int capabilities = main.size().capabilities();
    int claimed = Profile.isReserved(capabilities) ? 0 : Profile.number(capabilities);
    int wanted = demanded == null ? claimed : numberOf(demanded, claimed, main);
    if (claimed != 0) {
      boolean mendable = demanded == null && !Profile.isCinema(claimed);
      new ProfileRules(codestream, tiles, claimed, mendable, findings).check();
    }
    if (wanted != claimed) {
      String found = "Rsiz claims " + Profile.name(capabilities).orElse("no profile");
      ProfileRules other = new ProfileRules(codestream, tiles, wanted, false, findings);
      other.require(Rule.PROFILE, false, Marker.SIZ, found, "its own Rsiz");
      other.check();
    }
  }

  /** Of the profiles of IMF, returns the one that is claimed, or else the nearest. */
  private static int numberOf(Conformance demanded, int claimed, MainHeader main) {
    Region area = main.geometry().area();
    int size = 0;
    while (size < 2 && (area.width() > IMF_WIDTH << size || area.height() > IMF_HEIGHT << size)) {
      size++;
    }
    boolean reversible = main.coding().components().get(0).style().reversible();
    int nearest = (Profile.FIRST_IMF + size + (reversible ? 3 : 0)) << 8;
    return switch (demanded) {
      case JP2, JPH -> claimed;
      case CINEMA_2K -> CINEMA_2K;
      case CINEMA_4K -> CINEMA_4K;
      case IMF -> isImf(claimed) ? claimed : nearest;
    };
  }

  private static boolean isImf(int number) {
    return number >> 8 >= Profile.FIRST_IMF && number >> 8 < Profile.FIRST_IMF + 6;
  }

  private void check() throws IOException {
    int family = number >> 8;
    if (number <= 2) {
      checkRestricted(number == 1);
      unchecked("the size of the lowest resolution, the precincts, and the order of tile-parts");
    } else if (number <= CINEMA_4K) {
      checkCinema(number - CINEMA_2K);
      unchecked(
          "guard bits, which packets each tile-part holds, and the lower limits on bytes at more"
              + " than 24 frames a second");
    } else if (isImf(number)) {
      checkImf((family - Profile.FIRST_IMF) % 3, family >= Profile.FIRST_IMF + 3);
      unchecked("the limits on samples and bits per second, which depend on the frame rate");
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

  /** Digital cinema: 2K for the size 0, and 4K for 1. */
  private void checkCinema(int size) throws IOException {
    checkFilm(2048 << size, 1080 << size, false);
    requireOfTiles(false, "one tile");
    requireOfComponents(
        (c, format) ->
            image.components().size() == 3 && format.equals(new ComponentFormat(12, false)),
        "three unsigned components of 12 bits, not subsampled");
    requireLevels(size, 5 + size);
    boolean transformed = main.coding().style().componentTransform();
    require(Rule.PROFILE_WAVELET, transformed, Marker.COD, "no component transform", "the ICT");
    int levels = main.coding().levels();
    List<ProgressionVolume> twoFirst =
        List.of(
            new ProgressionVolume(0, 0, 1, levels, 3, Progression.CPRL),
            new ProgressionVolume(levels, 0, 1, levels + 1, 3, Progression.CPRL));
    if (size == 0) {
      forbid(Marker.POC);
    } else {
      // Some encoders put it in the header of the first tile-part.
      List<ProgressionVolume> volumes = new ArrayList<>(main.volumes());
      for (TilePart part :
          volumes.isEmpty() ? codestream.findAllTileParts() : List.<TilePart>of()) {
        volumes.addAll(codestream.readHeader(part).volumes());
      }
      require(
          Rule.PROFILE_PACKETS,
          volumes.equals(twoFirst),
          Marker.POC,
          volumes.isEmpty() ? "no POC" : "another POC",
          "a POC that puts the 2K picture first");
    }
    List<TilePart> parts = requireTileParts(3 + 3 * size);
    long length = codestream.end() - codestream.start();
    require(
        Rule.PROFILE_RATE,
        length <= FRAME_BYTES,
        Marker.SOT,
        "a frame of " + length + " bytes",
        "at most " + FRAME_BYTES);
    for (TilePart part : parts.subList(0, parts.size() == 3 + 3 * size ? 3 : 0)) {
      long bytes = part.end() - part.start();
      require(
          Rule.PROFILE_RATE,
          bytes <= COMPONENT_BYTES,
          Marker.SOT,
          "a component of " + bytes + " bytes",
          "at most " + COMPONENT_BYTES);
    }
  }

  /** IMF: 2K, 4K and 8K for the sizes 0 to 2. */
  private void checkImf(int size, boolean reversible) throws IOException {
    checkFilm(IMF_WIDTH << size, IMF_HEIGHT << size, reversible);
    Region tile = image.firstTile();
    int side = tile.width();
    requireOfTiles(
        reversible
            && side == tile.height()
            && Integer.bitCount(side) == 1
            && side >= 1024
            && side <= 1024 << size,
        reversible
            ? "one tile, or squares of a power of two from 1024 to " + (1024 << size)
            : "one tile");
    requireOfComponents(
        (c, format) ->
            c < 3
                && !format.signed()
                && format.depth() >= 8
                && format.depth() <= 16
                && format.subsamplingY() == 1
                && format.subsamplingX() <= (c == 0 ? 1 : 2)
                && (c == 0 || format.isSampledLike(image.components().get(1))),
        "up to three unsigned components of 8 to 16 bits, as 4:4:4 or 4:2:2");
    // With the 5/3, a narrower tile has fewer levels.
    int byWidth = side < 2048 ? 4 : side < 4096 ? 5 : side < 8192 ? 6 : 7;
    requireLevels(1, Math.min(5 + size, reversible ? byWidth : 7));
    forbid(Marker.POC);
    requireTileParts(image.components().size());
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

  /** What cinema and IMF share. */
  private void checkFilm(int width, int height, boolean reversible) {
    checkSingleLayer(reversible);
    Region area = image.area();
    require(
        Rule.PROFILE_GRID,
        area.width() <= width && area.height() <= height,
        Marker.SIZ,
        "a size of " + area.width() + "x" + area.height(),
        "at most " + width + "x" + height);
    requireOfStyles(
        Rule.PROFILE_BLOCKS,
        style -> style.blockSize().equals(new CellSize(5, 5)) && style.blockStyle().bits() == 0,
        style ->
            "code-blocks of "
                + style.blockSize().describe()
                + " and style "
                + style.blockStyle().bits(),
        "32x32 and style 0");
    requireOfStyles(
        Rule.PROFILE_BLOCKS,
        style ->
            style.precinctSizes().get(0).equals(new CellSize(7, 7))
                && style.precinctSizes().stream().skip(1).allMatch(new CellSize(8, 8)::equals),
        style -> "precincts of " + style.precinctSizes().stream().map(CellSize::describe).toList(),
        "128x128 at the lowest resolution and 256x256 above");
    require(Rule.PROFILE_MARKERS, main.has(Marker.TLM), Marker.TLM, "no TLM", "TLM");
    requireCodingInMainHeader();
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
      ComponentFormat format = formats.get(c);
      String found =
          ("component " + c + " of " + formats.size() + " has " + format.depth() + " bits")
              + (format.signed() ? ", signed" : "")
              + (", subsampled " + format.subsamplingX() + "x" + format.subsamplingY());
      require(Rule.PROFILE_COMPONENTS, allowed.test(c, format), Marker.SIZ, found, required);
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
