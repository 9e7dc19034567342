package org.jj2k.formats.dicom;

import static org.jj2k.io.WarningKind.GUESS;
import static org.jj2k.io.WarningKind.LOSS;
import static org.jj2k.io.WarningKind.NONCONFORMANCE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000Image;
import org.jj2k.color.ChannelMapping;
import org.jj2k.color.MatrixProfile;
import org.jj2k.fileformat.EnumeratedColorSpace;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.formats.container.MappedSamples;
import org.jj2k.formats.picture.Profiles;
import org.jj2k.image.ComponentFormat;
import org.jj2k.io.Limit;
import org.jj2k.io.Limits;
import org.jj2k.io.Warning;
import org.jj2k.metadata.GdalTags;
import org.jj2k.picture.Picture;

/** What a DICOM file says of the samples of one frame. */
final class FrameMeaning {
  private static final String PALETTE = "PALETTE COLOR";

  /** What explains pixels and is not applied. */
  private static final Map<Tag, String> UNAPPLIED =
      new EnumMap<>(
          Map.of(
              Tag.WINDOW_CENTER, "window for display",
              Tag.WINDOW_TABLES, "window for display",
              Tag.FRAME_WINDOWS, "window for display",
              Tag.MODALITY_TABLES, "table of modality values",
              Tag.REAL_WORLD_MAPPINGS, "mapping to real-world values",
              Tag.RED_DESCRIPTOR, "palette",
              Tag.OVERLAY_DATA, "overlay"));

  private final DataSet data;

  /** Where to look for what may differ between frames: the frame's groups first (C.7.6.16). */
  private final List<DataSet> scopes = new ArrayList<>();

  private final String photometric;
  private final int bits;
  private final boolean signed;

  FrameMeaning(DataSet data, int frame) throws IOException {
    this.data = data;
    data.item(Tag.PER_FRAME_GROUPS, frame).ifPresent(scopes::add);
    data.item(Tag.SHARED_GROUPS, 0).ifPresent(scopes::add);
    scopes.add(data);
    this.photometric = data.text(Tag.PHOTOMETRIC);
    this.bits = data.number(Tag.BITS_STORED, 0);
    this.signed = data.number(Tag.PIXEL_REPRESENTATION, 0) == 1;
  }

  String describe() {
    String depth = bits < 1 ? "" : bits + (signed ? " signed" : " unsigned") + " bits";
    return photometric + (photometric.isEmpty() || depth.isEmpty() ? "" : ", ") + depth;
  }

  Picture picture(Jpeg2000Image coded, DecodeOptions options, Limits limits) throws IOException {
    Consumer<Warning> warn = options.warningListener();
    int columns = data.number(Tag.COLUMNS, 0);
    int rows = data.number(Tag.ROWS, 0);
    if (columns > 0 && (columns != coded.width() || rows != coded.height())) {
      String sizes =
          columns
              + "x"
              + rows
              + " pixels, and the codestream has "
              + coded.width()
              + "x"
              + coded.height();
      warn.accept(NONCONFORMANCE.warning("the DICOM file states " + sizes));
    }
    int[][] palette =
        photometric.equals(PALETTE) && coded.components().size() == 1
            ? palette(coded.components().get(0))
            : new int[0][];
    warnOfUnapplied(palette.length > 0, warn);
    FileMetadata metadata = coded.readMetadata();
    if (palette.length > 0) {
      int depth = narrow(palette);
      return MappedSamples.indexed(
          coded, depth, palette, inRgb(metadata.withoutColor(), warn), options, limits);
    }
    metadata = GdalTags.withScales(withColor(metadata, coded, warn), Map.of(0, scale(warn)));
    List<ComponentFormat> formats = coded.components();
    if (bits < 1
        || bits > ComponentFormat.MAX_DEPTH
        || formats.stream().allMatch(each -> each.depth() == bits && each.signed() == signed)) {
      return coded.withMetadata(metadata).picture(options);
    }
    boolean exact = options.layers() >= coded.layers() && coded.isLossless();
    List<MappedSamples.Mapping> mappings = new ArrayList<>();
    for (int c = 0; c < formats.size(); c++) {
      mappings.add(storedBits(c, formats.get(c), exact, warn));
    }
    return MappedSamples.picture(coded, mappings, metadata, options, limits);
  }

