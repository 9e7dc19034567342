package org.jj2k;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jj2k.codestream.Codestream;
import org.jj2k.codestream.ComponentStyle;
import org.jj2k.color.Picture;
import org.jj2k.decode.Decoding;
import org.jj2k.decode.Request;
import org.jj2k.decode.StripReader;
import org.jj2k.decode.StripTarget;
import org.jj2k.decode.Warnings;
import org.jj2k.decode.WorkEstimate;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.ImgDataJoiner;
import org.jj2k.image.Region;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Limit;
import org.jj2k.io.LimitExceededException;
import org.jj2k.io.Limits;
import org.jj2k.io.Warning;
import org.jj2k.packet.CodestreamIndex;
import org.jj2k.parallel.Helpers;
import org.jj2k.stage.DepthScaler;
import org.jj2k.stage.RowPacker;
import org.jj2k.stage.Upsampler;
import org.jspecify.annotations.Nullable;

/** Turns options into what the decoder is asked for and the stages that follow it. */
final class DecodePlan {
  /** The most rows of a strip, and a few more that the stages hold. */
  private static final int STRIP_ROWS = 160;

  private static final int STAGE_ROWS = 3;

  private final CodestreamIndex index;
  private final Picture picture;
  private final List<Warning> boxWarnings;
  private final DecodeOptions options;
  private final ImageGeometry image;
  private final Region window;
  private final List<Integer> used = new ArrayList<>();
  private final boolean upsampled;

  /**
   * Checks the options against the image.
   *
   * @param interleaved whether the components must come out at one size
   */
  DecodePlan(
      CodestreamIndex index,
      Picture picture,
      List<Warning> boxWarnings,
      DecodeOptions options,
      boolean interleaved)
      throws Jpeg2000Exception {
    this.index = index;
    this.picture = picture;
    this.boxWarnings = boxWarnings;
    this.options = options;
    this.image = index.codestream().header().geometry();
    this.window = window(image.fullArea(), options.region().orElse(null));
    if (options.view() == View.PICTURE || options.components().isEmpty()) {
      for (int c = 0; c < image.components().size(); c++) {
        used.add(c);
      }
    } else {
      checkComponents(image.components().size());
      used.addAll(new LinkedHashSet<>(options.components()));
    }
    boolean subsampled = false;
    boolean uneven = false;
    int levels = ComponentStyle.MAX_LEVELS;
    for (int c : used) {
      subsampled |= image.components().get(c).isSubsampled();
      uneven |= !image.components().get(c).isSampledLike(image.components().get(used.get(0)));
      levels =
          Math.min(
              levels, index.codestream().header().coding().components().get(c).style().levels());
    }
    Decoding.checkReduction(options.reduce(), levels);
    this.upsampled = options.view() == View.COMPONENTS ? interleaved && uneven : subsampled;
  }

  /** Returns the geometry of the result, without reading anything. */
  ImageGeometry geometry() {
    return addStages(
            Decoding.cursor(
                index,
                new Request(decoded(), used, options.layers(), 1, new Helpers(1, null)),
                newWarnings()))
        .getGeometry();
  }

  BlkImgDataSrc pipeline() throws IOException {
    // A cursor opens only the components that it is asked for, which are seldom many at once.
    long threadBytes = estimate().threadBytes() / used.size() * Math.min(4, used.size());
    return addStages(Decoding.cursor(index, request(threadBytes, 0), startWarnings()));
  }

  /**
   * Checks the limits, and returns what will read.
   *
   * @param resultBytes the size of an array that is still to be made, or 0
   * @param stripBytes the size of a sample if strips are streamed, or 0
   */
  Request prepare(ImageGeometry result, long resultBytes, int stripBytes) throws IOException {
    double row = (double) result.area().width() * result.components().size();
    double rows =
        Integer.BYTES * STAGE_ROWS
            + (double) stripBytes * Math.min(STRIP_ROWS, result.area().height());
    return request((long) (estimate().threadBytes() + row * rows), resultBytes);
  }

