package org.jj2k;

import static org.jj2k.plan.Settings.require;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jj2k.block.BlockSamples;
import org.jj2k.codestream.parameters.CellSize;
import org.jj2k.codestream.parameters.ComponentStyle;
import org.jj2k.coding.BlockMode;
import org.jj2k.coding.Budget;
import org.jj2k.coding.FilmProfile;
import org.jj2k.coding.OptionalMarker;
import org.jj2k.coding.Progression;
import org.jj2k.coding.Target;
import org.jj2k.coding.TilePartDivision;
import org.jj2k.coding.TilePartOrder;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Palette;
import org.jj2k.image.ColorEngine;
import org.jj2k.image.Coord;
import org.jj2k.image.Region;
import org.jj2k.io.Warning;
import org.jj2k.picture.Picture;
import org.jj2k.plan.EncodeSettings;
import org.jj2k.plan.FilmPlan;
import org.jj2k.plan.LayerSpacing;
import org.jj2k.plan.Settings;

/**
 * How to encode. Instances are immutable: start from {@link #lossless}, {@link #of} or a preset,
 * and chain the {@code with} methods. A value that is impossible in itself throws {@link
 * IllegalArgumentException} at once, and an impossible combination at {@link #check}.
 */
public final class EncodeOptions {
  private static final EncodeOptions LOSSLESS = new EncodeOptions(new EncodeSettings());

  final EncodeSettings values;

  private EncodeOptions(EncodeSettings values) {
    this.values = values;
  }

  /** Returns the options for a lossless JP2 file of one layer. */
  public static EncodeOptions lossless() {
    return LOSSLESS;
  }

  /**
   * Returns the options for a JP2 file with a quality layer per target, such as {@code of(new
   * Target.Ratio(20))}.
   *
   * @throws IllegalArgumentException as {@link #withTargets} does
   */
  public static EncodeOptions of(Target... targets) {
    return LOSSLESS.withTargets(targets);
  }

  /**
   * Returns the preset for a lossless master: tiled and indexed, with markers and symbols that
   * confine and reveal damage, and with {@linkplain #withChecksums checksums}.
   */
  public static EncodeOptions archiveMaster() {
    return indexed()
        .withMarkers(OptionalMarker.values())
        .withBlockModes(BlockMode.SEGMENTATION)
        .withChecksums(true);
  }

  /** Returns the preset for a zooming viewer: 20:1, tiled and indexed, small sizes first. */
  public static EncodeOptions accessCopy() {
    return indexed().withTargets(new Target.Ratio(20));
  }

  private static EncodeOptions indexed() {
    return LOSSLESS
        .withTiles(1024, 1024)
        .withLevels(6)
        .withPrecincts(new Coord(256, 256))
        .withProgression(Progression.RPCL)
        .withTileParts(TilePartDivision.RESOLUTION)
        .withMarkers(OptionalMarker.TLM, OptionalMarker.PLT);
  }

  /**
   * Makes a quality layer per target, from the worst to the best. Only the last may be lossless.
   *
   * @throws IllegalArgumentException if they are out of order, of mixed kinds, or not 1 to 255
   */
  public EncodeOptions withTargets(Target... targets) {
    require(targets.length >= 1 && targets.length <= 255, "there must be 1 to 255 layers");
    for (int layer = 1; layer < targets.length; layer++) {
      require(
          isBetter(targets[layer], targets[layer - 1]),
          "each layer's target must be of the same kind as the one before and better, or lossless");
    }
    return with(
        next -> {
          next.targets = List.of(targets);
          next.targetsStated = true;
          next.spacedLayers = false;
        });
  }

  /**
   * Makes so many quality layers that lead up to the last target, in place of any before it. Each
   * is a third of the size of the next, or more if there are many. Where a layer would then show
   * nothing new, the encoder shares the bytes out otherwise.
   *
   * @throws IllegalArgumentException unless there are 1 to 255
   */
  public EncodeOptions withLayers(int layers) {
    require(layers >= 1 && layers <= 255, "there must be 1 to 255 layers");
    return withTargets(LayerSpacing.upTo(values.targets.get(values.targets.size() - 1), layers))
        .with(next -> next.spacedLayers = true);
  }

