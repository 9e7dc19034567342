package org.jj2k.codestream;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jj2k.block.BlockStyle;
import org.jj2k.codestream.marker.Marker;
import org.jj2k.codestream.marker.SegmentWriter;
import org.jj2k.codestream.parameters.Coding;
import org.jj2k.codestream.parameters.CodingWriter;
import org.jj2k.codestream.parameters.ComponentCoding;
import org.jj2k.codestream.parameters.Quantization;
import org.jj2k.image.ImageGeometry;

/** Writes the segments of main and tile-part headers (T.800 A.4 to A.9, T.814 A.3). */
public final class HeaderWriter {
  /**
   * With the next two, bits of Ccap15: RGN may occur, tiles may have parameters of their own, and
   * the 9/7 wavelet may be used.
   */
  private static final int WITH_REGIONS = 1 << 12;

  private static final int HETEROGENEOUS = 1 << 11;
  private static final int IRREVERSIBLE = 1 << 5;

  /**
   * With the next two, further bits of Ccap15: a component may be all Part 1, it may mix the two
   * coders, and a code-block may have several HT sets.
   */
  private static final int DECLARED = 1 << 15;

  private static final int MIXED = 3 << 14;
  private static final int SEVERAL_SETS = 1 << 13;

  private HeaderWriter() {}

  /**
   * Writes the segments of a main header that say how the image is coded.
   *
   * @param profile the number of the one that Rsiz claims, or 0
   * @param tiles the parameters of all tiles, which the CAP segment of an HT codestream sums up
   */
  public static void writeMain(
      SegmentWriter out, int profile, ImageGeometry image, Coding main, Collection<Coding> tiles) {
    boolean highThroughput =
        main.components().get(0).style().blockStyle().has(BlockStyle.HIGH_THROUGHPUT);
    new ImageSize(profile | (highThroughput ? Profile.HAS_CAP : 0), image)
        .write(out.marker(Marker.SOC));
    if (highThroughput) {
      writeCapabilities(out, main, tiles);
    }
    CodingWriter.writeMain(out, main);
    Nonlinearities.write(out, image.components());
  }

  /** Writes the CAP segment of an HT codestream, given the parameters of all its tiles. */
  public static void writeCapabilities(SegmentWriter out, Coding main, Collection<Coding> tiles) {
    out.begin(Marker.CAP).writeInt(MainHeader.PART_15).writeShort(ccap15(main, tiles));
  }

  /** Returns in words what the tiles have although a Ccap15 says that they do not. */
  public static List<String> brokenPromises(int stated, Coding main, Collection<Coding> tiles) {
    int unannounced = ccap15(main, tiles) & ~stated;
    Map<Integer, String> promises =
        Map.of(
            DECLARED, "Part 1 code-blocks",
            WITH_REGIONS, "RGN",
            HETEROGENEOUS, "tiles with parameters of their own",
            IRREVERSIBLE, "the 9/7 wavelet");
    return promises.entrySet().stream()
        .filter(promise -> (unannounced & promise.getKey()) != 0)
        .map(Map.Entry::getValue)
        .sorted()
        .toList();
  }

  /** Writes a SOT segment. */
  public static void writeTilePart(SegmentWriter out, int tile, long length, int index, int count) {
    out.begin(Marker.SOT).writeShort(tile).writeInt(length).writeByte(index).writeByte(count);
  }

  /**
   * Returns the size of an entry of PLT: seven bits to a byte, whose top bit says that more follow
   * (T.800 A.7.3).
   */
  public static int bytesInPlt(long packetLength) {
    return Math.max(1, (Long.SIZE - Long.numberOfLeadingZeros(packetLength) + 6) / 7);
  }

  /** Writes PLT segments for the packets of a tile-part. */
  public static void writePacketLengths(SegmentWriter out, long[] lengths) {
    int segments = 0;
    for (long length : lengths) {
      int groups = bytesInPlt(length);
      if (segments == 0 || out.room() < groups) {
        out.begin(Marker.PLT).writeByte(segments++);
      }
      while (--groups >= 0) {
        out.writeByte(((int) (length >> (7 * groups)) & 0x7F) | (groups > 0 ? 0x80 : 0));
      }
    }
  }

  /**
   * Returns Ccap15 (T.814 A.3): the HT features that a decoder may meet, and in the low five bits
   * the code for a bound B on the bits of a magnitude. B is the greatest Mb with its region shift,
   * which holds whatever the data is.
   */
  private static int ccap15(Coding main, Collection<Coding> tiles) {
    int flags = 0;
    int bound = 8;
    for (Coding coding : tiles) {
      flags |= coding.isSameAs(main) ? 0 : HETEROGENEOUS;
      flags |= coding.style().layers() > 1 ? SEVERAL_SETS : 0;
      for (ComponentCoding component : coding.components()) {
        BlockStyle blocks = component.style().blockStyle();
        flags |=
            blocks.has(BlockStyle.MIXED)
                ? MIXED
                : blocks.has(BlockStyle.HIGH_THROUGHPUT) ? 0 : DECLARED;
        flags |= component.regionShift() > 0 ? WITH_REGIONS : 0;
        flags |=
            blocks.has(BlockStyle.HIGH_THROUGHPUT) && !component.style().reversible()
                ? IRREVERSIBLE
                : 0;
        for (Quantization.Step step : component.quantization().steps()) {
          bound =
              Math.max(
                  bound,
                  component.quantization().guardBits()
                      + step.exponent()
                      - 1
                      + component.regionShift());
        }
      }
    }
    return flags | (bound <= 27 ? bound - 8 : Math.min(31, (bound + 49 + 3) / 4));
  }
}
