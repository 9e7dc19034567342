package org.jj2k.picture;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.jj2k.color.ChannelMapping;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Jp2Header;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ColorEngine;
import org.jj2k.image.ColorInfo;
import org.jj2k.image.Region;
import org.jj2k.image.SampleType;
import org.jj2k.image.Tiler;
import org.jj2k.io.Limit;
import org.jj2k.io.Limits;
import org.jj2k.io.Warning;
import org.jj2k.io.WarningKind;
import org.jj2k.metadata.GdalTags;
import org.jj2k.plan.DecodeSettings;
import org.jj2k.plan.EncodePlan;
import org.jj2k.plan.ParsedImage;
import org.jj2k.stage.DepthScaler;
import org.jj2k.stage.Fit;
import org.jj2k.strip.Strips;
import org.jspecify.annotations.Nullable;

/**
 * Samples, with their {@link Meaning} and their {@link Placement} in the original.
 *
 * <pre>{@code
 * Picture detail = image.picture().window(new Region(2048, 2048, 669, 1024)).resize(168, 256);
 * byte[] pixels = detail.toSrgb().readPixels(SampleType.BYTE);
 * }</pre>
 *
 * <p>A picture is immutable, and nothing is read before its samples are. Of JPEG 2000, only the
 * window and the smallest resolution that is big enough are decoded. Pictures of one original are
 * usable until that is closed, by one thread at a time.
 */
public final class Picture {
  /** A departure from the usual resampling, which is meant for the eye. */
  public enum Resampling {
    /** Samples of under 8 bits keep their range, as numbers must, and are not stretched. */
    KEEP_DEPTH,
    /** Alpha does not weight the colours, as when it is going to be dropped. */
    IGNORE_ALPHA,
    /** Each pixel is one of the full-size picture's, so that no value is mixed with no data. */
    NEAREST,
    /**
     * A resolution level that has the size is filtered all the same, which moves its samples by
     * part of a pixel to the middle of those that they replace.
     */
    CENTRED
  }

  /** Opens smaller copies of all of a picture. */
  public interface Overviews {
    /**
     * Returns them, in any order.
     *
     * @throws IOException if they cannot be read
     */
    List<Picture> open() throws IOException;
  }

  private static final ColorEngine NO_ENGINE = profile -> Optional.empty();

  // The steps apply in this order. A window of a resized picture has that as its origin.
  private final Origin origin;
  private final Region window;
  private final int reduction;
  private final @Nullable Fit size;
  private final Set<Resampling> resampling;
  private final @Nullable Display display;
  private final Turn turn;

  private Picture(
      Origin origin,
      Region window,
      int reduction,
      @Nullable Fit size,
      Set<Resampling> resampling,
      @Nullable Display display,
      Turn turn) {
    this.origin = origin;
    this.window = window;
    this.reduction = reduction;
    this.size = size;
    this.resampling = resampling;
    this.display = display;
    this.turn = turn;
  }

  private Picture(Origin origin) {
    this(origin, origin.chosen(), 0, null, Set.of(), null, Turn.NONE);
  }

  /** Returns the picture of any samples, with what is to be said about them. */
  public static Picture of(BlkImgDataSrc samples, FileMetadata metadata) {
    return of(samples, metadata, List.of(), Limits.defaults());
  }

  /**
   * Returns the picture of any samples, with comments too, and with limits on the arrays that are
   * made of it.
   */
  public static Picture of(
      BlkImgDataSrc samples, FileMetadata metadata, List<String> comments, Limits limits) {
    Placement whole = Placement.whole(samples.getImgWidth(), samples.getImgHeight());
    Consumer<Warning> logger = new DecodeSettings().warnings();
    return new Picture(
        PlainOrigin.of(samples, metadata, comments, List.of(), whole, limits, logger));
  }

  /**
   * Serves {@code Jpeg2000Image.picture}, and is no API: its arguments are not exported.
   *
   * @hidden
   */
  @SuppressWarnings("InvalidBlockTag")
  public static Picture of(ParsedImage image, DecodeSettings settings) throws IOException {
    Origin origin = new DecodedOrigin(image, settings);
    return new Picture(origin, origin.chosen(), settings.reduce, null, Set.of(), null, Turn.NONE);
  }

  /** Returns the width in pixels. */
  public int width() {
    return placement().width();
  }

  /** Returns the height in pixels. */
  public int height() {
    return placement().height();
  }

