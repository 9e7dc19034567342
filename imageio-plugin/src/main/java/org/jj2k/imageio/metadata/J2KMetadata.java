package org.jj2k.imageio.metadata;

import java.awt.Dimension;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javax.imageio.IIOImage;
import javax.imageio.metadata.IIOInvalidTreeException;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataFormatImpl;
import javax.imageio.metadata.IIOMetadataNode;
import org.jj2k.Jpeg2000Image;
import org.jj2k.fileformat.ChannelDefinition;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Resolution;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ComponentFormat;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Limits;
import org.jj2k.io.Warning;
import org.jj2k.picture.Picture;
import org.jj2k.picture.Placement;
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
public final class J2KMetadata extends IIOMetadata {
  public static final String NATIVE_FORMAT = "org_jj2k_image_1.0";

  /** The name that jai-imageio-jpeg2000 has for its tree, whose node names ours shares. */
  public static final String JAI_FORMAT = "com_sun_media_imageio_plugins_jpeg2000_image_1.0";

  private static final String FORMAT_CLASS = "org.jj2k.imageio.J2KMetadataFormat";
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
      int layers,
      boolean alphaGuessed) {}

  private final @Nullable Facts facts;
  private final List<BoxNode> boxes = new ArrayList<>();
  private final List<String> comments = new ArrayList<>();

  public J2KMetadata() {
    this(null);
  }

  private J2KMetadata(@Nullable Facts facts) {
    super(
        true, NATIVE_FORMAT, FORMAT_CLASS, new String[] {JAI_FORMAT}, new String[] {FORMAT_CLASS});
    this.facts = facts;
  }

  public static J2KMetadata of(Jpeg2000Image image, ColorModel model) throws IOException {
    J2KMetadata metadata =
        new J2KMetadata(
            new Facts(
                image.width(),
                image.height(),
                image.components(),
                model,
                isLossless(image),
                image.layers(),
                image.color().hasAlpha() && !image.picture().meaning().statedColor().hasAlpha()));
    metadata.boxes.addAll(
        BoxNode.readAll(image.fileFormat(), new Dimension(image.width(), image.height())));
    metadata.comments.addAll(image.comments());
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
  public static J2KMetadata converted(IIOMetadata other) {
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

  /**
   * Returns the picture of some pixels of an image, with this metadata made true of them.
   *
   * @param colors what the image says of its colours
   * @param written where the pixels lie in the image
   */
  public Picture describe(
      BlkImgDataSrc pixels,
      FileMetadata colors,
      IIOImage image,
      Placement written,
      Consumer<Warning> warnings) {
    // AWT has no way to leave alpha open, so only this knows that the file did.
    boolean open =
        facts != null
            && facts.alphaGuessed()
            && pixels.getNumComps() == facts.model().getNumComponents()
            && colors.header().channelDefinitions().stream()
                .anyMatch(channel -> channel.type() == ChannelDefinition.Type.OPACITY);
    return Picture.of(
        pixels,
        new WrittenBoxes(boxes)
            .addTo(open ? colors.withoutChannels() : colors, image, written, warnings),
        comments,
        Limits.defaults());
  }

  @Override
  public boolean isReadOnly() {
    return false;
  }

  @Override
  public void reset() {
    boxes.clear();
    comments.clear();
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
    // Merging back a tree that came from here must not double its boxes, edited or not.
    List<BoxNode> before = List.copyOf(boxes);
    List<BoxNode.Origin> origins = before.stream().map(BoxNode::origin).toList();
    for (BoxNode box : BoxNode.fromChildren(root)) {
      int same = origins.indexOf(box.origin());
      if (same >= 0) {
        boxes.set(same, box);
      } else if (before.stream().noneMatch(box::saysTheSameAs)) {
        boxes.add(box);
      }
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
    Optional<Resolution> shown = ResolutionBoxes.shown(boxes);
    boolean known = shown.isPresent();
    double densityX = shown.map(Resolution::horizontalPixelsPerMeter).orElse(1.0);
    double densityY = shown.map(Resolution::verticalPixelsPerMeter).orElse(1.0);
    IIOMetadataNode dimension =
        StandardNodes.parent(
            "Dimension",
            value("PixelAspectRatio", (float) (densityY / densityX)),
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
    if (NATIVE_FORMAT.equals(format) || JAI_FORMAT.equals(format)) {
      return false;
    }
    throw new IllegalArgumentException("unknown metadata format: " + format);
  }

  private void mergeStandard(Element root) throws IIOInvalidTreeException {
    double x = density(root, "HorizontalPixelSize");
    double y = density(root, "VerticalPixelSize");
    if (x > 0 || y > 0) {
      setDensity(x > 0 ? x : y, y > 0 ? y : x);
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
      return density > 1e-99 && density < 1e99 ? density : 0;
    } catch (NumberFormatException e) {
      throw new IIOInvalidTreeException(name + " is not a number", e, size);
    }
  }

  /** Sets the pixels per metre, unless they are only the present ones as a float rounds them. */
  private void setDensity(double x, double y) {
    Optional<Resolution> shown = ResolutionBoxes.shown(boxes);
    if (shown.isEmpty()
        || Math.abs(shown.get().horizontalPixelsPerMeter() / x - 1) > 1e-6
        || Math.abs(shown.get().verticalPixelsPerMeter() / y - 1) > 1e-6) {
      ResolutionBoxes.setShown(boxes, Resolution.ofPixelsPerMeter(x, y));
    }
  }
}
