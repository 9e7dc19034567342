package org.jj2k.formats.tiff;

import static org.jj2k.io.WarningKind.LOSS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jj2k.fileformat.ChannelDefinition;
import org.jj2k.fileformat.ColorSpecification;
import org.jj2k.fileformat.EnumeratedColorSpace;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.LabParameters;
import org.jj2k.fileformat.tiff.TiffDirectory;
import org.jj2k.fileformat.tiff.TiffField;
import org.jj2k.fileformat.tiff.TiffTag;
import org.jj2k.formats.picture.FittingStages;
import org.jj2k.formats.picture.Profiles;
import org.jj2k.image.ComponentFormat;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Limit;

/** States what the bands of a page mean: colour space, profile, alpha and plain extra bands. */
final class Colors {
  // The values of ExtraSamples.
  private static final int PREMULTIPLIED = 1;
  private static final int ALPHA = 2;

  private static final int PRIMARY_CHROMATICITIES = 319;
  private static final int TRANSFER_FUNCTION = 301;
  private static final int DOT_RANGE = 336;
  private static final double[] SRGB_PRIMARIES = {0.64, 0.33, 0.30, 0.60, 0.15, 0.06};

  private Colors() {}

  static DescribedBands describe(Layout layout, StoredBands bands) throws IOException {
    DescribedBands stored =
        new DescribedBands(bands, StatedRange.narrow(layout, bands), FileMetadata.NONE);
    Optional<ColorSpecification> profile = profile(layout);
    DescribedBands meaning =
        bands.isYCbCr()
            ? YCbCr.describe(layout, stored, profile.isPresent())
            : describe(layout, stored);
    FileMetadata metadata = meaning.metadata();
    if (profile.isPresent()) {
      metadata = metadata.withColor(profile.get());
    } else {
      warnOfColorimetry(layout);
      if (layout.page.tags().field(TiffTag.PHOTOMETRIC).isEmpty()) {
        metadata = metadata.withColorSpaceUnknown();
      }
    }
    List<ChannelDefinition> extras =
        extras(layout, bands.isYCbCr() ? 3 : layout.photometric.colors);
    return meaning.with(extras.isEmpty() ? metadata : metadata.withChannels(extras));
  }

  /** Returns the bits to flip in a sample to turn its range round. */
  static int inversion(ComponentFormat format) {
    return format.signed() ? -1 : format.maxValue();
  }

  private static DescribedBands describe(Layout layout, DescribedBands stored) throws IOException {
    return switch (layout.photometric) {
      case WHITE_IS_ZERO ->
          stored
              .flipped(0, 1, inversion(stored.formats().get(0)))
              .in(EnumeratedColorSpace.GRAYSCALE);
      case BLACK_IS_ZERO -> stored.in(EnumeratedColorSpace.GRAYSCALE);
      case RGB -> stored.in(EnumeratedColorSpace.SRGB);
      case YCBCR -> {
        // The decompressor has made RGB of it.
        YCbCr.checkJpeg(layout, stored);
        yield stored.in(EnumeratedColorSpace.SRGB);
      }
      case PALETTE -> ColorMap.describe(layout, stored);
      case CMYK -> stored.in(EnumeratedColorSpace.CMYK);
      case CIE_LAB, ICC_LAB -> lab(layout, stored);
      case OTHER ->
          stored.with(stored.in(EnumeratedColorSpace.GRAYSCALE).metadata().withColorSpaceUnknown());
    };
  }

  /** One step of a and b is 1 at 8 bits, and 1/256 at 16 (TIFF 6.0, section 23). */
  private static DescribedBands lab(Layout layout, DescribedBands stored) throws Jpeg2000Exception {
    int depth = layout.depth(0);
    Layout.refuseIf(
        !layout.hasOneDepth(3) || (depth != Byte.SIZE && depth != Short.SIZE),
        "Lab of other than 8 or 16 bits");
    int zero = 1 << (depth - 1);
    boolean signed = layout.photometric == Photometric.CIE_LAB;
    if (!signed && depth == Short.SIZE) {
      layout.page.warn(LOSS, "JP2 cannot state that white is 65280, so lightness is 0.4% too low");
    }
    LabParameters scale = FittingStages.tiffLabRanges(depth);
    ColorSpecification lab =
        new ColorSpecification.Enumerated(
            0, 0, EnumeratedColorSpace.CIELAB.code(), Optional.of(scale));
    return (signed ? stored.flipped(1, 3, zero) : stored).with(stored.metadata().withColor(lab));
  }

