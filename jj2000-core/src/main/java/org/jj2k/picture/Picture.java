package org.jj2k.picture;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jj2k.color.ChannelMapping;
import org.jj2k.color.srgb.Converters;
import org.jj2k.color.srgb.SrgbStage;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Jp2Header;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ColorEngine;
import org.jj2k.image.ColorEngine.Converter;
import org.jj2k.image.ColorInfo;
import org.jj2k.image.Region;
import org.jj2k.image.SampleType;
import org.jj2k.image.Tiler;
import org.jj2k.io.Limit;
import org.jj2k.io.Limits;
import org.jj2k.io.UnsupportedFeatureException;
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
    NEAREST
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

  private record Rendering(Converter converter, boolean appliesProfile) {}

  // The steps apply in this order. A window of a resized picture has that as its origin.
  private final Origin origin;
  private final Region window;
  private final int reduction;
  private final @Nullable Fit size;
  private final Set<Resampling> resampling;
  private final @Nullable Rendering srgb;

  private Picture(
      Origin origin,
      Region window,
      int reduction,
      @Nullable Fit size,
      Set<Resampling> resampling,
      @Nullable Rendering srgb) {
    this.origin = origin;
    this.window = window;
    this.reduction = reduction;
    this.size = size;
    this.resampling = resampling;
    this.srgb = srgb;
  }

  private Picture(Origin origin) {
    this(origin, origin.chosen(), 0, null, Set.of(), null);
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
    return new Picture(PlainOrigin.of(samples, metadata, comments, List.of(), whole, limits));
  }

  /**
   * Serves {@code Jpeg2000Image.picture}, and is no API: its arguments are not exported.
   *
   * @hidden
   */
  @SuppressWarnings("InvalidBlockTag")
  public static Picture of(ParsedImage image, DecodeSettings settings) throws IOException {
    Origin origin = new DecodedOrigin(image, settings);
    return new Picture(origin, origin.chosen(), settings.reduce, null, Set.of(), null);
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
    return srgb == null ? meaning : meaning.inSrgb(srgb.appliesProfile());
  }

  /**
   * Returns a part, which is given in this picture's pixels from its top left and clipped to it. Of
   * a resized picture it has the pixels as they are now, whatever {@link Resampling} follows.
   *
   * @throws IllegalArgumentException if the region is empty, or lies outside the picture
   * @throws IOException if a resized picture cannot be read
   */
  public Picture window(Region region) throws IOException {
    if (size != null) {
      return new Picture(
              new PlainOrigin(
                  channels(),
                  UnaryOperator.identity(),
                  meaning(),
                  placement(),
                  origin.limits(),
                  null))
          .window(region);
    }
    Region part = Fit.clip(region, window.reduce(reduction));
    int right = (int) Math.min(window.right(), (long) part.right() << reduction);
    int bottom = (int) Math.min(window.bottom(), (long) part.bottom() << reduction);
    Region full = Region.between(part.x() << reduction, part.y() << reduction, right, bottom);
    return new Picture(origin, full, reduction, null, resampling, srgb);
  }

  /**
   * Returns the largest picture within a size that has this one's shape and is no larger than it.
   *
   * @throws IllegalArgumentException unless the size is at least 1x1
   */
  public Picture fit(int width, int height) {
    Fit bounds = new Fit(width, height);
    Region area = new Region(0, 0, width(), height());
    Fit fitted = bounds.shapedLike(area);
    return area.isEmpty() ? this : resize(fitted.width(), fitted.height());
  }

  /**
   * Returns the picture at exactly a size, which may stretch or enlarge it, by a Lanczos filter.
   * Alpha weights the colours if it is stated, so that those of clear pixels do not show. Samples
   * of under 8 bits are stretched to that depth, to have room for shades.
   *
   * @throws IllegalArgumentException unless the size is at least 1x1
   */
  public Picture resize(int width, int height) {
    Fit wanted = new Fit(width, height);
    Region own = window.reduce(reduction);
    boolean same = width == own.width() && height == own.height();
    return new Picture(origin, window, reduction, same ? null : wanted, resampling, srgb);
  }

  /** Returns this picture with departures from the usual resampling, besides any earlier ones. */
  public Picture withResampling(Set<Resampling> departures) {
    Set<Resampling> all = new HashSet<>(resampling);
    all.addAll(departures);
    if (all.contains(Resampling.NEAREST) && reduction > 0 && width() > 0 && height() > 0) {
      return new Picture(origin, window, 0, new Fit(width(), height()), all, srgb);
    }
    return new Picture(origin, window, reduction, size, all, srgb);
  }

  /**
   * Renders to 8-bit sRGB or its grey, with straight alpha if there is any. An ICC profile of
   * look-up tables is passed over, with a {@linkplain Meaning#warnings warning}; the plugin's
   * {@code Rendering.toSrgb} applies those too.
   */
  public Picture toSrgb() {
    return toSrgb(profile -> Optional.empty());
  }

  /** Renders as {@link #toSrgb()} does, with an engine for the profiles of look-up tables. */
  public Picture toSrgb(ColorEngine engine) {
    if (srgb != null) {
      return this;
    }
    Meaning stored = origin.meaning();
    Optional<Converter> profiled = Converters.ofProfile(stored.color(), engine);
    Converter converter =
        profiled.orElseGet(() -> Converters.ofSpace(stored.color(), stored.channels()));
    Rendering rendering = new Rendering(converter, profiled.isPresent());
    return new Picture(origin, window, reduction, size, resampling, rendering);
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
    // The image's own first row and column have no sample before them to lose.
    Region area = window.reduce(reduction);
    Region whole = origin.area().reduce(reduction);
    if (srgb != null
        || (area.x() == whole.x() && area.y() == whole.y())
        || samples().getGeometry().components().stream()
            .noneMatch(
                each ->
                    (area.x() > whole.x() && area.x() % each.subsamplingX() != 0)
                        || (area.y() > whole.y() && area.y() % each.subsamplingY() != 0))) {
      return this;
    }
    List<Warning> warnings = new ArrayList<>(meaning().warnings());
    warnings.add(
        WarningKind.LOSS.warning(
            "the window cuts subsampled samples, so it is stored at full size, and YCbCr as RGB"));
    FileMetadata metadata = meaning().ofChannels().readMetadata(warnings::add);
    return restated(new Tiler(channels(), 0, 0), metadata, warnings);
  }

  /**
   * Returns the components that a file of this picture stores. Palette indices and subsampled YCbCr
   * stay as they are, unless the picture is resized or rendered. A {@link #window} is one tile at
   * the origin, unless it begins between two samples of a component.
   *
   * @throws IOException if reading them would be past a limit
   */
  public BlkImgDataSrc samples() throws IOException {
    BlkImgDataSrc stored =
        size == null && srgb == null ? origin.components(window, reduction) : channels();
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
    BlkImgDataSrc source = size == null ? origin.channels(window, reduction) : resampled(size);
    return srgb == null
        ? source
        : Strips.addStage(source, SrgbStage.of(origin.meaning().color(), srgb.converter()));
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
   * infrared.
   *
   * @throws UnsupportedFeatureException if they are not rendered yet, and their profile needs a
   *     {@link ColorEngine}
   * @throws IOException if the picture cannot be read, or is past a limit
   */
  public int[] readArgb() throws IOException {
    Picture rendered = toSrgb();
    if (srgb == null
        && origin.meaning().color().profile().isPresent()
        && !Objects.requireNonNull(rendered.srgb).appliesProfile()) {
      throw new UnsupportedFeatureException(
          "the ICC profile needs a colour engine; render with one first", -1);
    }
    return Pixels.readArgb(rendered, origin.limits());
  }

  private Placement within(Placement whole) {
    return size == null
        ? whole.reduced(origin.area(), window, reduction)
        : whole.reduced(origin.area(), window, 0).resized(size.width(), size.height());
  }

  private Picture restated(BlkImgDataSrc samples, FileMetadata metadata, List<Warning> warnings) {
    return new Picture(originOf(samples, metadata, warnings));
  }

  private PlainOrigin originOf(
      BlkImgDataSrc samples, FileMetadata metadata, List<Warning> warnings) {
    List<String> comments = origin.meaning().comments();
    return PlainOrigin.of(samples, metadata, comments, warnings, placement(), origin.limits());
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
    source =
        stretches()
            ? source.followedBy(shallow -> DepthScaler.reformat(shallow, Meaning::stretched))
            : source;
    // A guessed alpha may be a band like the others, which must not weight them.
    ColorInfo stated = origin.meaning().statedColor();
    boolean unweighted =
        stated.alpha() == ColorInfo.Alpha.STRAIGHT && resampling.contains(Resampling.IGNORE_ALPHA);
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
