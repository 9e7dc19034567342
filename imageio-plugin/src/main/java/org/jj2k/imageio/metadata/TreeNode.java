package org.jj2k.imageio.metadata;

import javax.imageio.metadata.IIOMetadataNode;
import org.jspecify.annotations.Nullable;

/**
 * A node of the native tree that remembers what it stands for, so that merging it back changes
 * nothing but what was edited.
 */
final class TreeNode extends IIOMetadataNode {
  private final BoxNode.@Nullable Origin origin;
  private @Nullable Object content;

  TreeNode(String name, BoxNode.Origin origin) {
    super(name);
    this.origin = origin;
  }

  /** Creates the node of a field, which shows its bytes as text and as an object. */
  TreeNode(String name, byte[] bytes, @Nullable String value, Object object) {
    super(name);
    super.setNodeValue(value);
    super.setUserObject(object);
    this.origin = null;
    this.content = bytes;
  }

  BoxNode.@Nullable Origin origin() {
    return origin;
  }

  /** Returns the value or the object that was set last, or else the bytes of the field. */
  @Nullable Object content() {
    return content;
  }

  @Override
  public void setNodeValue(@Nullable String value) {
    super.setNodeValue(value);
    content = value != null ? value : getUserObject();
  }

  @Override
  public void setUserObject(@Nullable Object object) {
    super.setUserObject(object);
    content = object != null ? object : getNodeValue();
  }
}
