package org.jj2k.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jj2k.testimages.Boxes.box;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.jj2k.testimages.Boxes;
import org.jj2k.testimages.Bytes;
import org.jj2k.testimages.Codestream;
import org.jj2k.testimages.IccProfiles;
import org.jj2k.testimages.Segment;
import org.jj2k.testimages.TestImages;
import org.jj2k.testimages.TilePart;

/**
 * Files that each break one rule, made from those of other encoders without any of our own code.
 * Those named "lossy" must not be called mendable.
 */
final class Faults {
  record Fault(Rule rule, String name, byte[] file) {
    @Override
    public String toString() {
      return rule.id() + ": " + name;
    }
  }

  static final byte[] XMP_ID = HexFormat.of().parseHex("be7acfcb97a942e89c71999491e3afac");
  private static final int CAP = 0xFF50;

  private static final byte[] RGB = stream("rgb-53");
  private static final byte[] GREY = stream("grey-53");
  private static final byte[] HT = stream("ht-rgb-53");
  private static final byte[] PARTS = stream("tile-parts-by-resolution");
  private static final byte[] SRGB = Boxes.colour(Boxes.SRGB);
  private static final byte[] RESC = Boxes.resolution("resc", 300, 300);
  private static final byte[] LIST = box("ulst", new Bytes().u16(1).add(XMP_ID));
  private static final byte[] PALETTE = Boxes.palette(256, 3, 8, (entry, column) -> entry);
  private static final byte[] MAPPING = Boxes.componentMapping(0, 1, 0, 0, 1, 1, 0, 1, 2);
  private static final byte[] JP2 = wrap(RGB, SRGB);

  private final List<Fault> all = new ArrayList<>();

  private Faults() {}

  static List<Fault> all() {
    Faults faults = new Faults();
    faults.ofBoxes();
    faults.ofHeaderBox();
    faults.ofMetadata();
    faults.ofSegments();
    faults.ofTileParts();
    return faults.all;
  }

  /** Returns sound files, which between them have every box and segment that a rule is about. */
  static List<byte[]> sound() {
    byte[] channels = Boxes.channelDefinition(0, 0, 1, 1, 0, 2, 2, 0, 3);
    byte[] info = box("uinf", LIST, box("url ", ascii("\0\0\0\0a.xml\0")));
    return List.of(
        after(
            wrap(RGB, Boxes.iccColour(IccProfiles.wideRgb()), channels, box("res ", RESC)),
            box("xml ", ascii("<a>b</a>")),
            info),
        wrap(GREY, SRGB, PALETTE, MAPPING),
        wrap(stream("tlm-plt-tile-parts")),
        wrap(stream("sop-eph")),
        wrap(stream("poc-main-header")),
        wrap(stream("header-order-com-crg")),
        branded(wrap(HT), "jph "));
  }

  private void add(Rule rule, String name, byte[] file) {
    all.add(new Fault(rule, name, file));
  }