  /**
   * Sets what a target of size counts; by default the whole file. Metadata that takes more than a
   * tenth of that is warned of as a loss, and refused if it leaves no room for the picture.
   */
  public EncodeOptions withBudget(Budget budget) {
    return with(next -> next.budget = Objects.requireNonNull(budget));
  }

  /**
   * Stores SHA-256 digests of the header box, the codestream and, if lossless, the samples, or does
   * not. By default encoding stores none, and transcoding does as the old file did. A bare
   * codestream has no place for them.
   */
  public EncodeOptions withChecksums(boolean checksums) {
    return with(next -> next.checksums = checksums);
  }

  /** Chooses HTJ2K, which is several times faster and a little larger. It has one layer. */
  public EncodeOptions withHighThroughput(boolean highThroughput) {
    return with(next -> next.highThroughput = highThroughput);
  }

  /**
   * Keeps SigProp and MagRef passes out of HTJ2K, for decoders that cannot read them. That costs up
   * to 3 dB at a target of size, for a very smooth image or one that was lossy before.
   */
  public EncodeOptions withCleanupOnly(boolean cleanupOnly) {
    return with(next -> next.cleanupOnly = cleanupOnly);
  }

  /**
   * Spends the bytes where the eye sees errors most, so that a picture of some size looks better
   * and has a lower PSNR. It needs a target of size or quality.
   */
  public EncodeOptions withVisualWeighting(boolean visual) {
    return with(next -> next.visual = visual);
  }

  /**
   * Codes a window before all else, by the max-shift method of Part 1. At a lossy target it comes
   * out far better, and the rest gets the bytes that remain. It is given in pixels from the image's
   * top left, and clipped to it.
   *
   * @throws IllegalArgumentException if it is empty
   */
  public EncodeOptions withRegionOfInterest(Region region) {
    require(!region.isEmpty(), "a region of interest must not be empty");
    return with(next -> next.region = region);
  }

  /**
   * Meets a profile of digital cinema or IMF, and claims it. Options that are left open get the
   * profile's values, and those that contradict it are refused. Digital cinema is never lossless:
   * with no target it takes all the bytes that it allows. Its samples are taken to be X'Y'Z' unless
   * they are {@linkplain #withXyzConversion() converted}, and those of a picture get 12 bits.
   */
  public EncodeOptions withProfile(FilmProfile profile) {
    return with(next -> next.profile = Objects.requireNonNull(profile));
  }

  /**
   * Sets the frames a second, by default 24. They give the bytes of a cinema frame, and the levels
   * of IMF.
   *
   * @throws IllegalArgumentException unless that is 1 to 1000
   */
  public EncodeOptions withFrameRate(double framesPerSecond) {
    Settings.requireFrameRate(framesPerSecond);
    return with(next -> next.frameRate = framesPerSecond);
  }

  /**
   * Converts the colours from sRGB, or from the picture's own space or ICC profile, to the 12-bit
   * X'Y'Z' of digital cinema, and drops other channels. A profile of look-up tables is refused; the
   * plugin's {@code Rendering.toXyz} applies those too.
   */
  public EncodeOptions withXyzConversion() {
    return withXyzConversion(profile -> Optional.empty());
  }

  /** Converts as {@link #withXyzConversion()} does, with an engine for look-up tables. */
  public EncodeOptions withXyzConversion(ColorEngine engine) {
    return with(next -> next.xyz = Objects.requireNonNull(engine));
  }

  /** Returns the options for samples that {@link #asStored} has given. */
  EncodeOptions forStored(FileMetadata metadata) {
    return withMetadata(metadata).with(next -> next.xyz = null);
  }

  /** Leaves out the boxes, and with them all metadata. */
  public EncodeOptions withBareCodestream(boolean bare) {
    return with(next -> next.bare = bare);
  }

  /**
   * Chooses the 5/3 or the 9/7 wavelet. By default it is the 5/3 if the last layer is lossless, or
   * if samples of over 18 bits are wanted more exactly than the 9/7 can give them.
   */
  public EncodeOptions withReversible(boolean reversible) {
    return with(next -> next.reversible = reversible);
  }

  /**
   * Turns the RCT or ICT off, or on where three components allow it. By default it is on for RGB.
   */
  public EncodeOptions withComponentTransform(boolean transform) {
    return with(next -> next.componentTransform = transform);
  }

