package org.jj2k.check;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jj2k.codestream.StrayBytes;
import org.jj2k.codestream.marker.ByteReader;
import org.jj2k.codestream.marker.Marker;
import org.jj2k.fileformat.Box;
import org.jj2k.fileformat.FileFormatBoxes;
import org.jj2k.fileformat.content.Payloads;
import org.jj2k.fileformat.content.Signatures;
import org.jj2k.io.Limit;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;

/** The rules for the lengths, the order and the number of boxes, and for the brand. */
final class BoxRules {
  /** The brands that are known here. A file with any other is held to JP2. */
  enum Brand {
    JP2,
    JPH,
    JPX
  }

  private static final Set<String> ONCE =
      Set.of(
          "jP  ", "ftyp", "jp2h", "ihdr", "bpcc", "pclr", "cmap", "cdef", "res ", "resc", "resd");

  /** The superbox in which each of these belongs. */
  private static final Map<String, String> HOMES =
      Map.of(
          "ihdr", "jp2h", "bpcc", "jp2h", "colr", "jp2h", "pclr", "jp2h", "cmap", "jp2h", "cdef",
          "jp2h", "res ", "jp2h", "resc", "res ", "resd", "res ");

  private final RandomAccessIO source;
  private final Limits limits;
  private final Findings findings;
  private final ByteReader reader;
  private final List<Box> boxes;
  private final List<String> compatibility = new ArrayList<>();
  private Brand brand = Brand.JP2;
  private long count;

  /** Walks the boxes by their stated lengths, and checks those and the file type. */
  BoxRules(RandomAccessIO source, Limits limits, Findings findings) throws IOException {
    this.source = source;
    this.limits = limits;
    this.findings = findings;
    this.reader = new ByteReader(source, source.length());
    this.boxes = walk(0, source.length(), "");
    checkPlaces(boxes, "");
    checkFileType();
    checkOrder();
  }

  Brand brand() {
    return brand;
  }

  List<Box> boxes() {
    return boxes;
  }

  static List<Box> all(List<Box> among, String type) {
    return among.stream().filter(box -> box.typeName().equals(type)).toList();
  }

  static Optional<Box> first(List<Box> among, String type) {
    return all(among, type).stream().findFirst();
  }

  ByteBuffer read(Box box) throws IOException {
    Limit limit = box.typeName().equals("colr") ? Limit.ICC_BYTES : Limit.METADATA_BYTES;
    return ByteBuffer.wrap(Payloads.read(source, box.payloadOffset(), box.end(), limits, limit));
  }

  /** Returns the first bytes of a box's content, or as many as there are. */
  ByteBuffer peek(Box box, int length) throws IOException {
    long end = Math.min(box.end(), box.payloadOffset() + length);
    return ByteBuffer.wrap(Payloads.read(source, box.payloadOffset(), end));
  }

  /** Checks the length of a box's content, and tells whether it has all its fields. */
  boolean hasSize(Box box, long size) {
    findings.require(
        Rule.BOX_SIZE,
        box.payloadLength() == size,
        box.offset(),
        "the '" + box.typeName() + "' box holds " + box.payloadLength() + " bytes, not " + size);
    return box.payloadLength() >= size;
  }

  /** Checks the brands against the kind of codestream. */
  void checkContent(boolean highThroughput) {
    String wrong = highThroughput ? "jp2 " : "jph ";
    findings.require(
        Rule.BRAND_CONTENT,
        !compatibility.contains(wrong) && brand != (highThroughput ? Brand.JP2 : Brand.JPH),
        first(boxes, "ftyp").map(Box::offset).orElse(0L),
        "the file claims '" + wrong + "', and holds " + (highThroughput ? "HTJ2K" : "Part 1"));
  }

  private List<Box> walk(long start, long end, String parent) throws IOException {
    List<Box> found = new ArrayList<>();
    for (long at = start; at < end; at = found.get(found.size() - 1).end()) {
      limits.check(Limit.BOX_COUNT, ++count, at);
      // LBox is 1 if XLBox follows the type, and 0 if the box runs to the end of the file.
      long stated = reader.intAt(at);
      int header = stated == 1 ? 16 : 8;
      long length =
          stated == 1
              ? reader.intAt(at + 8) << 32 | reader.intAt(at + 12)
              : stated == 0 ? source.length() - at : stated;
      int type = (int) reader.intAt(at + 4);
      String name = FileFormatBoxes.name(type);
      if (end - at < header || length < header || (stated == 0 && type == 0)) {
        findings.add(
            Rule.BOX_LENGTH,
            at,
            (end - at) + " bytes follow the last box that is whole",
            StrayBytes.isHarmless(reader, at, end));
        break;
      }
      String outer = parent.isEmpty() ? "the file" : "'" + parent + "'";
      if (length > end - at) {
        // The content of these shows by itself whether it is whole.
        boolean known = name.equals("jp2c") || ONCE.contains(name) || HOMES.containsKey(name);
        findings.add(
            Rule.BOX_LENGTH, at, "the box '" + name + "' runs past the end of " + outer, known);
      }
      long boxEnd = at + Math.min(length, end - at);
      boolean opened =
          parent.isEmpty()
              ? Set.of("jp2h", "res ", "uinf").contains(name)
              : parent.equals("jp2h") && name.equals("res ");
      List<Box> children = opened ? walk(at + header, boxEnd, name) : List.of();
      found.add(new Box(type, at, at + header, boxEnd, children));
    }

    return found;
  }

