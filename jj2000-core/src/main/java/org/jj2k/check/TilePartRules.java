package org.jj2k.check;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import org.jj2k.codestream.Codestream;
import org.jj2k.codestream.HeaderWriter;
import org.jj2k.codestream.MainHeader;
import org.jj2k.codestream.StrayBytes;
import org.jj2k.codestream.TilePart;
import org.jj2k.codestream.marker.Marker;
import org.jj2k.codestream.marker.SegmentPlace;
import org.jj2k.codestream.parameters.Coding;
import org.jj2k.codestream.tile.Tile;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.packet.write.TileWriter;
import org.jj2k.parallel.Team;

/** The rules for the tile-parts and what frames them, and for what their headers state together. */
final class TilePartRules {
  /** SOT and SOD. */
  private static final int LEAST_LENGTH = 14;

  private final Codestream codestream;
  private final MainHeader main;
  private final SegmentRules segments;
  private final Findings findings;
  private final Set<Coding> codings = new LinkedHashSet<>();
  private final Set<Integer> miscounted = new HashSet<>();
  private final Map<Integer, Long> markers = new HashMap<>();

  TilePartRules(Codestream codestream, SegmentRules segments, Findings findings) {
    this.codestream = codestream;
    this.main = codestream.header();
    this.segments = segments;
    this.findings = findings;
  }

  /** Returns the parameters that the tiles have, once each. */
  Set<Coding> codings() {
    return codings.isEmpty() ? Set.of(main.coding()) : codings;
  }

  /** Returns the position of the first segment of a kind in any tile-part, or -1. */
  long offsetOf(int marker) {
    return markers.getOrDefault(marker, -1L);
  }

  void check() throws IOException {
    List<TilePart> parts = codestream.findAllTileParts();
    int[] counts = new int[main.geometry().tileCount()];
    int[] seen = new int[counts.length];
    parts.forEach(part -> counts[part.tile()]++);
    long position = main.end();
    for (TilePart part : parts) {
      Team.checkInterrupt();
      checkGap(position, part.start(), "bytes lie between two tile-parts");
      checkStart(part, seen[part.tile()], counts[part.tile()], part.ordinal() == parts.size() - 1);
      checkHeader(part, seen[part.tile()]++ == 0);
      position = part.end();
    }
    checkEnd(position);
    for (Coding coding : codings()) {
      findings.require(
          Rule.COMPONENT_TRANSFORM,
          !coding.style().componentTransform()
              || Tile.allowsComponentTransform(main.geometry().components()),
          main.offsetOf(Marker.COD),
          "a component transform is signalled without three components of one size");
    }
    checkCapabilities();
  }

  private void checkStart(TilePart part, int index, int count, boolean last) throws IOException {
    long at = part.start();
    long stated = part.statedLength();
    if (part.index() != index || index >= TileWriter.MAX_PARTS) {
      String found =
          "tile-part " + index + " of tile " + part.tile() + " has TPsot " + part.index();
      findings.add(Rule.TILE_PART_NUMBER, at, found);
    }
    if (part.count() != 0 && part.count() != count && miscounted.add(part.tile())) {
      findings.add(
          Rule.TILE_PART_COUNT,
          at,
          "tile "
              + part.tile()
              + " states "
              + part.count()
              + " as its number of tile-parts, and has "
              + count);
    }
    findings.require(
        Rule.TILE_PART_LENGTH,
        stated == 0 ? last : stated >= LEAST_LENGTH,
        at,
        "Psot is " + stated);
    findings.require(Rule.TILE_PART_CUT, !part.isCut(), at, "a tile-part is shorter than stated");
    findings.require(
        Rule.TLM,
        !main.has(Marker.TLM)
            || stated == 0
            || part.isCut()
            || part.index() != index
            || codestream.isListed(part),
        main.offsetOf(Marker.TLM),
        "TLM does not agree with the tile-parts");
  }

  private void checkHeader(TilePart part, boolean first) throws IOException {
    try {
      if (part.end() > part.start() + TilePart.SOT_SIZE) {
        List<SegmentPlace> places = codestream.listHeader(part);
        places = places.subList(0, places.size() - 1);
        places.forEach(place -> markers.putIfAbsent(place.marker(), place.offset()));
        segments.check(
            places,
            first ? SegmentRules.Header.FIRST_TILE_PART : SegmentRules.Header.LATER_TILE_PART);
      }
      Coding coding = codestream.readHeader(part).coding();
      if (first && (codings.isEmpty() || !coding.isSameAs(codings.iterator().next()))) {
        codings.add(coding);
      }
    } catch (Jpeg2000Exception unreadable) {
      findings.addRefusal(Rule.HEADER, unreadable);
    }
  }

  private void checkEnd(long position) throws IOException {
    OptionalLong end = codestream.endMarker();
    if (end.isEmpty()) {
      boolean harmless = StrayBytes.isHarmless(codestream.newReader(), position, codestream.end());
      findings.add(Rule.EOC, codestream.end(), "there is no EOC marker", harmless);
      return;
    }
    checkGap(position, end.getAsLong(), "bytes lie between the last tile-part and EOC");
    // DICOM pads a codestream to an even length, where no box says how long it is.
    if (codestream.start() > 0
        || codestream.end() - end.getAsLong() != 3
        || !StrayBytes.isHarmless(codestream.newReader(), codestream.end() - 1, codestream.end())) {
      checkGap(end.getAsLong() + 2, codestream.end(), "bytes follow EOC");
    }
  }

  private void checkGap(long from, long to, String found) throws IOException {
    if (from != to) {
      findings.add(
          Rule.STRAY_BYTES, from, found, StrayBytes.isHarmless(codestream.newReader(), from, to));
    }
  }

  private void checkCapabilities() {
    int stated = segments.ccap15();
    findings.require(
        Rule.CAP,
        stated >= 0 || !segments.isHighThroughput(),
        main.offsetOf(Marker.COD),
        "HT code-blocks are used without a CAP segment that names Part 15");
    if (stated >= 0) {
      HeaderWriter.brokenPromises(stated, main.coding(), codings())
          .forEach(
              what ->
                  findings.add(Rule.CAP_HT, main.offsetOf(Marker.CAP), "Ccap15 rules out " + what));
    }
    if (main.has(Marker.CAP)
        && codings().stream().noneMatch(Coding::isHighThroughput)
        && findings.entries().stream()
            .anyMatch(each -> Set.of(Rule.CAP, Rule.CAP_HT).contains(each.rule()))) {
      findings.addDamage(
          Rule.CODE_BLOCK,
          "CAP and COD leave open which block coder was used",
          main.offsetOf(Marker.COD));
    }
  }
}