  /**
   * Sets the decomposition levels, 0 to 32. The default is 5, or fewer in a tiny image.
   *
   * @throws IllegalArgumentException if a number is outside that range
   */
  public EncodeOptions withLevels(int levels) {
    require(levels >= 0 && levels <= ComponentStyle.MAX_LEVELS, "there must be 0 to 32 levels");
    return with(next -> next.levels = levels);
  }

  /**
   * Sets the tile size from 1, or 0 meaning the whole side. The source's tiles are kept unless this
   * or the offsets are set.
   *
   * @throws IllegalArgumentException if a number is outside that range
   */
  public EncodeOptions withTiles(int width, int height) {
    require(width >= 0 && height >= 0, "a tile size must not be negative");
    return with(next -> next.tileSize = new Coord(width, height));
  }

  /**
   * Places the image, and the grid of the tiles, on the reference grid. The tile offset lies
   * between 0 and the image offset.
   *
   * @throws IllegalArgumentException if a number is outside that range
   */
  public EncodeOptions withOffsets(int imageX, int imageY, int tileX, int tileY) {
    require(
        tileX >= 0 && tileY >= 0 && tileX <= imageX && tileY <= imageY,
        "the tile offset must lie between 0 and the image offset");
    return with(
        next -> {
          next.imageOffset = new Coord(imageX, imageY);
          next.tileOffset = new Coord(tileX, tileY);
        });
  }

  /**
   * Sets the code-block size: powers of two from 4, with at most 4096 samples. The default is
   * 64x64.
   *
   * @throws IllegalArgumentException if a number is outside that range
   */
  public EncodeOptions withBlockSize(int width, int height) {
    require(
        width >= 4 && height >= 4 && (long) width * height <= BlockSamples.CAPACITY,
        "a code-block needs sides of at least 4, and at most 4096 samples");
    CellSize size = cell(width, height, "code-block");
    return with(next -> next.blockSize = size);
  }

  /** Sets the variations of the block coder. */
  public EncodeOptions withBlockModes(BlockMode... modes) {
    return with(next -> next.blockModes = Set.copyOf(List.of(modes)));
  }

  /**
   * Sets the precinct sizes, from the full resolution down; the last holds for all that remain.
   * They are powers of two from 2 to 32768, and by default the largest.
   *
   * @throws IllegalArgumentException if a number is outside that range
   */
  public EncodeOptions withPrecincts(Coord... sizes) {
    List<CellSize> cells = new ArrayList<>();
    for (Coord size : sizes) {
      require(
          Math.min(size.x, size.y) >= 2 && Math.max(size.x, size.y) <= 32768,
          "a precinct needs sides of 2 to 32768");
      cells.add(cell(size.x, size.y, "precinct"));
    }
    return with(next -> next.precincts = List.copyOf(cells));
  }

  /** Sets the order of the packets. The default is LRCP, and RPCL for HTJ2K. */
  public EncodeOptions withProgression(Progression progression) {
    return with(next -> next.progression = Objects.requireNonNull(progression));
  }

  /** Cuts each tile into tile-parts. */
  public EncodeOptions withTileParts(TilePartDivision division) {
    return with(next -> next.tileParts = Objects.requireNonNull(division));
  }

  /**
   * Sets the order of all tiles' tile-parts. That by resolution implies a tile-part per resolution
   * level, and RPCL unless another progression is set.
   */
  public EncodeOptions withTilePartOrder(TilePartOrder order) {
    return with(next -> next.tilePartOrder = Objects.requireNonNull(order));
  }

  /** Sets the optional markers; by default there are none. */
  public EncodeOptions withMarkers(OptionalMarker... markers) {
    return with(next -> next.markers = Set.copyOf(List.of(markers)));
  }

  /**
   * Adds a comment. One with characters outside Latin-1 is stored as a binary comment in UTF-8,
   * which {@link Jpeg2000Image#comments} gives back as text.
   */
  public EncodeOptions withComment(String comment) {
    return withComments(List.of(comment));
  }

  EncodeOptions withComments(List<String> comments) {
    List<String> all = new ArrayList<>(values.comments);
    all.addAll(comments);
    return with(next -> next.comments = List.copyOf(all));
  }

  /** Sets what the boxes say. */
  public EncodeOptions withMetadata(FileMetadata metadata) {
    return with(next -> next.metadata = Objects.requireNonNull(metadata));
  }

