package org.jj2k.codestream.parameters;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jj2k.block.BlockStyle;

/**
 * The coding parameters of a main header or of a tile.
 *
 * @param style from COD
 * @param components the parameters of each component
 */
public record Coding(CodingStyle style, List<ComponentCoding> components) {
  /** Returns the fewest decomposition levels that a component has. */
  public int levels() {
    int levels = ComponentStyle.MAX_LEVELS;
    for (ComponentCoding component : components) {
      levels = Math.min(levels, component.style().levels());
    }
    return levels;
  }

  /** Returns the components with other styles. */
  public List<ComponentCoding> restyled(UnaryOperator<ComponentStyle> change) {
    return components.stream()
        .map(
            old ->
                new ComponentCoding(
                    change.apply(old.style()), old.quantization(), old.regionShift()))
        .toList();
  }

  /** Tells whether any component may have HT code-blocks. */
  public boolean isHighThroughput() {
    return components.stream()
        .anyMatch(c -> c.style().blockStyle().has(BlockStyle.HIGH_THROUGHPUT));
  }

  /**
   * Tells whether two sets of parameters are equal. Most tiles share the main header's instance, so
   * identity is tested first.
   */
  @SuppressWarnings("ReferenceEquality")
  public boolean isSameAs(Coding other) {
    return this == other || equals(other);
  }
}