  private void ofBoxes() {
    add(Rule.SIGNATURE, "text mode", patch(JP2, "jP  ", 4, '\n'));
    add(Rule.BOX_LENGTH, "padding", Bytes.concat(JP2, new byte[12]));
    add(Rule.BOX_LENGTH, "long codestream box", patch(JP2, "jp2c", -3, 9));
    add(
        Rule.BOX_DAMAGE,
        "cut XML",
        Bytes.concat(JP2, Arrays.copyOf(box("xml ", ascii("<a/>  ")), 12)));
    add(Rule.BOX_ONCE, "two ftyp", after(JP2, Arrays.copyOfRange(JP2, 12, 32)));
    add(Rule.BOX_ONCE, "two ihdr", wrap(RGB, SRGB, Arrays.copyOfRange(JP2, 40, 62)));
    add(Rule.BOX_ONCE, "two resc", wrap(RGB, SRGB, box("res ", RESC, RESC)));
    add(
        Rule.BOX_ONCE,
        "lossy resc",
        wrap(RGB, SRGB, box("res ", RESC, Boxes.resolution("resc", 600, 600))));
    add(Rule.BOX_PLACE, "lossy colr", after(JP2, Boxes.iccColour(IccProfiles.wideRgb())));
    add(Rule.CODESTREAM_BOX, "lossy junk", Bytes.concat(JP2, box("jp2c", ascii("junk"))));
    add(Rule.BOX_PLACE, "res outside", after(JP2, box("res ", RESC)));
    add(Rule.BOX_SIZE, "long colr", wrap(RGB, box("colr", new Bytes().u8(1, 0, 0).u32(16, 0))));
    add(Rule.FILE_TYPE, "none", patch(JP2, "ftyp", 0, 'g'));
    add(Rule.BRAND, "unknown", branded(JP2, "abcd"));
    add(Rule.BRAND, "not listed", patch(JP2, "ftyp", 12, 'x'));
    add(Rule.MINOR_VERSION, "1", patch(JP2, "ftyp", 11, 1));
    add(Rule.BRAND_CONTENT, "HT in JP2", wrap(HT));
    add(Rule.BRAND_CONTENT, "Part 1 in JPH", branded(JP2, "jph "));
    add(Rule.READER_REQUIREMENTS, "none", branded(JP2, "jpx "));
    byte[] header = Arrays.copyOfRange(JP2, 32, 77);
    add(Rule.HEADER_BOX, "last", Bytes.concat(Arrays.copyOf(JP2, 32), box("jp2c", RGB), header));
    add(Rule.CODESTREAM_BOX, "none", Arrays.copyOf(JP2, 77));
  }

  private void ofHeaderBox() {
    add(Rule.IMAGE_SIZE, "height", patch(JP2, "ihdr", 7, 200));
    add(Rule.IMAGE_DEPTH, "12 bits", patch(JP2, "ihdr", 14, 11));
    add(Rule.IMAGE_DEPTH, "no bpcc", patch(JP2, "ihdr", 14, 255));
    add(Rule.COMPRESSION_TYPE, "6", patch(JP2, "ihdr", 15, 6));
    add(Rule.HEADER_FLAGS, "UnkC", patch(JP2, "ihdr", 16, 2));
    add(Rule.RIGHTS_FLAG, "no box", patch(JP2, "ihdr", 17, 1));
    add(Rule.COLOR_BOX, "apart", wrap(RGB, SRGB, box("res ", RESC), SRGB));
    byte[] wide = IccProfiles.wideRgb();
    byte[] profiled = wrap(RGB, Boxes.iccColour(wide));
    add(Rule.COLOR_METHOD, "3", patch(profiled, "colr", 4, 3));
    add(Rule.COLOR_METHOD, "reserved", patch(JP2, "colr", 4, 9));
    add(Rule.COLOR_SPACE, "e-sRGB", patch(JP2, "colr", 10, 20));
    add(Rule.COLOR_RANK, "APPROX", patch(JP2, "colr", 6, 1));
    add(Rule.COLOR_COUNT, "sRGB of one", wrap(GREY, SRGB));
    add(
        Rule.COLOR_COUNT,
        "all red",
        wrap(RGB, SRGB, Boxes.channelDefinition(0, 0, 1, 1, 0, 1, 2, 0, 1)));
    add(Rule.IMAGE_DEPTH, "false bpcc", wrap(RGB, SRGB, box("bpcc", new Bytes().u8(7, 7, 9))));
    add(Rule.ICC_PROFILE, "curve of XYZ", patch(profiled, "curv", 0, 'X', 'Y', 'Z', ' '));
    add(Rule.ICC_PROFILE, "no green curve", patch(profiled, "gTRC", 0, 'x'));
    add(Rule.ICC_PROFILE, "long curve", patch(profiled, "curv", 9, 1));
    add(Rule.ICC_TAGS, "tag outside", patch(profiled, "cprt", 5, 1));
    add(Rule.ICC_LENGTH, "padding", wrap(RGB, Boxes.iccColour(Bytes.concat(wide, new byte[12]))));
    add(Rule.ICC_LENGTH, "short curve", patch(profiled, "rTRC", 11, 12));
    add(Rule.ICC_CLASS, "printer", patch(profiled, "acsp", -24, 'p', 'r', 't', 'r'));
    add(Rule.ICC_RESTRICTED, "table", patch(profiled, "cprt", 0, 'A', '2', 'B', '0'));
    add(
        Rule.PALETTE_SIZE,
        "2000",
        wrap(GREY, SRGB, Boxes.palette(2000, 3, 8, (entry, column) -> 0), MAPPING));
    add(Rule.PALETTE_MAPPING, "no cmap", wrap(GREY, SRGB, PALETTE));
    add(Rule.COMPONENT_MAPPING, "column", patch(wrap(GREY, SRGB, PALETTE, MAPPING), "cmap", 7, 9));
    add(
        Rule.CHANNEL_DEFINITION,
        "channel",
        wrap(RGB, SRGB, Boxes.channelDefinition(0, 0, 1, 1, 0, 2, 2, 0, 3, 5, 1, 0)));
    add(Rule.RESOLUTION, "empty", wrap(RGB, SRGB, box("res ")));
    add(
        Rule.RESOLUTION,
        "lossy denominator",
        patch(wrap(RGB, SRGB, box("res ", RESC)), "resc", 6, 0, 0));
  }

