package org.jj2k.encode;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jj2k.block.BlockStyle;
import org.jj2k.block.Slopes;
import org.jj2k.checksum.SampleDigest;
import org.jj2k.codestream.FilmLimits;
import org.jj2k.codestream.parameters.Coding;
import org.jj2k.codestream.parameters.CodingStyle;
import org.jj2k.coding.Budget;
import org.jj2k.coding.Target;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ImageGeometry;
import org.jj2k.io.Warning;
import org.jj2k.packet.write.BlockStore;
import org.jj2k.wavelet.CoefficientOverflowException;
import org.jspecify.annotations.Nullable;

/**
 * Encodes an image to its targets, one per quality layer.
 *
 * <p>If the last target is lossless, every bit-plane is coded. A lone quality target on the
 * irreversible path just sets the quantisation step, and for the eye a lone size is met by a {@link
 * StepSearch}. Otherwise the encoder estimates the step at which the last target will be met, codes
 * the bit-planes down to half of that, or for HTJ2K only those around it, and lets {@link
 * RateAllocator} truncate the code-blocks. If the estimate proves wrong, it reads the source again
 * and codes more planes.
 */
public final class Encoder {
  private static final int GUARD_BITS = 2;

  /** The finest quantisation step, in sample units. It loses nearly nothing after rounding. */
  private static final double FINEST_STEP = 0.25;

  /**
   * How many times its budget the coded passes should come to, so that there are some to choose
   * from.
   */
  private static final double SIZE_MARGIN = 1.45;

  /**
   * At high rates one more bit-plane adds about a bit for each sample, and never the margin. Fewer
   * bits than this mean that the plane is nearly empty.
   */
  private static final double LEAST_PLANE_BITS = 0.5;

  /**
   * How many bit-planes the quantiser keeps below the last coded one. They are never written, and
   * serve only to measure the error of each pass more exactly.
   */
  private static final int SPARE_PLANES = 4;

  /**
   * How many times finer than the last coded bit-plane a region of interest is quantised. All of
   * its bits come before the background's first, so this is what the region gains: about 10 dB.
   */
  private static final double REGION_FINENESS = 6;

  /** The finest step of a region of interest, which leaves room for its shift at 8 bits. */
  private static final double FINEST_REGION_STEP = 0.5;

  /**
   * The 9/7 wavelet works in floats, and its rounding spoils steps that lie more than so many bits
   * below the range of the samples.
   */
  private static final int FLOAT_BITS = 20;

  /** So many bytes of metadata are the cause of a blank picture, however small the budget is. */
  private static final int LEAST_TO_BLAME = 1000;

  private final BlkImgDataSrc source;
  private final ImageGeometry geometry;
  private final CodingStyle style;
  private final LayerPlan layers;
  private final List<Target> targets;
  private final FileLayout layout;
  private final EncodeContext context;
  private final StepSizes steps;
  private final Goals goals;
  private final Priorities priorities;
  private final int guardBits;

  /** The finest step that is worth coding down to, in any sub-band. */
  private final double finestStep;

  /** Measured only for a quality target. */
  private final @Nullable SampleSpans spans;

  /** The digest of the samples as they were read, if the checksums are to have one. */
  private Optional<String> samples = Optional.empty();

  /** The step that would about meet the last target, once it is known. */
  private double estimatedStep = Double.NaN;

  /**
   * Whether the bit-plane below the estimated step is nearly empty, as it is in an image that was
   * quantised before. Only then are the SigProp and MagRef passes of HTJ2K used. They can gain
   * several dB there and seldom half of one elsewhere, and some decoders cannot read them.
   */
  private boolean nextPlaneIsSparse;

  /** Where the survey expects rate allocation to stop. */
  private Slopes likelySlopes = Slopes.ANY;

  /** The region of interest, as the latest run has measured it. */
  private @Nullable RegionOfInterest region;

