package org.jj2k.plan;

import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ReadOnlyBufferException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jj2k.codestream.Codestream;
import org.jj2k.codestream.parameters.Coding;
import org.jj2k.codestream.parameters.ComponentStyle;
import org.jj2k.decode.Decoding;
import org.jj2k.decode.Draft;
import org.jj2k.decode.Footprint;
import org.jj2k.decode.Request;
import org.jj2k.decode.StripReader;
import org.jj2k.decode.Warnings;
import org.jj2k.decode.WorkEstimate;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.ImgDataJoiner;
import org.jj2k.image.Region;
import org.jj2k.image.SampleType;
import org.jj2k.image.Strip;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Limit;
import org.jj2k.io.LimitExceededException;
import org.jj2k.io.Limits;
import org.jj2k.metadata.Losses;
import org.jj2k.packet.CodestreamIndex;
import org.jj2k.parallel.Helpers;
import org.jj2k.row.RowPacker;
import org.jj2k.stage.DepthScaler;
import org.jj2k.stage.Fit;
import org.jj2k.stage.Upsampler;
import org.jj2k.strip.ParallelSource;
import org.jj2k.strip.StripTarget;
import org.jspecify.annotations.Nullable;

/** Turns options into what the decoder is asked for and the stages that follow it. */
public final class DecodePlan {
  /** The most rows that a strip has. */
  private static final int STRIP_ROWS = 160;

  /** About how many rows of integers the stages of one pipeline hold. */
  private static final int STAGE_ROWS = 3;

  /** A small footprint must fit so many times to be chosen over a still smaller, slower one. */
  private static final double MARGIN = 1.5;

  private record BulkRead(Request request, Footprint footprint) {}

  private final ParsedImage parsed;
  private final CodestreamIndex index;
  private final DecodeSettings settings;
  private final ImageGeometry image;
  private final Region window;

  /** The stored components that have to be decoded. */
  private final List<Integer> used = new ArrayList<>();

  private final boolean upsampled;

  /**
   * Checks the options against the image.
   *
   * @param interleaved whether the components must come out at one size
   */
  public DecodePlan(ParsedImage parsed, DecodeSettings settings, boolean interleaved)
      throws Jpeg2000Exception {
    this.parsed = parsed;
    this.index = parsed.index();
    this.settings = settings;
    this.image = index.codestream().header().geometry();
    this.window =
        settings.region.isEmpty()
            ? image.fullArea()
            : Fit.clip(settings.region.get(), image.fullArea());
    if (settings.picture || settings.components.isEmpty()) {
      for (int c = 0; c < image.components().size(); c++) {
        used.add(c);
      }
    } else {
      checkComponents(settings.components, image.components().size());
      used.addAll(new LinkedHashSet<>(settings.components));
    }
    boolean subsampled = false;
    boolean uneven = false;
    for (int c : used) {
      subsampled |= image.components().get(c).isSubsampled();
      uneven |= !image.components().get(c).isSampledLike(image.components().get(used.get(0)));
    }
    Decoding.checkReduction(settings.reduce, levels(parsed.header().coding()));
    this.upsampled = settings.upsampled ? subsampled : interleaved && uneven;
  }

  /** Returns the geometry of the result, without reading anything. */
  public ImageGeometry geometry() {
    return addStages(
            Decoding.cursor(
                index,
                new Request(decoded(), used, settings.layers, new Helpers(1, null)),
                newWarnings()))
        .getGeometry();
  }

  /** Returns a new cursor, which can also be read in bulk. */
  public ParallelSource pipeline() throws IOException {
    // A cursor opens only the components that it is asked for, which are seldom many at once.
    long threadBytes = estimate().threadBytes() / used.size() * Math.min(4, used.size());
    Request request = request(threadBytes, 0);
    Warnings warnings = startWarnings();
    return new DecodedSource(
        addStages(Decoding.cursor(index, request, warnings)), parsed, settings, warnings);
  }

  /** Reads interleaved pixels into the start of an array, or into a new one if that is null. */
  public <A> A readArray(SampleType<A> type, @Nullable A into) throws IOException {
    ImageGeometry result = geometryFitting(type);
    RowPacker<A> packer = RowPacker.of(type);
    int length =
        RowPacker.checkLength(
            result.componentArea(0).size(), result.components().size(), index.limits());
    if (into != null && Array.getLength(into) < length) {
      throw new IllegalArgumentException(
          "the array holds " + Array.getLength(into) + " samples, and " + length + " are needed");
    }
    BulkRead bulk = prepare(result, into == null ? (long) length * type.bits() / Byte.SIZE : 0, 0);
    A array = into == null ? packer.newResult(length) : into;
    read(bulk, result, packer, new StripTarget.Whole<>(array), startWarnings());
    return array;
  }