  /**
   * Uses at most so many threads, from 1. The bytes are the same at any number.
   *
   * @throws IllegalArgumentException if a number is outside that range
   */
  public EncodeOptions withThreads(int threads) {
    require(threads >= 1, "at least one thread is needed");
    return with(next -> next.threads = threads);
  }

  /** Runs the helper threads' work on an executor. They take turns at reading the source. */
  public EncodeOptions withExecutor(Executor executor) {
    return with(next -> next.executor = Objects.requireNonNull(executor));
  }

  /** Tells a listener of a target that cannot be met, in place of the logger {@code org.jj2k}. */
  public EncodeOptions withWarningListener(Consumer<Warning> listener) {
    return with(next -> next.warningListener = Objects.requireNonNull(listener));
  }

  /**
   * Tells a listener, on the calling thread, how much is done, from 0 to 1. An exception from it
   * ends the encoding before anything is written.
   */
  public EncodeOptions withProgressListener(DoubleConsumer listener) {
    return with(next -> next.progressListener = Objects.requireNonNull(listener));
  }

  /** Tells whether the file will give back every sample exactly. */
  public boolean isLossless() {
    return values.isLossless();
  }

  /** Returns the target of each quality layer. */
  public List<Target> targets() {
    return values.targets;
  }

  /** Tells whether the code-blocks are those of HTJ2K. */
  public boolean isHighThroughput() {
    return values.highThroughput;
  }

  /** Tells whether the wavelet is the 5/3. */
  public boolean isReversible() {
    return values.reversible != null ? values.reversible : isLossless();
  }

  /** Returns whether the RCT or ICT is on, unless that is left to the encoder. */
  public Optional<Boolean> componentTransform() {
    return Optional.ofNullable(values.componentTransform);
  }

  /** Returns the decomposition levels, unless they are left to the encoder. */
  public OptionalInt levels() {
    return values.levels == null ? OptionalInt.empty() : OptionalInt.of(values.levels);
  }

  /** Returns the tile size, if one is set. */
  public Optional<Coord> tileSize() {
    return Optional.ofNullable(values.tileSize).map(EncodeOptions::copy);
  }

  /** Returns the image's place on the reference grid, if one is set. */
  public Optional<Coord> imageOffset() {
    return Optional.ofNullable(values.imageOffset).map(EncodeOptions::copy);
  }

  /** Returns where the grid of the tiles starts. */
  public Coord tileOffset() {
    return copy(values.tileOffset);
  }

  /** Returns the code-block size, unless it is left to the encoder. */
  public Optional<Coord> blockSize() {
    return Optional.ofNullable(values.blockSize).map(EncodeOptions::sides);
  }

  /** Returns the variations of the block coder. */
  public Set<BlockMode> blockModes() {
    return values.blockModes;
  }

  /** Returns the precinct sizes from the full resolution down; none stands for the largest. */
  public List<Coord> precincts() {
    return values.precincts.stream().map(EncodeOptions::sides).toList();
  }

  /** Returns the order of the packets, unless it is left to the encoder. */
  public Optional<Progression> progression() {
    return Optional.ofNullable(values.progression);
  }

  /** Returns how tiles are cut into tile-parts. */
  public TilePartDivision tileParts() {
    return values.division().orElse(TilePartDivision.NONE);
  }

  /** Returns the optional markers. */
  public Set<OptionalMarker> markers() {
    return values.markers;
  }

  /** Returns the comments. */
  public List<String> comments() {
    return values.comments;
  }

  /**
   * Returns the most threads to use: by default the system property {@code jj2k.threads}, or else
   * the number of processors.
   */
  public int threads() {
    return values.helpers().threads();
  }

  /** Tells whether the boxes are left out. */
  public boolean isBareCodestream() {
    return values.bare;
  }

  /** Returns what the boxes are to say, if that has been set. */
  public Optional<FileMetadata> metadata() {
    return Optional.ofNullable(values.metadata);
  }

  /** Returns who is told of warnings: the listener that was given, or one that logs. */
  public Consumer<Warning> warningListener() {
    return values.warnings();
  }

