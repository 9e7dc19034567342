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
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.ImgDataJoiner;
import org.jj2k.image.Region;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Warning;
import org.jj2k.packet.CodestreamIndex;
import org.jj2k.parallel.Helpers;
import org.jj2k.stage.DepthScaler;
import org.jj2k.stage.RowPacker;
import org.jj2k.stage.Upsampler;
import org.jspecify.annotations.Nullable;

/** Turns options into what the decoder is asked for and the stages that follow it. */
final class DecodePlan {
  /** Roughly the rows of coefficients and of output that a thread holds. */
  private static final int ROWS_PER_THREAD = 300;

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
    return addStages(Decoding.cursor(index, request(1), newWarnings())).getGeometry();
  }

  BlkImgDataSrc pipeline() throws IOException {
    return addStages(Decoding.cursor(index, request(share()), startWarnings()));
  }

  <A> void read(ImageGeometry result, RowPacker<A> packer, StripTarget<A> target)
      throws IOException {
    new StripReader<>(
            index, request(share()), startWarnings(), this::addStages, result, packer, target)
        .read(options.progressListener());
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

  private Request request(double share) {
    ImageGeometry decoded =
        image.crop(upsampled ? widenedWindow() : window).withReduction(options.reduce());
    Region area = decoded.area();
    long rowBytes = (long) Integer.BYTES * area.width() * used.size();
    Helpers helpers =
        options
            .helpers()
            .limitedTo(
                area.size() * used.size(), rowBytes * Math.min(ROWS_PER_THREAD, area.height()));
    return new Request(decoded, used, options.layers(), share, helpers);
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
