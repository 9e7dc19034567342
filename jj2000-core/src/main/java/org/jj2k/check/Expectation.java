package org.jj2k.check;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.zip.CRC32;
import org.jj2k.block.BlockStyle;
import org.jj2k.checksum.ChecksumBox;
import org.jj2k.codestream.Codestream;
import org.jj2k.codestream.FilmLimits;
import org.jj2k.codestream.marker.Marker;
import org.jj2k.codestream.parameters.Coding;
import org.jj2k.codestream.parameters.CodingStyle;
import org.jj2k.codestream.parameters.ComponentCoding;
import org.jj2k.codestream.parameters.ComponentStyle;
import org.jj2k.coding.Budget;
import org.jj2k.coding.OptionalMarker;
import org.jj2k.coding.Target;
import org.jj2k.color.MatrixProfile;
import org.jj2k.encode.Goals;
import org.jj2k.fileformat.ChannelDefinition;
import org.jj2k.fileformat.ColorSpecification;
import org.jj2k.fileformat.FileFormatBoxes;
import org.jj2k.fileformat.FileFormatReader;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Resolution;
import org.jj2k.image.Coord;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.Region;
import org.jj2k.packet.Completeness;
import org.jj2k.packet.TileLayout;
import org.jj2k.plan.EncodeSettings;
import org.jj2k.plan.ParsedImage;
import org.jspecify.annotations.Nullable;

/**
 * Holds an image to what some options of the encoder state. What they leave open may be anything.
 */
record Expectation(ParsedImage image, EncodeSettings values, Findings findings) {
  /** Other encoders count a little differently, and may pass a size by this factor. */
  private static final double SIZE_TOLERANCE = 1.02;

  /** The encoder may choose the 5/3 wavelet by itself for samples deeper than this. */
  private static final int FLOAT_DEPTH = 18;

  void check(Set<Coding> codings) throws IOException {
    checkGrid();
    for (Coding coding : codings) {
      checkStyle(coding.style());
      coding.components().stream().map(ComponentCoding::style).distinct().forEach(this::checkStyle);
    }
    for (int tile = 0; tile < image.header().geometry().tileCount(); tile++) {
      checkLayout(TileLayout.read(image.index(), tile));
    }
    checkTarget();
    checkPriorities(codings);
    for (String comment : values.comments) {
      expect(
          image.header().comments().contains(comment), Marker.SIZ, "a comment is missing", comment);
    }
    checkBoxes();
  }

  private void checkGrid() {
    ImageGeometry grid = image.header().geometry();
    Region area = grid.area();
    Region tile = grid.firstTile();
    if (values.tileSize != null) {
      // A tile that reaches past the image is as good as any other that does.
      int width = area.right() - tile.x();
      int height = area.bottom() - tile.y();
      Coord size = values.tileSize;
      expect(
          Math.min(width, tile.width()) == Math.min(width, size.x == 0 ? width : size.x)
              && Math.min(height, tile.height()) == Math.min(height, size.y == 0 ? height : size.y),
          Marker.SIZ,
          "the tiles are " + tile.width() + "x" + tile.height(),
          size.x + "x" + size.y);
    }
    if (values.imageOffset != null) {
      same(
          "the image offset",
          Marker.SIZ,
          area.x() + "," + area.y(),
          values.imageOffset.x + "," + values.imageOffset.y);
      same(
          "the tile offset",
          Marker.SIZ,
          tile.x() + "," + tile.y(),
          values.tileOffset.x + "," + values.tileOffset.y);
    }
  }

  private void checkStyle(CodingStyle style) {
    same("the progression", Marker.COD, style.progression(), values.progression);
    // Palette indices are always one layer.
    if ((values.targets.size() > 1 || values.spacedLayers) && !hasPalette()) {
      same("the number of layers", Marker.COD, style.layers(), values.targets.size());
    }
    // To turn it on is to ask for it where the components allow it.
    expect(
        !style.componentTransform() || !Boolean.FALSE.equals(values.componentTransform),
        Marker.COD,
        "there is a component transform",
        "none");
  }

