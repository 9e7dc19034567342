package org.jj2k.strip;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.ImgDataJoiner;
import org.jj2k.image.Region;
import org.jj2k.image.SampleType;
import org.jj2k.image.Strip;
import org.jj2k.row.RowPacker;
import org.jj2k.row.Rows;

/**
 * Reads any source from top to bottom in strips: on several threads if it is a {@link
 * ParallelSource}, and else on the calling one.
 */
public final class Strips {
  /**
   * How many components to read together. Memory grows with this number, and it must be at least
   * three, since the component transform makes the first three at once.
   */
  public static final int COMPONENTS_PER_PASS = 8;

  private Strips() {}

  /** Adds a stage to a source, which stays parallel if it was. */
  public static BlkImgDataSrc addStage(BlkImgDataSrc source, UnaryOperator<BlkImgDataSrc> stage) {
    return source instanceof ParallelSource parallel
        ? parallel.followedBy(stage)
        : stage.apply(source);
  }

  /** Picks components of a source, which stays parallel if it was. */
  public static BlkImgDataSrc select(BlkImgDataSrc source, int... components) {
    return source instanceof ParallelSource parallel
        ? parallel.select(components)
        : ImgDataJoiner.select(source, components);
  }

  /** Returns the narrowest array type that holds every component of a source. */
  public static SampleType<?> typeFor(BlkImgDataSrc source) {
    return switch (Rows.bytesPerSample(greatestDepth(source))) {
      case 1 -> SampleType.BYTE;
      case 2 -> SampleType.SHORT;
      default -> SampleType.INT;
    };
  }

  /** Returns the depth of the deepest component. */
  public static int greatestDepth(BlkImgDataSrc source) {
    int depth = 1;
    for (ComponentFormat format : source.getGeometry().components()) {
      depth = Math.max(depth, format.depth());
    }
    return depth;
  }

  /** Streams interleaved pixels of a source whose components have one size. */
  public static <A> void pixels(
      BlkImgDataSrc source, SampleType<A> type, Strip.Consumer<A> consumer) throws IOException {
    pixels(source, type, consumer, 0, 1);
  }

  /** Streams pixels likewise, while the reported progress runs between two values. */
  public static <A> void pixels(
      BlkImgDataSrc source, SampleType<A> type, Strip.Consumer<A> consumer, double from, double to)
      throws IOException {
    stream(source, type, new StripTarget.Streamed<>(consumer, true), from, to);
  }

  /**
   * Streams each component in strips of its own, going down the image once per so many components.
   */
  public static <A> void components(
      BlkImgDataSrc source, SampleType<A> type, int perPass, Strip.Consumer<A> consumer)
      throws IOException {
    int count = source.getNumComps();
    for (int next = 0; next < count; next += perPass) {
      int first = next;
      int[] chosen = new int[Math.min(perPass, count - first)];
      Arrays.setAll(chosen, i -> first + i);
      Strip.Consumer<A> renumbered =
          strip ->
              consumer.accept(
                  new Strip<>(
                      first + strip.component(),
                      strip.y(),
                      strip.height(),
                      strip.length(),
                      strip.samples()));
      stream(
          select(source, chosen),
          type,
          new StripTarget.Streamed<>(renumbered, false),
          (double) first / count,
          (double) (first + chosen.length) / count);
    }
  }

  private static <A> void stream(
      BlkImgDataSrc source,
      SampleType<A> type,
      StripTarget.Streamed<A> target,
      double from,
      double to)
      throws IOException {
    if (source instanceof ParallelSource parallel) {
      parallel.stream(type, target, from, to);
      return;
    }
    StripPlan plan = new StripPlan(source.getGeometry());
    StripPacker<A> packer = new StripPacker<>(source, RowPacker.of(type), target, () -> {});
    for (Region strip = plan.next(); strip != null; strip = plan.next()) {
      packer.pack(strip);
      packer.prepare(strip, target.consumer()).run();
    }
  }
}