  <A> void read(Request request, ImageGeometry result, RowPacker<A> packer, StripTarget<A> target)
      throws IOException {
    try {
      new StripReader<>(index, request, startWarnings(), this::addStages, result, packer, target)
          .read(options.progressListener());
    } catch (OutOfMemoryError shared) {
      throw new LimitExceededException(shared);
    }
  }

  /** Throws if the work is past a limit, and else returns it. */
  WorkEstimate estimate() throws IOException {
    WorkEstimate estimate =
        new WorkEstimate().add(decoded(), index.codestream().header().coding(), used);
    estimate.check(index.limits(), index.codestream());
    return estimate;
  }

  private static Region window(Region area, @Nullable Region region) {
    if (region == null) {
      return area;
    }
    Region inside = region.intersect(new Region(0, 0, area.width(), area.height()));
    if (inside.isEmpty()) {
      throw new IllegalArgumentException(
          "the region lies outside the image of " + area.width() + "x" + area.height());
    }
    return new Region(
        area.x() + inside.x(), area.y() + inside.y(), inside.width(), inside.height());
  }

  private ImageGeometry decoded() {
    return image.crop(upsampled ? widenedWindow() : window).withReduction(options.reduce());
  }

  private Request request(long threadBytes, long resultBytes) throws IOException {
    Limits limits = index.limits();
    limits.check(Limit.MEMORY, (long) ((double) threadBytes + resultBytes), -1);
    ImageGeometry decoded = decoded();
    long samples = (long) ((double) decoded.area().size() * used.size());
    Helpers helpers =
        options.helpers().limitedTo(samples, limits.get(Limit.MEMORY) - resultBytes, threadBytes);
    return new Request(decoded, used, options.layers(), share(), helpers);
  }

  /** The subsampled sample that covers the window's first pixel may lie just outside it. */
  private Region widenedWindow() {
    long reach = 0;
    for (int c : used) {
      ComponentFormat format = image.components().get(c);
      reach = Math.max(reach, Math.max(format.subsamplingX(), format.subsamplingY()) - 1);
    }
    reach <<= options.reduce();
    return Region.between(
        (int) Math.max(0, window.x() - reach),
        (int) Math.max(0, window.y() - reach),
        (int) Math.min(Integer.MAX_VALUE, window.right() + reach),
        (int) Math.min(Integer.MAX_VALUE, window.bottom() + reach));
  }

  private double share() throws IOException {
    double bytes = options.bitsPerPixel() * image.fullArea().size() / Byte.SIZE;
    Codestream codestream = index.codestream();
    return Double.isInfinite(bytes) ? 1 : bytes / (codestream.end() - codestream.start());
  }

  private BlkImgDataSrc addStages(BlkImgDataSrc components) {
    BlkImgDataSrc source = upsampled ? new Upsampler(components, window) : components;
    if (options.view() == View.PICTURE) {
      source = picture.apply(source);
    }
    if (!options.components().isEmpty()) {
      int[] chosen = new int[options.components().size()];
      Arrays.setAll(chosen, options.components()::get);
      source = ImgDataJoiner.select(source, chosen);
    }
    for (UnaryOperator<BlkImgDataSrc> stage : options.stages()) {
      source = stage.apply(source);
    }
    return options.depth().isPresent()
        ? DepthScaler.scale(source, options.depth().getAsInt())
        : source;
  }

  private void checkComponents(int count) {
    for (int component : options.components()) {
      if (component >= count) {
        throw new IllegalArgumentException(
            "there is no component " + component + ": the image has " + count);
      }
    }
  }

  private Warnings newWarnings() {
    return new Warnings(options.strict(), options.warningListener());
  }

  private Warnings startWarnings() throws Jpeg2000Exception {
    Warnings warnings = newWarnings();
    warnings.add(boxWarnings);
    return warnings;
  }
}
