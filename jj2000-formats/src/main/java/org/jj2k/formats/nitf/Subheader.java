package org.jj2k.formats.nitf;

import static org.jj2k.io.WarningKind.GUESS;
import static org.jj2k.io.WarningKind.LOSS;
import static org.jj2k.io.WarningKind.NONCONFORMANCE;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000Image;
import org.jj2k.codestream.marker.ByteReader;
import org.jj2k.color.ChannelMapping;
import org.jj2k.fileformat.ChannelDefinition;
import org.jj2k.fileformat.EnumeratedColorSpace;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.formats.container.MappedSamples;
import org.jj2k.image.Region;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Limits;
import org.jj2k.io.Warning;
import org.jj2k.picture.Picture;
import org.jj2k.stage.Fit;

/** What the subheader of an image segment says of its samples (MIL-STD-2500C, table A-3). */
final class Subheader {
  private static final int ROWS = 333;
  private static final int COLUMNS = 341;
  private static final int REPRESENTATION = 352;
  private static final int COORDINATE_SYSTEM = 371;
  private static final int COMMENT_LENGTH = 80;

  private static final List<String> RGB = List.of("R", "G", "B");
  private static final List<String> LUMA = List.of("Y", "Cb", "Cr");

  /** A band's meaning, and where its look-up tables lie, of a byte an entry. */
  private record Band(String meaning, long tables, int tableCount, int entries) {}

  final String coding;
  private final ByteReader in;
  private final long start;
  private final long end;
  private final String representation;
  private final Corners corners;
  private final List<Band> bands = new ArrayList<>();

  Subheader(ByteReader in, long start, long end) throws IOException {
    this.in = in;
    this.start = start;
    this.end = end;
    this.representation = in.textAt(start + REPRESENTATION, 8).trim();
    String system = in.textAt(start + COORDINATE_SYSTEM, 1).trim();
    long at = start + COORDINATE_SYSTEM + 1;
    this.corners = new Corners(system, in.textAt(at, Corners.LENGTH));
    at += system.isEmpty() ? 0 : Corners.LENGTH;
    at += 1 + number(in, at, 1) * COMMENT_LENGTH;
    this.coding = in.textAt(at, 2);
    // A rate follows, if there is compression.
    at += coding.startsWith("N") ? 2 : 6;
    long count = number(in, at++, 1);
    if (count == 0) {
      count = number(in, at, 5);
      at += 5;
    }
    while (bands.size() < count && at < end) {
      int tables = (int) number(in, at + 12, 1);
      int entries = tables == 0 ? 0 : (int) number(in, at + 13, 5);
      bands.add(new Band(in.textAt(at, 2).trim(), at + 18, tables, entries));
      at += tables == 0 ? 13 : 18 + (long) tables * entries;
    }
    if (!in.matches(start, "IM") || !coding.matches("N[CM]|[CM][0-9]|I1") || at >= end) {
      throw new Jpeg2000Exception("the subheader is damaged", start);
    }
  }

  static long number(ByteReader in, long at, int length) throws IOException {
    String digits = in.textAt(at, length).trim();
    if (!digits.matches("[0-9]+")) {
      throw new Jpeg2000Exception("a number in the NITF header is damaged", at);
    }
    return Long.parseLong(digits);
  }

  String codingName() {
    return switch (coding) {
      case "NC", "NM" -> "uncompressed";
      case "C3", "M3", "C5", "M5", "I1" -> "JPEG";
      default -> "coding " + coding;
    };
  }

  String describe() {
    List<String> meanings = meanings();
    return representation
        + (meanings.size() == 1 || meanings.contains("")
            ? ""
            : ", bands " + String.join(" ", meanings));
  }

