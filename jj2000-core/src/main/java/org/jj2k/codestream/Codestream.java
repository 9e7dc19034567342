package org.jj2k.codestream;

import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;
import org.jj2k.codestream.marker.ByteReader;
import org.jj2k.codestream.marker.Marker;
import org.jj2k.codestream.marker.SegmentPlace;
import org.jj2k.fileformat.CodeStreamRange;
import org.jj2k.io.RandomAccessIO;
import org.jspecify.annotations.Nullable;

/** A codestream in a source: its main header, and its tile-parts, found on demand. Thread-safe. */
public final class Codestream {
  /** The two ways to find a tile-part, by TLM and by walking, and where the data ends. */
  private record Finders(TilePartLengths listed, TilePartWalk walk, long limit) {}

  private final RandomAccessIO source;
  private final CodeStreamRange range;
  private final MainHeader header;
  private @Nullable Finders finders;

  /** Reads the main header, and nothing else. */
  public Codestream(RandomAccessIO source, CodeStreamRange range) throws IOException {
    this.source = source;
    this.range = range;
    this.header = MainHeader.read(newReader(), range.start());
  }

  public MainHeader header() {
    return header;
  }

  public RandomAccessIO source() {
    return source;
  }

  public ByteReader newReader() {
    return new ByteReader(source, range.end());
  }

  public CodeStreamRange range() {
    return range;
  }

  /** Returns the position of the SOC marker. */
  public long start() {
    return range.start();
  }

  /** Returns the position after the last byte. */
  public synchronized long end() throws IOException {
    return finders().limit();
  }

  /** Returns a tile's tile-part, counted from 0, or null if there are not so many. */
  public synchronized @Nullable TilePart findTilePart(int tile, int number) throws IOException {
    TilePart listed = finders().listed().find(tile, number);
    return listed != null ? listed : finders().walk().find(tile, number);
  }

  /** Tells whether TLM lists a tile-part where it is. */
  public synchronized boolean isListed(TilePart part) throws IOException {
    TilePart listed = finders().listed().find(part.tile(), part.index());
    return listed != null && listed.start() == part.start();
  }

  /** Reads the header of a tile-part. */
  public TilePartHeader readHeader(TilePart part) throws IOException {
    return TilePartHeader.read(new ByteReader(source, part.end()), part, header);
  }

  /** Returns the first position from which bytes between tile-parts were skipped so far, or -1. */
  public synchronized long firstDamage() throws IOException {
    return finders().walk().firstDamage();
  }

  /** Returns the position of the EOC marker after the last tile-part, if there is one. */
  public synchronized OptionalLong endMarker() throws IOException {
    finders().walk().finish();
    return finders().walk().endMarker();
  }

  /** Returns all tile-parts in codestream order. */
  public synchronized List<TilePart> findAllTileParts() throws IOException {
    return finders().walk().findAll();
  }

  /** Lists the segments of a tile-part's header after SOT, and last its SOD marker. */
  public List<SegmentPlace> listHeader(TilePart part) throws IOException {
    return SegmentPlace.listHeader(
        new ByteReader(source, part.end()), part.start() + TilePart.SOT_SIZE, Marker.SOD);
  }

  /**
   * Makes the finders on first use. They need the length of the source, and a stream must be read
   * whole to learn that, which reading the header alone should not cause.
   */
  private Finders finders() throws IOException {
    if (finders == null) {
      long limit = Math.min(range.end(), source.length());
      ByteReader reader = new ByteReader(source, limit);
      finders =
          new Finders(
              new TilePartLengths(reader, header, limit),
              new TilePartWalk(reader, header, limit),
              limit);
    }
    return finders;
  }
}
