package org.jj2k.formats.picture;

import java.util.Optional;
import org.jj2k.fileformat.Resolution;
import org.jj2k.io.Warning;
import org.jj2k.io.WarningKind;

/** Resolutions as other formats state them. */
public final class Resolutions {
  public static final Warning SHAPE_LOST =
      WarningKind.LOSS.warning("the shape of the pixels is left out, since it comes with no unit");

  private Resolutions() {}

  /** Tells whether two densities state pixels that are not square. A zero states nothing. */
  public static boolean isOblong(int across, int down) {
    return across != down && across != 0 && down != 0;
  }

  /** Returns a resolution of so many pixels per metre, unless a file's numbers make none. */
  public static Optional<Resolution> of(double across, double down) {
    return Math.min(across, down) > 1e-9 && Math.max(across, down) < 1e12
        ? Optional.of(Resolution.ofPixelsPerMeter(across, down))
        : Optional.empty();
  }
}