  /**
   * Checks the combination of options, as encoding also does before it reads anything.
   *
   * @throws IllegalArgumentException if they contradict each other
   */
  public void check() {
    FilmPlan.check(values);
    require(values.frameRate == null || values.profile != null, "a frame rate needs a profile");
    require(!values.cleanupOnly || values.highThroughput, "only HTJ2K can be cleanup-only");
    require(
        values.region == null || !values.highThroughput,
        "a region of interest needs Part 1, since other decoders do not read one in HTJ2K");
    require(
        values.region == null || !blockModes().contains(BlockMode.BYPASS),
        "a region of interest cannot be combined with the bypass mode, which OpenJPEG then"
            + " misreads");
    Target first = values.targets.get(0);
    require(
        !values.visual
            || !(first instanceof Target.Psnr || (isLossless() && values.targets.size() == 1)),
        "visual weighting needs a target of size or quality");
    require(
        !isLossless() || !Boolean.FALSE.equals(values.reversible),
        "the 9/7 wavelet cannot be lossless; give a target");
    require(
        !values.highThroughput || values.targets.size() == 1, "HTJ2K has only one quality layer");
    require(
        !values.highThroughput
            || Set.of(BlockMode.CAUSAL, BlockMode.SEGMENTATION).containsAll(values.blockModes),
        "of the block modes, HTJ2K has only the causal one");
    if (values.tilePartOrder == TilePartOrder.RESOLUTION) {
      Settings.requireResolutionsFirst(
          tileParts(), progression().orElse(Progression.RPCL), values.targets.size());
    }
    Coord image = values.imageOffset;
    Coord tile = values.tileSize;
    require(
        image == null
            || tile == null
            || (reaches(values.tileOffset.x, tile.x, image.x)
                && reaches(values.tileOffset.y, tile.y, image.y)),
        "the first tile must reach past the image offset");
  }

  /**
   * Returns a picture as these options store it: with their metadata if they have any, or else
   * {@linkplain Picture#forStoring as its own can}, and with a palette replaced by its colours if
   * the coding is lossy, the codestream bare, or the palette longer than JP2 allows. It is X'Y'Z'
   * if they say so.
   *
   * @throws IOException if the picture cannot be read
   */
  public Picture asStored(Picture picture) throws IOException {
    return asStored(picture, warning -> {});
  }

  /** The same, and tells a listener what is lost or guessed on the way to X'Y'Z'. */
  Picture asStored(Picture picture, Consumer<Warning> listener) throws IOException {
    Picture described =
        values.metadata != null ? picture.withMetadata(values.metadata) : picture.forStoring();
    if (values.xyz != null) {
      return CinemaPictures.converted(described, values.xyz, listener);
    }
    if (values.isCinema()) {
      return CinemaPictures.assumed(described.withoutPalette(), listener);
    }
    Optional<Palette> palette = described.meaning().readMetadata(warning -> {}).header().palette();
    return values.bare
            || values.profile != null
            || palette
                .filter(own -> !isLossless() || own.entryCount() > Palette.MAX_ENTRIES)
                .isPresent()
        ? described.withoutPalette()
        : described;
  }

  private static boolean reaches(int tileOffset, int tileSize, int imageOffset) {
    return tileSize == 0 || imageOffset - tileOffset < tileSize;
  }

  private EncodeOptions with(Consumer<EncodeSettings> change) {
    return new EncodeOptions(values.with(change));
  }

  private static boolean isBetter(Target target, Target before) {
    if (target instanceof Target.Lossless) {
      return !(before instanceof Target.Lossless);
    }
    return target.getClass() == before.getClass() && rank(target) > rank(before);
  }

  private static double rank(Target target) {
    if (target instanceof Target.Ratio ratio) {
      return -ratio.value();
    }
    if (target instanceof Target.BitsPerPixel rate) {
      return rate.value();
    }
    return target instanceof Target.Psnr psnr ? psnr.decibels() : ((Target.Quality) target).value();
  }

  private static CellSize cell(int width, int height, String what) {
    require(
        Integer.bitCount(width) == 1 && Integer.bitCount(height) == 1,
        "the sides of a " + what + " must be powers of two");
    return new CellSize(
        Integer.numberOfTrailingZeros(width), Integer.numberOfTrailingZeros(height));
  }

  private static Coord copy(Coord mutable) {
    return new Coord(mutable.x, mutable.y);
  }

  static Coord sides(CellSize size) {
    return new Coord(1 << size.exponentX(), 1 << size.exponentY());
  }
}
