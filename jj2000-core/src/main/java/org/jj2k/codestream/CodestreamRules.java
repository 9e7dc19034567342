package org.jj2k.codestream;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jj2k.io.UnsupportedFeatureException;
import org.jj2k.io.Warning;
import org.jspecify.annotations.Nullable;

/**
 * Checks the rules of T.800 Annex A that the decoder does not insist on, such as the numbering of
 * tile-parts and the final EOC marker.
 */
public final class CodestreamRules {
  private static final String WRONG_COUNT =
      "a tile does not have the number of tile-parts that it states";
  private static final String BYTES_BETWEEN = "bytes lie between two tile-parts";
  private static final String NO_END = "there is no EOC marker";
  private static final String BYTES_BEFORE_END = "bytes lie between the last tile-part and EOC";
  private static final String BYTES_AFTER_END = "bytes follow EOC";

  private final Codestream codestream;
  private final MainHeader main;
  private final Consumer<Warning> findings;
  private @Nullable UnsupportedFeatureException unsupported;

  /** Creates a checker that gives each breach to {@code findings}. */
  public CodestreamRules(Codestream codestream, Consumer<Warning> findings) {
    this.codestream = codestream;
    this.main = codestream.header();
    this.findings = findings;
  }

  /**
   * Checks the headers and the places of all tile-parts.
   *
   * @throws UnsupportedFeatureException after all else is checked, if a header uses an extension
   */
  public void check() throws IOException {
    checkMainHeader();
    List<TilePart> parts = codestream.findAllTileParts();
    Map<Integer, List<TilePart>> byTile =
        parts.stream()
            .collect(Collectors.groupingBy(TilePart::tile, TreeMap::new, Collectors.toList()));
    // One finding of each kind says enough, and a large image may have thousands.
    Map<String, Long> first = new LinkedHashMap<>();
    for (List<TilePart> tile : byTile.values()) {
      List<TilePartHeader> headers = new ArrayList<>();
      for (int index = 0; index < tile.size(); index++) {
        for (String problem : problemsOf(tile.get(index), index, tile.size(), headers)) {
          first.putIfAbsent(problem, tile.get(index).start());
        }
      }
      if (headers.size() == tile.size()
          && headers.stream().allMatch(header -> header.packedHeaders().isEmpty())
          && !PacketLengths.agreeWith(headers, codestream.newReader())) {
        first.putIfAbsent(
            "PLT does not add up to the length of its tile-part", tile.get(0).start());
      }
    }
    first.forEach((problem, offset) -> findings.accept(new Warning(problem, offset)));
    checkEnd(parts);
    if (unsupported != null) {
      throw unsupported;
    }
  }

  /** Tells whether a finding is only of what frames the tile-parts, and not of what they hold. */
  public static boolean isOfFraming(Warning finding) {
    return Set.of(WRONG_COUNT, BYTES_BETWEEN, NO_END, BYTES_BEFORE_END, BYTES_AFTER_END)
        .contains(finding.message());
  }

  private void checkMainHeader() {
    Coding coding = main.coding();
    require(
        !coding.style().componentTransform()
            || Tile.allowsComponentTransform(main.geometry().components()),
        "a component transform is signalled without three components of one size",
        offsetOf(Marker.COD));
    require(
        !coding.isHighThroughput() || offsetOf(Marker.CAP) >= 0,
        "HT code-blocks are used without a CAP segment",
        offsetOf(Marker.COD));
  }

  /** Returns what is wrong with a tile-part, and adds its header to a list if it can be read. */
  private List<String> problemsOf(TilePart part, int index, int count, List<TilePartHeader> headers)
      throws IOException {
    List<String> problems = new ArrayList<>();
    if (part.index() != index) {
      problems.add("the tile-parts of a tile are not numbered in order");
    }
    if (part.count() != 0 && part.count() != count) {
      problems.add(WRONG_COUNT);
    }
    if (part.isCut()) {
      problems.add("a tile-part is shorter than stated");
      return problems;
    }
    if (offsetOf(Marker.TLM) >= 0
        && part.statedLength() != 0
        && part.index() == index
        && !codestream.isListed(part)) {
      problems.add("TLM does not agree with the tile-parts");
    }
    try {
      headers.add(codestream.readHeader(part));
    } catch (UnsupportedFeatureException extension) {
      unsupported = unsupported == null ? extension : unsupported;
    } catch (DamagedHeaderException unreadable) {
      problems.add(unreadable.reason());
    }
    return problems;
  }

  private void checkEnd(List<TilePart> parts) throws IOException {
    long position = main.end();
    for (TilePart part : parts) {
      require(part.start() == position, BYTES_BETWEEN, position);
      require(
          part.statedLength() != 0 || part.ordinal() == parts.size() - 1,
          "a tile-part other than the last has no length",
          part.start());
      position = part.end();
    }
    OptionalLong end = codestream.endMarker();
    require(end.isPresent(), NO_END, codestream.end());
    require(end.orElse(position) == position, BYTES_BEFORE_END, position);
    // DICOM pads a codestream to an even length.
    require(
        end.isEmpty() || codestream.end() - end.getAsLong() <= 3,
        BYTES_AFTER_END,
        end.orElse(0) + 2);
  }

  private long offsetOf(int marker) {
    return main.segments().stream()
        .filter(place -> place.marker() == marker)
        .mapToLong(SegmentPlace::offset)
        .findFirst()
        .orElse(-1);
  }

  private void require(boolean condition, String problem, long offset) {
    if (!condition) {
      findings.accept(new Warning(problem, offset));
    }
  }
}