  /**
   * A sample is its low bits, in two's complement if signed, however it was coded (PS3.5 8.1.1).
   */
  private MappedSamples.Mapping storedBits(
      int component, ComponentFormat coded, boolean exact, Consumer<Warning> warn) {

    ComponentFormat stored = new ComponentFormat(bits, signed);
    int spare = Integer.SIZE - bits;
    IntUnaryOperator low = sample -> signed ? sample << spare >> spare : sample << spare >>> spare;
    if (coded.signed() != signed) {
      if (coded.depth() < bits) {
        warn.accept(
            GUESS.warning(
                "the codestream has another sign and fewer bits than the DICOM file, which is"
                    + " followed"));
      }
      return new MappedSamples.Mapping(component, stored, low);
    }
    AtomicBoolean warned = new AtomicBoolean();
    return new MappedSamples.Mapping(
        component,
        stored,
        sample -> {
          int clamped = Math.max(stored.minValue(), Math.min(stored.maxValue(), sample));
          if (clamped != sample && !warned.getAndSet(true)) {
            warn.accept(
                LOSS.warning(
                    "samples of more than the "
                        + bits
                        + " bits that the DICOM file states are cut to those"));
          }
          // Lossy coding overshoots, which must not turn white into black.
          return exact ? low.applyAsInt(sample) : clamped;
        });
  }

  private FileMetadata withColor(FileMetadata own, Jpeg2000Image coded, Consumer<Warning> warn)
      throws IOException {
    boolean colored = coded.components().size() >= 3;
    boolean transformed = coded.coding().componentTransform();
    if (!colored && photometric.equals("MONOCHROME1")) {
      return own.withIccProfile(MatrixProfile.negative());
    }
    if (photometric.isEmpty() || (!colored && photometric.equals("MONOCHROME2"))) {
      return own.isColorSpaceUnknown() && !colored
          ? own.withColorSpace(EnumeratedColorSpace.GRAYSCALE)
          : own;
    }
    if (colored && photometric.matches("YBR_(FULL|PARTIAL).*")) {
      if (transformed) {
        warn.accept(
            GUESS.warning(
                "the codestream has a colour transform of its own, and its result is taken for "
                    + photometric));
      }
      if (profile().length > 0) {
        warn.accept(LOSS.warning("the DICOM file's ICC profile is not applied to " + photometric));
      }
      return own.withColorSpace(
          photometric.contains("FULL") ? EnumeratedColorSpace.SYCC : EnumeratedColorSpace.YCBCR_3);
    }
    // The last two name the codestream's own transform, which decoding undoes.
    if (colored && photometric.matches("RGB|YBR_RCT|YBR_ICT")) {
      boolean luma = !transformed && ChannelMapping.hasSubsampledChroma(coded.components());
      if (!transformed && !luma && photometric.startsWith("YBR")) {
        warn.accept(
            GUESS.warning(
                "the codestream lacks the transform of " + photometric + ", and is taken for RGB"));
      }
      return (own.isColorSpaceUnknown() && !luma) || profile().length > 0 ? inRgb(own, warn) : own;
    }
    warn.accept(LOSS.warning("the DICOM file's colour model " + photometric + " is not applied"));
    return own;
  }

  private FileMetadata inRgb(FileMetadata own, Consumer<Warning> warn) throws IOException {
    FileMetadata plain = own.withColorSpace(EnumeratedColorSpace.SRGB);
    byte[] profile = profile();
    return profile.length == 0 ? plain : Profiles.add(plain, profile, 3, warn);
  }

  private byte[] profile() throws IOException {
    DataSet holder =
        data.has(Tag.ICC_PROFILE) ? data : data.item(Tag.OPTICAL_PATHS, 0).orElse(data);
    return holder.bytes(Tag.ICC_PROFILE, Limit.ICC_BYTES);
  }