  private static Optional<ColorSpecification> profile(Layout layout) {
    byte[] bytes = layout.page.tags().field(TiffTag.ICC_PROFILE).map(TiffField::bytes).orElse(null);
    if (bytes == null) {
      return Optional.empty();
    }
    Page page = layout.page;
    if (bytes.length > page.limits().get(Limit.ICC_BYTES)) {
      page.warn(
          LOSS,
          "the ICC profile is left out: it is past the limit '" + Limit.ICC_BYTES.key() + "'");
      return Optional.empty();
    }
    int colors = profileColors(layout.photometric);
    if (colors == 0) {
      page.warn(LOSS, "the ICC profile is left out: the image is not grey, RGB or CMYK");
      return Optional.empty();
    }
    return Profiles.add(FileMetadata.NONE, bytes, colors, page.warnings()).color();
  }

  private static int profileColors(Photometric photometric) {
    return switch (photometric) {
      case PALETTE -> 3;
      case CIE_LAB, ICC_LAB, OTHER -> 0;
      default -> photometric.colors;
    };
  }

  /** These tags travel as Exif, where no viewer looks for the colours. */
  private static void warnOfColorimetry(Layout layout) {
    TiffDirectory tags = layout.page.tags();
    double[] primaries = tags.reals(PRIMARY_CHROMATICITIES);
    boolean otherPrimaries =
        profileColors(layout.photometric) == 3
            && primaries.length == SRGB_PRIMARIES.length
            && IntStream.range(0, primaries.length)
                .anyMatch(i -> Math.abs(primaries[i] - SRGB_PRIMARIES[i]) > 0.005);
    long[] dots = tags.numbers(DOT_RANGE);
    boolean otherDots = dots.length > 1 && (dots[0] != 0 || dots[1] != (1L << layout.depth(0)) - 1);
    if (otherPrimaries || otherDots || tags.field(TRANSFER_FUNCTION).isPresent()) {
      layout.page.warn(
          LOSS,
          "its primaries, transfer function or dot range are not part of the stated colour space");
    }
  }

  /** Defines every band after the colours, so that no reader takes one for alpha unasked. */
  private static List<ChannelDefinition> extras(Layout layout, int colors) {
    long[] kinds = layout.page.tags().numbers(TiffTag.EXTRA_SAMPLES);
    int shift = layout.photometric == Photometric.PALETTE ? 2 : 0;
    List<ChannelDefinition> extras = new ArrayList<>();
    int alphas = 0;
    for (int band = colors; band < layout.bands; band++) {
      // The tag describes the last bands.
      int index = band - Math.max(colors, layout.bands - kinds.length);
      long kind = index < 0 ? 0 : kinds[index];
      int channel = band + shift;
      if ((kind == ALPHA || kind == PREMULTIPLIED) && alphas++ == 0) {
        ChannelDefinition.Type type =
            kind == ALPHA
                ? ChannelDefinition.Type.OPACITY
                : ChannelDefinition.Type.PREMULTIPLIED_OPACITY;
        extras.add(new ChannelDefinition(channel, type, ChannelDefinition.WHOLE_IMAGE));
      } else {
        extras.add(
            new ChannelDefinition(
                channel, ChannelDefinition.Type.UNSPECIFIED, ChannelDefinition.UNASSOCIATED));
      }
    }
    if (alphas > 1) {
      layout.page.warn(LOSS, "JP2 has one alpha channel, so the further ones become plain bands");
    }
    return extras;
  }
}
