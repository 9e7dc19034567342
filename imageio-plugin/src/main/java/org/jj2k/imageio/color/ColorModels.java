package org.jj2k.imageio.color;

import java.awt.Transparency;
import java.awt.color.CMMException;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.color.ProfileDataException;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jj2k.color.MatrixProfile;
import org.jj2k.color.srgb.Converters;
import org.jj2k.color.srgb.SrgbStage;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ColorInfo;
import org.jj2k.image.ComponentFormat;
import org.jj2k.row.FloatBits;
import org.jspecify.annotations.Nullable;

/** Makes the AWT colour model that shows stored samples rightly. */
public final class ColorModels {
  /** The JDK's own grey is linear, so that {@code getRGB} would turn 128 into 188. */
  private static final class Gray {
    static final ColorSpace SPACE =
        new ICC_ColorSpace(ICC_Profile.getInstance(MatrixProfile.srgbGray()));
  }

  private ColorModels() {}

  /** Returns the smallest {@link DataBuffer} type that holds the true values of all bands. */
  public static int dataType(List<ComponentFormat> bands) {
    if (FloatBits.areIn(bands)) {
      return DataBuffer.TYPE_FLOAT;
    }
    boolean signed = false;
    long greatest = 0;
    for (ComponentFormat band : bands) {
      signed |= band.signed();
      greatest = Math.max(greatest, Integer.toUnsignedLong(band.maxValue()));
    }
    if (signed) {
      return greatest <= Short.MAX_VALUE ? DataBuffer.TYPE_SHORT : DataBuffer.TYPE_INT;
    }
    return greatest <= 0xFF
        ? DataBuffer.TYPE_BYTE
        : greatest <= 0xFFFF ? DataBuffer.TYPE_USHORT : DataBuffer.TYPE_INT;
  }

  /** Returns the stage that renders channels to 8-bit sRGB, with the JDK's colour engine. */
  public static UnaryOperator<BlkImgDataSrc> toSrgb(
      ColorInfo color, List<ComponentFormat> channels) {
    return SrgbStage.of(color, Converters.of(color, channels, GridConverter::ofProfile));
  }

  /**
   * Returns the model of grey, RGB or CMYK bands: the colours, any others, and last alpha. It is
   * the JDK's plain one wherever that is right and quick, since libraries look for that class.
   */
  public static ComponentColorModel of(ColorInfo color, List<ComponentFormat> bands) {
    int dataType = dataType(bands);
    ColorSpace profiled = profileSpace(color);
    ColorSpace space = profiled != null ? profiled : plainSpace(color.space());
    int others = bands.size() - color.channels();
    boolean plain =
        profiled == null
            && others == 0
            && color.space() != ColorInfo.Space.CMYK
            && (dataType == DataBuffer.TYPE_BYTE || dataType == DataBuffer.TYPE_USHORT)
            && bands.stream()
                .allMatch(band -> band.depth() == DataBuffer.getDataTypeSize(dataType));
    if (plain) {
      return plain(space, color.alpha(), dataType);
    }
    if (others > 0) {
      space = new MultibandColorSpace(space, color.space().colors() + others);
    }
    return new SampleColorModel(space, color, bands, dataType);
  }

  public static ComponentColorModel plain(ColorSpace space, ColorInfo.Alpha alpha, int dataType) {
    boolean opaque = alpha == ColorInfo.Alpha.NONE;
    int transparency = opaque ? Transparency.OPAQUE : Transparency.TRANSLUCENT;
    return new ComponentColorModel(
        space, !opaque, alpha == ColorInfo.Alpha.PREMULTIPLIED, transparency, dataType);
  }

  /**
   * Tells whether a colour space is one that a JPEG 2000 file can name without a profile. The JDK's
   * grey counts, since images use it for ordinary grey although it is linear.
   */
  public static boolean needsNoProfile(ColorSpace space) {
    return space.isCS_sRGB()
        || !(space instanceof ICC_ColorSpace)
        || space.equals(ColorSpace.getInstance(ColorSpace.CS_GRAY))
        || space.equals(Gray.SPACE);
  }

  private static ColorSpace plainSpace(ColorInfo.Space space) {
    return switch (space) {
      case GRAY -> Gray.SPACE;
      case CMYK -> InkColorSpace.INSTANCE;
      default -> ColorSpace.getInstance(ColorSpace.CS_sRGB);
    };
  }

  /** Returns the space of the picture's profile, or null if it has none that the JDK can use. */
  private static @Nullable ColorSpace profileSpace(ColorInfo color) {
    if (color.profile().isEmpty()) {
      return null;
    }
    try {
      ColorSpace space =
          new ICC_ColorSpace(ICC_Profile.getInstance(color.profile().get().profile()));
      // A profile may load and yet fail at its first use; a grey colour model uses it both ways.
      space.toRGB(new float[space.getNumComponents()]);
      if (space.getType() == ColorSpace.TYPE_GRAY) {
        space.fromRGB(new float[3]);
      }
      return space;
    } catch (IllegalArgumentException | CMMException | ProfileDataException unusable) {
      return null;
    }
  }
}
