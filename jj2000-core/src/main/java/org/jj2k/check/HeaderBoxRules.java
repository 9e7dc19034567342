package org.jj2k.check;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jj2k.codestream.ImageSize;
import org.jj2k.fileformat.Box;
import org.jj2k.fileformat.ColorSpecification;
import org.jj2k.fileformat.Palette;
import org.jj2k.fileformat.content.IccHeader;
import org.jspecify.annotations.Nullable;

/** The rules for what the JP2 header box holds. */
final class HeaderBoxRules {
  /** BPC when the depths differ, and a bits per component box lists them. */
  private static final int VARYING_DEPTH = 0xFF;

  private final BoxRules file;
  private final Box header;
  private final SegmentRules.@Nullable Size size;
  private final boolean demanded;
  private final Findings findings;
  private final boolean jpx;
  private boolean colorUnknown;

  /** How many channels there are, as far as that is known. */
  private int channels;

  /** How many colours the first specification that tells has. */
  private int firstColors;

  /**
   * Prepares the check.
   *
   * @param size what SIZ says, if it can be read and this box describes it
   * @param demanded whether the fields that readers ignore must be right too
   */
  HeaderBoxRules(
      BoxRules file,
      Box header,
      SegmentRules.@Nullable Size size,
      boolean demanded,
      Findings findings) {
    this.file = file;
    this.header = header;
    this.size = size;
    this.demanded = demanded;
    this.findings = findings;
    this.jpx = file.brand() == BoxRules.Brand.JPX;
    this.channels = size == null ? Integer.MAX_VALUE : size.depths().size();
  }

  void check() throws IOException {
    for (Box box : all("ihdr")) {
      checkImageHeader(box);
    }
    checkPalette();
    checkColors();
    for (Box box : all("cdef")) {
      checkChannels(box);
    }
    for (Box box : all("pxfm")) {
      ByteBuffer count = file.peek(box, 2);
      file.hasSize(box, 2 + (count.limit() < 2 ? 0 : 4L * count.getChar(0)));
    }
    for (Box box : all("res ")) {
      checkResolution(box);
    }
  }

  private List<Box> all(String type) {
    return BoxRules.all(header.children(), type);
  }

  private void checkImageHeader(Box box) throws IOException {
    if (!file.hasSize(box, 14)) {
      return;
    }
    long at = box.offset();
    ByteBuffer fields = file.peek(box, 14);
    int depth = fields.get(10) & 0xFF;
    int compression = fields.get(11) & 0xFF;
    int unknown = fields.get(12) & 0xFF;
    int rights = fields.get(13) & 0xFF;
    colorUnknown |= unknown == 1;
    findings.require(Rule.COMPRESSION_TYPE, compression == 7, at, "C is " + compression);
    findings.require(Rule.HEADER_FLAGS, unknown <= 1, at, "UnkC is " + unknown);
    findings.require(Rule.HEADER_FLAGS, rights <= 1, at, "IPR is " + rights);
    boolean boxed = BoxRules.first(file.boxes(), "jp2i").isPresent();
    findings.require(
        Rule.RIGHTS_FLAG,
        rights > 1 || (rights == 1) == boxed || jpx,
        at,
        "IPR is " + rights + ", and there is " + (boxed ? "a" : "no") + " jp2i box");
    if (size == null) {
      return;
    }
    String says =
        Integer.toUnsignedString(fields.getInt(4))
            + "x"
            + Integer.toUnsignedString(fields.getInt(0));
    String is = size.width() + "x" + size.height();
    findings.require(
        Rule.IMAGE_SIZE,
        says.equals(is),
        at,
        "the image header box says " + says + ", and the codestream " + is);
    int count = fields.getChar(8);
    List<Integer> depths = new ArrayList<>();
    for (Box listed : all("bpcc").stream().limit(1).toList()) {
      for (byte each : file.peek(listed, ImageSize.MAX_COMPONENTS + 1).array()) {
        depths.add(each & 0xFF);
      }
    }
    if (depth != VARYING_DEPTH && (all("bpcc").isEmpty() || depths.equals(size.depths()))) {
      depths = Collections.nCopies(count, depth);
    }
    findings.require(
        Rule.IMAGE_DEPTH,
        depths.equals(size.depths()) && count == depths.size(),
        at,
        "the components or their depths differ from the codestream's: "
            + (describe(count, depths) + " and " + describe(size.depths().size(), size.depths())));
  }

