package org.jj2k.check;

import java.util.Locale;
import org.jj2k.io.WarningKind;
import org.jj2k.validation.Finding;

/**
 * The rules that a file is held to: for each its clause, what a breach means, and what it requires.
 * A rule's identifier is its name, so none may be renamed. The list in docs/validation.md is
 * generated from this one.
 */
public enum Rule {
  // The file and its boxes.
  SIGNATURE(
      "T.800 I.5.1", Breach.FATAL, "a file begins with the signature box, or with SOC and SIZ"),
  BOX_LENGTH("T.800 I.4", Breach.NEW_BOXES, "boxes fill the file and their superbox exactly"),
  BOX_DAMAGE("T.800 I.4", Breach.FATAL, "the boxes that the picture depends on can be read"),
  BOX_ONCE(
      "T.800 I.5",
      Breach.NEW_BOXES,
      "jP, ftyp and jp2h occur once, as does each box in jp2h other than colr"),
  BOX_PLACE(
      "T.800 I.5.3",
      Breach.NEW_BOXES,
      "the boxes that describe the image lie in the JP2 header box, and resc and resd in res"),
  BOX_SIZE("T.800 I.5", Breach.NEW_BOXES, "a box is as long as its fields"),
  FILE_TYPE("T.800 I.5.2", Breach.NEW_BOXES, "the second box is the file type box"),
  BRAND(
      "T.800 I.5.2",
      Breach.NEW_BOXES,
      "the brand is that of JP2, JPH or JPX, and is in the compatibility list"),
  MINOR_VERSION("T.800 I.5.2", Breach.NEW_BOXES, "MinV is 0"),
  BRAND_CONTENT(
      "T.814 D.3",
      Breach.NEW_BOXES,
      "a file that claims JP2 holds Part 1, and one that claims JPH holds HTJ2K"),
  READER_REQUIREMENTS("T.801 M.11.1", Breach.NEW_BOXES, "a JPX file has a reader requirements box"),
  HEADER_BOX(
      "T.800 I.5.3",
      Breach.NEW_BOXES,
      "a JP2 header box comes before the codestream, and begins with ihdr"),
  CODESTREAM_BOX(
      "T.800 I.5.4", Breach.NEW_BOXES, "there is a codestream box, and each begins with SOC"),

  // The JP2 header box.
  IMAGE_SIZE("T.800 I.5.3.1", Breach.NEW_BOXES, "the width and height in ihdr are those of SIZ"),
  IMAGE_DEPTH(
      "T.800 I.5.3.1",
      Breach.NEW_BOXES,
      "the components and depths in ihdr, or in bpcc if BPC is 255, are those of SIZ"),
  COMPRESSION_TYPE("T.800 I.5.3.1", Breach.NEW_BOXES, "C in ihdr is 7"),
  HEADER_FLAGS("T.800 I.5.3.1", Breach.NEW_BOXES, "UnkC and IPR are 0 or 1"),
  RIGHTS_FLAG("T.800 I.5.3.1", Breach.NEW_BOXES, "IPR is 1 just if there is a jp2i box"),
  COLOR_BOX(
      "T.800 I.5.3.3",
      Breach.NEW_BOXES,
      "there is a colr box, and several are adjacent; JPH needs none if UnkC is 1"),
  COLOR_METHOD(
      "T.800 I.5.3.3", Breach.NEW_BOXES, "METH is 1 or 2; in JPH also 3 or 5, and in JPX 1 to 5"),
  COLOR_SPACE("T.800 I.5.3.3", Breach.NEW_BOXES, "EnumCS is 16, 17 or 18, except in JPX"),
  COLOR_RANK(
      "T.800 I.5.3.3",
      Breach.WARNING,
      "PREC and APPROX are 0, except in JPX; readers ignore them, so this is an error only where"
          + " JP2 or JPH is demanded"),
  COLOR_COUNT("T.800 I.5.3.3", Breach.WARNING, "there is a channel for each colour, also by cdef"),
  ICC_PROFILE(
      "T.800 I.3.2",
      Breach.FATAL,
      "an ICC profile has its signature, and whole curves and a matrix or else tables"),
  ICC_TAGS("ICC.1 7.3", Breach.LASTING, "every tag of an ICC profile lies inside it"),
  ICC_LENGTH(
      "ICC.1 7.2.2",
      Breach.NEW_BOXES,
      "an ICC profile, its curves and its primaries are as long as stated"),
  ICC_CLASS("T.800 I.3.2", Breach.NEW_BOXES, "a profile under METH 2 is of the class scnr or mntr"),
  ICC_RESTRICTED(
      "T.800 I.3.2",
      Breach.NEW_BOXES,
      "a profile under METH 2 is curves and a matrix from grey or RGB to XYZ"),
  PALETTE_SIZE(
      "T.800 I.5.3.4",
      Breach.FATAL,
      "a palette has 1 to 1024 entries, in columns of up to 38 bits"),
  PALETTE_MAPPING("T.800 I.5.3.5", Breach.NEW_BOXES, "pclr and cmap come together, except in JPX"),
  COMPONENT_MAPPING(
      "T.800 I.5.3.5",
      Breach.NEW_BOXES,
      "cmap names components and columns that exist; MTYP is 0, with PCOL 0, or 1"),
  CHANNEL_DEFINITION(
      "T.800 I.5.3.6",
      Breach.NEW_BOXES,
      "cdef defines at least one channel, and only channels and types that exist"),
  RESOLUTION(
      "T.800 I.5.3.7",
      Breach.NEW_BOXES,
      "res holds resc or resd, with no numerator or denominator of 0"),