  private void checkStyle(ComponentStyle style) {
    boolean high = style.blockStyle().has(BlockStyle.HIGH_THROUGHPUT);
    same(
        "the block coder",
        Marker.COD,
        high ? "HTJ2K" : "Part 1",
        values.highThroughput ? "HTJ2K" : "Part 1");
    boolean reversible = values.reversible != null ? values.reversible : values.isLossless();
    boolean deep =
        image.header().geometry().components().stream()
            .anyMatch(each -> each.depth() > FLOAT_DEPTH);
    if (reversible || values.reversible != null || !deep) {
      same(
          "the wavelet",
          Marker.COD,
          style.reversible() ? "5/3" : "9/7",
          reversible ? "5/3" : "9/7");
    }
    same("the number of levels", Marker.COD, style.levels(), values.levels);
    if (values.blockSize != null) {
      same(
          "the code-block size",
          Marker.COD,
          style.blockSize().describe(),
          values.blockSize.describe());
    }
    if (!values.blockModes.isEmpty()) {
      same(
          "the set of block modes",
          Marker.COD,
          style.blockStyle().modes(),
          BlockStyle.of(values.blockModes, high).modes());
    }
    if (!values.precincts.isEmpty()) {
      List<String> found = new ArrayList<>();
      List<String> wanted = new ArrayList<>();
      for (int reduction = 0; reduction <= style.levels(); reduction++) {
        found.add(style.precinctSizes().get(style.levels() - reduction).describe());
        wanted.add(values.precinctSize(reduction).describe());
      }
      same("the list of precinct sizes", Marker.COD, found, wanted);
    }
  }

  private void checkLayout(TileLayout tile) {
    if (!values.markers.isEmpty()) {
      Set<OptionalMarker> markers = EnumSet.copyOf(values.markers);
      if (values.profile != null) {
        markers.add(OptionalMarker.TLM);
      }
      same("the set of optional markers", Marker.COD, tile.markers(), markers);
    }
    values
        .division()
        .filter(division -> !tile.isDividedBy(division))
        .ifPresent(
            division ->
                expect(
                    false,
                    Marker.SOT,
                    "the division into tile-parts is "
                        + tile.division().map(Enum::name).orElse("of another kind"),
                    division));
    // The order shows only among several tiles, and not always in the parts of the last.
    if (tile.tile().index() == 0
        && image.header().geometry().tileCount() > 1
        && tile.headers().size() > 1) {
      same("the order of the tile-parts", Marker.SOT, tile.order(), values.tilePartOrder);
    }
  }

  private void checkTarget() throws IOException {
    Target target = values.targets.get(values.targets.size() - 1);
    if (values.isCinema() && !values.targetsStated) {
      // It has only its caps, which the rules of the profile test.
      return;
    }
    Codestream codestream = image.index().codestream();
    long budget = Goals.budget(target, image.header().geometry()).orElse(-1);
    long size =
        values.budget == Budget.FILE
            ? codestream.source().length()
            : codestream.end() - codestream.start();
    if (values.targets.size() > 1 && !values.spacedLayers) {
      findings.add(Rule.NOT_CHECKED, -1, "the targets of the lower layers are not checked");
    }
    if (values.isLossless()) {
      expect(Completeness.isLossless(image.index()), Marker.COD, "the coding is lossy", "lossless");
    } else if (budget < 0) {
      findings.add(
          Rule.NOT_CHECKED, -1, "a PSNR or a quality cannot be checked without the original");
    } else {
      String found =
          "the " + values.budget.name().toLowerCase(Locale.ROOT) + " has " + size + " bytes";
      expect(size <= budget * SIZE_TOLERANCE, Marker.SOT, found, "at most " + budget);
      findings.require(Rule.EXPECTED_SIZE, size >= budget * 0.9, -1, found + " of " + budget);
    }
  }

