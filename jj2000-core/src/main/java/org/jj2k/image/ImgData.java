package org.jj2k.image;

import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * The geometry of an image, and a current tile.
 *
 * <p>Positions are on the reference grid, or on a component's own grid where a component is named.
 * In a reduced image they are all reduced.
 */
public interface ImgData {
  /** Returns the value from which all other sizes and positions derive. */
  ImageGeometry getGeometry();

  /** Returns the index of the current tile, in raster order. It is 0 at first. */
  int getTileIdx();

  /**
   * Makes the tile in column {@code x} and row {@code y} the current one.
   *
   * @throws IllegalArgumentException if there is no such tile
   */
  void setTile(int x, int y);

  /**
   * Makes the tile with an index the current one.
   *
   * @throws IllegalArgumentException if there is no such tile
   */
  default void setTileIdx(int tile) {
    int across = getGeometry().tilesAcross();
    setTile(tile % across, tile / across);
  }

  /**
   * Moves to the next tile in raster order.
   *
   * @throws NoSuchElementException at the last tile
   */
  default void nextTile() {
    if (getTileIdx() + 1 >= getNumTiles()) {
      throw new NoSuchElementException("there is no tile after the last");
    }
    setTileIdx(getTileIdx() + 1);
  }

  /** Returns the column and row of the current tile. */
  default Coord getTile() {
    return getTile(null);
  }

  /** Returns the column and row of the current tile, in {@code reused} unless that is null. */
  default Coord getTile(@Nullable Coord reused) {
    int across = getGeometry().tilesAcross();
    return Coord.store(reused, getTileIdx() % across, getTileIdx() / across);
  }

  /** Returns the number of tiles. */
  default int getNumTiles() {
    return getGeometry().tileCount();
  }

  /** Returns the number of tiles across and down, in {@code reused} unless that is null. */
  default Coord getNumTiles(@Nullable Coord reused) {
    return Coord.store(reused, getGeometry().tilesAcross(), getGeometry().tilesDown());
  }

  /** Returns the width of the image. */
  default int getImgWidth() {
    return getGeometry().area().width();
  }

  /** Returns the height of the image. */
  default int getImgHeight() {
    return getGeometry().area().height();
  }

  /** Returns the first column of the image. */
  default int getImgULX() {
    return getGeometry().area().x();
  }

  /** Returns the first row of the image. */
  default int getImgULY() {
    return getGeometry().area().y();
  }

  /** Returns the number of components. */
  default int getNumComps() {
    return getGeometry().components().size();
  }

  /** Returns the depth, sign and subsampling of a component. */
  default ComponentFormat getCompFormat(int c) {
    return getGeometry().components().get(c);
  }

  /** Returns the horizontal subsampling of a component. */
  default int getCompSubsX(int c) {
    return getCompFormat(c).subsamplingX();
  }

  /** Returns the vertical subsampling of a component. */
  default int getCompSubsY(int c) {
    return getCompFormat(c).subsamplingY();
  }

  /** Returns the depth of a component in bits. */
  default int getNomRangeBits(int c) {
    return getCompFormat(c).depth();
  }

  /** Returns the width of a whole component. */
  default int getCompImgWidth(int c) {
    return getGeometry().componentArea(c).width();
  }

  /** Returns the height of a whole component. */
  default int getCompImgHeight(int c) {
    return getGeometry().componentArea(c).height();
  }

  /** Returns the width of a tile that the image does not clip; reduced tiles may be one less. */
  default int getNomTileWidth() {
    return nominalTile().width();
  }

  /** Returns the height of a tile that the image does not clip; reduced tiles may be one less. */
  default int getNomTileHeight() {
    return nominalTile().height();
  }

  /** Returns the column where the tile grid starts. */
  default int getTilePartULX() {
    return getGeometry().firstTile().reduce(getGeometry().reduction()).x();
  }

  /** Returns the row where the tile grid starts. */
  default int getTilePartULY() {
    return getGeometry().firstTile().reduce(getGeometry().reduction()).y();
  }

  /** Returns the width of component {@code c} in tile {@code t}. */
  default int getTileCompWidth(int t, int c) {
    return getGeometry().tileComponentArea(t, c).width();
  }

  /** Returns the height of component {@code c} in tile {@code t}. */
  default int getTileCompHeight(int t, int c) {
    return getGeometry().tileComponentArea(t, c).height();
  }

  /** Returns the width of the current tile. */
  default int getTileWidth() {
    return getGeometry().tileArea(getTileIdx()).width();
  }

  /** Returns the height of the current tile. */
  default int getTileHeight() {
    return getGeometry().tileArea(getTileIdx()).height();
  }

  /** Returns the first column of a component in the current tile. */
  default int getCompULX(int c) {
    return getGeometry().tileComponentArea(getTileIdx(), c).x();
  }

  /** Returns the first row of a component in the current tile. */
  default int getCompULY(int c) {
    return getGeometry().tileComponentArea(getTileIdx(), c).y();
  }

  private Region nominalTile() {
    Region tile = getGeometry().firstTile();
    return new Region(0, 0, tile.width(), tile.height()).reduce(getGeometry().reduction());
  }
}
