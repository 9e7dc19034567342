package org.jj2k.imageio;

import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import javax.imageio.metadata.IIOInvalidTreeException;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataFormatImpl;
import javax.imageio.metadata.IIOMetadataNode;
import org.jj2k.EncodeOptions;
import org.jj2k.Jpeg2000Image;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Resolution;
import org.jj2k.image.ComponentFormat;
import org.jj2k.imageio.color.ColorModels;
import org.jj2k.io.Jpeg2000Exception;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;

/**
 * The metadata of an image: every box in the native tree, and the usual facts in the standard one.
 * It is read whole, so it outlives its stream. XML stays text, and is never parsed.
 *
 * <p>Of a tree that is merged in, the writer keeps the resolution, the comments, and the boxes that
 * do not describe the samples.
 */
final class J2KMetadata extends IIOMetadata {
  private static final double MILLIMETRES_PER_METRE = 1000;

  /** The most samples of an image whose packet headers are all read for the sake of metadata. */
  private static final long MOST_EXAMINED = 1L << 28;

  /** What the standard tree tells of an image that was read. */
  private record Facts(
      int width,
      int height,
      List<ComponentFormat> stored,
      ColorModel model,
      Optional<Boolean> lossless,
      int layers) {}

  private final @Nullable Facts facts;
  private final List<BoxNode> boxes = new ArrayList<>();
  private final List<String> comments = new ArrayList<>();

  /** Pixels per metre, or 0 if unknown. */
  private double densityX;

  private double densityY;

  J2KMetadata() {
    this(null);
  }

  private J2KMetadata(@Nullable Facts facts) {
    super(
        true,
        Formats.NATIVE_METADATA,
        J2KMetadataFormat.class.getName(),
        new String[] {Formats.JAI_METADATA},
        new String[] {J2KMetadataFormat.class.getName()});
    this.facts = facts;
  }

  static J2KMetadata of(Jpeg2000Image image, PixelLayout layout) throws IOException {
    ColorModel model = layout.type().getColorModel();
    if (model instanceof IndexColorModel && image.palette().isEmpty()) {
      model = ColorModels.of(image.color(), layout.bands());
    }
    J2KMetadata metadata =
        new J2KMetadata(
            new Facts(
                image.width(),
                image.height(),
                image.components(),
                model,
                isLossless(image),
                image.layers()));
    metadata.boxes.addAll(BoxNode.readAll(image.fileFormat()));
    metadata.comments.addAll(image.comments());
    image.resolution().ifPresent(metadata::setDensity);
    return metadata;
  }

  private static Optional<Boolean> isLossless(Jpeg2000Image image) throws IOException {
    if (!image.coding().reversible()) {
      return Optional.of(false);
    }
    try {
      return image.geometry().area().size() > MOST_EXAMINED / image.components().size()
          ? Optional.empty()
          : Optional.of(image.isLossless());
    } catch (Jpeg2000Exception unreadable) {
      // The rest of the metadata is still of use, and a read will tell what is wrong.
      return Optional.empty();
    }
  }

  /**
   * Returns this plugin's metadata unchanged. From another plugin's, it takes the resolution and
   * the comments of the standard tree.
   */
  static J2KMetadata converted(IIOMetadata other) {
    if (other instanceof J2KMetadata own) {
      return own;
    }
    J2KMetadata metadata = new J2KMetadata();
    if (other.isStandardMetadataFormatSupported()) {
      try {
        metadata.mergeStandard(
            (Element) other.getAsTree(IIOMetadataFormatImpl.standardMetadataFormatName));
      } catch (IIOInvalidTreeException unusable) {
        metadata.reset();
      }
    }
    return metadata;
  }

  /** Returns options that write this metadata, beside what an image says of its colours. */
  EncodeOptions addTo(EncodeOptions options, FileMetadata colors) {
    FileMetadata all =
        densityX > 0 && densityY > 0
            ? colors.withResolution(Resolution.ofPixelsPerMeter(densityX, densityY))
            : colors;
    for (BoxNode box : boxes) {
      all = FileMetadata.isStructural(box.type()) ? all : all.withBox(box.type(), box.content());
    }
    EncodeOptions result = options.withMetadata(all);
    for (String comment : comments) {
      result = result.withComment(comment);
    }
    return result;
  }

  @Override
  public boolean isReadOnly() {
    return false;
  }

  @Override
  public void reset() {
    boxes.clear();
    comments.clear();
    densityX = 0;
    densityY = 0;
  }

  @Override
  public Node getAsTree(String format) {
    if (isStandard(format)) {
      return getStandardTree();
    }
    IIOMetadataNode root = new IIOMetadataNode(format);
    for (BoxNode box : boxes) {
      root.appendChild(box.toNode());
    }
    return root;
  }