  /** Returns where the pixels lie in the original. */
  public Placement placement() {
    return within(origin.placement());
  }

  /** Returns what the samples mean. */
  public Meaning meaning() {
    Region area = origin.area();
    Meaning meaning = origin.meaning().at(within(Placement.whole(area.width(), area.height())));
    meaning = size == null && reduction > 0 ? meaning.reduced() : meaning;
    meaning =
        size == null
            ? meaning
            : meaning.resampled(
                stretches(), origin.hasIndices(), !resampling.contains(Resampling.NEAREST));
    if (display != null) {
      return meaning.inSrgb(display);
    }
    return size == null && turnsSubsampled() ? meaning.ofChannels() : meaning;
  }

  /**
   * Returns a part, which is given in this picture's pixels from its top left and clipped to it. Of
   * a resized picture it has the pixels as they are now, whatever {@link Resampling} follows.
   *
   * @throws IllegalArgumentException if the region is empty, or lies outside the picture
   * @throws IOException if a resized picture cannot be read
   */
  public Picture window(Region region) throws IOException {
    if (turn != Turn.NONE) {
      Picture upright = with(display, Turn.NONE);
      Region shown = Fit.clip(region, new Region(0, 0, width(), height()));
      return upright
          .window(turn.undo(shown, upright.width(), upright.height()))
          .with(display, turn);
    }
    if (size != null) {
      Picture resized = with(null, turn);
      Origin fixed =
          new PlainOrigin(
              resized.channels(),
              UnaryOperator.identity(),
              resized.meaning(),
              placement(),
              limits(),
              origin.listener(),
              null);
      return new Picture(fixed).with(display, turn).window(region);
    }
    Region part = Fit.clip(region, window.reduce(reduction));
    int right = (int) Math.min(window.right(), (long) part.right() << reduction);
    int bottom = (int) Math.min(window.bottom(), (long) part.bottom() << reduction);
    Region full = Region.between(part.x() << reduction, part.y() << reduction, right, bottom);
    return new Picture(origin, full, reduction, null, resampling, display, turn);
  }

  /**
   * Returns the largest picture within a size that has this one's shape and is no larger than it.
   * It is always {@linkplain Resampling#CENTRED centred}.
   *
   * @throws IllegalArgumentException unless the size is at least 1x1
   */
  public Picture fit(int width, int height) {
    Fit bounds = new Fit(width, height);
    Region area = new Region(0, 0, width(), height());
    Fit fitted = bounds.shapedLike(area);
    return area.isEmpty() || fitted.isSizeOf(area)
        ? this
        : resize(fitted.width(), fitted.height()).withResampling(Set.of(Resampling.CENTRED));
  }

  /**
   * Returns the picture at exactly a size, which may stretch or enlarge it, by a Lanczos filter.
   * Alpha weights the colours if it is stated, so that those of clear pixels do not show. Samples
   * of under 8 bits are stretched to that depth, to have room for shades. A resolution level that
   * has the size is taken as it is, as by a reduction.
   *
   * @throws IllegalArgumentException unless the size is at least 1x1
   */
  public Picture resize(int width, int height) {
    Fit wanted = new Fit(width, height);
    wanted = turn.transposes ? new Fit(height, width) : wanted;
    Fit changed = wanted.isSizeOf(window.reduce(reduction)) ? null : wanted;
    return new Picture(origin, window, reduction, changed, resampling, display, turn);
  }

  /**
   * Returns the picture turned clockwise. The resolution and the georeferencing follow. The turn is
   * one of the samples as they are stored, so an orientation in Exif or XMP is set to upright.
   *
   * <p>A turned picture is read in bands of its rows, of up to a quarter of the memory limit.
   * Unless it is JPEG 2000 at one of its own resolutions, each band may take a pass over the
   * original.
   *
   * @throws IllegalArgumentException unless the degrees are a multiple of 90
   */
  public Picture rotate(int degrees) {
    if (degrees % 90 != 0) {
      throw new IllegalArgumentException("a turn must be a multiple of 90 degrees, not " + degrees);
    }
    Turn[] quarters = {Turn.NONE, Turn.CLOCKWISE, Turn.HALF, Turn.ANTICLOCKWISE};
    return with(display, turn.then(quarters[Math.floorMod(degrees / 90, quarters.length)]));
  }

