package org.jj2k.decode;

import java.io.IOException;
import java.util.List;
import org.jj2k.codestream.Codestream;
import org.jj2k.codestream.parameters.CellSize;
import org.jj2k.codestream.parameters.Coding;
import org.jj2k.codestream.parameters.ComponentCoding;
import org.jj2k.codestream.parameters.ComponentStyle;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.Region;
import org.jj2k.io.Limit;
import org.jj2k.io.LimitExceededException;
import org.jj2k.io.Limits;
import org.jj2k.packet.CodestreamIndex;

/**
 * What headers say that a read will take, known before any of it is done. The sums are floating
 * point, since a hostile header overflows any integer.
 */
public final class WorkEstimate {
  /** A row of a tile costs about as much as this many samples, however short it is. */
  private static final int ROW_COST = 512;

  /** About the bytes that the objects of one open resolution level of a tile-component take. */
  private static final int LEVEL_BYTES = 2500;

  /** The least that they take, with one row of code-blocks for each sub-band. */
  private static final int LEAN_LEVEL_BYTES = 1500;

  /** The least that a row takes besides its samples, which tells in narrow tile-components. */
  private static final int ROW_BYTES = 20;

  /** {@link Limit#BLANK_SAMPLES} is granted once more for so many bytes of the codestream. */
  private static final int BLANK_BYTES = 4096;

  /** The resolution levels of all tile-components. */
  private double levels;

  private double precincts;
  private double blocks;
  private double packets;
  private double samples;

  /** The bytes that a thread holds while it is in a row of tiles. */
  private double threadBytes;

  /** Adds a window that is coded in one way, of which some components are decoded. */
  public WorkEstimate add(ImageGeometry window, Coding coding, List<Integer> components) {
    double tiles = (double) window.tilesAcross() * window.tilesDown();
    for (ComponentCoding each : coding.components()) {
      levels += tiles * (each.style().levels() + 1);
    }
    for (int c : components) {
      ComponentStyle style = coding.components().get(c).style();
      Region area = window.componentArea(c);
      Region grid = window.area();
      // Upsampling can make a sample of every grid point.
      samples += (grid.width() + (double) ROW_COST * window.tilesAcross()) * grid.height();
      int top = style.levels() - window.reduction();
      for (int resolution = 0; resolution <= top; resolution++) {
        CellSize precinct = style.precinctSizes().get(resolution);
        double count = cells(window, area, top - resolution, precinct);
        precincts += count;
        packets += count * coding.style().layers();
        blocks +=
            Math.max(
                count, cells(window, area, top - resolution, style.blockSize().atMost(precinct)));
      }
      // Counted in full-width rows: two rows of code-blocks in each of three sub-bands, which over
      // all levels come to about six code-block heights, and the rows that the wavelet keeps.
      int rows = 6 * Math.max(64, 1 << style.blockSize().exponentY()) + 30;
      threadBytes +=
          (double) coefficientBytes(window, c)
              * area.width()
              * Math.min(rows, 4.0 * area.height() + 4);
      threadBytes += (double) LEVEL_BYTES * window.tilesAcross() * (top + 1);
    }
    return this;
  }

  /** Returns about how many bytes each thread holds. */
  public long threadBytes() {
    return (long) threadBytes;
  }

  /**
   * Returns the bytes that a read holds with a small footprint. Unlike {@link #threadBytes} this
   * goes level by level and has nothing to spare, since it decides whether the read is refused.
   */
  public static double leanBytes(
      ImageGeometry window, Coding coding, List<Integer> components, Footprint footprint) {
    double bytes = 0;
    for (int c : components) {
      ComponentStyle style = coding.components().get(c).style();
      double width = window.componentArea(c).width();
      int tileHeight = ((window.firstTile().height() - 1) >> Math.min(31, window.reduction())) + 1;
      int height = Math.min(window.componentArea(c).height(), tileHeight);
      for (int resolution = style.levels() - window.reduction(); resolution >= 0; resolution--) {
        // The lowest level is one sub-band. Each other has three of half its size, and a wavelet.
        int subbandHeight = resolution == 0 ? height : height - height / 2;
        int held = 1 << footprint.rowExponent(style.blockSize().exponentY(), subbandHeight);
        int lowRows = Math.min(held, subbandHeight);
        int highRows = resolution == 0 ? 0 : 2 * Math.min(held, height / 2);
        // The wavelet keeps its ring and one more row, and three half rows.
        int waveletRows = resolution == 0 ? 0 : Math.min(8, height) + 1;
        double widths = resolution == 0 ? lowRows : (lowRows + highRows + 3) / 2.0 + waveletRows;
        double objects = LEAN_LEVEL_BYTES + ROW_BYTES * (lowRows + highRows);
        bytes += coefficientBytes(window, c) * width * widths + objects * window.tilesAcross();
        width /= 2;
        height = subbandHeight;
      }
    }
    return bytes;
  }

  /**
   * Throws if the work is past a limit. Real tiles, precincts, code-blocks and packets take up
   * bytes, so each limit is raised by what a codestream of this length could really hold.
   *
   * @param window the part whose packets have to be whole if it is to pass for a blank image
   */
  public void check(CodestreamIndex index, ImageGeometry window) throws IOException {
    Limits limits = index.limits();
    Codestream codestream = index.codestream();
    double length = (double) (codestream.end() - codestream.start());
    long at = codestream.start();
    long perByte = (long) Math.ceil((samples - limits.get(Limit.SAMPLES_FLOOR)) / length);
    boolean mayBeBlank =
        perByte > limits.get(Limit.SAMPLES_PER_BYTE)
            && samples <= limits.get(Limit.BLANK_SAMPLES) * (1 + length / BLANK_BYTES);
    if (!mayBeBlank) {
      limits.check(Limit.SAMPLES_PER_BYTE, perByte, at);
    }
    check(limits, Limit.TILES, levels, length, at);
    check(limits, Limit.PRECINCTS, precincts, length, at);
    check(limits, Limit.BLOCKS, blocks, 8 * length, at);
    check(limits, Limit.PACKETS, packets, length, at);
    // A blank image has every packet that its size calls for, which a false size seldom has.
    // This comes last, so that the limits above bound the reading of the packet headers.
    if (mayBeBlank && !index.hasAllPackets(window)) {
      limits.check(Limit.SAMPLES_PER_BYTE, perByte, at);
    }
  }

  private static int coefficientBytes(ImageGeometry window, int c) {
    return window.components().get(c).depth() == Integer.SIZE ? Long.BYTES : Integer.BYTES;
  }

  private static void check(Limits limits, Limit limit, double count, double justified, long offset)
      throws LimitExceededException {
    if (count - justified > (double) limits.get(limit)) {
      throw new LimitExceededException(limit, (long) count, limits.get(limit), offset);
    }
  }

  /** Returns about how many cells cover an area that is halved so many times; tiles cut them. */
  private static double cells(ImageGeometry window, Region area, int halvings, CellSize size) {
    return (Math.floor(Math.scalb((double) area.width(), -halvings - size.exponentX()))
            + window.tilesAcross())
        * (Math.floor(Math.scalb((double) area.height(), -halvings - size.exponentY()))
            + window.tilesDown());
  }
}
