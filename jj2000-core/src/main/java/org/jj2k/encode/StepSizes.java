package org.jj2k.encode;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jj2k.codestream.parameters.Coding;
import org.jj2k.codestream.parameters.CodingStyle;
import org.jj2k.codestream.parameters.ComponentCoding;
import org.jj2k.codestream.parameters.Quantization;
import org.jj2k.codestream.tile.ResolutionLevel;
import org.jj2k.codestream.tile.Subband;
import org.jj2k.codestream.tile.Tile;
import org.jj2k.codestream.tile.TileComponent;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.Region;
import org.jj2k.wavelet.Orientation;
import org.jj2k.wavelet.SynthesisNorms;

/**
 * Chooses the quantisation step of each sub-band (T.800 E.1), and tells what an error in one of its
 * coefficients does to the samples. Steps are inversely proportional to the {@link SynthesisNorms},
 * so that one step of any sub-band causes the same error. With {@link VisualWeights}, an error is
 * what the eye sees of it, here and in all that follows from these steps.
 */
final class StepSizes {
  /**
   * The greatest exponent of a step. It keeps Mb within the 30 bit-planes that common decoders
   * take.
   */
  private static final int FINEST_EXPONENT = 27;

  /** The norms of the inverse RCT and ICT, for the error averaged over red, green and blue. */
  private static final double[][] TRANSFORM_NORMS = {{1, 0.4787, 0.4787}, {1, 1.042, 0.908}};

  private final ImageGeometry geometry;
  private final CodingStyle style;
  private final int depth;
  private final Priorities priorities;

  StepSizes(ImageGeometry geometry, CodingStyle style, Priorities priorities) {
    this.priorities = priorities;
    this.geometry = geometry;
    this.style = style;
    this.depth =
        geometry.components().stream().mapToInt(ComponentFormat::depth).max().orElseThrow();
  }

  /** Returns the depth of the deepest component, in whose units errors are measured. */
  int depth() {
    return depth;
  }

  /**
   * Returns the coding parameters.
   *
   * @param step the quantisation step in sample units, which only the irreversible path uses
   */
  Coding coding(double step, int guardBits, int regionShift) {
    List<ComponentCoding> components = new ArrayList<>();
    Map<Integer, ComponentCoding> byDepth = new HashMap<>();
    for (ComponentFormat format : geometry.components()) {
      int c = components.size();
      ComponentCoding coding = priorities.visual() ? null : byDepth.get(format.depth());
      if (coding == null) {
        coding =
            new ComponentCoding(style.components(), quantization(c, step, guardBits), regionShift);
        byDepth.put(format.depth(), coding);
      }
      components.add(coding);
    }
    return new Coding(style, List.copyOf(components));
  }

  /**
   * Returns a sub-band's quantisation step in sample units: the root of the squared error, over all
   * samples, that results if one coefficient is wrong by one step.
   */
  double weight(Tile tile, ResolutionLevel level, Subband subband) {
    TileComponent component = tile.components().get(level.component());
    boolean reversible = component.reversible();
    Region size = component.resolutions().get(component.levels()).area();
    double weight =
        norm(subband.orientation(), level.index(), size) * (reversible ? 1 : subband.step());
    if (tile.hasComponentTransform() && level.component() < 3) {
      weight *= Math.sqrt(3) * TRANSFORM_NORMS[reversible ? 0 : 1][level.component()];
    }
    weight *= visibility(level.component(), subband.orientation(), level.index());
    return Math.scalb(weight, depth - component.format().depth());
  }

  private double visibility(int component, Orientation orientation, int resolution) {
    boolean chroma = component < 3 && (style.componentTransform() || priorities.chromaStored());
    return priorities.visual()
        ? VisualWeights.of(
            chroma ? component : 0,
            geometry.components().get(component),
            orientation,
            level(resolution))
        : 1;
  }

  private Quantization quantization(int component, double step, int guardBits) {
    int bits = geometry.components().get(component).depth();
    double strength = VisualWeights.strength(step, depth);
    boolean reversible = style.components().reversible();
    List<Quantization.Step> steps = new ArrayList<>();
    for (int resolution = 0; resolution <= style.components().levels(); resolution++) {
      for (Orientation orientation : ResolutionLevel.orientations(resolution)) {
        steps.add(
            reversible
                ? new Quantization.Step(Math.min(31, bits + orientation.gainBits()), 0)
                : irreversibleStep(
                    orientation,
                    resolution,
                    step
                        / StrictMath.pow(
                            visibility(component, orientation, resolution), strength)));
      }
    }
    return new Quantization(
        reversible ? Quantization.Style.NONE : Quantization.Style.EXPOUNDED,
        guardBits,
        List.copyOf(steps));
  }

  private Quantization.Step irreversibleStep(Orientation orientation, int resolution, double step) {
    Region tile = geometry.firstTile();
    Region size =
        new Region(
            0,
            0,
            Math.min(tile.width(), geometry.area().width()),
            Math.min(tile.height(), geometry.area().height()));
    double relative =
        Math.scalb(step / norm(orientation, resolution, size), -depth - orientation.gainBits());
    relative = Math.max(Math.scalb(1.0, -FINEST_EXPONENT), Math.min(1.999, relative));
    int exponent = -Math.getExponent(relative);
    return new Quantization.Step(exponent, (int) ((Math.scalb(relative, exponent) - 1) * 2048));
  }

  private double norm(Orientation orientation, int resolution, Region size) {
    return SynthesisNorms.of(style.components().reversible(), orientation, level(resolution), size);
  }

  /** Returns the decomposition level of a resolution level's sub-bands. */
  private int level(int resolution) {
    return style.components().levels() - Math.max(0, resolution - 1);
  }
}