  private void checkPlaces(List<Box> siblings, String parent) throws IOException {
    Set<String> seen = new HashSet<>();
    for (Box box : siblings) {
      String name = box.typeName();
      String home = HOMES.getOrDefault(name, parent);
      if (!seen.add(name) && ONCE.contains(name)) {
        findings.add(
            Rule.BOX_ONCE, box.offset(), "there is a further '" + name + "' box", addsNothing(box));
      }
      if (!home.equals(parent)) {
        String found = "the box '" + name + "' is outside '" + home + "'";
        findings.add(Rule.BOX_PLACE, box.offset(), found, addsNothing(box));
      }
      checkPlaces(box.children(), name);
    }
  }

  /**
   * Tells whether a surplus or misplaced box can go: it is made anew, or repeats the one in its
   * place. If that place is empty, the first before the codestream is moved there.
   */
  private boolean addsNothing(Box box) throws IOException {
    String name = box.typeName();
    Box kept = inItsPlace(name).orElse(null);
    if (kept == null && "jp2h".equals(HOMES.get(name))) {
      long codestream = first(boxes, "jp2c").map(Box::offset).orElse(0L);
      kept = first(boxes, name).filter(early -> early.offset() < codestream).orElse(null);
    }
    return Set.of("jP  ", "ftyp", "ihdr", "bpcc").contains(name)
        || (kept != null && read(kept).equals(read(box)));
  }

  private Optional<Box> inItsPlace(String type) {
    String home = HOMES.get(type);
    return home == null
        ? first(boxes, type)
        : inItsPlace(home).flatMap(parent -> first(parent.children(), type));
  }

  private void checkFileType() throws IOException {
    findings.require(
        Rule.FILE_TYPE,
        boxes.size() > 1 && boxes.get(1).typeName().equals("ftyp"),
        Signatures.LENGTH,
        "the second box is not the file type box");
    Box box = first(boxes, "ftyp").orElse(null);
    if (box == null || !hasSize(box, Math.max(12, box.payloadLength() / 4 * 4))) {
      return;
    }
    ByteBuffer fields = read(box);
    String name = FileFormatBoxes.name(fields.getInt());
    int version = fields.getInt();
    while (fields.remaining() >= Integer.BYTES) {
      compatibility.add(FileFormatBoxes.name(fields.getInt()));
    }
    brand = name.equals("jph ") ? Brand.JPH : name.equals("jpx ") ? Brand.JPX : Brand.JP2;
    long at = box.offset();
    findings.require(
        Rule.BRAND, brand != Brand.JP2 || name.equals("jp2 "), at, "the brand is '" + name + "'");
    findings.require(
        Rule.BRAND, compatibility.contains(name), at, "the brand is not in the compatibility list");
    findings.require(
        Rule.MINOR_VERSION, version == 0, at, "MinV is " + Integer.toUnsignedString(version));
  }

  private void checkOrder() throws IOException {
    Box codestream = first(boxes, "jp2c").orElse(null);
    Box header = first(boxes, "jp2h").orElse(null);
    findings.require(Rule.CODESTREAM_BOX, codestream != null, -1, "there is no codestream box");
    for (Box box : all(boxes, "jp2c")) {
      if (box.payloadLength() < 2 || reader.shortAt(box.payloadOffset()) != Marker.SOC) {
        findings.add(
            Rule.CODESTREAM_BOX, box.offset(), "a codestream box holds no codestream", false);
      }
    }
    if (header == null) {
      // JPX may describe each codestream in a box of its own.
      boolean own = brand == Brand.JPX && first(boxes, "jpch").isPresent();
      findings.require(Rule.HEADER_BOX, own, -1, "there is no JP2 header box");
    } else {
      findings.require(
          Rule.HEADER_BOX,
          codestream == null || header.offset() < codestream.offset(),
          header.offset(),
          "the JP2 header box follows the codestream");
      findings.require(
          Rule.HEADER_BOX,
          !header.children().isEmpty() && header.children().get(0).typeName().equals("ihdr"),
          header.offset(),
          "the JP2 header box does not begin with the image header box");
    }
    if (brand == Brand.JPX) {
      findings.require(
          Rule.READER_REQUIREMENTS,
          first(boxes, "rreq").isPresent(),
          -1,
          "there is no reader requirements box");
      findings.add(Rule.NOT_CHECKED, -1, "the boxes that JPX adds to those of JP2 are not checked");
    }
  }
}