  private void checkPriorities(Set<Coding> codings) throws IOException {
    if (values.cleanupOnly) {
      expect(
          Completeness.isCleanupOnly(image.index()),
          Marker.COD,
          "there are SigProp or MagRef passes",
          "cleanup passes only");
    }
    if (values.visual) {
      findings.add(Rule.NOT_CHECKED, -1, "visual weighting cannot be checked");
    }
    if (values.region != null) {
      boolean scaled =
          codings.stream()
              .flatMap(coding -> coding.components().stream())
              .anyMatch(component -> component.regionShift() > 0);
      // The encoder does without RGN where the shift would not fit, which takes deeper samples.
      boolean deep =
          image.header().geometry().components().stream()
              .anyMatch(each -> each.depth() > Byte.SIZE);
      expect(scaled || deep, Marker.SIZ, "there is no RGN", "a region of interest");
      findings.add(Rule.NOT_CHECKED, -1, "where a region of interest lies cannot be checked");
    }
    if (values.xyz != null) {
      expect(
          image
                  .header()
                  .geometry()
                  .components()
                  .equals(Collections.nCopies(3, FilmLimits.CINEMA_SAMPLE))
              && image.channels().color().profile().filter(MatrixProfile::isCinema).isPresent(),
          Marker.SIZ,
          "the picture has other colours or another depth",
          "12-bit X'Y'Z'");
    }
  }

  private void checkBoxes() throws IOException {
    FileFormatReader file = image.file();
    String bare = "a bare codestream";
    same("the file", 0, file.isJP2() ? "boxed" : bare, values.bare ? bare : "boxed");
    if (!values.bare && Boolean.TRUE.equals(values.checksums)) {
      boolean stored = ChecksumBox.find(file, image.index().codestream().source()).isPresent();
      expect(stored, 0, "there are no checksums", "checksums");
    }
    if (values.metadata == null) {
      return;
    }
    int components = image.header().geometry().components().size();
    FileMetadata wanted = values.metadata.tidied(components, false, any -> {});
    FileMetadata found = FileMetadata.copyOf(file).tidied(components, false, any -> {});
    // With X'Y'Z', stated colours are those of the input.
    wanted
        .color()
        .filter(color -> values.xyz == null && !values.isCinema())
        .ifPresent(
            color ->
                same(
                    "the colour space",
                    0,
                    found.color().map(Expectation::describe).orElse("not stated"),
                    describe(color)));
    wanted
        .header()
        .resolution()
        .ifPresent(
            stated ->
                same(
                    "the resolution",
                    0,
                    found.header().resolution().map(Expectation::describe).orElse("not stated"),
                    describe(stated)));
    for (ChannelDefinition channel : wanted.header().channelDefinitions()) {
      expect(
          found.header().channelDefinitions().contains(channel),
          0,
          "channel " + channel.channel() + " is not so defined",
          channel.type());
    }
    for (int type : wanted.boxTypesMissingIn(found)) {
      expect(
          false, 0, "a '" + FileFormatBoxes.name(type) + "' box is missing or differs", "that box");
    }
  }

  private static String describe(ColorSpecification color) {
    if (color instanceof ColorSpecification.Icc icc) {
      CRC32 crc = new CRC32();
      crc.update(icc.profile());
      return String.format("the ICC profile of CRC %08X", crc.getValue());
    }
    return color instanceof ColorSpecification.Enumerated named
        ? named.space() + " (" + named.code() + ")"
        : color.toString();
  }

  /** Writers round the fractions differently. */
  private static String describe(Resolution resolution) {
    return String.format(
        Locale.ROOT,
        "%.4g x %.4g per inch",
        resolution.horizontalPixelsPerMeter() * 0.0254,
        resolution.verticalPixelsPerMeter() * 0.0254);
  }

  private boolean hasPalette() {
    return image.file().getHeader().palette().isPresent();
  }

  /** Expects a value, unless that is null. */
  private void same(String what, int marker, Object found, @Nullable Object wanted) {
    if (wanted != null) {
      expect(found.equals(wanted), marker, what + " is " + found, wanted);
    }
  }

  /** Adds a difference at the main header's first segment of a kind, if it has one. */
  private void expect(boolean holds, int marker, String found, Object required) {
    if (!holds) {
      long offset = image.header().offsetOf(marker);
      findings.add(
          new Findings.Entry(
              Rule.EXPECTED, Rule.EXPECTED.breach, offset, found, required.toString()));
    }
  }
}
