package org.jj2k.rewrite;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Set;
import java.util.function.DoubleConsumer;
import org.jj2k.codestream.Codestream;
import org.jj2k.codestream.MainHeader;
import org.jj2k.codestream.Marker;
import org.jj2k.codestream.SegmentWriter;
import org.jj2k.packet.CodestreamIndex;
import org.jj2k.packet.StoredTile;
import org.jj2k.parallel.Team;

/** A sound codestream whose tile-parts are copied byte for byte, with at most other comments. */
final class CodestreamCopy implements NewCodestream {
  private static final int STEP = 1 << 22;

  private final SourceBytes source;

  /** What is written anew, before the copy. */
  private final SegmentWriter start = new SegmentWriter();

  private final long from;
  private final long to;

  /** Plans the copy, after reading every packet header to be sure that nothing is damaged. */
  CodestreamCopy(
      CodestreamIndex index,
      RewriteSettings values,
      SourceBytes source,
      NewHeader header,
      DoubleConsumer progress)
      throws IOException {
    Codestream codestream = index.codestream();
    MainHeader main = codestream.header();
    int count = main.geometry().tileCount();
    for (int tile = 0; tile < count; tile++) {
      Team.checkInterrupt();
      new StoredTile(index, tile);
      progress.accept((tile + 1.0) / count);
    }
    this.source = source;
    this.to = codestream.end();
    if (values.keepsComments && values.comments.isEmpty()) {
      this.from = codestream.start();
      return;
    }

    this.from = main.end();
    SegmentWriter added = new SegmentWriter();
    header.addComments(added);
    long freed =
        main.segments().stream()
            .filter(place -> place.marker() == Marker.COM && !values.keepsComments)
            .mapToLong(place -> place.end() - place.offset())
            .sum();
    // A frame of cinema or broadcast may be just as large as its profile allows.
    boolean holds = header.profile() <= NewHeader.PROFILE_1 || added.size() <= freed;
    ByteBuffer size = source.read(main.segments().get(0));
    size.putShort(0, (short) header.capabilities(holds, false));
    start.marker(Marker.SOC).begin(Marker.SIZ);
    while (size.hasRemaining()) {
      start.writeByte(size.get());
    }
    header.copy(main.segments(), Set.of(Marker.SIZ, Marker.SOT), holds, start);
    header.addComments(start);
  }

  @Override
  public long length() {
    return start.size() + to - from;
  }

  @Override
  public void write(OutputStream out, DoubleConsumer progress) throws IOException {
    start.writeTo(out);
    for (long at = from; at < to; at += STEP) {
      progress.accept((double) (at - from) / (to - from));
      source.copy(at, Math.min(to, at + STEP), out);
    }
  }
}