  /**
   * Returns 16-bit colours for the coded samples from the least on, as far as they differ; none if
   * the tables are missing or in segments (C.7.6.3.1.5).
   */
  private int[][] palette(ComponentFormat index) throws IOException {
    int count =
        data.number(Tag.RED_DESCRIPTOR, 0) == 0
            ? 1 << Short.SIZE
            : data.number(Tag.RED_DESCRIPTOR, 0);
    int first =
        signed ? (short) data.number(Tag.RED_DESCRIPTOR, 1) : data.number(Tag.RED_DESCRIPTOR, 1);
    int depth = data.number(Tag.RED_DESCRIPTOR, 2);
    if (depth < 0 || index.depth() > Short.SIZE || index.signed() != signed) {
      return new int[0][];
    }
    int last = Math.max(index.minValue(), Math.min(index.maxValue(), first + count - 1));
    int[][] tables = new int[3][last - index.minValue() + 1];
    List<Tag> colors = List.of(Tag.RED_DATA, Tag.GREEN_DATA, Tag.BLUE_DATA);
    for (int c = 0; c < tables.length; c++) {
      ByteBuffer entries =
          ByteBuffer.wrap(data.bytes(colors.get(c), Limit.METADATA_BYTES))
              .order(ByteOrder.LITTLE_ENDIAN);
      if (entries.limit() < count) {
        return new int[0][];
      }
      // Entries of 8 bits may each have a word, and then lie in either of its bytes.
      boolean words = entries.limit() >= 2 * count;
      boolean wide =
          words
              && (depth > Byte.SIZE
                  || IntStream.range(0, count).anyMatch(i -> entries.get(2 * i + 1) != 0));
      for (int i = 0; i < tables[c].length; i++) {
        int entry = Math.max(0, Math.min(count - 1, i + index.minValue() - first));
        tables[c][i] =
            wide
                ? entries.getChar(2 * entry)
                : 257 * (entries.get(words ? 2 * entry : entry) & 0xFF);
      }
    }
    return tables;
  }

  /** Brings colours to 8 bits if that loses nothing, and returns their depth. */
  private static int narrow(int[][] tables) {
    if (Arrays.stream(tables).flatMapToInt(Arrays::stream).anyMatch(color -> color % 257 != 0)) {
      return Short.SIZE;
    }
    for (int[] table : tables) {
      Arrays.setAll(table, i -> table[i] / 257);
    }
    return Byte.SIZE;
  }

  private GdalTags.Scale scale(Consumer<Warning> warn) throws IOException {
    for (DataSet scope : scopes) {
      DataSet values = scope.item(Tag.VALUE_TRANSFORMATIONS, 0).orElse(scope);
      String slope =
          values.text(values.has(Tag.DOSE_SCALING) ? Tag.DOSE_SCALING : Tag.RESCALE_SLOPE);
      String intercept = values.text(Tag.RESCALE_INTERCEPT);
      GdalTags.Scale scale =
          new GdalTags.Scale(
              slope.isEmpty() ? 1 : GdalTags.number(slope),
              intercept.isEmpty() ? 0 : GdalTags.number(intercept));
      if (!Double.isFinite(scale.factor() + scale.offset()) || scale.factor() == 0) {
        warn.accept(
            LOSS.warning(
                "the rescaling is not applied, since a slope of '"
                    + slope
                    + "' and an intercept of '"
                    + intercept
                    + "' cannot be right"));
        break;
      } else if (!slope.isEmpty() || !intercept.isEmpty()) {
        return scale;
      }
    }
    return GdalTags.Scale.NONE;
  }

  private void warnOfUnapplied(boolean indexed, Consumer<Warning> warn) {
    Set<String> names = new LinkedHashSet<>();
    UNAPPLIED.forEach(
        (tag, name) -> {
          if (scopes.stream().anyMatch(scope -> scope.has(tag))
              && !(indexed && tag == Tag.RED_DESCRIPTOR)) {
            names.add(name);
          }
        });
    if (!names.isEmpty()) {
      warn.accept(LOSS.warning("not applied: the DICOM file's " + String.join(", ", names)));
    }
  }
}
