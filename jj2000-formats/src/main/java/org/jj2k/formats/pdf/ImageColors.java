package org.jj2k.formats.pdf;

import static org.jj2k.io.WarningKind.GUESS;
import static org.jj2k.io.WarningKind.LOSS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.cos.COSString;
import org.jj2k.Jpeg2000Image;
import org.jj2k.color.ChannelMapping;
import org.jj2k.fileformat.EnumeratedColorSpace;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Palette;
import org.jj2k.formats.picture.Profiles;
import org.jj2k.image.ColorInfo;
import org.jj2k.io.Limit;
import org.jj2k.io.Limits;
import org.jj2k.io.Warning;
import org.jspecify.annotations.Nullable;

/** Applies the colour space of an image's dictionary, which overrides a JP2 file's (7.4.9). */
final class ImageColors {
  private ImageColors() {}

  /** Returns the metadata that the dictionary states, and warns of what else it says. */
  static FileMetadata apply(
      COSStream image, Jpeg2000Image coded, Limits limits, Consumer<Warning> warn)
      throws IOException {
    List<String> unapplied = new ArrayList<>();
    FileMetadata own = coded.readMetadata();
    COSBase space = image.getDictionaryObject(COSName.COLORSPACE);
    FileMetadata stated = space == null ? own : withSpace(own, space, coded, limits, warn);
    if (stated == null) {
      unapplied.add("colour space " + family(space));
    }
    if (image.containsKey(COSName.SMASK) || image.containsKey(COSName.MASK)) {
      unapplied.add("mask");
    }
    COSArray ranges = image.getCOSArray(COSName.DECODE);
    float[] ends = ranges == null ? new float[0] : ranges.toFloatArray();
    if (IntStream.range(0, ends.length).anyMatch(i -> i % 2 == 0 ? ends[i] != 0 : ends[i] < 1)) {
      unapplied.add("Decode array");
    }
    if (!unapplied.isEmpty()) {
      warn.accept(LOSS.warning("not applied: the PDF image's " + String.join(", ", unapplied)));
    }
    return stated == null ? own : stated;
  }

  /** Returns metadata in a colour space, or null if that is not applied. */
  private static @Nullable FileMetadata withSpace(
      FileMetadata own, COSBase space, Jpeg2000Image coded, Limits limits, Consumer<Warning> warn)
      throws IOException {
    if (space instanceof COSArray indexed
        && indexed.size() == 4
        && family(space).equals("Indexed")) {
      COSBase table = indexed.getObject(3);
      byte[] entries =
          table instanceof COSStream stream
              ? Streams.read(stream, limits)
              : table instanceof COSString text ? text.getBytes() : new byte[0];
      int colors = colors(indexed.getObject(1));
      int count =
          colors == 0 ? 0 : Math.min(Math.min(indexed.getInt(2), 255) + 1, entries.length / colors);
      if (count < 1 || coded.components().size() != 1) {
        return null;
      }
      int[][] columns = new int[colors][count];
      for (int i = 0; i < count * colors; i++) {
        columns[i % colors][i / colors] = entries[i] & 0xFF;
      }
      return direct(own.withoutColor(), indexed.getObject(1), limits, warn)
          .withPalette(Palette.of(Byte.SIZE, columns));
    }
    int colors = colors(space);
    ColorInfo found = coded.color();
    if (colors == found.space().colors()
        && !own.isColorSpaceUnknown()
        && found.space() != ColorInfo.Space.LAB
        && !family(space).equals("ICCBased")) {
      // The file's own says more of a device's colours, such as that they are stored as YCbCr.
      if (own.color().filter(color -> colors == 3 && !ChannelMapping.isRgb(color)).isPresent()
          && !ChannelMapping.hasSubsampledChroma(coded.components())) {
        warn.accept(
            GUESS.warning(
                "its JP2 file states YCbCr and the PDF file RGB, so it is converted; viewers differ"
                    + " in that"));
      }
      return own;
    }
    boolean encoded =
        own.color()
            .filter(
                color ->
                    colors == 3
                        && ChannelMapping.states(color, ColorInfo.Space.RGB)
                        && !ChannelMapping.isRgb(color))
            .isPresent();
    if (encoded || colors == 0 || colors > coded.picture().meaning().channels().size()) {
      return encoded && !family(space).equals("ICCBased") ? own : null;
    }
    return direct(
        colors == found.space().colors() ? own : own.withChannels(List.of()), space, limits, warn);
  }

  private static FileMetadata direct(
      FileMetadata own, COSBase space, Limits limits, Consumer<Warning> warn) throws IOException {
    int colors = colors(space);
    FileMetadata plain =
        own.withColorSpace(
            colors == 1
                ? EnumeratedColorSpace.GRAYSCALE
                : colors == 3 ? EnumeratedColorSpace.SRGB : EnumeratedColorSpace.CMYK);
    COSStream profile = profile(space);
    if (profile == null) {
      return plain;
    }
    byte[] bytes = Streams.read(profile, limits);
    limits.check(Limit.ICC_BYTES, bytes.length, -1);
    return Profiles.add(plain, bytes, colors, warn);
  }

  /** Returns the number of colours of a device or a profile, and 0 for other spaces. */
  private static int colors(@Nullable COSBase space) {
    COSStream profile = profile(space);
    int colors =
        switch (family(space)) {
          case "DeviceGray" -> 1;
          case "DeviceRGB" -> 3;
          case "DeviceCMYK" -> 4;
          default -> profile == null ? 0 : profile.getInt(COSName.N);
        };
    return colors == 1 || colors == 3 || colors == 4 ? colors : 0;
  }

  private static @Nullable COSStream profile(@Nullable COSBase space) {
    return space instanceof COSArray array
            && array.size() > 1
            && family(space).equals("ICCBased")
            && array.getObject(1) instanceof COSStream stream
        ? stream
        : null;
  }

  private static String family(@Nullable COSBase space) {
    COSBase first =
        space instanceof COSArray array && array.size() > 0 ? array.getObject(0) : space;
    return first instanceof COSName name ? name.getName() : "";
  }
}