  /** Returns the picture with left and right exchanged; all else is as with {@link #rotate}. */
  public Picture mirror() {
    return with(display, turn.then(Turn.MIRROR));
  }

  /** Returns this picture with departures from the usual resampling, besides any earlier ones. */
  public Picture withResampling(Set<Resampling> departures) {
    Set<Resampling> all = new HashSet<>(resampling);
    all.addAll(departures);
    Region own = window.reduce(reduction);
    if (all.contains(Resampling.NEAREST) && reduction > 0 && !own.isEmpty()) {
      Fit kept = size == null ? new Fit(own.width(), own.height()) : size;
      return new Picture(origin, window, 0, kept, all, display, turn);
    }
    return new Picture(origin, window, reduction, size, all, display, turn);
  }

  /**
   * Renders to 8-bit sRGB or its grey, with straight alpha if there is any. An ICC profile of
   * look-up tables is passed over, with a {@linkplain Meaning#warnings warning}; the plugin's
   * {@code Rendering.toSrgb} applies those too.
   */
  public Picture toSrgb() {
    return toSrgb(NO_ENGINE);
  }

  /** Renders as {@link #toSrgb()} does, with an engine for the profiles of look-up tables. */
  public Picture toSrgb(ColorEngine engine) {
    return with(display(engine), turn);
  }

  /**
   * Renders as {@link #toSrgb()} does, with a range of values from black to white in place of all
   * that the depth allows. The range counts the values before any rendering, and an ICC profile
   * applies after it. No data becomes black, and another size is then made of the nearest samples.
   * A draft is decoded as finely as it takes for the range to have its PSNR.
   *
   * @throws IllegalArgumentException unless the picture is grey or RGB
   * @throws IOException if its metadata cannot be read
   */
  public Picture withValueRange(ValueRange range) throws IOException {
    ColorValues values = new ColorValues(origin.meaning());
    return with(display(NO_ENGINE).withRange(values, range), turn)
        .refined(decibels -> values.decibelsFor(range, decibels))
        .withResampling(values.resampling());
  }

  ValueRange findValueRange() throws IOException {
    ColorValues values = new ColorValues(origin.meaning());
    return values.find(
        with(null, Turn.NONE).exact().withResampling(values.resampling()).channels());
  }

  /** Returns the picture with all its coding passes, if it is a draft. */
  Picture exact() throws IOException {
    return refined(any -> Double.POSITIVE_INFINITY);
  }

  private Picture refined(DoubleUnaryOperator decibels) throws IOException {
    return new Picture(
        origin.refined(decibels), window, reduction, size, resampling, display, turn);
  }

  /**
   * Renders as {@link #toSrgb()} does, onto a background, so that no alpha is left. Only stated
   * alpha lets that show; a spare channel is dropped, with a {@linkplain Meaning#warnings warning}.
   *
   * @param background its sRGB colour, as in {@code 0xFFFFFF} for white; the top byte is ignored
   */
  public Picture flatten(int background) {
    return with(display(NO_ENGINE).onto(background), turn);
  }

  /**
   * Returns the same {@link #samples} with other metadata, by which they may mean something else.
   *
   * @throws IOException if reading them would be past a limit
   */
  public Picture withMetadata(FileMetadata metadata) throws IOException {
    return restated(samples(), metadata, meaning().warnings());
  }

  /**
   * Returns this picture with smaller copies of all of it. Only resizing opens them. It reads the
   * smallest that is big enough, and passes over any whose channels are not this picture's.
   *
   * @throws IOException if reading the samples would be past a limit
   */
  public Picture withOverviews(Overviews overviews) throws IOException {
    List<Warning> warnings = new ArrayList<>(meaning().warnings());
    FileMetadata metadata = meaning().readMetadata(warnings::add);
    return new Picture(originOf(samples(), metadata, warnings).withOverviews(overviews));
  }

  /**
   * Returns this picture with any palette replaced by its colours, in the file's order and colour
   * space. A no-data value goes with it, since that is an index.
   *
   * @throws IOException if the picture cannot be read
   */
  public Picture withoutPalette() throws IOException {
    List<Warning> warnings = new ArrayList<>(meaning().warnings());
    FileMetadata metadata = meaning().readMetadata(warnings::add);
    Jp2Header header = metadata.header();
    if (header.componentMapping().isEmpty()) {
      return this;
    }
    BlkImgDataSrc indices = samples();
    ChannelMapping mapping =
        new ChannelMapping(header, indices.getGeometry().components(), false, false);
    metadata = metadata.hasPalette() ? GdalTags.withoutValues(metadata, warnings::add) : metadata;
    BlkImgDataSrc colors =
        Strips.addStage(indices, all -> mapping.lookUp(PlainOrigin.upsampled(all)));
    return restated(colors, metadata.withoutPalette(), warnings);
  }

