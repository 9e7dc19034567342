package org.jj2k.color;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import org.jj2k.fileformat.ChannelDefinition;
import org.jj2k.image.ColorInfo;
import org.jspecify.annotations.Nullable;

/**
 * The order of a picture's channels: colours, alpha, then the rest (T.800 I.5.3.6).
 *
 * @param channels all channels, in that order
 * @param alpha the kind of opacity
 */
record ChannelOrder(List<Integer> channels, ColorInfo.Alpha alpha) {
  /**
   * Arranges channels as the channel definition box says. Colours that it does not assign get the
   * remaining channels in their own order.
   */
  static ChannelOrder of(int count, int colors, List<ChannelDefinition> definitions) {
    ChannelDefinition opacity = count > colors ? findOpacity(definitions) : null;
    Set<Integer> unused = new LinkedHashSet<>();
    for (int channel = 0; channel < count; channel++) {
      unused.add(channel);
    }
    if (opacity != null) {
      unused.remove(opacity.channel());
    }
    TreeMap<Integer, Integer> byColor = new TreeMap<>();
    for (ChannelDefinition definition : definitions) {
      int color = definition.association();
      if (definition.type() == ChannelDefinition.Type.COLOR
          && color >= 1
          && color <= colors
          && !byColor.containsKey(color)
          && unused.remove(definition.channel())) {
        byColor.put(color, definition.channel());
      }
    }
    Iterator<Integer> rest = unused.iterator();
    List<Integer> channels = new ArrayList<>();
    for (int color = 1; color <= colors; color++) {
      Integer defined = byColor.get(color);
      channels.add(defined != null ? defined : rest.next());
    }
    if (opacity != null) {
      channels.add(opacity.channel());
    }
    while (rest.hasNext()) {
      channels.add(rest.next());
    }
    return new ChannelOrder(channels, alphaOf(opacity));
  }

  private static ColorInfo.Alpha alphaOf(@Nullable ChannelDefinition opacity) {
    if (opacity == null) {
      return ColorInfo.Alpha.NONE;
    }
    return opacity.type() == ChannelDefinition.Type.OPACITY
        ? ColorInfo.Alpha.STRAIGHT
        : ColorInfo.Alpha.PREMULTIPLIED;
  }

  /** Straight opacity wins, since some writers list one channel as both kinds. */
  private static @Nullable ChannelDefinition findOpacity(List<ChannelDefinition> definitions) {
    ChannelDefinition found = null;
    for (ChannelDefinition definition : definitions) {
      if (definition.type() == ChannelDefinition.Type.OPACITY) {
        return definition;
      }
      if (definition.type() == ChannelDefinition.Type.PREMULTIPLIED_OPACITY && found == null) {
        found = definition;
      }
    }
    return found;
  }
}
