package org.jj2k.imageio;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.metadata.IIOMetadataFormatImpl;
import org.jj2k.imageio.metadata.BoxKind;
import org.jj2k.imageio.metadata.J2KMetadata;

/** Describes the native metadata tree: a node per box, with a child per field. */
public final class J2KMetadataFormat extends IIOMetadataFormatImpl {
  private static final J2KMetadataFormat INSTANCE = new J2KMetadataFormat();

  private J2KMetadataFormat() {
    super(J2KMetadata.NATIVE_FORMAT, 0, Integer.MAX_VALUE);
    Set<String> fields = new HashSet<>();
    for (BoxKind kind : BoxKind.values()) {
      addElement(kind.nodeName(), J2KMetadata.NATIVE_FORMAT, CHILD_POLICY_SOME);
      addAttribute(kind.nodeName(), "Type", DATATYPE_STRING, kind == BoxKind.OTHER, null);
      for (BoxKind.Field field : kind.fields()) {
        if (fields.add(field.name())) {
          addElement(field.name(), kind.nodeName(), CHILD_POLICY_EMPTY);
          addObjectValue(field.name(), Object.class, false, null);
        } else {
          addChildElement(field.name(), kind.nodeName());
        }
      }
    }
    for (BoxKind parent :
        List.of(BoxKind.HEADER, BoxKind.RESOLUTION, BoxKind.UUID_INFO, BoxKind.ASSOCIATION)) {
      for (BoxKind child : BoxKind.values()) {
        addChildElement(child.nodeName(), parent.nodeName());
      }
    }
  }

  /** Returns the description; {@code javax.imageio} calls this by reflection. */
  public static J2KMetadataFormat getInstance() {
    return INSTANCE;
  }

  @Override
  public boolean canNodeAppear(String elementName, ImageTypeSpecifier imageType) {
    return true;
  }
}
