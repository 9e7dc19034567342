package org.jj2k.testimages;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A well-formed codestream taken apart, so that a test or a recipe can change it. */
public record Codestream(List<Segment> header, List<TilePart> tileParts) {
  /** The offset of Csiz in the body of SIZ. */
  static final int COMPONENT_COUNT_OFFSET = 34;

  /** Copies the lists. */
  public Codestream {
    header = List.copyOf(header);
    tileParts = List.copyOf(tileParts);
  }

  /** Takes apart a bare codestream that ends with EOC. */
  public static Codestream parse(byte[] bytes) {
    ByteBuffer data = ByteBuffer.wrap(bytes);
    if (data.getChar() != Segment.SOC) {
      throw new IllegalArgumentException("no SOC marker at the start");
    }
    List<Segment> header = Segment.readUntil(data, Segment.SOT);
    List<TilePart> tileParts = new ArrayList<>();
    while (data.getChar(data.position()) == Segment.SOT) {
      tileParts.add(TilePart.read(data));
    }
    return new Codestream(header, tileParts);
  }

  /** Returns the main header's first segment with this marker. */
  public Segment segment(int marker) {
    return Segment.first(header, marker);
  }

  /** Returns a copy with more segments at the end of the main header. */
  public Codestream with(List<Segment> segments) {
    return new Codestream(Stream.concat(header.stream(), segments.stream()).toList(), tileParts);
  }

  /** Returns a copy in which the segment takes the place of those with its marker. */
  public Codestream replacing(Segment segment) {
    return new Codestream(
        header.stream().map(old -> old.marker() == segment.marker() ? segment : old).toList(),
        tileParts);
  }

  /** Returns a copy with other tile-parts. */
  public Codestream withTileParts(List<TilePart> parts) {
    return new Codestream(header, parts);
  }

  /** Returns a copy with each tile-part changed. */
  public Codestream mapTileParts(UnaryOperator<TilePart> change) {
    return withTileParts(tileParts.stream().map(change).toList());
  }

  /** Returns the bytes from SOC to EOC. */
  public byte[] toBytes() {
    Bytes out = new Bytes().u16(Segment.SOC);
    header.forEach(segment -> out.add(segment.toBytes()));
    tileParts.forEach(part -> out.add(part.toBytes()));
    return out.u16(Segment.EOC).toArray();
  }
}
