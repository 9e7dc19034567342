package org.jj2k.plan;

import java.io.IOException;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import org.jj2k.decode.Warnings;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.DataBlk;
import org.jj2k.image.ImgDataAdapter;
import org.jj2k.image.ImgDataJoiner;
import org.jj2k.image.SampleType;
import org.jj2k.io.Limits;
import org.jj2k.strip.ParallelSource;
import org.jj2k.strip.StripTarget;

/**
 * What {@code Jpeg2000Image.pipeline} returns: a cursor that remembers the settings it was built
 * from, so that a writer can have the same samples decoded on all threads.
 */
final class DecodedSource extends ImgDataAdapter implements ParallelSource {
  private final ParsedImage image;
  private final DecodeSettings settings;

  /** Shared with the cursor, so that damage is reported once however it is met. */
  private final Warnings warnings;

  DecodedSource(
      BlkImgDataSrc cursor, ParsedImage image, DecodeSettings settings, Warnings warnings) {
    super(cursor);
    this.image = image;
    this.settings = settings;
    this.warnings = warnings;
  }

  @Override
  public DataBlk getInternCompData(DataBlk blk, int c) throws IOException {
    return source.getInternCompData(blk, c);
  }

  @Override
  public ParallelSource followedBy(UnaryOperator<BlkImgDataSrc> stage) {
    return new DecodedSource(stage.apply(source), image, settings.followedBy(stage), warnings);
  }

  @Override
  public ParallelSource select(int... components) {
    return new DecodedSource(
        ImgDataJoiner.select(source, components), image, settings.select(components), warnings);
  }

  @Override
  public <A> void stream(SampleType<A> type, StripTarget.Streamed<A> target, double from, double to)
      throws IOException {
    DoubleConsumer listener = settings.progress();
    DecodeSettings part =
        settings.with(
            next -> next.progressListener = done -> listener.accept(from + done * (to - from)));
    new DecodePlan(image, part, false).stream(type, target, warnings);
  }

  @Override
  public int fewestLevels() throws IOException {
    return new DecodePlan(image, settings, false).fewestLevels();
  }

  @Override
  public DoubleConsumer progress() {
    return settings.progress();
  }

  @Override
  public Limits limits() {
    return image.index().limits();
  }
}