  /**
   * Prepares an encoding.
   *
   * @param source tiled as the file is to be
   */
  public Encoder(
      BlkImgDataSrc source,
      CodingStyle style,
      LayerPlan layers,
      Priorities priorities,
      FileLayout layout,
      EncodeContext context) {
    this.source = source;
    this.geometry = source.getGeometry();
    this.style = style;
    this.layers = layers;
    this.targets = layers.targets();
    this.layout = layout;
    this.context = context;
    this.priorities = priorities;
    this.guardBits = layout.profile() == null ? GUARD_BITS : layout.profile().guardBits();
    this.finestStep = FINEST_STEP * (priorities.visual() ? VisualWeights.LEAST : 1);
    this.steps = new StepSizes(geometry, style, priorities);
    this.goals = new Goals(geometry, steps.depth());
    this.spans =
        layers.last() instanceof Target.Quality ? new SampleSpans(geometry.components()) : null;
  }

  /**
   * Tells whether the last target is finer than the 9/7 wavelet can resolve, as it is for small
   * values in a wide type. This may read the source.
   */
  public boolean isTooFineForWavelet() throws IOException {
    double resolved = Math.scalb(1.0, steps.depth() - FLOAT_BITS);
    return !style.components().reversible() && resolved > FINEST_STEP && estimatedStep() < resolved;
  }

  /**
   * Encodes into a store.
   *
   * @throws CoefficientOverflowException if a reversible coefficient needs more than 31 bits
   */
  public EncodedImage encode(BlockStore store) throws IOException {
    Target last = layers.last();
    long budget = goals.budget(last).orElse(Long.MAX_VALUE);
    long metadata = layout.metadataLength(layers.budget());
    if (metadata >= Math.max(budget, LEAST_TO_BLAME)) {
      throw Shortfalls.noRoom(metadata, budget);
    }
    Attempt best =
        last instanceof Target.Lossless
            ? encodeDownTo(0, Slopes.ANY, store)
            : encodeLossily(last, store);
    if (metadata > budget / 10) {
      // A size that the headers alone exceed is a missed target, whatever little else there is.
      if (best.blank()
          && (metadata >= LEAST_TO_BLAME
              || best.image().length(targets.size()) - metadata < budget)) {
        throw Shortfalls.noRoom(metadata, budget);
      }
      context.warnings().accept(Shortfalls.metadata(metadata, budget));
    }
    best.miss().ifPresent(context.warnings());
    if (region != null && !region.isScaled()) {
      context.warnings().accept(Shortfalls.unscaledRegion());
    }
    if (spans != null && last instanceof Target.Quality quality) {
      Shortfalls.quality(quality, goals, steps.depth(), spans.unusedBits())
          .ifPresent(context.warnings());
    } else if (goals.budget(last).isPresent() && isTooFineForWavelet()) {
      context.warnings().accept(Shortfalls.precision(steps.depth()));
    }
    return best.image();
  }

  /**
   * An encoding.
   *
   * @param stop the slopes between which its last layer stopped, from 0 if it took every pass
   * @param miss about the first layer that did not reach its target
   * @param blank whether there was no room for any of the picture
   */
  private record Attempt(EncodedImage image, Slopes stop, Optional<Warning> miss, boolean blank) {
    Attempt(EncodedImage whole) {
      this(whole, Slopes.ANY, Optional.empty(), false);
    }
  }

