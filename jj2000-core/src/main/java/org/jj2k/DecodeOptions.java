package org.jj2k;

import static org.jj2k.plan.Settings.require;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.Region;
import org.jj2k.io.Warning;
import org.jj2k.picture.Picture;
import org.jj2k.plan.DecodeSettings;

/**
 * What to decode, and how. Instances are immutable: start from {@link #defaults} and chain the
 * {@code with} methods.
 *
 * <p>The steps apply in this order: region and reduction, view, components, stages, depth. A value
 * that is out of range throws {@link IllegalArgumentException} at once; one that does not fit the
 * image throws when the image is read.
 */
public final class DecodeOptions {
  private static final DecodeOptions DEFAULTS = new DecodeOptions(new DecodeSettings());

  final DecodeSettings values;

  private DecodeOptions(DecodeSettings values) {
    this.values = values;
  }

  /** Returns the options for all components of the whole image, at full size and quality. */
  public static DecodeOptions defaults() {
    return DEFAULTS;
  }

  /**
   * Halves each side so many times, at most {@link Jpeg2000Image#levels}.
   *
   * @throws IllegalArgumentException if a number is negative
   */
  public DecodeOptions withReduce(int levels) {
    require(levels >= 0, "the reduction must not be negative");
    return with(next -> next.reduce = levels);
  }

  /**
   * Decodes at most so many quality layers.
   *
   * @throws IllegalArgumentException if the number is not positive
   */
  public DecodeOptions withLayers(int layers) {
    require(layers >= 1, "at least one layer must be decoded");
    return with(next -> next.layers = layers);
  }

  /**
   * Uses at most about so many bits per full-size pixel, leaving out the last layers first and,
   * within a layer, the finest resolutions.
   *
   * @throws IllegalArgumentException if the number is not positive
   */
  public DecodeOptions withBitsPerPixel(double bitsPerPixel) {
    require(bitsPerPixel > 0, "the rate must be positive");
    return with(next -> next.bitsPerPixel = bitsPerPixel);
  }

  /**
   * Decodes a draft, which is quicker: it leaves out the coding passes that are not needed for this
   * PSNR against the decode without this option. Infinity, the default, leaves out none.
   *
   * <p>The PSNR is that of each component and of each channel of {@link View#PICTURE}, where the
   * three colours of an RCT or ICT count together. It is over the whole image at the chosen
   * reduction, with 2^depth - 1 as the peak. Stages, resizing and rendering come after it, but a
   * picture's {@linkplain Picture#withValueRange value range} becomes the peak. Palette indices,
   * alpha, floats and images with a no-data value stay exact. Damage in the passes that are left
   * out is not noticed.
   *
   * @throws IllegalArgumentException if the number is not positive
   */
  public DecodeOptions withMinPsnr(double decibels) {
    require(decibels > 0, "the least PSNR must be positive");
    return with(next -> next.minPsnr = decibels);
  }

  /**
   * Decodes only a window, given in full-size pixels from the image's top left and clipped to the
   * image. With a reduction, both edges round up.
   *
   * @throws IllegalArgumentException if it is empty
   */
  public DecodeOptions withRegion(Region region) {
    require(!region.isEmpty(), "the region is empty");
    return with(next -> next.region = Optional.of(region));
  }

  /** Chooses between stored components and the channels of the picture. */
  public DecodeOptions withView(View view) {
    Objects.requireNonNull(view);
    return with(
        next -> {
          next.upsampled = view != View.COMPONENTS;
          next.picture = view == View.PICTURE;
        });
  }

  /**
   * Gives only these components of the view, in this order; none stands for all.
   *
   * @throws IllegalArgumentException if a number is negative
   */
  public DecodeOptions withComponents(int... components) {
    List<Integer> chosen = new ArrayList<>();
    for (int component : components) {
      require(component >= 0, "a component index must not be negative");
      chosen.add(component);
    }
    return with(next -> next.components = List.copyOf(chosen));
  }

  /**
   * Appends a stage, which may change samples and components, but not the area or the tiles. The
   * function is called several times, since every thread has a pipeline of its own.
   */
  public DecodeOptions withStage(UnaryOperator<BlkImgDataSrc> stage) {
    return with(next -> next.addStage(stage));
  }