  /** Reads interleaved pixels into a buffer at its position, and moves that past them. */
  public <A> void readBuffer(SampleType<A> type, ByteBuffer into) throws IOException {
    ImageGeometry result = geometryFitting(type);
    int size = type.bits() / Byte.SIZE;
    double length = (double) result.componentArea(0).size() * result.components().size() * size;
    if (into.isReadOnly()) {
      throw new ReadOnlyBufferException();
    } else if (length > into.remaining()) {
      throw new IllegalArgumentException(
          "the buffer has room for "
              + into.remaining()
              + " bytes, and "
              + (long) length
              + " are needed");
    }
    ByteBuffer rest = into.slice().order(into.order());
    stream(
        type,
        new StripTarget.Streamed<A>(
            strip -> {
              put(strip, rest.slice().order(rest.order()));
              rest.position(rest.position() + strip.length() * size);
            },
            true));
    into.position(into.position() + rest.position());
  }

  private static void put(Strip<?> strip, ByteBuffer to) {
    if (strip.samples() instanceof byte[] bytes) {
      to.put(0, bytes, 0, strip.length());
    } else if (strip.samples() instanceof short[] shorts) {
      to.asShortBuffer().put(shorts, 0, strip.length());
    } else if (strip.samples() instanceof int[] integers) {
      to.asIntBuffer().put(integers, 0, strip.length());
    } else {
      to.asFloatBuffer().put((float[]) strip.samples(), 0, strip.length());
    }
  }

  /** Hands the result to a consumer strip by strip. */
  public <A> void stream(SampleType<A> type, StripTarget.Streamed<A> target) throws IOException {
    stream(type, target, startWarnings());
  }

  <A> void stream(SampleType<A> type, StripTarget.Streamed<A> target, Warnings warnings)
      throws IOException {
    ImageGeometry result = geometryFitting(type);
    read(prepare(result, 0, type.bits() / Byte.SIZE), result, RowPacker.of(type), target, warnings);
  }

  private ImageGeometry geometryFitting(SampleType<?> type) {
    ImageGeometry result = geometry();
    RowPacker.checkDepths(result.components(), type);
    return result;
  }

  /**
   * Checks the limits, and returns the fastest way to read that they allow.
   *
   * @param resultBytes the size of an array that is still to be made, or 0
   * @param sampleBytes the size of a sample if strips are streamed, or 0
   */
  private BulkRead prepare(ImageGeometry result, long resultBytes, int sampleBytes)
      throws IOException {
    double samplesInRow = (double) result.area().width() * result.components().size();
    // A writer copies a strip of wider samples into bytes.
    double stripRow = samplesInRow * sampleBytes * Math.min(2, sampleBytes);
    double stages = samplesInRow * Integer.BYTES * STAGE_ROWS;
    // The usual way holds two rows of code-blocks.
    double decoder =
        Math.max((double) estimate().threadBytes(), 2 * leanBytes(Footprint.ONE_BLOCK_ROW));
    double usual = decoder + stages + stripRow * Math.min(STRIP_ROWS, result.area().height());
    double room = (double) index.limits().get(Limit.MEMORY) - resultBytes;
    if (usual <= room) {
      return new BulkRead(request((long) usual, resultBytes), Footprint.USUAL);
    }
    // The stages of such an image seldom hold more than a row.
    double strip = samplesInRow * Integer.BYTES + stripRow * Footprint.LOW_STRIP;
    Footprint footprint = Footprint.QUARTER_BLOCK_ROW;
    for (Footprint larger : List.of(Footprint.HALF_BLOCK_ROW, Footprint.ONE_BLOCK_ROW)) {
      footprint = MARGIN * (leanBytes(larger) + strip) <= room ? larger : footprint;
    }
    index.limits().check(Limit.MEMORY, (long) (leanBytes(footprint) + strip + resultBytes), -1);
    return new BulkRead(request(new Helpers(1, null)), footprint);
  }

  private double leanBytes(Footprint footprint) {
    return WorkEstimate.leanBytes(decoded(), index.codestream().header().coding(), used, footprint);
  }