  private Attempt encodeLossily(Target last, BlockStore store) throws IOException {
    boolean stepAlone =
        targets.size() == 1
            && priorities.region() == null
            && cinema() == null
            && !style.components().reversible();
    if (stepAlone && last instanceof Target.Quality quality) {
      return new Attempt(encodeWhole(goals.step(quality), store));
    }
    long budget = goals.budget(last).orElse(0);
    // Where metadata takes most of the bytes, allocation tells whether any picture is left.
    if (stepAlone && priorities.visual() && layout.metadataLength(layers.budget()) < budget / 2) {
      Optional<EncodedImage> even = encodeEvenly(budget, store);
      if (even.isPresent()) {
        return new Attempt(even.get());
      }
      store.clear();
    }
    double finest = Math.max(finestStep, estimatedStep() / 2);
    Slopes expected = expectedSlopes(finest);
    Attempt attempt = encodeDownTo(finest, expected, store);
    // The loop below sees to an image whose next plane is sparse.
    if (!nextPlaneIsSparse && !expected.contains(attempt.stop())) {
      store.clear();
      attempt = encodeDownTo(finest, Slopes.ANY, store);
    }
    // If allocation took passes as poor as those of the next bit-plane would be, that plane
    // might have been used too, so code again with it.
    while (finest > finestStep
        && !(last instanceof Target.Quality)
        && attempt.stop().least() < finest * finest) {
      finest = Math.max(finestStep, finest / (attempt.stop().least() == 0 ? 4 : 2));
      store.clear();
      attempt = encodeDownTo(finest, Slopes.ANY, store);
    }
    return attempt;
  }

  /** Returns the slopes for which a first attempt codes HT sets. Part 1 passes serve any. */
  private Slopes expectedSlopes(double finest) {
    if (finest == finestStep || !style.components().blockStyle().has(BlockStyle.HIGH_THROUGHPUT)) {
      return Slopes.ANY;
    }
    return nextPlaneIsSparse ? new Slopes(finest * finest, Double.POSITIVE_INFINITY) : likelySlopes;
  }

  private EncodedImage encodeWhole(double step, BlockStore store) throws IOException {
    return assemble(code(step, BlockCoding.Plan.WHOLE, store), step, store);
  }

  /** Meets a size by the step alone, unless none is found that does. */
  private Optional<EncodedImage> encodeEvenly(long budget, BlockStore store) throws IOException {
    EncodedImage[] last = new EncodedImage[1];
    StepSearch.Runs runs =
        step -> {
          store.clear();
          last[0] = encodeWhole(step, store);
          return layers.budget() == Budget.FILE ? last[0].length(1) : last[0].codestreamLength(1);
        };
    // The estimate counts the error of red, green and blue together.
    double guess = estimatedStep() / (style.componentTransform() ? Math.sqrt(3) : 1);
    return StepSearch.fit(budget, guess, finestStep, runs)
        ? Optional.of(last[0])
        : Optional.empty();
  }

  private double estimatedStep() throws IOException {
    if (Double.isNaN(estimatedStep)) {
      estimatedStep = estimateStep(layers.last());
    }
    return estimatedStep;
  }

  /** Returns the quantisation step, in sample units, that would about meet a target. */
  private double estimateStep(Target target) throws IOException {
    if (target instanceof Target.Quality quality) {
      return goals.step(quality);
    }
    RateSurvey survey = new RateSurvey(steps);
    survey(FINEST_STEP, survey);
    if (target instanceof Target.Psnr psnr) {
      likelySlopes = survey.slopesForError(goals.squaredError(psnr));
      return survey.stepForError(goals.squaredError(psnr));
    }
    double bytes = (double) goals.budget(target).orElseThrow();
    likelySlopes = survey.slopesForSize(bytes);
    return stepForSize(survey, bytes);
  }

  private void survey(double step, BlockVisitor visitor) throws IOException {
    new ImageAnalysis(
            source,
            steps.coding(step, guardBits, 0),
            visitor,
            null,
            done -> context.progress().accept(0))
        .run(context.helpers());
  }