  /**
   * Returns this picture as a file can store it. A window that begins between two samples of a
   * subsampled component would lack those of its first row or column, so it is stored as its
   * channels. A map that is resized keeps its numbers, where other pictures get room for shades.
   *
   * @throws IOException if the picture cannot be read
   */
  public Picture forStoring() throws IOException {
    if (size != null) {
      boolean map =
          stretches() && origin.meaning().readMetadata(any -> {}).georeferencing().isPresent();
      return map ? withResampling(Set.of(Resampling.KEEP_DEPTH)) : this;
    }
    if (display == null && turnsSubsampled()) {
      return asChannels("a turn moves subsampled samples, so they are stored at full size");
    }
    // The image's own first row and column have no sample before them to lose.
    Region area = window.reduce(reduction);
    Region whole = origin.area().reduce(reduction);
    if (display != null
        || (area.x() == whole.x() && area.y() == whole.y())
        || samples().getGeometry().components().stream()
            .noneMatch(
                each ->
                    (area.x() > whole.x() && area.x() % each.subsamplingX() != 0)
                        || (area.y() > whole.y() && area.y() % each.subsamplingY() != 0))) {
      return this;
    }
    return asChannels("the window cuts subsampled samples, so it is stored at full size");
  }

  private Picture asChannels(String why) throws IOException {
    List<Warning> warnings = new ArrayList<>(meaning().warnings());
    warnings.add(WarningKind.LOSS.warning(why + ", and YCbCr as RGB"));
    FileMetadata metadata = meaning().ofChannels().readMetadata(warnings::add);
    return restated(new Tiler(channels(), 0, 0), metadata, warnings);
  }

  /**
   * Returns the components that a file of this picture stores. Palette indices and subsampled YCbCr
   * stay as they are, unless the picture is resized or rendered, or the latter is turned. A {@link
   * #window} is one tile at the origin, unless it begins between two samples of a component.
   *
   * @throws IOException if reading them would be past a limit
   */
  public BlkImgDataSrc samples() throws IOException {
    if (turn != Turn.NONE) {
      return turned(!turnsSubsampled());
    }
    BlkImgDataSrc stored =
        size == null && display == null ? origin.components(window, reduction) : channels();
    boolean part = window.size() < origin.chosen().size();
    return part && EncodePlan.isAligned(stored.getGeometry()) ? new Tiler(stored, 0, 0) : stored;
  }

  /**
   * Returns the {@linkplain Meaning#channels channels}: with palette, channel order, upsampling and
   * YCbCr applied. Top to bottom, and all channels of a row before the next, is the fast order.
   *
   * @throws IOException if reading them would be past a limit
   */
  public BlkImgDataSrc channels() throws IOException {
    if (turn != Turn.NONE) {
      return turned(false);
    }
    BlkImgDataSrc source = size == null ? origin.channels(window, reduction) : resampled(size);
    return display == null ? source : Strips.addStage(source, display.stages(origin.meaning()));
  }

  /**
   * Returns the channels as interleaved pixels, row by row.
   *
   * @throws IllegalArgumentException if a sample does not fit the type
   * @throws IOException if the picture cannot be read, or is past a limit
   */
  public <A> A readPixels(SampleType<A> type) throws IOException {
    return Pixels.read(this, type, origin.limits());
  }

  /**
   * Returns the pixels, {@linkplain #toSrgb() rendered} if they are not yet, as alpha, red, green
   * and blue from the highest byte down. Only stated alpha counts, since a spare channel may be
   * infrared. That is the layout of Android's {@code Bitmap.createBitmap} and of JavaFX's {@code
   * PixelFormat.getIntArgbInstance}.
   *
   * <p>An ICC profile that is passed over gives a warning, to the listener of the options with
   * which the picture was decoded, or else to the logger {@code org.jj2k}.
   *
   * @throws IOException if the picture cannot be read, or is past a limit
   */
  public int[] readArgb() throws IOException {
    Display shown = display(NO_ENGINE);
    if (shown.ignoresProfile()) {
      origin.listener().accept(Meaning.PROFILE_IGNORED);
    }
    return Pixels.readArgb(with(shown, turn), origin.limits());
  }