  private static String describe(int count, List<Integer> depths) {
    return count
        + " x "
        + depths.stream()
            .distinct()
            .limit(4)
            .map(field -> ((field & 0x7F) + 1) + (field > 0x7F ? " signed" : "") + " bits")
            .toList();
  }

  private void checkPalette() throws IOException {
    findings.require(
        Rule.PALETTE_MAPPING,
        all("pclr").isEmpty() == all("cmap").isEmpty() || jpx,
        header.offset(),
        "there is a "
            + (all("pclr").isEmpty() ? "mapping and no palette" : "palette and no mapping"));
    int columns = 0;
    for (Box box : all("pclr")) {
      columns = checkColumns(box);
    }
    int components = channels;
    for (Box box : all("cmap")) {
      file.hasSize(box, Math.max(4, box.payloadLength() / 4 * 4));
      ByteBuffer fields = file.read(box);
      for (channels = 0; fields.remaining() >= 4; channels++) {
        int component = fields.getChar();
        int type = fields.get() & 0xFF;
        int column = fields.get() & 0xFF;
        findings.require(
            Rule.COMPONENT_MAPPING,
            component < components && (type == 0 ? column == 0 : type == 1 && column < columns),
            box.offset(),
            "channel "
                + channels
                + " has CMP "
                + component
                + ", MTYP "
                + type
                + ", PCOL "
                + column);
      }
    }
  }

  /** Checks a palette, and returns how many columns it has. */
  private int checkColumns(Box box) throws IOException {
    ByteBuffer fields = ByteBuffer.wrap(Arrays.copyOf(file.peek(box, 3 + 255).array(), 3 + 255));
    int entries = fields.getChar();
    int columns = fields.get() & 0xFF;
    int deepest = 0;
    long bytes = 3L + columns;
    for (int column = 0; column < columns; column++) {
      int depth = (fields.get() & 0x7F) + 1;
      deepest = Math.max(deepest, depth);
      bytes += (long) entries * ((depth + 7) / 8);
    }
    findings.require(
        Rule.PALETTE_SIZE,
        entries >= 1 && entries <= Palette.MAX_ENTRIES && columns >= 1 && deepest <= 38,
        box.offset(),
        "the palette has "
            + entries
            + " entries in "
            + columns
            + " columns of "
            + deepest
            + " bits");
    file.hasSize(box, bytes);
    return columns;
  }

  private void checkColors() throws IOException {
    List<Box> colors = all("colr");
    boolean optional =
        jpx
            ? colorUnknown || BoxRules.first(file.boxes(), "jplh").isPresent()
            : colorUnknown && file.brand() == BoxRules.Brand.JPH;
    findings.require(
        Rule.COLOR_BOX,
        optional || !colors.isEmpty(),
        header.offset(),
        "there is no colour specification box");
    for (int i = 0; i < colors.size(); i++) {
      Box box = colors.get(i);
      findings.require(
          Rule.COLOR_BOX,
          i == 0 || colors.get(i - 1).end() == box.offset(),
          box.offset(),
          "another box lies between two colour specifications");
      if (box.payloadLength() >= 3 || file.hasSize(box, 3)) {
        checkColor(box, file.read(box));
      }
    }
  }

