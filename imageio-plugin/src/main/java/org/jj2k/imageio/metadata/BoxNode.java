package org.jj2k.imageio.metadata;

import java.awt.Dimension;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import javax.imageio.metadata.IIOInvalidTreeException;
import javax.imageio.metadata.IIOMetadataNode;
import org.jj2k.fileformat.Box;
import org.jj2k.fileformat.FileFormatBoxes;
import org.jj2k.fileformat.FileFormatReader;
import org.jj2k.fileformat.MetadataBox;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/**
 * A box with its content, which converts to and from a node of the native metadata tree.
 *
 * @param type the box's type
 * @param payload its content, if it has no children; empty for a codestream
 * @param text the content of an XML box, decoded by its own encoding, or null
 * @param children the boxes inside it
 * @param origin which box this is, also after an edit
 */
record BoxNode(
    int type, ByteBuffer payload, @Nullable String text, List<BoxNode> children, Origin origin) {
  private static final int ENUMERATED_METHOD = 1;
  private static final Pattern DECLARED_ENCODING =
      Pattern.compile("\uFEFF?<\\?xml[^>]*?encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)");

  /**
   * What tells a box from all others.
   *
   * @param place its offset in a file, or a unique object if a caller made it
   * @param hash that of the content that it had in the file
   * @param size that of the file's image, or null if a caller made the box
   */
  record Origin(Object place, int hash, @Nullable Dimension size) {
    static Origin made() {
      return new Origin(new Object(), 0, null);
    }
  }

  static BoxNode of(BoxKind kind, byte[] payload) {
    return new BoxNode(
        typeOf(kind.typeName()), ByteBuffer.wrap(payload), null, List.of(), Origin.made());
  }

  /** Reads all boxes of a file whose image has some size. */
  static List<BoxNode> readAll(FileFormatReader file, Dimension size) throws IOException {
    file.checkMetadataSize();
    Map<Long, String> texts = new HashMap<>();
    for (MetadataBox.Xml xml : file.readXmlBoxes()) {
      texts.put(xml.box().offset(), xml.text());
    }
    for (MetadataBox.IntellectualProperty rights : file.readIntellectualPropertyBoxes()) {
      texts.put(rights.box().offset(), rights.text());
    }
    return read(file, file.getBoxes(), texts, size);
  }

  /** Returns the boxes that the children of a node stand for, looking through grouping nodes. */
  static List<BoxNode> fromChildren(Node parent) throws IIOInvalidTreeException {
    List<BoxNode> boxes = new ArrayList<>();
    for (Node child = parent.getFirstChild(); child != null; child = child.getNextSibling()) {
      Optional<BoxKind> kind = BoxKind.ofNode(child.getNodeName());
      if (kind.isPresent()) {
        boxes.add(fromNode(child, kind.get()));
      } else {
        boxes.addAll(fromChildren(child));
      }
    }
    return boxes;
  }

  BoxKind kind() {
    return BoxKind.ofType(type);
  }

  BoxNode withChildren(List<BoxNode> others) {
    return new BoxNode(type, payload, text, List.copyOf(others), origin);
  }

  /** Returns the size of the image that the box came with, unless it was made or edited since. */
  Optional<Dimension> sourceSize() {
    return Optional.ofNullable(origin.size())
        .filter(size -> origin.hash() == hash(payload, children));
  }

  /** Tells whether two boxes say the same, though XML may be in different encodings. */
  boolean saysTheSameAs(BoxNode other) {
    if (type != other.type || children.size() != other.children.size()) {
      return false;
    }
    return (payload.equals(other.payload) || (text != null && text.equals(other.text)))
        && IntStream.range(0, children.size())
            .allMatch(i -> children.get(i).saysTheSameAs(other.children.get(i)));
  }

  IIOMetadataNode toNode() {
    BoxKind kind = kind();
    IIOMetadataNode node = new TreeNode(kind.nodeName(), origin);
    node.setAttribute("Type", FileFormatBoxes.name(type));
    ByteBuffer rest = payload.duplicate();
    for (BoxKind.Field field : kind.fields()) {
      // A colour specification box starts with METH: 1 for a number, 2 or 3 for an ICC profile.
      boolean notEnumerated =
          field.equals(BoxKind.Field.ENUMERATED)
              && payload.hasRemaining()
              && payload.get(0) != ENUMERATED_METHOD;
      boolean notProfile =
          field.equals(BoxKind.Field.PROFILE)
              && payload.hasRemaining()
              && (payload.get(0) & ~1) != 2;
      if (!notEnumerated && !notProfile && rest.remaining() >= Math.max(1, field.size())) {
        node.appendChild(readField(field, rest));
      }
    }
    for (BoxNode child : children) {
      node.appendChild(child.toNode());
    }
    return node;
  }

  /** Returns the content as a file holds it, with any children. */
  byte[] content() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(payload.array(), payload.arrayOffset(), payload.limit());
    for (BoxNode child : children) {
      byte[] inner = child.content();
      out.writeBytes(ByteBuffer.allocate(8).putInt(8 + inner.length).putInt(child.type()).array());
      out.writeBytes(inner);
    }
    return out.toByteArray();
  }

  private static List<BoxNode> read(
      FileFormatReader file, List<Box> boxes, Map<Long, String> texts, Dimension size)
      throws IOException {
    List<BoxNode> nodes = new ArrayList<>();
    for (Box box : boxes) {
      boolean bulk =
          box.type() == FileFormatBoxes.CONTIGUOUS_CODESTREAM_BOX
              || box.type() == FileFormatBoxes.MEDIA_DATA_BOX;
      byte[] payload = bulk || !box.children().isEmpty() ? new byte[0] : file.readPayload(box);
      List<BoxNode> children = read(file, box.children(), texts, size);
      Origin origin = new Origin(box.offset(), hash(ByteBuffer.wrap(payload), children), size);
      nodes.add(
          new BoxNode(
              box.type(), ByteBuffer.wrap(payload), texts.get(box.offset()), children, origin));
    }
    return List.copyOf(nodes);
  }

  private static int hash(ByteBuffer payload, List<BoxNode> children) {
    CRC32 sum = new CRC32();
    sum.update(payload.duplicate());
    int hash = (int) sum.getValue();
    for (BoxNode child : children) {
      hash = 31 * hash + hash(child.payload, child.children);
    }
    return hash;
  }

  private IIOMetadataNode readField(BoxKind.Field field, ByteBuffer rest) {
    byte[] bytes = new byte[field.size() < 0 ? rest.remaining() : field.size()];
    rest.get(bytes);
    if (field.isNumber()) {
      // Only the single bytes, such as exponents, can be negative.
      BigInteger value = field.size() == 1 ? new BigInteger(bytes) : new BigInteger(1, bytes);
      return new TreeNode(field.name(), bytes, value.toString(), value.intValue());
    }
    if (field.size() == BoxKind.Field.TEXT) {
      String content = text != null ? text : new String(bytes, StandardCharsets.UTF_8);
      return new TreeNode(field.name(), bytes, content, content);
    }
    String value = field.name().equals("UUID") ? uuidOf(bytes).toString() : null;
    return new TreeNode(field.name(), bytes, value, bytes);
  }

  private static UUID uuidOf(byte[] bytes) {
    ByteBuffer halves = ByteBuffer.wrap(bytes);
    return new UUID(halves.getLong(), halves.getLong());
  }

  private static BoxNode fromNode(Node node, BoxKind kind) throws IIOInvalidTreeException {
    String typeName =
        kind == BoxKind.OTHER ? ((Element) node).getAttribute("Type") : kind.typeName();
    if (typeName.length() != 4) {
      throw new IIOInvalidTreeException("a box needs a Type of four characters", node);
    }
    ByteArrayOutputStream payload = new ByteArrayOutputStream();
    String text = null;
    for (BoxKind.Field field : kind.fields()) {
      for (Node child = node.getFirstChild(); child != null; child = child.getNextSibling()) {
        if (child.getNodeName().equals(field.name())) {
          payload.writeBytes(bytesOf(child, field));
          text = field.size() == BoxKind.Field.TEXT ? textOf(child) : null;
        }
      }
    }
    Origin origin = node instanceof TreeNode own ? own.origin() : null;
    return new BoxNode(
        typeOf(typeName),
        ByteBuffer.wrap(payload.toByteArray()),
        text,
        fromChildren(node),
        origin != null ? origin : Origin.made());
  }

  private static int typeOf(String name) {
    return ByteBuffer.wrap(name.getBytes(StandardCharsets.ISO_8859_1)).getInt();
  }

  /** Returns what a field's node holds. In a caller's own node, bytes come before the value. */
  private static @Nullable Object contentOf(Node node) {
    if (node instanceof TreeNode own) {
      return own.content();
    }
    Object object = node instanceof IIOMetadataNode other ? other.getUserObject() : null;
    return object instanceof byte[] || node.getNodeValue() == null ? object : node.getNodeValue();
  }

  /** Returns the text of a field's node, or null if it was given as bytes. */
  private static @Nullable String textOf(Node node) {
    if (contentOf(node) instanceof String text) {
      return text;
    }
    return node instanceof TreeNode own && own.getUserObject() instanceof String read ? read : null;
  }

  private static byte[] bytesOf(Node node, BoxKind.Field field) throws IIOInvalidTreeException {
    Object stated = contentOf(node);
    if (stated instanceof byte[] bytes) {
      return bytes;
    }
    String text = stated == null ? "" : stated.toString();
    try {
      if (field.isNumber()) {
        byte[] eight = ByteBuffer.allocate(8).putLong(Long.parseLong(text.trim())).array();
        return Arrays.copyOfRange(eight, 8 - field.size(), 8);
      }
      if (field.name().equals("UUID")) {
        UUID id = UUID.fromString(text.trim());
        return ByteBuffer.allocate(16)
            .putLong(id.getMostSignificantBits())
            .putLong(id.getLeastSignificantBits())
            .array();
      }
    } catch (IllegalArgumentException e) {
      throw new IIOInvalidTreeException(field.name() + " has an invalid value: " + text, e, node);
    }
    // Text is written in UTF-8, so XML must not declare anything else.
    Matcher declared = DECLARED_ENCODING.matcher(text);
    if (declared.lookingAt() && !declared.group(1).equalsIgnoreCase("UTF-8")) {
      text = text.substring(0, declared.start(1)) + "UTF-8" + text.substring(declared.end(1));
    }
    return text.getBytes(StandardCharsets.UTF_8);
  }
}
