package org.jj2k.testimages;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Changes to marker segments that leave the packets alone. */
final class HeaderRewrites {
  private HeaderRewrites() {}

  /**
   * Declares the picture's depths and signs. Reversibly coded samples, once centred on zero, do not
   * depend on either (T.800 G.1).
   */
  static Codestream declare(Codestream stream, Picture picture) {
    Segment size = stream.segment(Segment.SIZ);
    for (int c = 0; c < picture.components().size(); c++) {
      int offset = Codestream.COMPONENT_COUNT_OFFSET + 2 + 3 * c;
      size = size.withByte(offset, picture.components().get(c).depthByte());
    }
    return stream.replacing(size);
  }

  /** Returns the COC that gives one component the coding style of the stream's COD. */
  static Segment componentCoding(Codestream stream, int component, int indexBytes) {
    Segment coding = stream.segment(Segment.COD);
    Bytes body = new Bytes().each(indexBytes, component).u8(coding.u8(0) & 1).add(coding.from(5));
    return Segment.of(Segment.COC, body);
  }

  /** Returns the QCC that gives one component the quantisation of the stream's QCD. */
  static Segment componentQuantisation(Codestream stream, int component, int indexBytes) {
    byte[] steps = stream.segment(Segment.QCD).body();
    return Segment.of(Segment.QCC, new Bytes().each(indexBytes, component).add(steps));
  }

  /** Keeps only the first step size, from which the others then follow (T.800 E.1.1.1). */
  static Codestream deriveStepSizes(Codestream stream) {
    Segment steps = stream.segment(Segment.QCD);
    Bytes body = new Bytes().u8((steps.u8(0) & 0xE0) | 1, steps.u8(1), steps.u8(2));
    return stream.replacing(Segment.of(Segment.QCD, body));
  }

  /**
   * Presents the top {@code shift} bit-planes of one reversible component as a max-shift region
   * (T.800 H.1): larger coefficients get shifted down, and smaller ones are the background.
   */
  static Codestream regionOfInterest(Codestream stream, int shift) {
    Segment steps = stream.segment(Segment.QCD);
    for (int band = 1; band < steps.body().length; band++) {
      steps = steps.withByte(band, steps.u8(band) - (shift << 3));
    }
    return stream.replacing(steps).with(List.of(region(shift)));
  }

  /** Moves the RGN into each tile, and leaves a wrong one in the main header to be overridden. */
  static Codestream regionInTileHeaders(Codestream stream) {
    List<Segment> right = List.of(stream.segment(Segment.RGN));
    return stream.replacing(region(2)).mapTileParts(part -> part.with(right));
  }

  /** Moves the first tile's POC to the main header. */
  static Codestream progressionInMainHeader(Codestream stream) {
    Segment changes = Segment.first(stream.tileParts().get(0).header(), Segment.POC);
    return stream.with(List.of(changes)).mapTileParts(part -> part.without(Segment.POC));
  }

  /** Gives each tile-part of a lone tile its own progression. */
  static Codestream progressionPerTilePart(Codestream stream) {
    byte[] changes = Segment.first(stream.tileParts().get(0).header(), Segment.POC).body();
    return stream.mapTileParts(
        part -> {
          byte[] own = Arrays.copyOfRange(changes, 7 * part.part(), 7 * part.part() + 7);
          return part.without(Segment.POC).with(List.of(new Segment(Segment.POC, own)));
        });
  }

  /** Reverses the main header after SIZ, and adds segments that a decoder has no use for. */
  static Codestream shuffleAndAnnotate(Codestream stream) {
    List<Segment> header = new ArrayList<>(stream.header());
    header.add(Segment.of(Segment.COM, new Bytes().u16(0, Segment.SOT, Segment.EOC)));
    header.add(Segment.of(Segment.CRG, new Bytes().u16(0x8000, 0x4000)));
    Collections.reverse(header.subList(1, header.size()));
    return new Codestream(header, stream.tileParts())
        .mapTileParts(part -> part.with(List.of(Segment.comment("Tile " + part.tile()))));
  }

  /** Adds a reserved marker that has no length field (T.800 table A.1). */
  static Codestream addMarkerWithoutLength(Codestream stream) {
    return stream.with(List.of(new Segment(0xFF30, new byte[0])));
  }

  private static Segment region(int shift) {
    return Segment.of(Segment.RGN, new Bytes().u8(0, 0, shift));
  }
}
