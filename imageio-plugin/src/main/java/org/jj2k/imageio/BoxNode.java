package org.jj2k.imageio;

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
 */
record BoxNode(int type, ByteBuffer payload, @Nullable String text, List<BoxNode> children) {
  private static final int ENUMERATED_METHOD = 1;

  /** Reads all boxes of a file. */
  static List<BoxNode> readAll(FileFormatReader file) throws IOException {
    file.checkMetadataSize();
    Map<Long, String> texts = new HashMap<>();
    for (MetadataBox.Xml xml : file.readXmlBoxes()) {
      texts.put(xml.box().offset(), xml.text());
    }
    return read(file, file.getBoxes(), texts);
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

  IIOMetadataNode toNode() {
    BoxKind kind = BoxKind.ofType(type);
    IIOMetadataNode node = new IIOMetadataNode(kind.nodeName());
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

  private static List<BoxNode> read(FileFormatReader file, List<Box> boxes, Map<Long, String> texts)
      throws IOException {
    List<BoxNode> nodes = new ArrayList<>();
    for (Box box : boxes) {
      boolean bulk =
          box.type() == FileFormatBoxes.CONTIGUOUS_CODESTREAM_BOX
              || box.type() == FileFormatBoxes.MEDIA_DATA_BOX;
      byte[] payload = bulk || !box.children().isEmpty() ? new byte[0] : file.readPayload(box);
      nodes.add(
          new BoxNode(
              box.type(),
              ByteBuffer.wrap(payload),
              texts.get(box.offset()),
              read(file, box.children(), texts)));
    }
    return List.copyOf(nodes);
  }

  private IIOMetadataNode readField(BoxKind.Field field, ByteBuffer rest) {
    IIOMetadataNode node = new IIOMetadataNode(field.name());
    byte[] bytes = new byte[field.size() < 0 ? rest.remaining() : field.size()];
    rest.get(bytes);
    if (field.isNumber()) {
      // Only the single bytes, such as exponents, can be negative.
      BigInteger value = field.size() == 1 ? new BigInteger(bytes) : new BigInteger(1, bytes);
      node.setNodeValue(value.toString());
      node.setUserObject(value.intValue());
    } else if (field.size() == BoxKind.Field.TEXT) {
      String content = text != null ? text : new String(bytes, StandardCharsets.UTF_8);
      node.setNodeValue(content);
      node.setUserObject(content);
    } else {
      node.setNodeValue(field.name().equals("UUID") ? uuidOf(bytes).toString() : null);
      node.setUserObject(bytes);
    }
    return node;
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
    for (BoxKind.Field field : kind.fields()) {
      for (Node child = node.getFirstChild(); child != null; child = child.getNextSibling()) {
        if (child.getNodeName().equals(field.name())) {
          payload.writeBytes(bytesOf(child, field));
        }
      }
    }
    int type = ByteBuffer.wrap(typeName.getBytes(StandardCharsets.ISO_8859_1)).getInt();
    return new BoxNode(type, ByteBuffer.wrap(payload.toByteArray()), null, fromChildren(node));
  }

  private static byte[] bytesOf(Node node, BoxKind.Field field) throws IIOInvalidTreeException {
    Object value = node instanceof IIOMetadataNode own ? own.getUserObject() : null;
    if (value instanceof byte[] bytes) {
      return bytes;
    }
    Object stated = node.getNodeValue() != null ? node.getNodeValue() : value;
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
    return text.getBytes(StandardCharsets.UTF_8);
  }
}
