package org.jj2k.formats.picture;

import static org.jj2k.io.WarningKind.DAMAGE;
import static org.jj2k.io.WarningKind.LOSS;
import static org.jj2k.io.WarningKind.NONCONFORMANCE;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.jj2k.fileformat.ColorSpecification;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.content.IccHeader;
import org.jj2k.io.Warning;
import org.jj2k.io.WarningKind;
import org.jj2k.picture.Picture;

/** Takes over the ICC profile of a file, if it can be right. */
public final class Profiles {
  private Profiles() {}

  /** Returns the number of colours of a picture that is grey or RGB. */
  public static int colorsOf(Picture picture) {
    return picture.meaning().channels().size() < 3 ? 1 : 3;
  }

  /**
   * Returns metadata with a profile for one, three or four colours, or else says why that is left
   * out.
   */
  public static FileMetadata add(
      FileMetadata metadata, byte[] profile, int colors, Consumer<Warning> warn) {
    String fault;
    try {
      FileMetadata stated = metadata.withIccProfile(profile);
      // A profile starts with its length, which may count padding to four bytes that is not there.
      if (ByteBuffer.wrap(profile).getInt() > profile.length + 3) {
        warn.accept(DAMAGE.warning("the ICC profile is cut short"));
      }
      String space = IccHeader.space(profile).trim();
      String wanted = colors == 1 ? "GRAY" : colors == 3 ? "RGB" : "CMYK";
      fault =
          space.equals(wanted)
              ? ((ColorSpecification.Icc) stated.color().orElseThrow()).fault().orElse(null)
              : "it is for " + space + ", and the image is " + wanted;
      if (fault == null) {
        return stated;
      }
    } catch (IllegalArgumentException noProfile) {
      WarningKind kind = profile.length == 0 ? NONCONFORMANCE : DAMAGE;
      warn.accept(kind.warning("the ICC profile is left out: it is not a profile"));
      return metadata;
    }
    warn.accept(LOSS.warning("the ICC profile is left out: " + fault));
    return metadata;
  }
}
