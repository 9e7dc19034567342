package org.jj2k.fileformat;

import java.util.List;
import java.util.UUID;

/** A box of metadata (T.800 I.6 and I.7), at any depth of the file. */
public sealed interface MetadataBox {
  /** Returns where the box lies. */
  Box box();

  /**
   * An XML box.
   *
   * @param labels the labels of the association boxes around it, outermost first; GMLJP2 has
   *     "gml.data" and "gml.root-instance"
   * @param text the document, decoded by its own encoding but not parsed
   */
  record Xml(Box box, List<String> labels, String text) implements MetadataBox {
    /** Copies the labels. */
    public Xml {
      labels = List.copyOf(labels);
    }
  }

  /**
   * A UUID box, as holds XMP, Exif or GeoJP2. {@link FileFormatReader#readData} reads its data.
   *
   * @param id what kind of data it holds
   */
  record Uuid(Box box, UUID id) implements MetadataBox {}

  /**
   * A UUID info box.
   *
   * @param ids the UUIDs that it is about
   * @param url where they are explained; empty if that is not given
   */
  record UuidInfo(Box box, List<UUID> ids, String url) implements MetadataBox {
    /** Copies the UUIDs. */
    public UuidInfo {
      ids = List.copyOf(ids);
    }
  }

  /**
   * An intellectual property box.
   *
   * @param text its content, which T.801 N.5.4 defines as XML
   */
  record IntellectualProperty(Box box, String text) implements MetadataBox {}
}
