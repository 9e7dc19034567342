package org.jj2k.testimages;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;

/** Changes to the order, count and framing of tile-parts. */
final class TilePartRewrites {
  private TilePartRewrites() {}

  /** Sends every tile's first part, last tile first, then every second part, and so on. */
  static Codestream interleave(Codestream stream) {
    Comparator<TilePart> order =
        Comparator.comparingInt(TilePart::part).thenComparingInt(part -> -part.tile());
    return stream.withTileParts(stream.tileParts().stream().sorted(order).toList());
  }

  /** Puts a tile-part with no packets before each real one. */
  static Codestream addEmptyParts(Codestream stream) {
    List<TilePart> parts = new ArrayList<>();
    for (TilePart part : stream.tileParts()) {
      int count = 2 * part.partCount();
      parts.add(new TilePart(part.tile(), 2 * part.part(), count, List.of(), new byte[0]));
      parts.add(part.numbered(2 * part.part() + 1, count));
    }
    return stream.withTileParts(parts);
  }

  /** Replaces each TNsot by a function of it. */
  static UnaryOperator<Codestream> announce(IntUnaryOperator count) {
    return stream ->
        stream.mapTileParts(part -> part.numbered(part.part(), count.applyAsInt(part.partCount())));
  }

  /** Sets the last Psot to zero, which means "up to EOC". */
  static byte[] zeroLastLength(byte[] codestream) {
    List<TilePart> parts = Codestream.parse(codestream).tileParts();
    int start = codestream.length - 2 - parts.get(parts.size() - 1).toBytes().length;
    return ByteBuffer.wrap(codestream.clone()).putInt(start + 6, 0).array();
  }

  static byte[] dropEnd(byte[] codestream) {
    return Arrays.copyOf(codestream, codestream.length - 2);
  }

  static UnaryOperator<byte[]> beforeEnd(byte[] extra) {
    return codestream -> new Bytes().add(dropEnd(codestream), extra).u16(Segment.EOC).toArray();
  }

  static UnaryOperator<byte[]> afterEnd(byte[] extra) {
    return codestream -> Bytes.concat(codestream, extra);
  }
}