  @Override
  public void mergeTree(String format, Node root) throws IIOInvalidTreeException {
    boolean standard = isStandard(format);
    if (root == null) {
      throw new IllegalArgumentException("the tree is null");
    }
    if (!root.getNodeName().equals(format)) {
      throw new IIOInvalidTreeException("the root must be named " + format, root);
    }
    if (standard) {
      mergeStandard((Element) root);
      return;
    }
    for (BoxNode box : BoxNode.fromChildren(root)) {
      // Merging back a tree that came from here must not double its boxes.
      if (boxes.stream()
          .noneMatch(
              old -> old.type() == box.type() && Arrays.equals(old.content(), box.content()))) {
        boxes.add(box);
      }
      takeResolution(box);
    }
  }

  @Override
  protected @Nullable IIOMetadataNode getStandardChromaNode() {
    return facts == null ? null : StandardNodes.chroma(facts.model());
  }

  @Override
  protected @Nullable IIOMetadataNode getStandardCompressionNode() {
    return facts == null ? null : StandardNodes.compression(facts.lossless(), facts.layers());
  }

  @Override
  protected @Nullable IIOMetadataNode getStandardDataNode() {
    return facts == null
        ? null
        : StandardNodes.data(facts.stored(), facts.model() instanceof IndexColorModel);
  }

  @Override
  protected @Nullable IIOMetadataNode getStandardTransparencyNode() {
    return facts == null ? null : StandardNodes.transparency(facts.model());
  }

  @Override
  protected IIOMetadataNode getStandardDimensionNode() {
    boolean known = densityX > 0 && densityY > 0;
    IIOMetadataNode dimension =
        StandardNodes.parent(
            "Dimension",
            value("PixelAspectRatio", known ? (float) (densityY / densityX) : 1f),
            value("ImageOrientation", "Normal"));
    if (known) {
      dimension.appendChild(
          value("HorizontalPixelSize", (float) (MILLIMETRES_PER_METRE / densityX)));
      dimension.appendChild(value("VerticalPixelSize", (float) (MILLIMETRES_PER_METRE / densityY)));
    }
    if (facts != null) {
      dimension.appendChild(value("HorizontalScreenSize", facts.width()));
      dimension.appendChild(value("VerticalScreenSize", facts.height()));
    }
    return dimension;
  }

  @Override
  protected @Nullable IIOMetadataNode getStandardTextNode() {
    IIOMetadataNode text = new IIOMetadataNode("Text");
    for (String comment : comments) {
      text.appendChild(StandardNodes.node("TextEntry", "keyword", "comment", "value", comment));
    }
    return comments.isEmpty() ? null : text;
  }

  private static IIOMetadataNode value(String name, Object value) {
    return StandardNodes.node(name, "value", value);
  }

  private static boolean isStandard(@Nullable String format) {
    if (IIOMetadataFormatImpl.standardMetadataFormatName.equals(format)) {
      return true;
    }
    if (Formats.NATIVE_METADATA.equals(format) || Formats.JAI_METADATA.equals(format)) {
      return false;
    }
    throw new IllegalArgumentException("unknown metadata format: " + format);
  }

  private void mergeStandard(Element root) throws IIOInvalidTreeException {
    double x = density(root, "HorizontalPixelSize");
    double y = density(root, "VerticalPixelSize");
    if (x > 0 || y > 0) {
      densityX = x > 0 ? x : y;
      densityY = y > 0 ? y : x;
    }
    NodeList entries = root.getElementsByTagName("TextEntry");
    for (int i = 0; i < entries.getLength(); i++) {
      String comment = ((Element) entries.item(i)).getAttribute("value");
      if (!comment.isEmpty() && !comments.contains(comment)) {
        comments.add(comment);
      }
    }
  }

  private static double density(Element root, String name) throws IIOInvalidTreeException {
    NodeList sizes = root.getElementsByTagName(name);
    if (sizes.getLength() == 0) {
      return 0;
    }
    Element size = (Element) sizes.item(sizes.getLength() - 1);
    try {
      double density = MILLIMETRES_PER_METRE / Double.parseDouble(size.getAttribute("value"));
      return Double.isFinite(density) ? density : 0;
    } catch (NumberFormatException e) {
      throw new IIOInvalidTreeException(name + " is not a number", e, size);
    }
  }

  private void takeResolution(BoxNode box) {
    ByteBuffer fields = box.payload();
    BoxKind kind = BoxKind.ofType(box.type());
    if ((kind == BoxKind.CAPTURE_RESOLUTION || kind == BoxKind.DISPLAY_RESOLUTION)
        && fields.limit() >= 10) {
      setDensity(
          new Resolution(
              fields.getChar(4),
              fields.getChar(6),
              fields.get(9),
              fields.getChar(0),
              fields.getChar(2),
              fields.get(8)));
    }
    box.children().forEach(this::takeResolution);
  }

  private void setDensity(Resolution resolution) {
    boolean usable = resolution.horizontalDenominator() > 0 && resolution.verticalDenominator() > 0;
    densityX = usable ? resolution.horizontalPixelsPerMeter() : 0;
    densityY = usable ? resolution.verticalPixelsPerMeter() : 0;
  }
}
