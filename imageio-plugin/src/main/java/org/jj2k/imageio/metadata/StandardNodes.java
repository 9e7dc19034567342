package org.jj2k.imageio.metadata;

import java.awt.color.ColorSpace;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import javax.imageio.metadata.IIOMetadataNode;
import org.jj2k.image.ComponentFormat;

/** The parts of the standard metadata tree that follow from the type of an image. */
public final class StandardNodes {
  private StandardNodes() {}

  /** Returns a node with attributes, given as names and values in turn. */
  public static IIOMetadataNode node(String name, Object... attributes) {
    IIOMetadataNode node = new IIOMetadataNode(name);
    for (int i = 0; i < attributes.length; i += 2) {
      node.setAttribute(attributes[i].toString(), attributes[i + 1].toString());
    }
    return node;
  }

  public static IIOMetadataNode parent(String name, IIOMetadataNode... children) {
    IIOMetadataNode node = new IIOMetadataNode(name);
    for (IIOMetadataNode child : children) {
      node.appendChild(child);
    }
    return node;
  }

  static IIOMetadataNode chroma(ColorModel model) {
    int type = model.getColorSpace().getType();
    String space =
        switch (type) {
          case ColorSpace.TYPE_GRAY -> "GRAY";
          case ColorSpace.TYPE_RGB -> "RGB";
          case ColorSpace.TYPE_CMYK -> "CMYK";
          default ->
              String.format("%XCLR", Math.max(2, Math.min(15, model.getNumColorComponents())));
        };
    IIOMetadataNode chroma =
        parent(
            "Chroma",
            node("ColorSpaceType", "name", space),
            node("NumChannels", "value", model.getNumComponents()),
            node("BlackIsZero", "value", type == ColorSpace.TYPE_CMYK ? "FALSE" : "TRUE"));
    if (model instanceof IndexColorModel palette) {
      IIOMetadataNode entries = node("Palette");
      for (int i = 0; i < palette.getMapSize(); i++) {
        IIOMetadataNode entry = node("PaletteEntry", "index", i, "alpha", palette.getAlpha(i));
        entry.setAttribute("red", Integer.toString(palette.getRed(i)));
        entry.setAttribute("green", Integer.toString(palette.getGreen(i)));
        entry.setAttribute("blue", Integer.toString(palette.getBlue(i)));
        entries.appendChild(entry);
      }
      chroma.appendChild(entries);
    }
    return chroma;
  }

  static IIOMetadataNode data(List<ComponentFormat> stored, boolean indexed) {
    String format =
        indexed
            ? "Index"
            : stored.get(0).floating()
                ? "Real"
                : stored.get(0).signed() ? "SignedIntegral" : "UnsignedIntegral";
    String depths =
        stored.stream().map(c -> Integer.toString(c.depth())).collect(Collectors.joining(" "));
    return parent(
        "Data",
        node("PlanarConfiguration", "value", "TileInterleaved"),
        node("SampleFormat", "value", format),
        node("BitsPerSample", "value", depths));
  }

  /** Returns the node of the compression, which leaves open whether it is lossless if unknown. */
  static IIOMetadataNode compression(Optional<Boolean> lossless, int layers) {
    IIOMetadataNode compression =
        parent("Compression", node("CompressionTypeName", "value", "JPEG2000"));
    lossless.ifPresent(
        known -> compression.appendChild(node("Lossless", "value", known ? "TRUE" : "FALSE")));
    compression.appendChild(node("NumProgressiveScans", "value", layers));
    return compression;
  }

  static IIOMetadataNode transparency(ColorModel model) {
    String alpha =
        !model.hasAlpha()
            ? "none"
            : model.isAlphaPremultiplied() ? "premultiplied" : "nonpremultiplied";
    return parent("Transparency", node("Alpha", "value", alpha));
  }
}
