package org.jj2k.formats.png;

import static org.jj2k.io.WarningKind.DAMAGE;
import static org.jj2k.io.WarningKind.LOSS;
import static org.jj2k.io.WarningKind.UNREADABLE_IMAGES;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jj2k.color.MatrixProfile;
import org.jj2k.fileformat.EnumeratedColorSpace;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Resolution;
import org.jj2k.fileformat.content.Photoshop;
import org.jj2k.formats.picture.Exif;
import org.jj2k.formats.picture.Palettes;
import org.jj2k.formats.picture.Profiles;
import org.jj2k.formats.picture.Resolutions;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Limit;
import org.jj2k.io.LimitExceededException;
import org.jj2k.io.Limits;
import org.jj2k.io.Warning;
import org.jj2k.io.WarningKind;
import org.jspecify.annotations.Nullable;

/** Gathers what the chunks around a PNG image say, and restates it as JP2 boxes. */
final class PngMetadata {
  /** Gamma and chromaticities are stored times this. */
  private static final double SCALE = 100_000;

  private static final double SRGB_GAMMA = 2.2;
  private static final double[] SRGB_CHROMATICITIES = {
    0.3127, 0.3290, 0.64, 0.33, 0.30, 0.60, 0.15, 0.06
  };

  /**
   * Hints for a viewer or an editor, and the file's own dates, which say nothing of the picture.
   */
  private static final Set<String> HINTS =
      Set.of("bKGD", "hIST", "sPLT", "sBIT", "tIME", "iDOT", "fcTL", "fdAT");

  private static final Set<String> FILE_DATES =
      Set.of("date:create", "date:modify", "date:timestamp");

  /** The chunks that are interpreted together at the end, with their least lengths. */
  private static final Map<String, Integer> DEFERRED =
      Map.of("PLTE", 3, "tRNS", 0, "sRGB", 1, "gAMA", 4, "cHRM", 32, "pHYs", 9);

  private final PngHeader header;
  private final Consumer<Warning> warn;
  private final Map<String, ByteBuffer> deferred = new HashMap<>();
  private final List<String> comments = new ArrayList<>();
  private final Set<String> unknown = new TreeSet<>();
  private final Set<String> warned = new HashSet<>();
  private final Limits limits;
  private FileMetadata boxes = FileMetadata.NONE;
  private byte @Nullable [] profile;

  /** The bytes that metadata has taken. */
  private long used;

  PngMetadata(PngHeader header, Limits limits, Consumer<Warning> warn) {
    this.header = header;
    this.warn = warn;
    this.limits = limits;
  }

  /**
   * Takes in a chunk. One that is damaged is left out with a warning, unless the samples need it.
   */
  void add(PngChunks chunks, PngChunks.Chunk chunk) throws IOException {
    String type = chunk.type();
    if (type.equals("acTL")) {
      warn.accept(UNREADABLE_IMAGES.warning("only the first frame of the animation is read"));
    } else if (DEFERRED.containsKey(type)
        || Set.of("iCCP", "eXIf", "tEXt", "zTXt", "iTXt").contains(type)) {
      try {
        if (chunk.length() < DEFERRED.getOrDefault(type, 0)) {
          throw new Jpeg2000Exception("the PNG chunk " + type + " is too short");
        }
        limits.check(Limit.METADATA_BYTES, used + chunk.length(), chunk.position());
        used += chunk.length();
        interpret(type, chunks.read(chunk));
      } catch (Jpeg2000Exception damaged) {
        if (type.equals("PLTE") || type.equals("tRNS")) {
          throw damaged;
        }
        WarningKind kind = damaged instanceof LimitExceededException ? LOSS : DAMAGE;
        warnOnce(kind, type, damaged.reason());
      }
    } else if (!HINTS.contains(type) && !chunks.isSound(chunk)) {
      // Its type may be what is damaged.
      warnOnce(DAMAGE, "PNG", "its type is unknown, and it fails its checksum");
    } else if (!HINTS.contains(type) && unknown.size() < 10) {
      unknown.add(type);
    }
  }

