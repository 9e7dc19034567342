package org.jj2k.check;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jj2k.block.BlockStyle;
import org.jj2k.codestream.ImageSize;
import org.jj2k.codestream.MainHeader;
import org.jj2k.codestream.Nonlinearities;
import org.jj2k.codestream.Profile;
import org.jj2k.codestream.marker.ByteReader;
import org.jj2k.codestream.marker.Comment;
import org.jj2k.codestream.marker.DamagedHeaderException;
import org.jj2k.codestream.marker.Marker;
import org.jj2k.codestream.marker.Segment;
import org.jj2k.codestream.marker.SegmentPlace;
import org.jj2k.codestream.parameters.ComponentStyle;
import org.jj2k.io.Jpeg2000Exception;
import org.jspecify.annotations.Nullable;

/**
 * The rules for each marker segment, and for which of them a header may hold (T.800 A.3 to A.9).
 */
final class SegmentRules {
  /**
   * What SIZ says.
   *
   * @param depths Ssiz of each component
   */
  record Size(long width, long height, List<Integer> depths) {}

  /** The kinds of header. */
  enum Header {
    MAIN,
    FIRST_TILE_PART,
    LATER_TILE_PART
  }

  /** The bits of Pcap for the Parts that have been published: 2 to 6 and 8 to 17. */
  private static final int PARTS = 0x7DFF8000;

  private static final Set<Integer> CODING =
      Set.of(Marker.COD, Marker.COC, Marker.QCD, Marker.QCC, Marker.RGN, Marker.NLT);

  private final ByteReader reader;
  private final BoxRules.@Nullable Brand brand;
  private final Findings findings;
  private @Nullable Size size;
  private int capabilities;
  private int components;
  private int ccap15 = -1;
  private boolean packedInMain;
  private boolean highThroughput;

  /** Prepares to check a codestream, which has no brand if it is bare. */
  SegmentRules(ByteReader reader, BoxRules.@Nullable Brand brand, Findings findings) {
    this.reader = reader;
    this.brand = brand;
    this.findings = findings;
  }

  @Nullable Size size() {
    return size;
  }

  /** Returns Ccap15, or -1 if CAP has none. */
  int ccap15() {
    return ccap15;
  }

  /** Tells whether a header so far allows HT code-blocks. */
  boolean isHighThroughput() {
    return highThroughput || ccap15 >= 0;
  }

  /** Checks the main header of the codestream whose SOC marker is at a position. */
  void checkMain(long start) throws IOException {
    List<SegmentPlace> places = new ArrayList<>();
    try {
      SegmentPlace.listHeader(reader, start + 2, Marker.SOT, places);
      for (int marker : List.of(Marker.COD, Marker.QCD)) {
        boolean present = places.stream().anyMatch(place -> place.marker() == marker);
        findings.require(
            Rule.HEADER, present, start, "the main header has no " + Marker.name(marker));
      }
      places.remove(places.size() - 1);
    } catch (DamagedHeaderException broken) {
      findings.add(Rule.HEADER, broken.offset(), broken.reason());
    }
    check(places, Header.MAIN);
    findings.require(
        Rule.RSIZ,
        Nonlinearities.isAnnounced(capabilities)
            || places.stream().noneMatch(place -> place.marker() == Marker.NLT),
        start + 2,
        "Rsiz does not announce NLT");
    boolean announced = (capabilities & Profile.HAS_CAP) != 0;
    findings.require(
        Rule.CAP,
        announced == places.stream().anyMatch(place -> place.marker() == Marker.CAP),
        start + 2,
        announced ? "Rsiz announces CAP, and there is none" : "Rsiz does not announce CAP");
  }