  private <A> void read(
      BulkRead bulk,
      ImageGeometry result,
      RowPacker<A> packer,
      StripTarget<A> target,
      Warnings warnings)
      throws IOException {
    try {
      new StripReader<>(
              index,
              bulk.request,
              bulk.footprint,
              warnings,
              this::addStages,
              result,
              packer,
              target)
          .read(settings.progress());
    } catch (OutOfMemoryError heapIsShared) {
      // The read was within its limit, but other work had taken the heap.
      throw new LimitExceededException(heapIsShared);
    }
  }

  /** Returns what the read will cost by the headers, or throws if that is past a limit. */
  WorkEstimate estimate() throws IOException {
    WorkEstimate estimate =
        new WorkEstimate().add(decoded(), index.codestream().header().coding(), used);
    estimate.check(index, decoded());
    return estimate;
  }

  /** Returns the fewest decomposition levels of the components and tiles that are decoded. */
  int fewestLevels() throws IOException {
    ImageGeometry part = decoded();
    int fewest = ComponentStyle.MAX_LEVELS;
    for (int number = 0; number < part.tileCount(); number++) {
      fewest = Math.min(fewest, levels(index.tile(part, number).coding()));
    }
    return fewest;
  }

  private int levels(Coding coding) {
    int fewest = ComponentStyle.MAX_LEVELS;
    for (int c : used) {
      fewest = Math.min(fewest, coding.components().get(c).style().levels());
    }
    return fewest;
  }

  private ImageGeometry decoded() {
    return image.crop(upsampled ? widenedWindow() : window).withReduction(settings.reduce);
  }

  private Request request(long threadBytes, long resultBytes) throws IOException {
    Limits limits = index.limits();
    limits.check(Limit.MEMORY, (long) ((double) threadBytes + resultBytes), -1);
    long samples = (long) ((double) decoded().area().size() * used.size());
    return request(
        settings.helpers().limitedTo(samples, limits.get(Limit.MEMORY) - resultBytes, threadBytes));
  }

  private Request request(Helpers helpers) throws IOException {
    Draft draft = DraftPlan.of(parsed, settings.minPsnr);
    return new Request(decoded(), used, settings.layers, share(), draft, helpers, settings.cache);
  }

  /** The subsampled sample that covers the window's first pixel may lie just outside it. */
  private Region widenedWindow() {
    long reach = 0;
    for (int c : used) {
      ComponentFormat format = image.components().get(c);
      reach = Math.max(reach, Math.max(format.subsamplingX(), format.subsamplingY()) - 1);
    }
    reach <<= settings.reduce;
    return Region.between(
        (int) Math.max(0, window.x() - reach),
        (int) Math.max(0, window.y() - reach),
        (int) Math.min(Integer.MAX_VALUE, window.right() + reach),
        (int) Math.min(Integer.MAX_VALUE, window.bottom() + reach));
  }

  /**
   * Returns the part of the codestream's bytes that the limit on the rate allows; 1 or more is all.
   */
  private double share() throws IOException {
    double bytes = settings.bitsPerPixel * image.fullArea().size() / Byte.SIZE;
    Codestream codestream = index.codestream();
    return Double.isInfinite(bytes) ? 1 : bytes / (codestream.end() - codestream.start());
  }

  private BlkImgDataSrc addStages(BlkImgDataSrc components) {
    BlkImgDataSrc source = upsampled ? new Upsampler(components, window) : components;
    if (settings.picture) {
      source = parsed.channels().apply(source);
    }
    if (!settings.components.isEmpty()) {
      int[] chosen = new int[settings.components.size()];
      Arrays.setAll(chosen, settings.components::get);
      source = ImgDataJoiner.select(source, chosen);
    }
    for (UnaryOperator<BlkImgDataSrc> stage : settings.stages) {
      source = stage.apply(source);
    }
    return settings.depth.isPresent()
        ? DepthScaler.scale(source, settings.depth.getAsInt())
        : source;
  }

  /** Throws unless an image of so many components has the chosen ones. */
  public static void checkComponents(List<Integer> chosen, int count) {
    for (int component : chosen) {
      if (component >= count) {
        throw new IllegalArgumentException(
            "there is no component " + component + ": the image has " + count);
      }
    }
  }

  private Warnings newWarnings() {
    return new Warnings(settings.strict, settings.warnings());
  }

  private Warnings startWarnings() throws Jpeg2000Exception {
    Warnings warnings = newWarnings();
    warnings.add(parsed.file().getWarnings());
    if (settings.reduce > 0) {
      Losses.ofReduction(parsed.header(), settings.warnings());
    }
    parsed.unreadFormat().ifPresent(settings.warnings());
    return warnings;
  }
}
