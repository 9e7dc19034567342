package org.jj2k.coding;

/** What a file, up to and including one of its quality layers, is to reach. */
public sealed interface Target {
  /** Every sample exactly. */
  Target LOSSLESS = new Lossless();

  /**
   * Returns the target of at most so many bytes, for an image of a size. What a size counts is its
   * {@link Budget}.
   *
   * @throws IllegalArgumentException unless all three are positive
   */
  static Target ofSize(long bytes, int width, int height) {
    require(bytes > 0 && width > 0 && height > 0, "a size must be above 0", (double) bytes);
    // Half a byte more, so that rounding down gives the very number back.
    return new BitsPerPixel((bytes + 0.5) * Byte.SIZE / width / height);
  }

  /** See {@link #LOSSLESS}. */
  record Lossless() implements Target {}

  /**
   * A size of at most the bits of all samples divided by a ratio.
   *
   * @param value above 1, such as 20 for 20:1
   */
  record Ratio(double value) implements Target {
    /**
     * Creates the target.
     *
     * @throws IllegalArgumentException unless the ratio is finite and above 1
     */
    public Ratio {
      require(value > 1 && Double.isFinite(value), "a compression ratio must be above 1", value);
    }
  }

  /**
   * A size of at most so many bits per pixel over all components.
   *
   * @param value above 0
   */
  record BitsPerPixel(double value) implements Target {
    /**
     * Creates the target.
     *
     * @throws IllegalArgumentException unless the value is finite and above 0
     */
    public BitsPerPixel {
      require(value > 0 && Double.isFinite(value), "bits per pixel must be above 0", value);
    }
  }

  /**
   * A peak signal-to-noise ratio over all samples. The encoder decodes its result a few times to
   * make sure of it.
   *
   * @param decibels above 0
   */
  record Psnr(double decibels) implements Target {
    /**
     * Creates the target.
     *
     * @throws IllegalArgumentException unless the value is above 0 and at most 300
     */
    public Psnr {
      require(
          decibels > 0 && decibels <= 300, "a PSNR must be above 0 and at most 300 dB", decibels);
    }
  }

  /**
   * A coarseness of quantisation, so that the size follows the content. Even 100 is lossy.
   *
   * @param value from 1, the worst, to 100
   */
  record Quality(double value) implements Target {
    /**
     * Creates the target.
     *
     * @throws IllegalArgumentException unless the value is from 1 to 100
     */
    public Quality {
      require(value >= 1 && value <= 100, "a quality must be 1 to 100", value);
    }
  }

  private static void require(boolean condition, String rule, double value) {
    if (!condition) {
      throw new IllegalArgumentException(rule + ", not " + value);
    }
  }
}