  private Picture with(@Nullable Display rendering, Turn turning) {
    return new Picture(origin, window, reduction, size, resampling, rendering, turning);
  }

  /** An engine gets its chance at a profile that an earlier one has passed over. */
  private Display display(ColorEngine engine) {
    return display != null && !display.ignoresProfile()
        ? display
        : Display.of(origin.meaning(), engine, display);
  }

  /** A subsampled sample lies at the top left of its pixels, which no turn would leave true. */
  private boolean turnsSubsampled() {
    return turn != Turn.NONE && origin.isSubsampled();
  }

  private BlkImgDataSrc turned(boolean stored) throws IOException {
    Picture upright = with(display, Turn.NONE);
    // A filter makes whole rows, and other formats may have to be read from their top.
    boolean cheapWindows =
        turn == Turn.MIRROR
            || (origin instanceof DecodedOrigin && (size == null || !turn.transposes));
    return Turner.turn(
        stored ? upright.samples() : upright.channels(),
        part -> {
          boolean all = part.width() == upright.width() && part.height() == upright.height();
          Picture band = all ? upright : upright.window(part);
          return stored ? band.samples() : band.channels();
        },
        cheapWindows,
        turn,
        limits());
  }

  private Placement within(Placement whole) {
    int level = size == null ? reduction : levelOf(size);
    Placement part = whole.reduced(origin.area(), window, level);
    return (size == null ? part : part.resized(size.width(), size.height())).turned(turn);
  }

  /** Returns the reduction that is taken as it is for a size, or 0. */
  private int levelOf(Fit wanted) {
    if (resampling.contains(Resampling.NEAREST) || resampling.contains(Resampling.CENTRED)) {
      return 0;
    }
    int level = origin.reduction(window, wanted);
    return wanted.isSizeOf(window.reduce(level)) ? level : 0;
  }

  Picture restated(BlkImgDataSrc samples, FileMetadata metadata, List<Warning> warnings) {
    return new Picture(originOf(samples, metadata, warnings));
  }

  private PlainOrigin originOf(
      BlkImgDataSrc samples, FileMetadata metadata, List<Warning> warnings) {
    List<String> comments = origin.meaning().comments();
    return PlainOrigin.of(
        samples, metadata, comments, warnings, placement(), limits(), origin.listener());
  }

  /** Returns the stored components as plain bands. */
  Picture withoutColor() throws IOException {
    List<Warning> warnings = new ArrayList<>(meaning().warnings());
    return restated(samples(), meaning().readMetadata(warnings::add).withoutColor(), warnings);
  }

  /** Returns the limits on the arrays that are made of it. */
  public Limits limits() {
    return origin.limits();
  }

  private BlkImgDataSrc resampled(Fit wanted) throws IOException {
    // The weights and a few rows of doubles follow the width.
    origin
        .limits()
        .check(Limit.MEMORY, 64L * wanted.width() * (meaning().channels().size() + 1), -1);
    boolean nearest = resampling.contains(Resampling.NEAREST);
    Level source = nearest ? Level.of(origin.channels(window, 0)) : origin.level(window, wanted);
    source = levelOf(wanted) > 0 ? source.asItIs(wanted) : source;
    source =
        stretches()
            ? source.followedBy(shallow -> DepthScaler.reformat(shallow, Meaning::stretched))
            : source;
    // A guessed alpha may be a band like the others, which must not weight them.
    ColorInfo stated = origin.meaning().statedColor();
    boolean unweighted =
        stated.alpha() == ColorInfo.Alpha.STRAIGHT
            && resampling.contains(Resampling.IGNORE_ALPHA)
            && (display == null || display.background() == null);
    return Resampler.resize(
        source,
        wanted,
        unweighted || nearest ? ColorInfo.Alpha.NONE : stated.alpha(),
        stated.space().colors(),
        nearest);
  }

  /** CIELab is never stretched, since its offsets are stated for its depth. */
  private boolean stretches() {
    Meaning stored = origin.meaning();
    return !resampling.contains(Resampling.KEEP_DEPTH)
        && stored.color().lab().isEmpty()
        && stored.channels().stream()
            .anyMatch(format -> format.depth() < Byte.SIZE && !format.signed());
  }
}
