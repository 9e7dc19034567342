package org.jj2k.cli;

import java.awt.color.ColorSpace;
import java.awt.image.DataBuffer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.DeflaterOutputStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Writes PNG through the JDK, which compresses while other threads decode. */
final class PngWriter {
  private static final String TREE = "javax_imageio_png_1.0";

  private PngWriter() {}

  static void write(FittedPicture picture, Output output) throws IOException {
    ImageTypeSpecifier type = typeOf(picture);
    ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
    IIOMetadata metadata = writer.getDefaultImageMetadata(type, null);
    metadata.mergeTree(TREE, describe(picture));
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(output.stream());
        StreamedImage image = new StreamedImage(picture, type)) {
      writer.setOutput(stream);
      writer.write(new IIOImage(image, null, metadata));
    } finally {
      writer.dispose();
    }
  }

  private static ImageTypeSpecifier typeOf(FittedPicture picture) {
    int depth = picture.format().depth();
    int dataType = depth <= 8 ? DataBuffer.TYPE_BYTE : DataBuffer.TYPE_USHORT;
    if (depth < 8) {
      return ImageTypeSpecifier.createGrayscale(depth, dataType, false);
    }
    return ImageTypeSpecifier.createInterleaved(
        ColorSpace.getInstance(picture.channels() < 3 ? ColorSpace.CS_GRAY : ColorSpace.CS_sRGB),
        IntStream.range(0, picture.channels()).toArray(),
        dataType,
        picture.color().hasAlpha(),
        false);
  }

  private static IIOMetadataNode describe(FittedPicture picture) throws IOException {
    IIOMetadataNode root = new IIOMetadataNode(TREE);
    if (picture.color().profile().isPresent()) {
      ByteArrayOutputStream compressed = new ByteArrayOutputStream();
      try (OutputStream deflater = new DeflaterOutputStream(compressed)) {
        deflater.write(picture.color().profile().get().profile());
      }
      IIOMetadataNode profile = child(root, "iCCP");
      profile.setAttribute("profileName", "ICC profile");
      profile.setAttribute("compressionMethod", "deflate");
      profile.setUserObject(compressed.toByteArray());
    }
    double[] density = picture.density().orElse(null);
    if (density != null) {
      IIOMetadataNode size = child(root, "pHYs");
      size.setAttribute("pixelsPerUnitXAxis", Long.toString(Math.round(density[0])));
      size.setAttribute("pixelsPerUnitYAxis", Long.toString(Math.round(density[1])));
      size.setAttribute("unitSpecifier", "meter");
    }
    if (picture.significantBits() < picture.format().depth()) {
      String kind =
          List.of("Grayscale", "GrayAlpha", "RGB", "RGBAlpha").get(picture.channels() - 1);
      IIOMetadataNode bits = child(child(root, "sBIT"), "sBIT_" + kind);
      for (String channel : List.of("gray", "red", "green", "blue", "alpha")) {
        bits.setAttribute(channel, Integer.toString(picture.significantBits()));
      }
    }
    return root;
  }

  private static IIOMetadataNode child(IIOMetadataNode parent, String name) {
    IIOMetadataNode child = new IIOMetadataNode(name);
    parent.appendChild(child);
    return child;
  }
}