  /**
   * Rescales the whole range of every component to unsigned samples of a depth, for display.
   *
   * @throws IllegalArgumentException unless it is 1 to 31
   */
  public DecodeOptions withDepth(int bits) {
    require(bits >= 1 && bits <= ComponentFormat.MAX_DEPTH, "the depth must be 1 to 31 bits");
    return with(next -> next.depth = OptionalInt.of(bits));
  }

  /** Refuses damaged data, where otherwise what can be decoded is given with a warning. */
  public DecodeOptions withStrict(boolean strict) {
    return with(next -> next.strict = strict);
  }

  /**
   * Uses at most so many threads; one means the calling thread alone.
   *
   * @throws IllegalArgumentException if the number is not positive
   */
  public DecodeOptions withThreads(int threads) {
    require(threads >= 1, "at least one thread is needed");
    return with(next -> next.threads = threads);
  }

  /**
   * Looks for code-blocks in a cache before decoding them, and keeps them there. By default there
   * is none.
   */
  public DecodeOptions withBlockCache(BlockCache cache) {
    return with(next -> next.cache = cache.blocks);
  }

  /** Runs the helper threads' work on an executor. A busy one never blocks a read. */
  public DecodeOptions withExecutor(Executor executor) {
    return with(next -> next.executor = Objects.requireNonNull(executor));
  }

  /**
   * Tells a listener of damage, on the thread that asked for the samples. Without one, warnings go
   * to the {@link System.Logger} named {@code org.jj2k}.
   */
  public DecodeOptions withWarningListener(Consumer<Warning> listener) {
    return with(next -> next.warningListener = Objects.requireNonNull(listener));
  }

  /**
   * Tells a listener, on the calling thread, how much of a read is done, from 0 to 1. An exception
   * from it ends the read.
   */
  public DecodeOptions withProgressListener(DoubleConsumer listener) {
    return with(next -> next.progressListener = Objects.requireNonNull(listener));
  }

  /**
   * Returns these options for the whole image: no region, reduction, components, stages or depth.
   * Nor do they give a draft, since the caller may make anything of the samples.
   */
  public DecodeOptions withoutChoices() {
    return with(
        next -> {
          next.region = Optional.empty();
          next.reduce = 0;
          next.minPsnr = Double.POSITIVE_INFINITY;
          next.components = List.of();
          next.stages = List.of();
          next.depth = OptionalInt.empty();
        });
  }

  /**
   * Applies those choices to any picture. A reduction is made by {@linkplain Picture#resize
   * resizing}, so it has no limit.
   *
   * @throws IllegalArgumentException if they do not fit the picture, or leave no pixel
   * @throws IOException if the picture cannot be read
   */
  public Picture choose(Picture whole) throws IOException {
    return Choices.apply(values, whole);
  }

  /** Returns how many times each side is halved. */
  public int reduce() {
    return values.reduce;
  }

  /** Returns the most layers to decode. */
  public int layers() {
    return values.layers;
  }

  /** Returns the limit on the rate, which is infinite by default. */
  public double bitsPerPixel() {
    return values.bitsPerPixel;
  }

  /** Returns the least PSNR of a draft in decibels, which is infinite by default. */
  public double minPsnr() {
    return values.minPsnr;
  }

  /** Returns the window, if there is one. */
  public Optional<Region> region() {
    return values.region;
  }

  /** Returns the view. */
  public View view() {
    return values.picture ? View.PICTURE : values.upsampled ? View.UPSAMPLED : View.COMPONENTS;
  }

  /** Returns the chosen components; none stands for all. */
  public List<Integer> components() {
    return values.components;
  }

  /** Returns the depth to which samples are rescaled, if any. */
  public OptionalInt depth() {
    return values.depth;
  }

  /** Tells whether damaged data is refused. */
  public boolean strict() {
    return values.strict;
  }

  /**
   * Returns the most threads to use: by default the system property {@code jj2k.threads}, or else
   * the number of processors.
   */
  public int threads() {
    return values.helpers().threads();
  }

  /** Returns who is told of damage: the listener that was given, or one that logs. */
  public Consumer<Warning> warningListener() {
    return values.warnings();
  }

  private DecodeOptions with(Consumer<DecodeSettings> change) {
    return new DecodeOptions(values.with(change));
  }
}