  private void ofMetadata() {
    add(Rule.XML_FRAME, "NUL", after(JP2, box("uuid", XMP_ID, ascii("<a/>\0"))));
    add(Rule.XML_FRAME, "prefix", after(JP2, box("xml ", ascii("<a:b c:d='e'/>"))));
    add(
        Rule.XML_FRAME,
        "UTF-16",
        after(JP2, box("xml ", "\uFEFF<a/>\0".getBytes(StandardCharsets.UTF_16LE))));
    add(Rule.XML, "crossed", after(JP2, box("xml ", ascii("<a><b>\1&</a>"))));
    add(Rule.UUID, "lossy short", after(JP2, box("uuid", new byte[9])));
    add(
        Rule.XML,
        "text after XMP",
        after(JP2, box("uuid", XMP_ID, ascii("<a/><?xpacket end='w'?>shelf"))));
    add(
        Rule.UUID_INFO,
        "lossy flags",
        after(JP2, box("uinf", LIST, box("url ", ascii("file:a\0")))));
    add(Rule.UUID_INFO, "no url", after(JP2, box("uinf", LIST)));
    add(Rule.UUID_INFO, "no NUL", after(JP2, box("uinf", LIST, box("url ", ascii("\0\0\0\0a")))));
  }

  private void ofSegments() {
    Codestream rgb = Codestream.parse(RGB);
    Codestream parts = Codestream.parse(PARTS);
    Segment cod = rgb.segment(Segment.COD);
    add(
        Rule.HEADER,
        "no QCD",
        wrap(
            new Codestream(
                    rgb.header().stream().filter(each -> each.marker() != Segment.QCD).toList(),
                    rgb.tileParts())
                .toBytes()));
    add(
        Rule.SEGMENT_LENGTH,
        "long COD",
        wrap(
            rgb.replacing(new Segment(Segment.COD, Bytes.concat(cod.body(), new byte[1])))
                .toBytes()));
    List<Segment> steps = List.of(parts.segment(Segment.QCD));
    add(
        Rule.SEGMENT_PLACE,
        "late QCD",
        wrap(parts.mapTileParts(part -> part.part() == 1 ? part.with(steps) : part).toBytes()));
    add(Rule.SEGMENT_ONCE, "two COD", with(cod));
    add(Rule.SEGMENT_ONCE, "lossy QCD", with(rgb.segment(Segment.QCD).withByte(0, 0x60)));
    add(Rule.CODE_BLOCK, "CAP against COD", branded(changed(HT, Segment.COD, 8, 0), "jph "));
    add(Rule.SEGMENT_COMPONENT, "RGN", with(Segment.of(Segment.RGN, new Bytes().u8(7, 0, 0))));
    add(Rule.SEGMENT_UNKNOWN, "FF6F", with(new Segment(0xFF6F, new byte[2])));
    add(Rule.RSIZ, "reserved", changed(RGB, Segment.SIZ, 1, 0x40));
    add(Rule.RSIZ, "Part 2 in JP2", changed(RGB, Segment.SIZ, 0, 0x80));
    add(Rule.GRID, "offset", changed(RGB, Segment.SIZ, 11, 1));
    add(Rule.COMPONENTS, "subsampling", changed(RGB, Segment.SIZ, 37, 0));
    add(Rule.CAP, "missing", changed(RGB, Segment.SIZ, 0, 0x40));
    add(Rule.CAP, "unannounced", branded(changed(HT, Segment.SIZ, 0, 0), "jph "));
    add(Rule.CAP_HT, "reserved", branded(changed(HT, CAP, 4, 1), "jph "));
    add(Rule.CAP_HT, "9/7 ruled out", branded(changed(stream("ht-rgb-97"), CAP, 5, 9), "jph "));
    add(Rule.CODING_STYLE, "order", changed(RGB, Segment.COD, 1, 5));
    add(Rule.CODING_STYLE, "wavelet", changed(RGB, Segment.COD, 9, 2));
    add(Rule.CODE_BLOCK, "too large", changed(RGB, Segment.COD, 6, 8));
    add(Rule.COMPONENT_TRANSFORM, "of grey", changed(GREY, Segment.COD, 4, 1));
    add(Rule.QUANTIZATION, "style", changed(RGB, Segment.QCD, 0, 0x45));
    add(Rule.NONLINEARITY, "type", with(Segment.of(0xFF76, new Bytes().u8(0, 0, 7, 4))));
    add(Rule.REGION, "style", with(Segment.of(Segment.RGN, new Bytes().u8(0, 1, 0))));
    add(
        Rule.PROGRESSION_CHANGE,
        "empty",
        with(Segment.of(Segment.POC, new Bytes().u8(0, 0, 0, 1, 33, 3, 0, 4, 0, 0, 1, 4, 3, 0))));
    add(Rule.COMMENT, "NUL", with(Segment.comment("text\0")));
    add(Rule.COMMENT, "Rcom", with(Segment.of(Segment.COM, new Bytes().u16(2, 0))));
    add(Rule.UNSUPPORTED, "Part 2", with(new Segment(0xFF70, new byte[4])));
    add(Rule.NOT_CHECKED, "PLM", wrap(stream("plm")));
  }