  private void checkColor(Box box, ByteBuffer fields) {
    long at = box.offset();
    int method = fields.get() & 0xFF;
    String rank = "PREC is " + fields.get() + ", and APPROX " + (fields.get() & 0xFF);
    if (!jpx && fields.getShort(1) != 0) {
      Rule rule = Rule.COLOR_RANK;
      Rule.Breach breach = demanded ? Rule.Breach.NEW_BOXES : rule.breach;
      findings.add(new Findings.Entry(rule, breach, at, rank, "both are 0"));
    }
    boolean known =
        switch (method) {
          case 1, 2 -> true;
          case 3, 5 -> file.brand() != BoxRules.Brand.JP2;
          default -> jpx && method == 4;
        };
    if (!known) {
      findings.add(Rule.COLOR_METHOD, at, "METH is " + method, method >= 1 && method <= 5);
    }
    int colors = 0;
    if (method == 1 && (box.payloadLength() >= 7 || file.hasSize(box, 7))) {
      long code = Integer.toUnsignedLong(fields.getInt());
      ColorSpecification named = new ColorSpecification.Enumerated(0, 0, code, Optional.empty());
      findings.require(Rule.COLOR_SPACE, jpx || named.isAllowedInJp2(), at, "EnumCS is " + code);
      if (named.isAllowedInJp2()) {
        file.hasSize(box, 7);
      }
      colors = named.colorCount().orElse(0);
    } else if (method == 2 || method == 3) {
      byte[] profile = new byte[fields.remaining()];
      fields.get(profile);
      checkProfile(profile, method == 2, at);
      colors = IccHeader.colors(profile);
    }
    findings.require(
        Rule.COLOR_COUNT,
        colors <= channels,
        at,
        "of " + colors + " colours, only " + channels + " can have a channel");
    firstColors = firstColors == 0 ? colors : firstColors;
  }

  private void checkProfile(byte[] profile, boolean restricted, long at) {
    if (!IccHeader.isProfile(profile)) {
      findings.add(Rule.ICC_PROFILE, at, "the colour specification holds no ICC profile");
      return;
    }
    IccHeader.fault(profile)
        .ifPresent(
            why -> findings.add(Rule.ICC_PROFILE, at, "the ICC profile is of no use: " + why));
    long missing = IccHeader.missingTags(profile);
    findings.require(Rule.ICC_TAGS, missing == 0, at, missing + " tags are cut short or missing");
    IccHeader.wrongLengths(profile).forEach(wrong -> findings.add(Rule.ICC_LENGTH, at, wrong));
    if (restricted) {
      findings.require(
          Rule.ICC_CLASS,
          IccHeader.hasInputClass(profile),
          at,
          "the ICC profile's class is '" + IccHeader.deviceClass(profile) + "'");
      IccHeader.excess(profile)
          .ifPresent(
              why ->
                  findings.add(Rule.ICC_RESTRICTED, at, "the profile is not restricted: " + why));
    }
  }

  private void checkChannels(Box box) throws IOException {
    ByteBuffer fields = file.read(box);
    int count = fields.remaining() < 2 ? 0 : fields.getChar();
    findings.require(Rule.CHANNEL_DEFINITION, count > 0, box.offset(), "no channel is defined");
    file.hasSize(box, 2 + 6L * count);
    Set<Integer> colors = new HashSet<>();
    for (; count > 0 && fields.remaining() >= 6; count--) {
      int channel = fields.getChar();
      int type = fields.getChar();
      int association = fields.getChar();
      if (type == 0 && association <= firstColors && !colors.add(association)) {
        findings.add(Rule.COLOR_COUNT, box.offset(), "two channels are colour " + association);
      }
      findings.require(
          Rule.COLOR_COUNT,
          firstColors == 0 || association <= firstColors || association == 0xFFFF,
          box.offset(),
          "channel " + channel + " belongs to colour " + association + " of " + firstColors);
      // JPH adds a type that applications define (T.814 D.4).
      int types = file.brand() == BoxRules.Brand.JP2 ? 3 : 4;
      findings.require(
          Rule.CHANNEL_DEFINITION,
          channel < channels && (type < types || type == 0xFFFF),
          box.offset(),
          "channel " + channel + " of " + channels + " is defined, with the type " + type);
    }
  }

  private void checkResolution(Box superbox) throws IOException {
    List<Box> both = new ArrayList<>(BoxRules.all(superbox.children(), "resc"));
    both.addAll(BoxRules.all(superbox.children(), "resd"));
    findings.require(
        Rule.RESOLUTION, !both.isEmpty(), superbox.offset(), "the resolution box states none");
    for (Box box : both) {
      // Vertical, then horizontal: each a numerator and a denominator.
      ByteBuffer fields = file.peek(box, 8);
      int stated = 0;
      for (int at = 0; at < fields.limit() - 3; at += 4) {
        stated += fields.getChar(at) > 0 && fields.getChar(at + 2) > 0 ? 1 : 0;
      }
      if (file.hasSize(box, 10) && stated < 2) {
        findings.add(Rule.RESOLUTION, box.offset(), "a numerator or denominator is 0", stated == 0);
      }
    }
  }
}
