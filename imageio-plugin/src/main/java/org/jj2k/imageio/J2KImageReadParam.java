package org.jj2k.imageio;

import java.util.Objects;
import javax.imageio.ImageReadParam;
import org.jj2k.BlockCache;
import org.jj2k.DecodeOptions;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a read. The PDF mode, stretching, dropping alpha and expanding a palette take
 * their defaults from system properties, for callers that set nothing themselves.
 *
 * <p>A {@linkplain #setSourceRenderSize render size} resamples the whole image, from the smallest
 * resolution that is big enough. It takes the place of a resolution or a reduction, and makes the
 * source region count rendered pixels. {@linkplain #setSourceProgressivePasses Progressive passes}
 * are quality layers; since each refines those before it, all up to the last one are decoded.
 */
public class J2KImageReadParam extends ImageReadParam {
  private int resolution = -1;
  private double decodingRate = Double.MAX_VALUE;
  private int reduce;
  private int layers = Integer.MAX_VALUE;
  private double minPsnr = Double.POSITIVE_INFINITY;
  private @Nullable BlockCache blockCache;
  private int threads;
  private boolean strict;
  private boolean stretch = Boolean.getBoolean("jj2k.imageio.stretch");
  private boolean dropAlpha = Boolean.getBoolean("jj2k.imageio.dropAlpha");
  private boolean expandPalette = Boolean.getBoolean("jj2k.imageio.expandPalette");
  private PdfMode pdfMode = PdfMode.ofProperty();

  /** Creates the default settings. */
  public J2KImageReadParam() {
    canSetSourceRenderSize = true;
  }

  /**
   * Chooses a resolution level, 0 being the smallest image. A level that is negative, or higher
   * than the image has, means full size. A level of 0 or more takes the place of {@link
   * #setReduce}, and makes the source region count reduced pixels.
   */
  public void setResolution(int resolution) {
    this.resolution = resolution;
  }

  /** Returns the resolution level, or -1. */
  public int getResolution() {
    return resolution;
  }

  /**
   * Limits the data that is used, in bits per full-size pixel.
   *
   * @throws IllegalArgumentException if the rate is not positive
   */
  public void setDecodingRate(double bitsPerPixel) {
    require(bitsPerPixel > 0, "the decoding rate must be positive");
    this.decodingRate = bitsPerPixel;
  }

  /** Returns the limit in bits per pixel, or {@link Double#MAX_VALUE}. */
  public double getDecodingRate() {
    return decodingRate;
  }

  /**
   * Halves each side so many times. The source region still counts full-size pixels.
   *
   * @throws IllegalArgumentException if the number is negative
   */
  public void setReduce(int levels) {
    require(levels >= 0, "the reduction must not be negative");
    this.reduce = levels;
  }

  /** Returns how many times each side is halved. */
  public int getReduce() {
    return reduce;
  }

  /**
   * Decodes at most so many quality layers.
   *
   * @throws IllegalArgumentException if the number is less than 1
   */
  public void setLayers(int layers) {
    require(layers >= 1, "at least one layer must be decoded");
    this.layers = layers;
  }

  /** Returns the most layers to decode. */
  public int getLayers() {
    return layers;
  }

  /**
   * Decodes a quicker {@linkplain DecodeOptions#withMinPsnr draft} of at least so many decibels
   * against the whole decode. Infinity, the default, is the whole decode.
   *
   * @throws IllegalArgumentException if the number is not positive
   */
  public void setMinPsnr(double decibels) {
    require(decibels > 0, "the least PSNR must be positive");
    this.minPsnr = decibels;
  }

  /** Returns the least PSNR of a draft in decibels, or infinity. */
  public double getMinPsnr() {
    return minPsnr;
  }

  /**
   * Uses at most so many threads; 0 leaves it to {@code jj2k.threads} or the processor count.
   *
   * @throws IllegalArgumentException if the number is negative
   */
  public void setThreads(int threads) {
    require(threads >= 0, "the number of threads must not be negative");
    this.threads = threads;
  }

  /** Returns the most threads to use, or 0. */
  public int getThreads() {
    return threads;
  }

  /** Refuses damaged data, where otherwise a partial picture comes with a warning. */
  public void setStrict(boolean strict) {
    this.strict = strict;
  }

  /** Tells whether damaged data is refused. */
  public boolean isStrict() {
    return strict;
  }

  /**
   * Stretches samples to fill unsigned bytes or shorts, where otherwise they keep their values. The
   * default is the system property {@code jj2k.imageio.stretch}.
   */
  public void setStretch(boolean stretch) {
    this.stretch = stretch;
  }

  /** Tells whether samples are stretched. */
  public boolean isStretch() {
    return stretch;
  }

  /**
   * Leaves out alpha and any other band that is not a colour. The default is the system property
   * {@code jj2k.imageio.dropAlpha}.
   */
  public void setDropAlpha(boolean dropAlpha) {
    this.dropAlpha = dropAlpha;
  }

  /** Tells whether only the colours are read. */
  public boolean isDropAlpha() {
    return dropAlpha;
  }

  /**
   * Gives the colours of a palette image in place of its indices. The default is the system
   * property {@code jj2k.imageio.expandPalette}.
   */
  public void setExpandPalette(boolean expandPalette) {
    this.expandPalette = expandPalette;
  }

  /** Tells whether a palette is applied. */
  public boolean isExpandPalette() {
    return expandPalette;
  }

  /**
   * Says whether the pixels are for a PDF renderer. The default is {@link PdfMode#AUTOMATIC},
   * unless the system property {@code jj2k.imageio.pdf} is {@code true} or {@code false}.
   *
   * @throws NullPointerException if the mode is null
   */
  public void setPdfMode(PdfMode mode) {
    this.pdfMode = Objects.requireNonNull(mode);
  }

  /** Returns the PDF mode. */
  public PdfMode getPdfMode() {
    return pdfMode;
  }

  /**
   * Sets a cache of decoded code-blocks, which any number of readers may share; null, the default,
   * is none.
   */
  public void setBlockCache(@Nullable BlockCache blockCache) {
    this.blockCache = blockCache;
  }

  /** Returns the cache of decoded code-blocks, or null. */
  public @Nullable BlockCache getBlockCache() {
    return blockCache;
  }

  /** Returns the settings that any parameter object, or none, stands for. */
  static J2KImageReadParam settingsOf(@Nullable ImageReadParam param) {
    return param instanceof J2KImageReadParam own ? own : new J2KImageReadParam();
  }

  /** Returns the options of any parameter object that do not depend on the image. */
  static DecodeOptions optionsOf(ImageReadParam param) {
    J2KImageReadParam own = settingsOf(param);
    int layers = (int) Math.min(own.layers, param.getSourceMaxProgressivePass() + 1L);
    DecodeOptions options =
        DecodeOptions.defaults().withLayers(layers).withMinPsnr(own.minPsnr).withStrict(own.strict);
    options =
        own.decodingRate == Double.MAX_VALUE ? options : options.withBitsPerPixel(own.decodingRate);
    options = own.blockCache == null ? options : options.withBlockCache(own.blockCache);
    return own.threads == 0 ? options : options.withThreads(own.threads);
  }

  static void require(boolean condition, String problem) {
    if (!condition) {
      throw new IllegalArgumentException(problem);
    }
  }
}