  void check(List<SegmentPlace> places, Header header) throws IOException {
    Map<Integer, SegmentPlace> seen = new HashMap<>();
    for (SegmentPlace place : places) {
      String name = Marker.name(place.marker());
      require(
          Rule.SEGMENT_PLACE,
          isAllowed(place.marker(), header),
          place,
          name
              + " is in "
              + (header == Header.MAIN
                  ? "the main header"
                  : header == Header.FIRST_TILE_PART ? "a tile-part" : "a later tile-part"));
      try {
        Segment segment = place.read(reader);
        int key = checkFields(place, segment);
        SegmentPlace first = key < 0 ? null : seen.putIfAbsent(place.marker() << 16 | key, place);
        if (first != null) {
          boolean same =
              place.marker() == Marker.TLM
                  || Arrays.equals(first.read(reader).readRest(), place.read(reader).readRest());
          findings.add(
              Rule.SEGMENT_ONCE,
              place.offset(),
              "there is a further " + name,
              same && !isDropped(place));
        }
        require(
            Rule.SEGMENT_LENGTH,
            segment.remaining() == 0,
            place,
            name + " has " + segment.remaining() + " bytes too many");
      } catch (DamagedHeaderException tooShort) {
        require(Rule.SEGMENT_LENGTH, false, place, tooShort.reason());
      }
    }
  }

  private void require(Rule rule, boolean holds, SegmentPlace place, String found) {
    if (!holds) {
      findings.add(rule, place.offset(), found, !isDropped(place));
    }
  }

  /** Rewriting makes the segments of coding and of packets anew, and can only drop the others. */
  private static boolean isDropped(SegmentPlace faulty) {
    return Set.of(Marker.CRG, Marker.CPF, Marker.PRF, Marker.SOC).contains(faulty.marker());
  }

  private boolean isAllowed(int marker, Header header) {
    if (header == Header.MAIN) {
      packedInMain |= marker == Marker.PPM;
      return marker != Marker.PLT && marker != Marker.PPT && marker != Marker.SOC;
    }
    return !Marker.isOfMainHeader(marker)
        && !(marker == Marker.PPT && packedInMain)
        && !(header == Header.LATER_TILE_PART && CODING.contains(marker));
  }

  /** Reads a segment to its end. Returns what a second one must differ in, or -1 if nothing. */
  private int checkFields(SegmentPlace place, Segment segment) throws IOException {
    int marker = place.marker();
    boolean ofComponent = marker == Marker.COC || marker == Marker.QCC || marker == Marker.RGN;
    int component = ofComponent ? segment.readComponent(components) : 0;
    if (marker == Marker.NLT) {
      component = segment.readShort();
      ofComponent = component != Nonlinearities.ALL;
    }
    findings.require(
        Rule.SEGMENT_COMPONENT,
        !ofComponent || component < components,
        place.offset(),
        Marker.name(marker) + " is for component " + component + " of " + components);
    switch (marker) {
      case Marker.SIZ -> checkSize(segment);
      case Marker.CAP -> checkCapabilities(segment);
      case Marker.COD, Marker.COC -> checkStyle(segment, marker == Marker.COD);
      case Marker.QCD, Marker.QCC -> checkQuantization(segment);
      case Marker.RGN -> {
        requireKnown(Rule.REGION, segment, "Srgn", segment.readByte(), 0);
        segment.readByte();
      }
      case Marker.NLT -> {
        segment.readByte();
        int type = segment.readByte();
        findings.require(
            Rule.NONLINEARITY, type <= Nonlinearities.FLOATS, place.offset(), "Tnlt is " + type);
        segment.skip(type % Nonlinearities.FLOATS == 0 ? 0 : segment.remaining());
      }
      case Marker.POC -> checkProgressions(segment);
      case Marker.CRG -> segment.skip(4 * components);
      default -> {
        checkRepeatable(place, segment);
        segment.skip(segment.remaining());
        return marker == Marker.TLM ? reader.byteAt(place.offset() + 4) : -1;
      }
    }
    return component;
  }