  Picture picture(Jpeg2000Image coded, DecodeOptions options, Limits limits) throws IOException {
    Consumer<Warning> warn = options.warningListener();
    int width = (int) number(in, start + COLUMNS, 8);
    int height = (int) number(in, start + ROWS, 8);
    if (width < 1 || height < 1 || width > coded.width() || height > coded.height()) {
      throw new Jpeg2000Exception(
          "the NITF file states "
              + width
              + "x"
              + height
              + " pixels, which its codestream does not hold",
          start);
    }
    FileMetadata metadata = corners.addTo(coded.readMetadata(), width, height, warn);
    if (in.textAt(start, (int) (end - start)).matches("(?s).*RPC00[AB]01041.*")) {
      warn.accept(LOSS.warning("not applied: the NITF file's camera model"));
    }
    // A codestream may be padded to whole blocks.
    Region area = new Region(0, 0, width, height);
    DecodeOptions within = options.withRegion(Fit.clip(options.region().orElse(area), area));
    int[][] tables =
        coded.components().size() == 1 && bands.size() == 1 ? tables(bands.get(0)) : new int[0][];
    if (tables.length == 1 || tables.length == 3) {
      FileMetadata colored =
          metadata
              .withoutColor()
              .withColorSpace(
                  tables.length == 1 ? EnumeratedColorSpace.GRAYSCALE : EnumeratedColorSpace.SRGB);
      int bits = bands.get(0).tableCount == 2 ? Short.SIZE : Byte.SIZE;
      return MappedSamples.indexed(coded, bits, tables, colored, within, limits);
    }
    // A JP2 file's own palette may stand for the tables, and gives the bands that are described.
    if (!metadata.hasPalette()) {
      metadata = withColor(metadata, coded, warn);
    }
    return coded.withMetadata(metadata).picture(within);
  }

  private FileMetadata withColor(FileMetadata own, Jpeg2000Image coded, Consumer<Warning> warn) {
    if (bands.size() != coded.components().size()) {
      warn.accept(
          NONCONFORMANCE.warning(
              "the NITF file states "
                  + bands.size()
                  + " bands, and the codestream has "
                  + coded.components().size()));
      return own;
    }
    if (bands.stream().anyMatch(band -> band.tableCount > 0)) {
      warn.accept(LOSS.warning("not applied: the NITF file's look-up tables"));
    }
    List<String> meanings = meanings();
    boolean luma = meanings.containsAll(LUMA);
    if (!luma && !meanings.containsAll(RGB)) {
      // Such bands are no colours, and the last is not alpha.
      return own.isColorSpaceUnknown() && bands.size() > 1 && !coded.coding().componentTransform()
          ? own.withColorSpace(EnumeratedColorSpace.GRAYSCALE)
              .withChannels(channels(List.of(meanings.get(0))))
          : own;
    }
    if (luma && coded.coding().componentTransform()) {
      warn.accept(
          GUESS.warning(
              "the codestream has a colour transform of its own, which is taken to be the YCbCr"
                  + " that the NITF file states"));
      return own;
    }
    // The bands and a JP2 file's boxes describe the same components, so one replaces the other.
    FileMetadata colored =
        luma
            ? own.withColorSpace(EnumeratedColorSpace.SYCC)
            : own.isColorSpaceUnknown() || own.color().filter(ChannelMapping::isRgb).isEmpty()
                ? own.withColorSpace(EnumeratedColorSpace.SRGB)
                : own;
    return colored.withChannels(channels(luma ? LUMA : RGB));
  }

  /** Defines each band: the first of each colour as that, and the others as of no meaning. */
  private List<ChannelDefinition> channels(List<String> colors) {
    List<String> meanings = meanings();
    List<String> wanted = new ArrayList<>(colors);
    List<ChannelDefinition> channels = new ArrayList<>();
    for (int band = 0; band < meanings.size(); band++) {
      channels.add(
          wanted.remove(meanings.get(band))
              ? new ChannelDefinition(
                  band, ChannelDefinition.Type.COLOR, colors.indexOf(meanings.get(band)) + 1)
              : new ChannelDefinition(
                  band, ChannelDefinition.Type.UNSPECIFIED, ChannelDefinition.UNASSOCIATED));
    }
    return channels;
  }

  /** Three bands without meanings of their own have those of the representation. */
  private List<String> meanings() {
    List<String> own = bands.stream().map(Band::meaning).toList();
    return !own.equals(List.of("", "", ""))
        ? own
        : representation.equals("RGB") ? RGB : representation.startsWith("YCbCr") ? LUMA : own;
  }

  /** Two tables are the high and the low byte of one. */
  private int[][] tables(Band band) throws IOException {
    int[][] tables =
        new int[band.entries == 0 ? 0 : band.tableCount == 2 ? 1 : band.tableCount][band.entries];
    for (int i = 0; i < band.tableCount * band.entries; i++) {
      int[] table = tables[i / band.entries % tables.length];
      table[i % band.entries] =
          table[i % band.entries] << Byte.SIZE | (in.byteAt(band.tables + i) & 0xFF);
    }
    return tables;
  }
}
