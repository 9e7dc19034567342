package org.jj2k.formats.picture;

import java.util.Optional;
import org.jj2k.fileformat.Resolution;

/** Resolutions as other formats state them. */
public final class Resolutions {
  private Resolutions() {}

  /** Returns a resolution of so many pixels per metre, unless a file's numbers make none. */
  public static Optional<Resolution> of(double across, double down) {
    return Math.min(across, down) > 1e-9 && Math.max(across, down) < 1e12
        ? Optional.of(Resolution.ofPixelsPerMeter(across, down))
        : Optional.empty();
  }
}