  // Metadata.
  XML_FRAME(
      "T.800 I.7.1",
      Breach.NEW_BOXES,
      "XML and XMP have no NUL or other padding around them, and declare their prefixes"),
  XML("T.800 I.7.1", Breach.LASTING, "XML and XMP are well-formed"),
  UUID("T.800 I.7.2", Breach.NEW_BOXES, "a UUID box has an identifier of 16 bytes, and data"),
  UUID_INFO(
      "T.800 I.7.3",
      Breach.NEW_BOXES,
      "uinf holds one ulst of the stated length, and one url of version 0 whose UTF-8 ends in NUL"),

  // Marker segments.
  HEADER(
      "T.800 A.3",
      Breach.FATAL,
      "a header is a series of marker segments; the main one has SIZ first, COD and QCD"),
  SEGMENT_LENGTH("T.800 A.1", Breach.NEW_PACKETS, "a marker segment is as long as its fields"),
  SEGMENT_PLACE(
      "T.800 A.3",
      Breach.NEW_PACKETS,
      "a segment is in a header that allows it; COD, COC, QCD, QCC, RGN and NLT in no later"
          + " tile-part; PPT not beside PPM"),
  SEGMENT_ONCE(
      "T.800 A.6",
      Breach.NEW_PACKETS,
      "a header has SIZ, CAP, COD, QCD, POC and CRG once, COC, QCC, RGN and NLT once per component,"
          + " and TLM once per index"),
  SEGMENT_COMPONENT(
      "T.800 A.6", Breach.NEW_PACKETS, "COC, QCC, RGN and NLT name a component that exists"),
  SEGMENT_UNKNOWN("T.800 A.2", Breach.WARNING, "a marker is one of Part 1 or Part 15"),
  RSIZ(
      "T.800 A.5.1",
      Breach.NEW_HEADER,
      "Rsiz has no reserved value, announces any NLT, and has the flag of Part 2 neither in JP2"
          + " nor, without NLT, in JPH"),
  GRID(
      "T.800 A.5.1",
      Breach.FATAL,
      "the image is not empty, starts in the first tile, and has at most 65535 tiles"),
  COMPONENTS(
      "T.800 A.5.1",
      Breach.FATAL,
      "there are 1 to 16384 components of 1 to 38 bits, with no subsampling factor of 0"),
  CAP(
      "T.800 A.5.2",
      Breach.NEW_PACKETS,
      "CAP is there just if Rsiz says so, names only Parts that exist, and names Part 15 for HT"
          + " code-blocks"),
  CAP_HT(
      "T.814 A.3",
      Breach.NEW_PACKETS,
      "Ccap15 has no reserved value, and its promises of block coder, RGN, tile headers and wavelet"
          + " hold"),
  CODING_STYLE(
      "T.800 A.6.1",
      Breach.FATAL,
      "COD and COC have a known style, order, transform and wavelet, at least one layer and at most"
          + " 32 levels"),
  CODE_BLOCK(
      "T.800 A.6.1",
      Breach.FATAL,
      "a code-block has at most 4096 samples and a known style; a precinct exponent is 0 only at"
          + " the lowest resolution"),
  COMPONENT_TRANSFORM(
      "T.800 G.2", Breach.NEW_PACKETS, "a component transform has three components of one size"),
  QUANTIZATION("T.800 A.6.4", Breach.FATAL, "QCD and QCC have the style 0, 1 or 2"),
  REGION("T.800 A.6.3", Breach.FATAL, "Srgn is 0"),
  NONLINEARITY("T.801 A.3.10", Breach.FATAL, "Tnlt is 0 to 3"),
  PROGRESSION_CHANGE(
      "T.800 A.6.6",
      Breach.NEW_PACKETS,
      "each entry of POC has a known order, and ranges that are not empty"),
  COMMENT(
      "T.800 A.9.2",
      Breach.NEW_HEADER,
      "a comment has data, which is binary or Latin text without control characters"),

