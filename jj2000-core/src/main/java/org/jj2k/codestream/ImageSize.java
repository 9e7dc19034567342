package org.jj2k.codestream;

import java.util.ArrayList;
import java.util.List;
import org.jj2k.codestream.marker.Marker;
import org.jj2k.codestream.marker.Part2;
import org.jj2k.codestream.marker.Segment;
import org.jj2k.codestream.marker.SegmentWriter;
import org.jj2k.fileformat.BitDepth;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.Region;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.UnsupportedFeatureException;
import org.jj2k.row.FloatBits;

/**
 * The SIZ segment (T.800 A.5.1).
 *
 * @param capabilities the Rsiz field
 * @param geometry the image, its tiles and its components
 */
public record ImageSize(int capabilities, ImageGeometry geometry) {
  /** The most tiles that SOT can number. */
  public static final int MAX_TILES = 65535;

  /** The most components. */
  public static final int MAX_COMPONENTS = 16384;

  /** Coordinates are {@code int}s, with some room for rounding them up. */
  public static final int MAX_EXTENT = Integer.MAX_VALUE - 1024;

  static ImageSize read(Segment segment) throws Jpeg2000Exception {
    int capabilities = segment.readShort();
    if (Part2.isRefused(capabilities)) {
      String stated = String.format("Rsiz is 0x%04X", capabilities);
      segment.require(
          !Profile.isReserved(capabilities), stated + ", which no Part defines, so it is damaged");
      throw Part2.refusal(Part2.namesIn(capabilities) + " (" + stated + ")", segment.offset());
    }
    // Xsiz, Ysiz, XOsiz, YOsiz, and then XTsiz, YTsiz, XTOsiz, YTOsiz.
    long right = segment.readInt();
    long bottom = segment.readInt();
    long left = segment.readInt();
    long top = segment.readInt();
    long tileWidth = segment.readInt();
    long tileHeight = segment.readInt();
    long tileLeft = segment.readInt();
    long tileTop = segment.readInt();
    segment.require(left < right && top < bottom, "the image is empty");
    segment.require(
        tileLeft <= left
            && tileTop <= top
            && tileLeft + tileWidth > left
            && tileTop + tileHeight > top,
        "the first tile does not hold the image's top-left corner");
    if (right > MAX_EXTENT || bottom > MAX_EXTENT) {
      throw new UnsupportedFeatureException(
          "a grid of " + right + "x" + bottom + " is too large: a side may be " + MAX_EXTENT,
          segment.offset());
    }
    Region firstTile =
        Region.between(
            (int) tileLeft,
            (int) tileTop,
            (int) Math.min(tileLeft + tileWidth, MAX_EXTENT),
            (int) Math.min(tileTop + tileHeight, MAX_EXTENT));
    Region area = Region.between((int) left, (int) top, (int) right, (int) bottom);
    ImageGeometry geometry = new ImageGeometry(area, firstTile, 0, readComponents(segment));
    segment.require(
        (long) geometry.tilesAcross() * geometry.tilesDown() <= MAX_TILES,
        "there are more than 65535 tiles");
    return new ImageSize(capabilities, geometry);
  }

  public void write(SegmentWriter out) {
    Region area = geometry.fullArea();
    Region tile = geometry.firstTile();
    out.begin(Marker.SIZ)
        .writeShort(
            capabilities | (FloatBits.areIn(geometry.components()) ? Nonlinearities.ANNOUNCED : 0));
    out.writeInt(area.right()).writeInt(area.bottom()).writeInt(area.x()).writeInt(area.y());
    out.writeInt(tile.width()).writeInt(tile.height()).writeInt(tile.x()).writeInt(tile.y());
    out.writeShort(geometry.components().size());
    for (ComponentFormat format : geometry.components()) {
      out.writeByte(precision(format));
      out.writeByte(format.subsamplingX()).writeByte(format.subsamplingY());
    }
  }

  /** Returns Ssiz: the sign in the top bit, then the depth less one. */
  static int precision(ComponentFormat format) {
    return (format.depth() - 1) | (format.signed() ? 0x80 : 0);
  }

  /** Returns the depths of an image's components, as its boxes state them. */
  public static List<BitDepth> depths(ImageGeometry image) {
    return image.components().stream()
        .map(each -> new BitDepth(each.depth(), each.signed()))
        .toList();
  }

  private static List<ComponentFormat> readComponents(Segment segment) throws Jpeg2000Exception {
    int count = segment.readShort();
    segment.require(count >= 1 && count <= MAX_COMPONENTS, "there must be 1 to 16384 components");
    List<ComponentFormat> components = new ArrayList<>();
    for (int c = 0; c < count; c++) {
      // Ssiz, XRsiz and YRsiz.
      int precision = segment.readByte();
      int subsamplingX = segment.readByte();
      int subsamplingY = segment.readByte();
      int depth = (precision & 0x7F) + 1;
      segment.require(subsamplingX > 0 && subsamplingY > 0, "a subsampling factor is zero");
      if (depth > Integer.SIZE) {
        throw new UnsupportedFeatureException(
            "component " + c + " has " + depth + " bits, and at most 32 are supported",
            segment.offset());
      }
      components.add(new ComponentFormat(depth, precision >= 0x80, subsamplingX, subsamplingY));
    }
    return components;
  }
}
