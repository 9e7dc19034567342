package org.jj2k.rewrite;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleConsumer;
import org.jj2k.codestream.Codestream;
import org.jj2k.codestream.MainHeader;
import org.jj2k.codestream.Nonlinearities;
import org.jj2k.codestream.StrayBytes;
import org.jj2k.codestream.TilePart;
import org.jj2k.codestream.marker.ByteReader;
import org.jj2k.codestream.marker.Marker;
import org.jj2k.codestream.marker.SegmentPlace;
import org.jj2k.codestream.marker.SegmentWriter;

/**
 * A codestream whose tile-parts stay as they are and where they are. It is copied byte for byte,
 * but for any change of the main header's comments, and any mending of what frames the tile-parts:
 * their counts, the bytes between them, and EOC.
 */
final class CodestreamCopy implements NewCodestream {
  /** The last byte of SOT is TNsot, which is 0 for a count that it cannot hold. */
  private static final int MAX_COUNT = 255;

  private final Codestream codestream;
  private final SourceBytes source;
  private final boolean mends;
  private final List<TilePart> parts;
  private final SegmentWriter newHeader = new SegmentWriter();
  private final long length;

  /**
   * Plans the copy.
   *
   * @param mends whether what frames the tile-parts is to be mended
   * @param renewsHeader whether Rsiz or a comment is
   */
  CodestreamCopy(Codestream codestream, NewHeader header, boolean mends, boolean renewsHeader)
      throws IOException {
    this.codestream = codestream;
    this.source = header.source();
    this.mends = mends;
    this.parts = codestream.findAllTileParts();
    MainHeader main = codestream.header();
    RewriteSettings values = header.values();

    List<SegmentPlace> strays =
        mends ? StrayBytes.findComments(codestream, header.warnings()) : List.of();
    if (renewsHeader || !values.keepsComments || !values.comments.isEmpty() || !strays.isEmpty()) {
      writeHeader(values, header, strays);
    }
    this.length =
        (newHeader.size() > 0 ? newHeader.size() : main.end() - codestream.start())
            + (mends
                ? parts.stream().mapToLong(TilePart::statedLength).sum() + 2
                : codestream.end() - main.end());
  }

  /** Tells whether every tile-part states a length that holds it and no more. */
  static boolean canMend(Codestream codestream) throws IOException {
    ByteReader reader = codestream.newReader();
    for (TilePart part : codestream.findAllTileParts()) {
      if (part.start() + part.statedLength() != part.end()
          || reader.shortAt(part.end() - 2) == Marker.EOC) {
        return false;
      }
    }
    return true;
  }

  @Override
  public long length() {
    return length;
  }

  @Override
  public void write(OutputStream out, DoubleConsumer progress) throws IOException {
    MainHeader main = codestream.header();
    if (newHeader.size() > 0) {
      newHeader.writeTo(out);
    } else {
      source.copy(codestream.start(), main.end(), out);
    }
    int[] counts = new int[main.geometry().tileCount()];
    parts.forEach(part -> counts[part.tile()]++);
    long done = main.end();
    for (TilePart part : parts) {
      progress.accept((double) part.ordinal() / parts.size());
      long data = part.start() + TilePart.SOT_SIZE;
      int count = counts[part.tile()];
      source.copy(part.start(), data - 1, out);
      out.write(part.count() == 0 || count > MAX_COUNT ? 0 : count);
      source.copy(data, part.end(), out);
      done = part.end();
    }
    if (mends) {
      new SegmentWriter().marker(Marker.EOC).writeTo(out);
    } else {
      source.copy(done, codestream.end(), out);
    }
  }

  private void writeHeader(RewriteSettings values, NewHeader header, List<SegmentPlace> strays)
      throws IOException {
    List<SegmentPlace> segments = codestream.header().segments();
    SegmentWriter added = new SegmentWriter();
    header.addComments(added);
    long freed =
        segments.stream()
            .filter(place -> place.marker() == Marker.COM && !values.keepsComments)
            .mapToLong(place -> place.end() - place.offset())
            .sum();
    // A frame of cinema or broadcast may be just as large as its profile allows.
    boolean holds = header.profile() <= NewHeader.PROFILE_1 || added.size() <= freed;
    ByteBuffer size = source.read(segments.get(0));
    MainHeader main = codestream.header();
    size.putShort(
        0,
        (short)
            (header.capabilities(holds, main.has(Marker.CAP))
                | Nonlinearities.capabilitiesOf(main)));
    newHeader.marker(Marker.SOC).begin(Marker.SIZ);
    while (size.hasRemaining()) {
      newHeader.writeByte(size.get());
    }
    header.copy(segments, Set.of(Marker.SIZ, Marker.SOT), holds, newHeader);
    header.copy(strays, Set.of(), holds, newHeader);
    header.addComments(newHeader);
  }
}
