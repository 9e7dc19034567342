package org.jj2k.decode;

import java.io.IOException;
import org.jj2k.codestream.tile.Tile;
import org.jj2k.codestream.tile.TileComponent;
import org.jj2k.color.ComponentTransform;
import org.jj2k.image.Region;
import org.jj2k.io.UnsupportedFeatureException;
import org.jj2k.packet.TileIndex;
import org.jj2k.wavelet.CoefficientOverflowException;
import org.jj2k.wavelet.Irreversible97;
import org.jj2k.wavelet.Reversible53;
import org.jj2k.wavelet.Wide53;
import org.jspecify.annotations.Nullable;

/**
 * A tile as one thread's pipeline reads it: a {@link TileComponentCursor} for each component, made
 * when the component is first asked for.
 */
final class OpenTile {
  private final Decoding decoding;
  private final BlockWorker worker;
  private final TileIndex index;
  private final Region window;
  private final @Nullable TileComponentCursor<?>[] cursors;
  private final ComponentTransform transform;

  /** Opens the tile of the codestream that holds a window, which is on the reduced grid. */
  OpenTile(Decoding decoding, BlockWorker worker, TileIndex index, Region window) {
    this.decoding = decoding;
    this.worker = worker;
    this.index = index;
    this.window = window;
    Tile tile = index.tile();
    this.cursors = new TileComponentCursor<?>[tile.components().size()];
    if (tile.hasComponentTransform()) {
      boolean reversible = tile.components().get(0).reversible();
      this.transform = reversible ? ComponentTransform.REVERSIBLE : ComponentTransform.IRREVERSIBLE;
    } else {
      this.transform = ComponentTransform.NONE;
    }
  }

  ComponentTransform transform() {
    return transform;
  }

  /**
   * Returns a row of a component's window: an {@code int[]}, a {@code long[]} or a {@code float[]}.
   * A split one may be null, as {@link TileComponentCursor#splitRow} says.
   */
  @Nullable Object row(int component, int y, boolean split) throws IOException {
    try {
      return split ? cursor(component).splitRow(y) : cursor(component).row(y);
    } catch (CoefficientOverflowException overflow) {
      throw new UnsupportedFeatureException(
          "tile " + index.tile().index() + ": the wavelet needs more than 32 bits", -1);
    }
  }

  /**
   * Tells the {@link BlockScheduler} which code-blocks a strip needs, so that any thread can start
   * on them. A component transform needs all of the first three components if any one is wanted.
   */
  void hold(Region strip) throws IOException {
    boolean transformed = false;
    for (int component : decoding.request().components()) {
      hold(component, strip);
      transformed |= component < 3 && transform != ComponentTransform.NONE;
    }
    for (int component = 0; transformed && component < 3; component++) {
      if (!decoding.request().components().contains(component)) {
        hold(component, strip);
      }
    }
  }

  /** Tells whether every component that was begun has been read to its last row. */
  boolean isFinished() {
    for (TileComponentCursor<?> cursor : cursors) {
      if (cursor != null && !cursor.isFinished()) {
        return false;
      }
    }
    return true;
  }

  void close() {
    for (TileComponentCursor<?> cursor : cursors) {
      if (cursor != null) {
        cursor.close();
      }
    }
  }

  private void hold(int component, Region strip) throws IOException {
    Region rows =
        index.tile().components().get(component).format().samplesIn(strip.intersect(window));
    if (!rows.isEmpty()) {
      cursor(component).hold(rows.y(), rows.bottom());
    }
  }

  private TileComponentCursor<?> cursor(int c) throws IOException {
    TileComponentCursor<?> cursor = cursors[c];
    return cursor != null ? cursor : begin(c);
  }

  private TileComponentCursor<?> begin(int c) throws IOException {
    TileComponent component = index.tile().components().get(c);
    Decoding.checkReduction(decoding.request().window().reduction(), component.levels());
    Region samples = component.format().samplesIn(window);
    TileComponentCursor<?> cursor =
        new TileComponentCursor<>(
            decoding,
            worker,
            index,
            component,
            arithmeticOf(component, index.tile().isWide(c)),
            samples);
    cursors[c] = cursor;
    return cursor;
  }

  private Arithmetic<?> arithmeticOf(TileComponent component, boolean wide) {
    Workspace workspace = decoding.workspace();
    if (wide) {
      return new Arithmetic<>(Wide53.FILTER, Dequantizer.Wide.INSTANCE, workspace.longs);
    }
    if (!component.reversible()) {
      return new Arithmetic<>(Irreversible97.FILTER, Dequantizer.IRREVERSIBLE, workspace.floats);
    }
    return new Arithmetic<>(
        Reversible53.forDepth(component.format().depth()),
        Dequantizer.REVERSIBLE,
        workspace.integers);
  }
}
