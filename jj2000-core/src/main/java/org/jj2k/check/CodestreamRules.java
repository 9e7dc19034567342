package org.jj2k.check;

import static org.jj2k.io.WarningKind.DAMAGE;
import static org.jj2k.io.WarningKind.NONCONFORMANCE;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jj2k.codestream.Codestream;
import org.jj2k.codestream.MainHeader;
import org.jj2k.codestream.PacketLengths;
import org.jj2k.codestream.TilePart;
import org.jj2k.codestream.TilePartHeader;
import org.jj2k.codestream.marker.DamagedHeaderException;
import org.jj2k.codestream.marker.Marker;
import org.jj2k.codestream.marker.SegmentPlace;
import org.jj2k.codestream.parameters.Coding;
import org.jj2k.codestream.tile.Tile;
import org.jj2k.io.UnsupportedFeatureException;
import org.jj2k.io.Warning;
import org.jspecify.annotations.Nullable;

/**
 * Checks the rules of T.800 Annex A that the decoder does not insist on, such as the numbering of
 * tile-parts and the final EOC marker.
 */
public final class CodestreamRules {
  private final Codestream codestream;
  private final MainHeader main;
  private final Consumer<Warning> findings;
  private @Nullable UnsupportedFeatureException unsupported;

  /** One finding of each rule says enough, and a large image may have thousands. */
  private final Set<String> seen = new HashSet<>();

  private boolean onlyFraming = true;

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
    for (List<TilePart> tile : byTile.values()) {
      List<TilePartHeader> headers = new ArrayList<>();
      for (int index = 0; index < tile.size(); index++) {
        checkTilePart(tile.get(index), index, tile.size(), headers);
      }
      if (headers.size() == tile.size()
          && headers.stream().allMatch(header -> header.packedHeaders().isEmpty())) {
        require(
            PacketLengths.agreeWith(headers, codestream.newReader()),
            "PLT does not add up to the length of its tile-part",
            tile.get(0).start());
      }
    }
    checkEnd(parts);
    if (unsupported != null) {
      throw unsupported;
    }
  }

  /** Tells whether all findings are of what frames the tile-parts, and not of what they hold. */
  public boolean foundOnlyFraming() {
    return onlyFraming;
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

  /** Checks a tile-part, and adds its header to a list if it can be read. */
  private void checkTilePart(TilePart part, int index, int count, List<TilePartHeader> headers)
      throws IOException {
    long at = part.start();
    require(part.index() == index, "the tile-parts of a tile are not numbered in order", at);
    requireOfFraming(
        part.count() == 0 || part.count() == count,
        "a tile does not have the number of tile-parts that it states",
        at);
    if (part.isCut()) {
      report(DAMAGE.warning("a tile-part is shorter than stated", at), false);
      return;
    }
    require(
        offsetOf(Marker.TLM) < 0
            || part.statedLength() == 0
            || part.index() != index
            || codestream.isListed(part),
        "TLM does not agree with the tile-parts",
        at);
    try {
      headers.add(codestream.readHeader(part));
    } catch (UnsupportedFeatureException extension) {
      unsupported = unsupported == null ? extension : unsupported;
    } catch (DamagedHeaderException unreadable) {
      report(DAMAGE.warning(unreadable.reason(), at), false);
    }
  }

  private void checkEnd(List<TilePart> parts) throws IOException {
    long position = main.end();
    for (TilePart part : parts) {
      requireOfFraming(part.start() == position, "bytes lie between two tile-parts", position);
      require(
          part.statedLength() != 0 || part.ordinal() == parts.size() - 1,
          "a tile-part other than the last has no length",
          part.start());
      position = part.end();
    }
    OptionalLong end = codestream.endMarker();
    requireOfFraming(end.isPresent(), "there is no EOC marker", codestream.end());
    requireOfFraming(
        end.orElse(position) == position, "bytes lie between the last tile-part and EOC", position);
    // DICOM pads a codestream to an even length.
    requireOfFraming(
        end.isEmpty() || codestream.end() - end.getAsLong() <= 3,
        "bytes follow EOC",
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
      report(NONCONFORMANCE.warning(problem, offset), false);
    }
  }

  private void requireOfFraming(boolean condition, String problem, long offset) {
    if (!condition) {
      report(NONCONFORMANCE.warning(problem, offset), true);
    }
  }

  private void report(Warning finding, boolean ofFraming) {
    onlyFraming &= ofFraming;
    if (seen.add(finding.message())) {
      findings.accept(finding);
    }
  }
}