  private void checkRepeatable(SegmentPlace place, Segment segment) throws IOException {
    long at = place.offset();
    switch (place.marker()) {
      case Marker.COM -> {
        List<Comment> comments = Comment.readAll(List.of(place), reader);
        findings.require(Rule.COMMENT, !comments.isEmpty(), at, "a comment is empty");
        for (Comment comment : comments) {
          comment.fault().ifPresent(fault -> findings.add(Rule.COMMENT, at, fault));
        }
      }
      case Marker.TLM -> {
        // Stlm gives the bytes of an entry's tile index, 0 to 2, and of its length, 2 or 4.
        int sizes = segment.readShort() & 0xFF;
        int entry = (sizes >> 4 & 3) + (sizes >= 0x40 ? 4 : 2);
        findings.require(
            Rule.TLM,
            (sizes & 0x8F) == 0 && (sizes & 0x30) != 0x30 && segment.remaining() % entry == 0,
            at,
            String.format(
                "Stlm is 0x%02X, and the entries take %d bytes", sizes, segment.remaining()));
      }
      case Marker.PLT, Marker.PPM, Marker.PPT -> segment.readByte();
      case Marker.PLM, Marker.CPF, Marker.PRF ->
          findings.add(
              Rule.NOT_CHECKED,
              -1,
              "what " + Marker.name(place.marker()) + " states is not checked");
      default ->
          findings.require(
              Rule.SEGMENT_UNKNOWN,
              Marker.isPart2(place.marker()),
              at,
              "there is a marker " + Marker.name(place.marker()));
    }
  }

  private void checkSize(Segment segment) throws Jpeg2000Exception {
    long at = segment.offset();
    capabilities = segment.readShort();
    findings.require(
        Rule.RSIZ,
        !Profile.isReserved(capabilities) && (!usesPart2() || allowsPart2()),
        at,
        String.format("Rsiz is 0x%04X", capabilities));
    // The right and bottom edge, the offset, the size of a tile and the tiles' offset.
    long[][] pairs = new long[4][];
    for (int i = 0; i < pairs.length; i++) {
      pairs[i] = new long[] {segment.readInt(), segment.readInt()};
    }
    double tiles = 1;
    for (int axis = 0; axis < 2; axis++) {
      long end = pairs[0][axis];
      long start = pairs[1][axis];
      long step = pairs[2][axis];
      long first = pairs[3][axis];
      findings.require(
          Rule.GRID,
          start < end && first <= start && first + step > start,
          at,
          (axis == 0 ? "across" : "down")
              + ", the image is "
              + start
              + " to "
              + end
              + ", and the first tile "
              + first
              + " to "
              + (first + step));
      tiles *= Math.ceil((double) (end - first) / Math.max(1, step));
    }
    findings.require(
        Rule.GRID, tiles <= ImageSize.MAX_TILES, at, "there are " + (long) tiles + " tiles");
    components = segment.readShort();
    findings.require(
        Rule.COMPONENTS,
        components >= 1 && components <= ImageSize.MAX_COMPONENTS,
        at,
        "there are " + components + " components");
    List<Integer> depths = new ArrayList<>();
    for (int c = 0; c < components; c++) {
      depths.add(segment.readByte());
      int depth = (depths.get(c) & 0x7F) + 1;
      int across = segment.readByte();
      int down = segment.readByte();
      findings.require(
          Rule.COMPONENTS,
          depth <= 38 && across > 0 && down > 0,
          at,
          "component " + c + " has " + depth + " bits, subsampled " + across + "x" + down);
    }
    size =
        size != null
            ? size
            : new Size(pairs[0][0] - pairs[1][0], pairs[0][1] - pairs[1][1], depths);
  }

  private boolean usesPart2() {
    return (capabilities & Profile.PART_2) != 0;
  }

  /** JPH holds any HTJ2K, of whose extensions only NLT is known here. JP2 holds Part 1 alone. */
  private boolean allowsPart2() {
    return brand == null
        || brand == BoxRules.Brand.JPX
        || (brand == BoxRules.Brand.JPH && Nonlinearities.isAnnounced(capabilities));
  }