  /** Returns how many indices have a colour, which without a palette all values have. */
  int entries() {
    ByteBuffer colors = deferred.get("PLTE");
    return header.hasPalette() && colors != null ? colors.limit() / 3 : Integer.MAX_VALUE;
  }

  /** Returns the samples of the colour that is transparent, or none. */
  int[] transparentColor() {
    ByteBuffer key = deferred.get("tRNS");
    if (key == null
        || header.hasPalette()
        || header.hasAlpha()
        || key.limit() < 2 * header.channels()) {
      return new int[0];
    }
    return IntStream.range(0, header.channels())
        .map(c -> key.getChar(2 * c) & ((1 << header.depth()) - 1))
        .toArray();
  }

  List<String> comments() {
    // ImageMagick repeats each Exif field as text.
    boolean repeated = boxes.exif().isPresent();
    return comments.stream().filter(text -> !repeated || !text.startsWith("exif:")).toList();
  }

  FileMetadata toBoxes() throws Jpeg2000Exception {
    if (!unknown.isEmpty()) {
      warn.accept(LOSS.warning("these PNG chunks are left out: " + String.join(", ", unknown)));
    }
    FileMetadata all = boxes;
    int colors = header.hasColor() ? 3 : 1;
    if (header.hasPalette()) {
      int[][] columns = palette();
      // Grey needs one column, but a profile would be one for RGB.
      colors = profile == null ? Palettes.colors(columns) : 3;
      all = Palettes.add(all, columns, colors, header.depth());
    } else if (header.hasAlpha() || transparentColor().length > 0) {
      all = all.withAlpha(colors, false);
    } else if (deferred.containsKey("tRNS") && deferred.get("tRNS").limit() > 0) {
      warn.accept(DAMAGE.warning("a tRNS chunk is left out: it is too short"));
    }
    all = withColor(all, colors);
    return resolution()
        .or(() -> Exif.of(boxes).flatMap(Exif::resolution))
        .map(all::withResolution)
        .orElse(all);
  }

  /** A file may have any number of chunks with one fault. */
  private void warnOnce(WarningKind kind, String type, String reason) {
    if (warned.add(kind + type)) {
      warn.accept(kind.warning("a " + type + " chunk is left out: " + reason));
    }
  }

  private void interpret(String type, byte[] content) throws IOException {
    switch (type) {
      case "iCCP" ->
          profile =
              PngText.inflate(
                  content,
                  PngText.afterText(content, 0) + 1,
                  Limit.ICC_BYTES,
                  limits.get(Limit.ICC_BYTES));
      case "eXIf" -> boxes = boxes.withExif(content);
      case "tEXt", "zTXt", "iTXt" ->
          interpret(PngText.parse(type, content, limits.get(Limit.METADATA_BYTES) - used));
      default -> deferred.putIfAbsent(type, ByteBuffer.wrap(content));
    }
  }

  private void interpret(PngText text) throws Jpeg2000Exception {
    used += text.text().length();
    switch (text.keyword()) {
      case PngText.XMP -> addXmp(text.text().getBytes(StandardCharsets.UTF_8));
      case PngText.RAW_PROFILE + "xmp" -> addXmp(text.rawProfile());
      case PngText.RAW_PROFILE + "exif", PngText.RAW_PROFILE + "APP1" ->
          boxes = boxes.withExif(boxes.withExif(text.rawProfile()).exif().orElseThrow());
      case PngText.RAW_PROFILE + "iptc" ->
          boxes = boxes.withIptc(Photoshop.iptc(text.rawProfile()).orElse(text.rawProfile()));
      case PngText.RAW_PROFILE + "8bim" -> {
        boxes = Photoshop.iptc(text.rawProfile()).map(boxes::withIptc).orElse(boxes);
        Photoshop.warnOfOthers(text.rawProfile(), warn);
      }
      case PngText.COMMENT, "comment" -> comments.add(text.text());
      default -> {
        if (!FILE_DATES.contains(text.keyword())) {
          comments.add(text.keyword() + ": " + text.text());
        }
      }
    }
  }