  // Tile-parts and packets.
  TILE_PART_LENGTH(
      "T.800 A.4.2", Breach.NEW_PACKETS, "Psot is at least 14, or 0 in the last tile-part"),
  TILE_PART_CUT("T.800 A.4.2", Breach.FATAL, "a tile-part has the bytes that Psot states"),
  TILE_PART_NUMBER(
      "T.800 A.4.2",
      Breach.NEW_PACKETS,
      "TPsot counts the tile-parts of a tile from 0 to at most 254"),
  TILE_PART_COUNT(
      "T.800 A.4.2", Breach.NEW_FRAME, "TNsot is 0, or the number of tile-parts of the tile"),
  STRAY_BYTES(
      "T.800 A.3", Breach.NEW_FRAME, "no bytes lie between tile-parts, before EOC or after it"),
  EOC("T.800 A.4.4", Breach.NEW_FRAME, "the codestream ends with EOC"),
  TLM("T.800 A.7.1", Breach.NEW_PACKETS, "TLM lists the tile-parts as they are"),
  PLT("T.800 A.7.3", Breach.NEW_PACKETS, "PLT lists the packets as they are"),
  PACKET_MARKERS(
      "T.800 A.8",
      Breach.NEW_PACKETS,
      "SOP occurs only if COD allows it, and counts the packets; EPH occurs just if COD says so"),
  PACKETS(
      "T.800 B.10",
      Breach.FATAL,
      "every tile is there, its packets can be read, and each precinct has at least one"),
  PADDING(
      "T.800 B.11", Breach.NEW_PACKETS, "a tile's packets fill its tile-parts, but for 8 bytes"),
  PACKETS_OMITTED("T.800 B.12", Breach.WARNING, "a tile has all the layers that COD calls for"),
  CODE_BLOCK_DATA(
      "T.800 D.5",
      Breach.FATAL,
      "every code-block decodes, holds no marker, and passes the checks of its style"),

  // The profile that Rsiz claims, or that is demanded.
  PROFILE(
      "T.800 A.10, I.5.2",
      Breach.LASTING,
      "the brand or Rsiz is that of the profile which is demanded"),
  PROFILE_GRID(
      "T.800 A.10",
      Breach.NEW_HEADER,
      "the size, the origins and the tiles are as the profile allows"),
  PROFILE_COMPONENTS("T.800 A.10", Breach.NEW_HEADER, "the components are as the profile allows"),
  PROFILE_WAVELET(
      "T.800 A.10",
      Breach.NEW_HEADER,
      "the wavelet, its levels and the component transform are as the profile allows"),
  PROFILE_BLOCKS(
      "T.800 A.10", Breach.NEW_HEADER, "code-blocks and precincts are as the profile allows"),
  PROFILE_PACKETS(
      "T.800 A.10",
      Breach.NEW_HEADER,
      "the layers, the progression and the tile-parts are as the profile allows"),
  PROFILE_MARKERS(
      "T.800 A.10",
      Breach.NEW_HEADER,
      "the marker segments are those that the profile needs and allows"),
  PROFILE_RATE(
      "T.800 A.10",
      Breach.NEW_HEADER,
      "a frame and its components are no larger than the profile allows"),

  // Beyond the standards.
  CHECKSUM_BOX("docs/checksums.md", Breach.FATAL, "the box of checksums is whole"),
  CHECKSUM_HEADER("docs/checksums.md", Breach.FATAL, "the JP2 header box has its stored digest"),
  CHECKSUM_CODESTREAM("docs/checksums.md", Breach.FATAL, "the codestream has its stored digest"),
  CHECKSUM_SAMPLES("docs/checksums.md", Breach.FATAL, "the samples have their stored digest"),
  CHECKSUM_METADATA(
      "docs/checksums.md",
      Breach.WARNING,
      "the other boxes have their stored digest, unless a program has edited them"),
  EXPECTED("docs/archives.md", Breach.LASTING, "the file is as the expected options make one"),
  EXPECTED_SIZE(
      "docs/archives.md",
      Breach.WARNING,
      "a file fills nine tenths of its expected size, unless its picture needs less"),
  UNSUPPORTED("docs/features.md", Breach.UNDECIDED, "the file uses only features that jj2k has"),
  LIMIT("docs/limits.md", Breach.UNDECIDED, "the file is within the limits"),
  NOT_CHECKED("docs/validation.md", Breach.NOTE, "every constraint is checked");

  /** What it means to break a rule. The first four are how much rewriting must renew to mend it. */
  public enum Breach {
    NEW_BOXES,
    NEW_HEADER,
    NEW_FRAME,
    NEW_PACKETS,
    /** An error that cannot be mended without a loss. */
    LASTING,
    /** Damage, for which rewriting refuses the file. */
    FATAL,
    UNDECIDED,
    WARNING,
    NOTE;

    boolean isMendable() {
      return compareTo(LASTING) < 0;
    }

    Finding.Severity severity() {
      return compareTo(FATAL) <= 0 ? Finding.Severity.ERROR : Finding.Severity.valueOf(name());
    }
  }

  final String clause;
  final Breach breach;
  final String requirement;

  Rule(String clause, Breach breach, String requirement) {
    this.clause = clause;
    this.breach = breach;
    this.requirement = requirement;
  }

  public Breach breach() {
    return breach;
  }

  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static Rule withId(String id) {
    return valueOf(id.toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  /** Returns the kind of warning that an error of this rule comes to. */
  public WarningKind kind() {
    return breach == Breach.FATAL ? WarningKind.DAMAGE : WarningKind.NONCONFORMANCE;
  }

  /** Tells whether this is about the claim in Rsiz. */
  public boolean isOfClaim() {
    return this == RSIZ || (compareTo(PROFILE) > 0 && compareTo(PROFILE_RATE) <= 0);
  }
}