  private void checkCapabilities(Segment segment) throws Jpeg2000Exception {
    int parts = (int) segment.readInt();
    long at = segment.offset();
    findings.require(
        Rule.CAP, parts != 0 && (parts & ~PARTS) == 0, at, String.format("Pcap is 0x%08X", parts));
    for (; parts != 0; parts ^= Integer.highestOneBit(parts)) {
      int word = segment.readShort();
      if (Integer.highestOneBit(parts) == MainHeader.PART_15) {
        ccap15 = word;
        findings.require(
            Rule.CAP_HT,
            (word & 0x07C0) == 0 && word >> 14 != 1,
            at,
            String.format("Ccap15 is 0x%04X", word));
      }
    }
  }

  private void checkStyle(Segment segment, boolean common) throws Jpeg2000Exception {
    long at = segment.offset();
    int flags = segment.readByte();
    requireKnown(Rule.CODING_STYLE, segment, common ? "Scod" : "Scoc", flags, common ? 7 : 1);
    if (common) {
      int order = segment.readByte();
      findings.require(Rule.CODING_STYLE, order <= 4, at, "the progression order is " + order);
      findings.require(Rule.CODING_STYLE, segment.readShort() > 0, at, "there are no layers");
      requireKnown(Rule.CODING_STYLE, segment, "the component transform", segment.readByte(), 1);
    }
    int levels = segment.readByte();
    requireKnown(Rule.CODING_STYLE, segment, "the number of levels", levels, 32);
    int across = segment.readByte() + 2;
    int down = segment.readByte() + 2;
    findings.require(
        Rule.CODE_BLOCK, across + down <= 12, at, "code-blocks are 2^" + across + " by 2^" + down);
    BlockStyle style = new BlockStyle(segment.readByte());
    highThroughput |= style.has(BlockStyle.HIGH_THROUGHPUT);
    findings.require(
        Rule.CODE_BLOCK,
        style.has(BlockStyle.HIGH_THROUGHPUT) || !style.has(BlockStyle.MIXED),
        at,
        "the code-block style is " + style.bits());
    requireKnown(Rule.CODING_STYLE, segment, "the wavelet", segment.readByte(), 1);
    for (int r = 0; r <= levels && (flags & 1) != 0 && levels <= 32; r++) {
      int both = segment.readByte();
      findings.require(
          Rule.CODE_BLOCK,
          r == 0 || (both >= 16 && (both & 15) > 0),
          at,
          "a precinct exponent is 0 at resolution level " + r);
    }
  }

  private void checkQuantization(Segment segment) throws Jpeg2000Exception {
    int style = segment.readByte() & 31;
    requireKnown(Rule.QUANTIZATION, segment, "the quantisation style", style, 2);
    int step = style == 0 ? 1 : 2;
    int most = style == 1 ? 1 : 3 * ComponentStyle.MAX_LEVELS + 1;
    segment.skip(
        style > 2
            ? segment.remaining()
            : step * Math.max(1, Math.min(most, segment.remaining() / step)));
  }

  private void checkProgressions(Segment segment) throws Jpeg2000Exception {
    do {
      int firstResolution = segment.readByte();
      int firstComponent = segment.readComponent(components);
      int layers = segment.readShort();
      int resolutions = segment.readByte();
      int componentEnd = segment.readComponent(components);
      int order = segment.readByte();
      findings.require(
          Rule.PROGRESSION_CHANGE,
          firstResolution < resolutions
              && resolutions <= ComponentStyle.MAX_LEVELS + 1
              && (firstComponent < componentEnd || componentEnd == 0)
              && layers > 0
              && order <= 4,
          segment.offset(),
          "an entry of POC is "
              + List.of(firstResolution, firstComponent, layers, resolutions, componentEnd, order));
    } while (segment.remaining() > 0);
  }

  /** Part 2 gives a meaning to values that Part 1 reserves. */
  private void requireKnown(Rule rule, Segment segment, String field, int value, int greatest) {
    findings.require(
        rule, value <= greatest || usesPart2(), segment.offset(), field + " is " + value);
  }
}
