package org.jj2k.codestream;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jj2k.codestream.marker.ByteReader;
import org.jj2k.codestream.marker.Comment;
import org.jj2k.codestream.marker.DamagedHeaderException;
import org.jj2k.codestream.marker.Marker;
import org.jj2k.codestream.marker.Part2;
import org.jj2k.codestream.marker.Segment;
import org.jj2k.codestream.marker.SegmentPlace;
import org.jj2k.codestream.parameters.Coding;
import org.jj2k.codestream.parameters.ProgressionVolume;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.ImageGeometry;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.UnsupportedFeatureException;
import org.jj2k.row.FloatBits;

/**
 * The main header of a codestream (T.800 A.3).
 *
 * @param size from SIZ
 * @param coding the parameters of tiles that do not override them
 * @param volumes from POC; empty if the order of COD holds
 * @param packedHeaders from PPM, the packet headers of each tile-part in codestream order
 * @param commentSegments the COM segments
 * @param segments where the segments after SOC lie, and last the first SOT marker
 * @param nonlinearities from NLT, for tiles that do not override them
 */
public record MainHeader(
    ImageSize size,
    Coding coding,
    List<ProgressionVolume> volumes,
    Optional<List<ByteBuffer>> packedHeaders,
    List<Comment> commentSegments,
    List<SegmentPlace> segments,
    Nonlinearities nonlinearities) {
  /** The bit of Pcap that stands for Part 15 (T.814 A.3). */
  public static final int PART_15 = 1 << (32 - 15);

  /** Reads the header of the codestream whose SOC marker is at {@code start}. */
  public static MainHeader read(ByteReader reader, long start) throws IOException {
    if (reader.shortAt(start) != Marker.SOC || reader.shortAt(start + 2) != Marker.SIZ) {
      throw new Jpeg2000Exception("the codestream does not begin with SOC and SIZ", start);
    }
    List<SegmentPlace> places = SegmentPlace.listHeader(reader, start + 2, Marker.SOT);
    ImageSize size = ImageSize.read(places.get(0).read(reader));
    HeaderSegments segments = new HeaderSegments(size.geometry().components().size());

    for (SegmentPlace place : places) {
      if (place.marker() == Marker.CAP) {
        checkCapabilities(place.read(reader));
      } else {
        segments.add(place, reader);
      }
    }
    if (Nonlinearities.isAnnounced(size.capabilities()) || !segments.nonlinearities.isEmpty()) {
      size = withFloats(size, segments.nonlinearities, reader, places);
    }
    byte[] packed = segments.packedHeaders();
    return new MainHeader(
        size,
        segments.resolve(start),
        segments.volumes(),
        packed == null ? Optional.empty() : Optional.of(cutByTilePart(packed)),
        Comment.readAll(places, reader),
        List.copyOf(places),
        segments.nonlinearities);
  }

  /** Returns the image, its tiles and its components. */
  public ImageGeometry geometry() {
    return size.geometry();
  }

  /** Returns the comments that are text. */
  public List<String> comments() {
    return commentSegments.stream().flatMap(comment -> comment.text().stream()).toList();
  }

  /**
   * Tells whether unsigned samples of 32 bits are right only modulo 2^32. OpenJPH takes those from
   * 2^31 up as negative, and so codes them below the range, where a decoder would clamp them to 0.
   * Only its comment tells that apart from the overshoot of a stream that was cut.
   */
  public boolean wrapsAround() {
    for (ComponentFormat format : geometry().components()) {
      if (format.depth() == Integer.SIZE && !format.signed()) {
        return comments().stream().anyMatch(text -> text.startsWith("OpenJPH"));
      }
    }
    return false;
  }

  /** Returns the position of the first segment of a kind, or -1. */
  public long offsetOf(int marker) {
    for (SegmentPlace place : segments) {
      if (place.marker() == marker) {
        return place.offset();
      }
    }
    return -1;
  }

  public boolean has(int marker) {
    return offsetOf(marker) >= 0;
  }

  /** Returns the position of the first SOT marker. */
  public long end() {
    return segments.get(segments.size() - 1).offset();
  }

  /** Returns an image whose components are what they are in its first tile-part. */
  private static ImageSize withFloats(
      ImageSize size, Nonlinearities main, ByteReader reader, List<SegmentPlace> places)
      throws IOException {
    Nonlinearities tile = new Nonlinearities();
    long start = places.get(places.size() - 1).offset() + TilePart.SOT_SIZE;
    try {
      for (SegmentPlace place : SegmentPlace.listHeader(reader, start, Marker.SOD)) {
        if (place.marker() == Marker.NLT) {
          tile.add(place.read(reader));
        }
      }
    } catch (DamagedHeaderException foundAgainWithItsTile) {
      tile = new Nonlinearities();
    }
    if (main.isEmpty() && tile.isEmpty()) {
      // Floats whose segment is lost would pass for integers.
      throw new Jpeg2000Exception("Rsiz announces NLT, and there is none", places.get(0).offset());
    }
    ImageGeometry image = size.geometry();
    return new ImageSize(
        size.capabilities(), image.withComponents(main.applyTo(image.components(), tile)));
  }

  /** Throws if a tile has floats where the image has integers, or the reverse. */
  void checkTile(Nonlinearities tile, long offset) throws Jpeg2000Exception {
    List<ComponentFormat> formats = geometry().components();
    if ((!tile.isEmpty() || !nonlinearities.isEmpty() || FloatBits.areIn(formats))
        && !nonlinearities.applyTo(formats, tile).equals(formats)) {
      throw Part2.refusal("floats (NLT) in only some of the tiles", offset);
    }
  }

  private static void checkCapabilities(Segment segment) throws Jpeg2000Exception {
    int others = (int) segment.readInt() & ~PART_15;
    if (others != 0) {
      int part = Integer.numberOfLeadingZeros(others) + 1;
      throw new UnsupportedFeatureException(
          "the codestream needs JPEG 2000 Part " + part + ", which is not supported",
          segment.offset());
    }
  }

  /**
   * Cuts the joined PPM segments into the packet headers of each tile-part, each preceded by its
   * length Nppm. They must be joined first, since a tile-part's headers may span segments (T.800
   * A.7.4).
   */
  private static List<ByteBuffer> cutByTilePart(byte[] joined) {
    List<ByteBuffer> records = new ArrayList<>();
    ByteBuffer rest = ByteBuffer.wrap(joined).asReadOnlyBuffer();
    while (rest.remaining() >= 4) {
      int length = (int) Math.min(Integer.toUnsignedLong(rest.getInt()), rest.remaining());
      records.add(rest.slice(rest.position(), length));
      rest.position(rest.position() + length);
    }
    return List.copyOf(records);
  }
}
