package org.jj2k.codestream.tile;

import java.util.ArrayList;
import java.util.List;
import org.jj2k.codestream.parameters.Coding;
import org.jj2k.codestream.parameters.CodingStyle;
import org.jj2k.codestream.parameters.ComponentCoding;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.Region;
import org.jj2k.io.Jpeg2000Exception;

/**
 * A tile, divided as its coding parameters say.
 *
 * @param index the tile's number in raster order
 * @param area its place on the full-size reference grid
 * @param style its coding style
 * @param components its components
 * @param hasComponentTransform whether the RCT or ICT applies
 */
public record Tile(
    int index,
    Region area,
    CodingStyle style,
    List<TileComponent> components,
    boolean hasComponentTransform) {
  /** Lays out a tile of a full-size image. */
  public static Tile of(ImageGeometry image, int index, Coding coding) throws Jpeg2000Exception {
    Region area = image.tileArea(index);
    List<TileComponent> components = new ArrayList<>();
    for (int c = 0; c < image.components().size(); c++) {
      ComponentFormat format = image.components().get(c);
      ComponentCoding own = coding.components().get(c);
      if (!own.quantization().covers(own.style().levels())) {
        throw new Jpeg2000Exception(
            "component "
                + c
                + " of tile "
                + index
                + " has fewer quantisation steps than sub-bands");
      }
      Region samples = format.samplesIn(area);
      List<ResolutionLevel> resolutions = new ArrayList<>();
      for (int r = 0; r <= own.style().levels(); r++) {
        resolutions.add(ResolutionLevel.of(c, r, samples, own, format.depth()));
      }
      components.add(new TileComponent(format, own, List.copyOf(resolutions)));
    }
    // Some encoders set the flag where no transform is possible, and then do not transform.
    boolean transformed =
        coding.style().componentTransform() && allowsComponentTransform(image.components());
    return new Tile(index, area, coding.style(), List.copyOf(components), transformed);
  }

  /**
   * Tells whether a component's coefficients are {@code long}s: if it is reversible and has 32
   * bits, or goes through the RCT with one that has.
   */
  public boolean isWide(int component) {
    boolean mixed = hasComponentTransform && component < 3;
    boolean wide = false;
    for (int c = mixed ? 0 : component; c < (mixed ? 3 : component + 1); c++) {
      wide |= components.get(c).format().depth() == Integer.SIZE;
    }
    return wide && components.get(component).reversible();
  }

  /** Returns the resolution levels of one component after another. */
  public List<ResolutionLevel> resolutions() {
    List<ResolutionLevel> all = new ArrayList<>();
    for (TileComponent component : components) {
      all.addAll(component.resolutions());
    }
    return all;
  }

  /** Returns about the bytes of heap that an index of all its code-blocks takes. */
  public long memory() {
    double bytes = 1000;
    for (ResolutionLevel level : resolutions()) {
      bytes += 600 + 600.0 * level.precincts().size();
      for (Subband subband : level.subbands()) {
        bytes += (100 + 30.0 * Math.min(8, style.layers())) * subband.blocks().size();
      }
    }
    return (long) Math.min(bytes, 1L << 40);
  }

  /** Tells whether the first three components have one size, as the RCT and ICT need. */
  public static boolean allowsComponentTransform(List<ComponentFormat> formats) {
    return formats.size() >= 3
        && formats.get(0).isSampledLike(formats.get(1))
        && formats.get(0).isSampledLike(formats.get(2));
  }
}
