package org.jj2k;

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
import org.jj2k.parallel.Helpers;

/**
 * What to decode, and how. Instances are immutable: start from {@link #defaults} and chain the
 * {@code with} methods.
 *
 * <p>The steps apply in this order: region and reduction, view, components, stages, depth.
 */
public final class DecodeOptions {
  private static final DecodeOptions DEFAULTS = new DecodeOptions(new Values());

  /** Changed only while a new instance is being made. */
  private static final class Values implements Cloneable {
    int reduce;
    int layers = Integer.MAX_VALUE;
    double bitsPerPixel = Double.POSITIVE_INFINITY;
    Optional<Region> region = Optional.empty();
    View view = View.COMPONENTS;
    List<Integer> components = List.of();
    List<UnaryOperator<BlkImgDataSrc>> stages = List.of();
    OptionalInt depth = OptionalInt.empty();
    boolean strict;
    OptionalInt threads = OptionalInt.empty();
    Optional<Executor> executor = Optional.empty();
    Optional<Consumer<Warning>> warningListener = Optional.empty();
    Optional<DoubleConsumer> progressListener = Optional.empty();

    @Override
    public Values clone() {
      try {
        return (Values) super.clone();
      } catch (CloneNotSupportedException e) {
        throw new AssertionError(e);
      }
    }
  }

  private final Values values;

  private DecodeOptions(Values values) {
    this.values = values;
  }

  /** Returns the options for all components of the whole image, at full size and quality. */
  public static DecodeOptions defaults() {
    return DEFAULTS;
  }

  /** Halves each side so many times, at most {@link Jpeg2000Image#levels}. */
  public DecodeOptions withReduce(int levels) {
    require(levels >= 0, "the reduction must not be negative");
    return with(next -> next.reduce = levels);
  }

  /** Decodes at most so many quality layers. */
  public DecodeOptions withLayers(int layers) {
    require(layers >= 1, "at least one layer must be decoded");
    return with(next -> next.layers = layers);
  }

  /**
   * Uses at most about so many bits per full-size pixel, leaving out the last layers first and,
   * within a layer, the finest resolutions.
   */
  public DecodeOptions withBitsPerPixel(double bitsPerPixel) {
    require(bitsPerPixel > 0, "the rate must be positive");
    return with(next -> next.bitsPerPixel = bitsPerPixel);
  }

  /**
   * Decodes only a window, given in full-size pixels from the image's top left and clipped to the
   * image. With a reduction, both edges round up.
   */
  public DecodeOptions withRegion(Region region) {
    require(!region.isEmpty(), "the region is empty");
    return with(next -> next.region = Optional.of(region));
  }

  /** Chooses between stored components and the channels of the picture. */
  public DecodeOptions withView(View view) {
    return with(next -> next.view = Objects.requireNonNull(view));
  }

  /** Gives only these components of the view, in this order; none stands for all. */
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
    List<UnaryOperator<BlkImgDataSrc>> all = new ArrayList<>(values.stages);
    all.add(stage);
    return with(next -> next.stages = List.copyOf(all));
  }

  /** Rescales the whole range of every component to unsigned samples of a depth, for display. */
  public DecodeOptions withDepth(int bits) {
    require(bits >= 1 && bits <= ComponentFormat.MAX_DEPTH, "the depth must be 1 to 31 bits");
    return with(next -> next.depth = OptionalInt.of(bits));
  }

  /** Refuses damaged data, where otherwise what can be decoded is given with a warning. */
  public DecodeOptions withStrict(boolean strict) {
    return with(next -> next.strict = strict);
  }

  /** Uses at most so many threads; one means the calling thread alone. */
  public DecodeOptions withThreads(int threads) {
    require(threads >= 1, "at least one thread is needed");
    return with(next -> next.threads = OptionalInt.of(threads));
  }

  /** Runs the helper threads' work on an executor. A busy one never blocks a read. */
  public DecodeOptions withExecutor(Executor executor) {
    return with(next -> next.executor = Optional.of(executor));
  }

  /**
   * Tells a listener of damage, on the thread that asked for the samples. Without one, warnings go
   * to the {@link System.Logger} named {@code org.jj2k}.
   */
  public DecodeOptions withWarningListener(Consumer<Warning> listener) {
    return with(next -> next.warningListener = Optional.of(listener));
  }

  /**
   * Tells a listener, on the calling thread, how much of a read is done, from 0 to 1. An exception
   * from it ends the read.
   */
  public DecodeOptions withProgressListener(DoubleConsumer listener) {
    return with(next -> next.progressListener = Optional.of(listener));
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

  /** Returns the window, if there is one. */
  public Optional<Region> region() {
    return values.region;
  }

  /** Returns the view. */
  public View view() {
    return values.view;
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
    return values.threads.isPresent() ? values.threads.getAsInt() : Helpers.defaultThreads();
  }

  List<UnaryOperator<BlkImgDataSrc>> stages() {
    return values.stages;
  }

  Helpers helpers() {
    return new Helpers(threads(), values.executor.orElse(null));
  }

  Consumer<Warning> warningListener() {
    return Listeners.orLogger(values.warningListener.orElse(null));
  }

  DoubleConsumer progressListener() {
    return Listeners.rising(values.progressListener.orElse(null));
  }

  private DecodeOptions with(Consumer<Values> change) {
    Values next = values.clone();
    change.accept(next);
    return new DecodeOptions(next);
  }

  private static void require(boolean condition, String problem) {
    if (!condition) {
      throw new IllegalArgumentException(problem);
    }
  }
}