  private void ofTileParts() {
    Codestream parts = Codestream.parse(PARTS);
    add(Rule.TILE_PART_LENGTH, "5", patch(JP2, "\u00FF\u0090\0\n", 6, 0, 0, 0, 5));
    add(Rule.TILE_PART_CUT, "cut", wrap(Arrays.copyOf(RGB, RGB.length - 100)));
    add(
        Rule.TILE_PART_NUMBER,
        "from 1",
        wrap(parts.mapTileParts(part -> part.numbered(part.part() + 1, 0)).toBytes()));
    add(Rule.TILE_PART_COUNT, "too few", wrap(stream("sloppy-tnsot-too-small")));
    add(Rule.STRAY_BYTES, "padding", wrap(stream("sloppy-padding-before-eoc")));
    add(Rule.STRAY_BYTES, "text", wrap(Bytes.concat(RGB, ascii("text"))));
    add(Rule.EOC, "none", wrap(stream("sloppy-no-eoc")));
    add(Rule.TLM, "false", changed(stream("tlm"), Segment.TLM, 4, 1));
    add(
        Rule.PLT,
        "swapped",
        wrap(Codestream.parse(stream("plt")).mapTileParts(Faults::withShiftedLength).toBytes()));
    add(
        Rule.PACKET_MARKERS,
        "SOP",
        changed(
            stream("sop"),
            Segment.COD,
            0,
            Codestream.parse(stream("sop")).segment(Segment.COD).u8(0) & ~2));
    add(Rule.PACKET_MARKERS, "EPH", changed(RGB, Segment.COD, 0, 4));
    add(
        Rule.PACKETS,
        "a tile missing",
        wrap(
            parts
                .withTileParts(parts.tileParts().stream().filter(part -> part.tile() > 0).toList())
                .toBytes()));
    byte[] wiped = JP2.clone();
    Arrays.fill(wiped, 400, wiped.length - 2, (byte) 0);
    add(Rule.PACKETS, "wiped", wiped);
    add(
        Rule.PACKETS,
        "a resolution missing",
        wrap(
            parts
                .withTileParts(
                    parts.tileParts().stream()
                        .filter(part -> part.part() < 2)
                        .map(part -> part.numbered(part.part(), 0))
                        .toList())
                .toBytes()));
    byte[] padded =
        Bytes.concat(
            Arrays.copyOf(RGB, RGB.length - 2), new byte[40], new byte[] {-1, (byte) 0xD9});
    add(Rule.PADDING, "lossy", patch(wrap(padded), "\u00FF\u0090\0\n", 6, 0, 0, 0, 0));
    add(Rule.CODE_BLOCK_DATA, "marker", patch(JP2, "jp2c", RGB.length - 20, 0xFF, 0xD9));
    add(Rule.PACKETS_OMITTED, "a layer more", changed(RGB, Segment.COD, 3, 2));
    byte[] blocks = wrap(stream("style-segmentation"));
    Arrays.fill(blocks, blocks.length - 200, blocks.length - 196, (byte) 0x55);
    add(Rule.CODE_BLOCK_DATA, "overwritten", blocks);
  }