  private void addXmp(byte[] packet) {
    if (boxes.xmp().filter(earlier -> !Arrays.equals(earlier, packet)).isPresent()) {
      warnOnce(LOSS, "text", "it holds one of several XMP packets");
    }
    boxes = boxes.withXmp(packet);
  }

  /**
   * Returns red, green, blue and any alpha for every index; those past the stated ones are opaque
   * black.
   */
  private int[][] palette() throws Jpeg2000Exception {
    ByteBuffer colors = deferred.get("PLTE");
    if (colors == null) {
      throw new Jpeg2000Exception("cannot read the PNG image: its palette is missing");
    }
    ByteBuffer alphas = deferred.getOrDefault("tRNS", ByteBuffer.allocate(0));
    int[][] columns = new int[4][1 << header.depth()];
    for (int i = 0; i < columns[0].length; i++) {
      for (int c = 0; c < 3 && i < colors.limit() / 3; c++) {
        columns[c][i] = colors.get(3 * i + c) & 0xFF;
      }
      columns[3][i] = i < alphas.limit() ? alphas.get(i) & 0xFF : 255;
    }
    return Arrays.stream(columns[3]).allMatch(opacity -> opacity == 255)
        ? Arrays.copyOf(columns, 3)
        : columns;
  }

  /** A profile overrides the sRGB chunk, and that overrides gamma and chromaticities (PNG 4.2). */
  private FileMetadata withColor(FileMetadata metadata, int colors) {
    FileMetadata plain =
        metadata.withColorSpace(
            colors == 1 ? EnumeratedColorSpace.GRAYSCALE : EnumeratedColorSpace.SRGB);
    if (profile != null) {
      return Profiles.add(plain, profile, colors, warn);
    }
    ByteBuffer encoding = deferred.get("gAMA");
    ByteBuffer primaries = colors == 1 ? null : deferred.get("cHRM");
    double gamma =
        encoding == null || encoding.getInt(0) <= 0 ? SRGB_GAMMA : SCALE / encoding.getInt(0);
    double[] xy =
        primaries == null
            ? SRGB_CHROMATICITIES
            : IntStream.range(0, 8).mapToDouble(i -> primaries.getInt(4 * i) / SCALE).toArray();
    // These are the values that the standard gives for sRGB, to the precision that writers use.
    boolean srgb =
        Math.abs(gamma - SRGB_GAMMA) < 0.03
            && IntStream.range(0, 8)
                .allMatch(i -> Math.abs(xy[i] - SRGB_CHROMATICITIES[i]) < 0.001);
    if (srgb || deferred.containsKey("sRGB")) {
      return plain;
    }
    if (gamma < 0.01 || gamma > 100) {
      warn.accept(LOSS.warning("the gamma is left out, since no device has it"));
      return plain;
    }
    String name = String.format(Locale.ROOT, "PNG, gamma %.2f", gamma);
    byte[] made =
        colors == 1 ? MatrixProfile.gray(name, gamma) : MatrixProfile.rgb(name, gamma, xy);
    return Profiles.add(plain, made, colors, warn);
  }

  private Optional<Resolution> resolution() {
    ByteBuffer size = deferred.get("pHYs");
    if (size != null && size.get(8) != 1 && Resolutions.isOblong(size.getInt(0), size.getInt(4))) {
      warn.accept(Resolutions.SHAPE_LOST);
    }
    return size == null || size.get(8) != 1
        ? Optional.empty()
        : Resolutions.of(size.getInt(0), size.getInt(4));
  }
}