  /**
   * Returns the step for a size, made finer if one more bit-plane would not bring {@link
   * #SIZE_MARGIN}. That happens with an image that was quantised before, whose lower planes are
   * nearly empty.
   */
  private double stepForSize(RateSurvey survey, double bytes) {
    double step = survey.stepForSize(bytes);
    double leastGrowth =
        Math.min((SIZE_MARGIN - 1) * bytes, LEAST_PLANE_BITS * goals.samples() / Byte.SIZE);
    nextPlaneIsSparse = step > FINEST_STEP && 2 * survey.stepForSize(bytes + leastGrowth) < step;
    return Math.min(step, 2 * survey.stepForSize(SIZE_MARGIN * bytes));
  }

  /**
   * Codes the bit-planes down to a step in sample units, or all for 0, and allocates the layers.
   */
  private Attempt encodeDownTo(double finest, Slopes expected, BlockStore store)
      throws IOException {
    boolean rated = targets.size() > 1 || !(targets.get(0) instanceof Target.Lossless);
    boolean withEnergy = targets.stream().anyMatch(target -> target instanceof Target.Psnr);
    // The step is a power of two, as in other encoders. An image that one of them has
    // quantised before then meets the same thresholds again, and loses less.
    double step = Math.scalb(1.0, Math.getExponent(finest) - SPARE_PLANES);
    if (priorities.region() != null) {
      step = Math.max(finest / REGION_FINENESS, Math.min(finest, FINEST_REGION_STEP));
      region = new RegionOfInterest(priorities.region());
      survey(step, region);
    }
    boolean refined = nextPlaneIsSparse && !priorities.cleanupOnly();
    BlockCoding blocks =
        code(step, new BlockCoding.Plan(finest, rated, withEnergy, refined, expected), store);
    EncodedImage image = assemble(blocks, step, store);
    if (!rated) {
      return new Attempt(image);
    }
    Attempt attempt = allocate(image, blocks);
    FilmLimits cinema = cinema();
    if (cinema == null) {
      return attempt;
    }
    ByteCaps caps = new ByteCaps(cinema, image, blocks);
    while (caps.cut()) {
      attempt = allocate(image, blocks);
      attempt =
          new Attempt(
              image,
              attempt.stop().atLeast(caps.threshold()),
              layers.last() instanceof Target.Quality
                  ? Optional.of(Shortfalls.capped(cinema))
                  : attempt.miss(),
              attempt.blank());
    }
    return attempt;
  }

  private Attempt allocate(EncodedImage image, BlockCoding blocks) throws IOException {
    Layering layering = new Layering(layers, goals, image, blocks);
    layering.run(new ErrorMeter(source, steps.depth(), context.helpers()));
    return new Attempt(image, layering.stop(), layering.miss(), layering.isBlank());
  }

  /** Returns the profile if it is one of digital cinema, whose caps hold whatever the target. */
  private @Nullable FilmLimits cinema() {
    return layout.profile() != null && layout.profile().isCinema() ? layout.profile() : null;
  }

  private Coding coding(double step, int moreGuardBits) {
    return steps.coding(step, guardBits + moreGuardBits, region == null ? 0 : region.shift());
  }

  private BlockCoding code(double step, BlockCoding.Plan plan, BlockStore store)
      throws IOException {
    BlockCoding blocks = new BlockCoding(steps, plan, region, store);
    SampleDigest digest =
        layout.checksums() && layers.last() instanceof Target.Lossless
            ? new SampleDigest(geometry.components())
            : null;
    SampleObserver observer = digest != null ? digest::addCentred : spans;
    new ImageAnalysis(source, coding(step, 0), blocks, observer, context.progress())
        .run(context.helpers());
    samples = digest == null ? Optional.empty() : Optional.of(digest.finish());
    return blocks;
  }

  /** Makes the image's headers, now that it is known how many guard bits the coefficients need. */
  private EncodedImage assemble(BlockCoding blocks, double step, BlockStore store) {
    Coding coding = coding(step, blocks.missingGuardBits());
    return new EncodedImage(
        geometry,
        coding,
        Collections.nCopies(geometry.tileCount(), coding),
        blocks.tiles(),
        store,
        layout,
        samples);
  }
}