  /** Moves a byte from the first packet to the second, so that PLT still adds up. */
  private static TilePart withShiftedLength(TilePart part) {
    Segment lengths =
        part.header().stream()
            .filter(each -> each.marker() == Segment.PLT)
            .findFirst()
            .orElseThrow();
    Segment shifted = lengths.withByte(1, lengths.u8(1) - 1).withByte(2, lengths.u8(2) + 1);
    return part.without(Segment.PLT).with(List.of(shifted));
  }

  static byte[] stream(String name) {
    return Boxes.codestream(TestImages.named(name).bytes());
  }

  /** Returns a JP2 file whose image header is true of a codestream of equal components. */
  static byte[] wrap(byte[] stream, byte[]... headerBoxes) {
    ByteBuffer size = ByteBuffer.wrap(stream);
    Bytes image =
        new Bytes().u32(size.getInt(12) - size.getInt(20), size.getInt(8) - size.getInt(16));
    image.u16(size.getChar(40)).u8(size.get(42), 7, 0, 0);
    byte[] usual = Boxes.colour(size.getChar(40) < 3 ? Boxes.GREYSCALE : Boxes.SRGB);
    byte[] rest = headerBoxes.length == 0 ? usual : Bytes.concat(headerBoxes);
    return Bytes.concat(
        Boxes.start("jp2 ", "jp2 "), box("jp2h", box("ihdr", image), rest), box("jp2c", stream));
  }

  /** Returns a file with boxes before its codestream. */
  static byte[] after(byte[] file, byte[]... boxes) {
    int at = indexOf(file, "jp2c") - 4;
    return Bytes.concat(
        Arrays.copyOf(file, at), Bytes.concat(boxes), Arrays.copyOfRange(file, at, file.length));
  }

  private static byte[] branded(byte[] file, String brand) {
    return Bytes.concat(Boxes.start(brand, brand), Arrays.copyOfRange(file, 32, file.length));
  }

  static byte[] with(Segment segment) {
    return wrap(Codestream.parse(RGB).with(List.of(segment)).toBytes());
  }

  static byte[] changed(byte[] bytes, int marker, int offset, int value) {
    Codestream stream = Codestream.parse(bytes);
    return wrap(stream.replacing(stream.segment(marker).withByte(offset, value)).toBytes());
  }

  /** Returns a file with other bytes at a distance from the first place where a text stands. */
  private static byte[] patch(byte[] file, String mark, int distance, int... values) {
    byte[] patched = file.clone();
    ByteBuffer.wrap(patched).put(indexOf(file, mark) + distance, new Bytes().u8(values).toArray());
    return patched;
  }

  static int indexOf(byte[] file, String mark) {
    int at = new String(file, StandardCharsets.ISO_8859_1).indexOf(mark);
    assertThat(at).as(mark).isNotNegative();
    return at;
  }

  static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }
}
