package org.jj2k.fileformat;

/** The types of boxes and the brands of files, each four characters in a big-endian integer. */
public final class FileFormatBoxes {
  /** The first box of every file: "jP ". */
  public static final int JP2_SIGNATURE_BOX = 0x6A502020;

  /** Brand and compatibility list: "ftyp". */
  public static final int FILE_TYPE_BOX = 0x66747970;

  /** Superbox that describes the image: "jp2h". */
  public static final int JP2_HEADER_BOX = 0x6A703268;

  /** Size, components and depth: "ihdr". */
  public static final int IMAGE_HEADER_BOX = 0x69686472;

  /** Depths that differ between components: "bpcc". */
  public static final int BITS_PER_COMPONENT_BOX = 0x62706363;

  /** One description of the colour space: "colr". */
  public static final int COLOR_SPECIFICATION_BOX = 0x636F6C72;

  /** Palette: "pclr". */
  public static final int PALETTE_BOX = 0x70636C72;

  /** How components become channels: "cmap". */
  public static final int COMPONENT_MAPPING_BOX = 0x636D6170;

  /** The meaning of each channel: "cdef". */
  public static final int CHANNEL_DEFINITION_BOX = 0x63646566;

  /** Superbox of resolutions: "res ". */
  public static final int RESOLUTION_BOX = 0x72657320;

  /** Resolution at which the image was captured: "resc". */
  public static final int CAPTURE_RESOLUTION_BOX = 0x72657363;

  /** Resolution at which to show the image: "resd". */
  public static final int DEFAULT_DISPLAY_RESOLUTION_BOX = 0x72657364;

  /** A codestream: "jp2c". */
  public static final int CONTIGUOUS_CODESTREAM_BOX = 0x6A703263;

  /** Intellectual property rights: "jp2i". */
  public static final int INTELLECTUAL_PROPERTY_BOX = 0x6A703269;

  /** An XML document: "xml ". */
  public static final int XML_BOX = 0x786D6C20;

  /** Vendor data, named by a UUID: "uuid". */
  public static final int UUID_BOX = 0x75756964;

  /** Superbox that says where UUIDs are explained: "uinf". */
  public static final int UUID_INFO_BOX = 0x75696E66;

  /** The UUIDs of a UUID info box: "ulst". */
  public static final int UUID_LIST_BOX = 0x756C7374;

  /** The location of a UUID info box: "url ". */
  public static final int URL_BOX = 0x75726C20;

  /** JPX: the features that a file uses: "rreq". */
  public static final int READER_REQUIREMENTS_BOX = 0x72726571;

  /** JPX: superbox that ties its first box to the others: "asoc". */
  public static final int ASSOCIATION_BOX = 0x61736F63;

  /** JPX: a name: "lbl ". */
  public static final int LABEL_BOX = 0x6C626C20;

  /** JPX: superbox that describes one codestream: "jpch". */
  public static final int CODESTREAM_HEADER_BOX = 0x6A706368;

  /** JPX: superbox that describes one layer: "jplh". */
  public static final int COMPOSITING_LAYER_HEADER_BOX = 0x6A706C68;

  /** JPX: superbox of a layer's colour specifications: "cgrp". */
  public static final int COLOR_GROUP_BOX = 0x63677270;

  /** JPX: a short form of the channel definitions: "opct". */
  public static final int OPACITY_BOX = 0x6F706374;

  /** JPX: superbox that says how to combine layers: "comp". */
  public static final int COMPOSITION_BOX = 0x636F6D70;

  /** JPX: superbox that locates a codestream stored in pieces: "ftbl". */
  public static final int FRAGMENT_TABLE_BOX = 0x6674626C;

  /** JPX: the bytes that a fragment table points to: "mdat". */
  public static final int MEDIA_DATA_BOX = 0x6D646174;

  /** The brand of Part 1 files: "jp2 ". */
  public static final int JP2_BRAND = 0x6A703220;

  /** The pixel format box of JPX, which says that channels are floats: "pxfm". */
  public static final int PIXEL_FORMAT_BOX = 0x7078666D;

  /** The brand of Part 2 files: "jpx ". */
  public static final int JPX_BRAND = 0x6A707820;

  /** The brand of Part 15 (HTJ2K) files: "jph ". */
  public static final int JPH_BRAND = 0x6A706820;

  private FileFormatBoxes() {}

  /** Returns the four characters of a type or brand, with {@code \xNN} for each unprintable one. */
  public static String name(int type) {
    var name = new StringBuilder();
    for (int shift = 24; shift >= 0; shift -= 8) {
      int c = (type >>> shift) & 0xFF;
      if (c >= ' ' && c <= '~') {
        name.append((char) c);
      } else {
        name.append(String.format("\\x%02X", c));
      }
    }
    return name.toString();
  }

  static boolean isPrintable(int type) {
    return name(type).length() == Integer.BYTES;
  }
}
