package org.jj2k.imageio;

import static org.jj2k.imageio.J2KImageReadParam.require;

import java.awt.Rectangle;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.Stream;
import javax.imageio.ImageWriteParam;
import org.jj2k.EncodeOptions;
import org.jj2k.coding.FilmProfile;
import org.jj2k.coding.OptionalMarker;
import org.jj2k.coding.Progression;
import org.jj2k.coding.Target;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.Region;
import org.jj2k.strip.Strips;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a write. By default it is lossless. A compression quality below 1, in {@link
 * #MODE_EXPLICIT}, or an {@linkplain #setEncodingRate encoding rate} makes it lossy.
 */
public class J2KImageWriteParam extends ImageWriteParam {
  /** The name of the reversible 5/3 wavelet. */
  public static final String FILTER_53 = "w5x3";

  /** The name of the irreversible 9/7 wavelet. */
  public static final String FILTER_97 = "w9x7";

  private static final Map<String, Progression> PROGRESSIONS =
      Map.of(
          "layer", Progression.LRCP,
          "res", Progression.RLCP,
          "res-pos", Progression.RPCL,
          "pos-comp", Progression.PCRL,
          "comp-pos", Progression.CPRL);

  /** The longest side of the smallest resolution in DICOM's progressive HTJ2K (PS3.5 10.18.1). */
  private static final int THUMBNAIL_SIDE = 64;

  /** Deeper samples may overflow in the wavelet, and then the encoder must be free to use none. */
  private static final int SAFE_DEPTH = 24;

  private int numDecompositionLevels = 5;
  private boolean levelsChosen;
  private double encodingRate = Double.MAX_VALUE;
  private boolean lossless = true;
  private String filter = FILTER_53;
  private boolean componentTransformation = true;
  private int[] codeBlockSize = {64, 64};
  private @Nullable String progressionType;
  private boolean sop;
  private boolean eph;
  private boolean writeCodeStreamOnly;
  private boolean highThroughput;
  private boolean cleanupOnly;
  private double maxError;
  private boolean visualWeighting;
  private @Nullable Region regionOfInterest;
  private @Nullable FilmProfile profile;
  private double frameRate = 24;
  private boolean xyzConversion;
  private int threads;

  /** Creates the default settings. */
  public J2KImageWriteParam() {
    canWriteTiles = true;
    canOffsetTiles = true;
    canWriteProgressive = true;
    canWriteCompressed = true;
    compressionTypes = new String[] {"JPEG2000"};
    compressionType = compressionTypes[0];
    tilingMode = MODE_EXPLICIT;
  }

  /** Resets the quality to 1, and keeps the one compression type chosen. */
  @Override
  public void unsetCompression() {
    super.unsetCompression();
    compressionType = compressionTypes[0];
  }

  @Override
  public boolean isCompressionLossless() {
    return encodingRate == Double.MAX_VALUE
        && (profile == null || profile == FilmProfile.IMF)
        && (compressionMode != MODE_EXPLICIT || compressionQuality == 1);
  }

  /**
   * Sets the number of wavelet decomposition levels. If this is not called, HTJ2K in the order
   * {@code res-pos} gets more than 5 where its smallest resolution would exceed 64x64.
   *
   * @throws IllegalArgumentException if it is not from 0 to 32
   */
  public void setNumDecompositionLevels(int levels) {
    EncodeOptions.lossless().withLevels(levels).check();
    this.numDecompositionLevels = levels;
    this.levelsChosen = true;
  }

  /** Returns the number of wavelet levels. */
  public int getNumDecompositionLevels() {
    return numDecompositionLevels;
  }

  /**
   * Sets the size in bits per pixel over all components, and with it the 9/7 wavelet. {@link
   * Double#MAX_VALUE} goes back to lossless and the 5/3.
   *
   * @throws IllegalArgumentException if the rate is not positive and finite
   */
  public void setEncodingRate(double bitsPerPixel) {
    this.encodingRate = new Target.BitsPerPixel(bitsPerPixel).value();
    this.lossless = bitsPerPixel == Double.MAX_VALUE;
    this.filter = lossless ? FILTER_53 : FILTER_97;
  }

  /** Returns the size in bits per pixel, or {@link Double#MAX_VALUE}. */
  public double getEncodingRate() {
    return encodingRate;
  }

  /**
   * With true, drops any encoding rate and quality. False alone changes nothing: a write is lossy
   * only with a rate or a quality.
   */
  public void setLossless(boolean lossless) {
    if (lossless) {
      setEncodingRate(Double.MAX_VALUE);
      compressionQuality = 1;
    }
    this.lossless = lossless;
  }

  /** Returns what {@link #setLossless} or {@link #setEncodingRate} last chose. */
  public boolean getLossless() {
    return lossless;
  }

  /**
   * Chooses {@link #FILTER_53} or {@link #FILTER_97}, which matters only with an encoding rate.
   *
   * @throws IllegalArgumentException for any other name
   */
  public void setFilter(String filter) {
    if (!FILTER_53.equals(filter) && !FILTER_97.equals(filter)) {
      throw new IllegalArgumentException("the filter must be w5x3 or w9x7, not " + filter);
    }
    this.filter = filter;
  }

  /** Returns the name of the wavelet. */
  public String getFilter() {
    return filter;
  }

  /** Allows or forbids turning RGB into luma and chroma, by the RCT or ICT of T.800 Annex G. */
  public void setComponentTransformation(boolean allowed) {
    this.componentTransformation = allowed;
  }

  /** Tells whether the RCT and the ICT are allowed. */
  public boolean getComponentTransformation() {
    return componentTransformation;
  }

  /**
   * Sets the width and the height of a code-block.
   *
   * @throws IllegalArgumentException unless these are two powers of two from 4 to 1024 whose
   *     product is at most 4096
   */
  public void setCodeBlockSize(int[] size) {
    require(size.length == 2, "a code-block size is a width and a height");
    EncodeOptions.lossless().withBlockSize(size[0], size[1]).check();
    this.codeBlockSize = size.clone();
  }

  /** Returns the width and the height of a code-block. */
  public int[] getCodeBlockSize() {
    return codeBlockSize.clone();
  }

  /**
   * Sets the packet order: {@code layer}, {@code res}, {@code res-pos}, {@code pos-comp} or {@code
   * comp-pos}. These are the progression orders LRCP, RLCP, RPCL, PCRL and CPRL of T.800 B.12.
   *
   * @throws IllegalArgumentException for any other name
   */
  public void setProgressionType(String type) {
    require(
        PROGRESSIONS.containsKey(type),
        "the progression must be one of " + new TreeSet<>(PROGRESSIONS.keySet()));
    this.progressionType = type;
  }

  /** Returns the name of the packet order. */
  public String getProgressionType() {
    String usual = profile != null ? "comp-pos" : highThroughput ? "res-pos" : "layer";
    return Objects.requireNonNullElse(progressionType, usual);
  }

  /** Puts a start-of-packet (SOP) marker segment before each packet. */
  public void setSOP(boolean sop) {
    this.sop = sop;
  }

  /** Tells whether SOP segments are written. */
  public boolean getSOP() {
    return sop;
  }

  /** Puts an end-of-packet-header (EPH) marker after each packet header. */
  public void setEPH(boolean eph) {
    this.eph = eph;
  }

  /** Tells whether EPH markers are written. */
  public boolean getEPH() {
    return eph;
  }

  /** Leaves out the boxes. */
  public void setWriteCodeStreamOnly(boolean bare) {
    this.writeCodeStreamOnly = bare;
  }

  /** Tells whether the boxes are left out. */
  public boolean getWriteCodeStreamOnly() {
    return writeCodeStreamOnly;
  }

  /** Writes HTJ2K. */
  public void setHighThroughput(boolean highThroughput) {
    this.highThroughput = highThroughput;
  }

  /** Tells whether HTJ2K is written. */
  public boolean getHighThroughput() {
    return highThroughput;
  }

  /**
   * Stores values as scaled integers, none off by more than an error; 0, the default, keeps them as
   * they are. The coding must be lossless, and the file have boxes.
   *
   * @throws IllegalArgumentException if it is negative or not finite
   * @see org.jj2k.picture.PhysicalValues#quantize
   */
  public void setMaxError(double maxError) {
    if (!(maxError >= 0 && Double.isFinite(maxError))) {
      throw new IllegalArgumentException("the greatest error must be 0 or above, not " + maxError);
    }
    this.maxError = maxError;
  }

  /** Returns by how much a value may be off. */
  public double getMaxError() {
    return maxError;
  }

  /** Keeps SigProp and MagRef passes out of HTJ2K, for decoders that cannot read them. */
  public void setCleanupOnly(boolean cleanupOnly) {
    this.cleanupOnly = cleanupOnly;
  }

  /** Tells whether HTJ2K has only cleanup passes. */
  public boolean getCleanupOnly() {
    return cleanupOnly;
  }

  /** Spends the bytes of a rate or a quality where the eye sees errors most. */
  public void setVisualWeighting(boolean visual) {
    this.visualWeighting = visual;
  }

  /** Tells whether errors are weighted for the eye. */
  public boolean getVisualWeighting() {
    return visualWeighting;
  }

  /**
   * Codes a window before all else, or none for null. It is given in pixels from the top left of
   * the image as it is written, after any source region and subsampling.
   *
   * @throws IllegalArgumentException if it is empty, or starts before the image
   */
  public void setRegionOfInterest(@Nullable Rectangle window) {
    require(window == null || !window.isEmpty(), "a region of interest must not be empty");
    this.regionOfInterest =
        window == null ? null : new Region(window.x, window.y, window.width, window.height);
  }

  /** Returns the window that is coded first, or null. */
  public @Nullable Rectangle getRegionOfInterest() {
    Region own = regionOfInterest;
    return own == null ? null : new Rectangle(own.x(), own.y(), own.width(), own.height());
  }

  /** Meets a profile as {@link EncodeOptions#withProfile} says, or none for null. */
  public void setProfile(@Nullable FilmProfile profile) {
    this.profile = profile;
  }

  /** Returns the profile of digital cinema or IMF, or null. */
  public @Nullable FilmProfile getProfile() {
    return profile;
  }

  /**
   * Sets the frames a second for which a profile is met; by default 24.
   *
   * @throws IllegalArgumentException unless that is 1 to 1000
   */
  public void setFrameRate(double framesPerSecond) {
    EncodeOptions.lossless().withProfile(FilmProfile.IMF).withFrameRate(framesPerSecond).check();
    this.frameRate = framesPerSecond;
  }

  /** Returns the frames a second. */
  public double getFrameRate() {
    return frameRate;
  }

  /** Converts the colours to the 12-bit X'Y'Z' of digital cinema, and drops any alpha. */
  public void setXyzConversion(boolean converts) {
    this.xyzConversion = converts;
  }

  /** Tells whether the colours are converted to X'Y'Z'. */
  public boolean getXyzConversion() {
    return xyzConversion;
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

  /** Returns the options that any parameter object, or none, stands for. */
  static EncodeOptions optionsOf(@Nullable ImageWriteParam param) {
    J2KImageWriteParam own =
        param instanceof J2KImageWriteParam ours ? ours : new J2KImageWriteParam();
    ImageWriteParam standard = param == null ? own : param;
    EncodeOptions options = own.codingOptions();
    Target target = Target.LOSSLESS;
    if (own.encodingRate != Double.MAX_VALUE) {
      target = new Target.BitsPerPixel(own.encodingRate);
      options = options.withReversible(own.filter.equals(FILTER_53));
    } else if (standard.canWriteCompressed()
        && standard.getCompressionMode() == MODE_EXPLICIT
        && (standard.getCompressionTypes() == null || standard.getCompressionType() != null)
        && standard.getCompressionQuality() < 1) {
      target = new Target.Quality(Math.max(1, 100.0 * standard.getCompressionQuality()));
    }
    boolean layered =
        !own.highThroughput
            && standard.canWriteProgressive()
            && standard.getProgressiveMode() == MODE_DEFAULT;
    // With no target, digital cinema takes all that it allows.
    if (layered || !(target instanceof Target.Lossless)) {
      options = options.withTargets(layered ? layersUpTo(target) : new Target[] {target});
    }
    return withTiling(options, standard);
  }

  /** Returns options with the levels that DICOM's progressive HTJ2K needs, if that is written. */
  EncodeOptions withLevelsFor(BlkImgDataSrc source, EncodeOptions options) {
    int side = Math.max(source.getImgWidth(), source.getImgHeight());
    int levels = Integer.SIZE - Integer.numberOfLeadingZeros((side - 1) / THUMBNAIL_SIDE);
    boolean progressive = highThroughput && getProgressionType().equals("res-pos");
    return progressive
            && !levelsChosen
            && levels > numDecompositionLevels
            && Strips.greatestDepth(source) <= SAFE_DEPTH
        ? options.withLevels(levels)
        : options;
  }

  /**
   * Translates the settings that are particular to JPEG 2000. Levels and a code-block size that are
   * still the defaults are left to the encoder, which fits them to the image.
   */
  private EncodeOptions codingOptions() {
    EncodeOptions options =
        EncodeOptions.lossless()
            .withHighThroughput(highThroughput)
            .withCleanupOnly(cleanupOnly)
            .withVisualWeighting(visualWeighting)
            .withBareCodestream(writeCodeStreamOnly);
    options = regionOfInterest == null ? options : options.withRegionOfInterest(regionOfInterest);
    options = profile == null ? options : options.withProfile(profile).withFrameRate(frameRate);
    options = xyzConversion ? Rendering.toXyz(options) : options;
    boolean open = profile == null ? numDecompositionLevels == 5 : !levelsChosen;
    options = open ? options : options.withLevels(numDecompositionLevels);
    options =
        codeBlockSize[0] == 64 && codeBlockSize[1] == 64
            ? options
            : options.withBlockSize(codeBlockSize[0], codeBlockSize[1]);
    options = componentTransformation ? options : options.withComponentTransform(false);
    options = threads == 0 ? options : options.withThreads(threads);
    OptionalMarker[] markers =
        Stream.of(OptionalMarker.values())
            .filter(
                marker ->
                    switch (marker) {
                      case SOP -> sop;
                      case EPH -> eph;
                      // DICOM's progressive HTJ2K transfer syntax requires tile-part lengths.
                      case TLM -> highThroughput;
                      case PLT -> false;
                    })
            .toArray(OptionalMarker[]::new);
    return options
        .withMarkers(markers)
        .withProgression(Objects.requireNonNull(PROGRESSIONS.get(getProgressionType())));
  }

  /**
   * Returns the quality layers of a progressive write: some coarser ones, then the target itself.
   */
  private static Target[] layersUpTo(Target last) {
    if (last instanceof Target.BitsPerPixel rate) {
      return new Target[] {
        new Target.BitsPerPixel(rate.value() / 16), new Target.BitsPerPixel(rate.value() / 4), last
      };
    }
    double best = last instanceof Target.Quality quality ? quality.value() : 100;
    return Stream.concat(
            Stream.of(5, 25, 75).filter(worse -> worse < best).map(Target.Quality::new),
            Stream.of(last))
        .toArray(Target[]::new);
  }

  private static EncodeOptions withTiling(EncodeOptions options, ImageWriteParam param) {
    if (param.canWriteTiles() && param.getTilingMode() == MODE_DEFAULT) {
      return options.withTiles(1024, 1024);
    }
    boolean set = param instanceof J2KImageWriteParam own ? own.tilingSet : hasTiling(param);
    if (!set || param.getTilingMode() != MODE_EXPLICIT) {
      return options;
    }
    // JPEG 2000's tile grid must begin at or before the image (T.800 B.3). So it stays at the
    // origin, and the image is offset until the tile borders fall where the caller wants them.
    int left = Math.floorMod(-param.getTileGridXOffset(), param.getTileWidth());
    int top = Math.floorMod(-param.getTileGridYOffset(), param.getTileHeight());
    return options
        .withTiles(param.getTileWidth(), param.getTileHeight())
        .withOffsets(left, top, 0, 0);
  }

  /** Tells whether another plugin's parameters have a tile size; they throw if they have none. */
  private static boolean hasTiling(ImageWriteParam param) {
    try {
      return param.canWriteTiles() && param.getTileWidth() > 0;
    } catch (IllegalStateException unset) {
      return false;
    }
  }
}
