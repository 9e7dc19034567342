package org.jj2k.codestream.tile;

import java.util.ArrayList;
import java.util.List;
import org.jj2k.block.BlockFormat;
import org.jj2k.codestream.parameters.CellSize;
import org.jj2k.codestream.parameters.ComponentCoding;
import org.jj2k.codestream.parameters.ComponentStyle;
import org.jj2k.codestream.parameters.Quantization;
import org.jj2k.image.Region;
import org.jj2k.wavelet.Orientation;

/**
 * A resolution level of a tile-component (T.800 B.5, B.6): the picture at one of its sizes, and the
 * sub-bands that are added to the level below to reach that size.
 *
 * @param component the index of the component
 * @param index the level's number, 0 being the smallest
 * @param area its samples
 * @param precinctSize the size of a precinct
 * @param precincts the columns and rows of its precincts; none if it is empty
 * @param subbands LL at level 0, and HL, LH and HH above it
 */
public record ResolutionLevel(
    int component,
    int index,
    Region area,
    CellSize precinctSize,
    Region precincts,
    List<Subband> subbands) {
  private static final List<Orientation> LOWEST = List.of(Orientation.LL);
  private static final List<Orientation> DETAILS =
      List.of(Orientation.HL, Orientation.LH, Orientation.HH);

  /** Returns the sub-bands of a level in codestream order. */
  public static List<Orientation> orientations(int index) {
    return index == 0 ? LOWEST : DETAILS;
  }

  static ResolutionLevel of(
      int component, int index, Region tileComponent, ComponentCoding coding, int depth) {
    ComponentStyle style = coding.style();
    Region area = tileComponent.reduce(style.levels() - index);
    CellSize precinct = style.precinctSizes().get(index);
    // A sub-band is half as wide and high as its level, and so is its share of a precinct.
    CellSize share = index == 0 ? precinct : precinct.halved();
    List<Subband> subbands = new ArrayList<>(3);
    for (Orientation orientation : orientations(index)) {
      Quantization.Step step = coding.quantization().step(index, subbands.size());
      // Mb = G + epsilon_b - 1 (T.800 E.1).
      BlockFormat format =
          new BlockFormat(
              orientation,
              style.blockStyle(),
              coding.quantization().guardBits() + step.exponent() - 1,
              coding.regionShift(),
              style.reversible());
      subbands.add(
          new Subband(
              index == 0 ? area : orientation.shareOf(area),
              share,
              style.blockSize().atMost(share),
              format,
              step.size(depth + orientation.gainBits())));
    }
    return new ResolutionLevel(
        component, index, area, precinct, precinct.cellsOver(area), List.copyOf(subbands));
  }
}
