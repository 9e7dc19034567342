package org.jj2k.fileformat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jj2k.fileformat.content.Payloads;
import org.jj2k.fileformat.content.RawBox;
import org.jj2k.io.Limit;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;

/** Reads the metadata boxes of a box tree. Those too short to mean anything are left out. */
record MetadataReader(RandomAccessIO source, Limits limits) {
  private static final int URL_VERSION_AND_FLAGS = 4;
  private static final int MAX_DECLARATION = 200;
  private static final String DECLARED_ENCODING =
      "<\\?xml[^>]*?encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)[\"']";

  List<MetadataBox.Xml> xml(List<Box> boxes, List<String> labels) throws IOException {
    var found = new ArrayList<MetadataBox.Xml>();
    for (Box box : boxes) {
      if (box.type() == FileFormatBoxes.XML_BOX) {
        found.add(new MetadataBox.Xml(box, labels, decodeXml(payload(box))));
      } else if (!box.children().isEmpty()) {
        var inner = new ArrayList<>(labels);
        Box first = box.children().get(0);
        if (box.type() == FileFormatBoxes.ASSOCIATION_BOX
            && first.type() == FileFormatBoxes.LABEL_BOX) {
          inner.add(decode(payload(first), StandardCharsets.UTF_8));
        }
        found.addAll(xml(box.children(), inner));
      }
    }
    return List.copyOf(found);
  }

  List<MetadataBox.Uuid> uuids(List<Box> uuidBoxes) throws IOException {
    var found = new ArrayList<MetadataBox.Uuid>();
    for (Box box : uuidBoxes) {
      long start = box.payloadOffset();
      byte[] id = Payloads.read(source, start, Math.min(box.end(), start + RawBox.UUID_LENGTH));
      if (id.length == RawBox.UUID_LENGTH) {
        found.add(new MetadataBox.Uuid(box, uuid(ByteBuffer.wrap(id))));
      }
    }
    return List.copyOf(found);
  }

  List<MetadataBox.UuidInfo> uuidInfos(List<Box> infoBoxes) throws IOException {
    var found = new ArrayList<MetadataBox.UuidInfo>();
    for (Box box : infoBoxes) {
      var ids = new ArrayList<UUID>();
      String url = "";
      for (Box child : box.children()) {
        if (child.type() == FileFormatBoxes.UUID_LIST_BOX) {
          ByteBuffer in = ByteBuffer.wrap(payload(child));
          int count = in.remaining() >= Short.BYTES ? Short.toUnsignedInt(in.getShort()) : 0;
          for (int i = 0; i < count && in.remaining() >= RawBox.UUID_LENGTH; i++) {
            ids.add(uuid(in));
          }
        } else if (child.type() == FileFormatBoxes.URL_BOX && url.isEmpty()) {
          long start = child.payloadOffset() + URL_VERSION_AND_FLAGS;
          url =
              decode(
                  Payloads.read(source, start, child.end(), limits, Limit.METADATA_BYTES),
                  StandardCharsets.UTF_8);
        }
      }
      found.add(new MetadataBox.UuidInfo(box, ids, url));
    }
    return List.copyOf(found);
  }

  List<MetadataBox.IntellectualProperty> rights(List<Box> rightsBoxes) throws IOException {
    var found = new ArrayList<MetadataBox.IntellectualProperty>();
    for (Box box : rightsBoxes) {
      found.add(new MetadataBox.IntellectualProperty(box, decodeXml(payload(box))));
    }
    return List.copyOf(found);
  }

  private byte[] payload(Box box) throws IOException {
    return Payloads.read(source, box.payloadOffset(), box.end(), limits, Limit.METADATA_BYTES);
  }

  private static UUID uuid(ByteBuffer in) {
    return new UUID(in.getLong(), in.getLong());
  }

  /** Finds the encoding as Appendix F of XML 1.0 does. */
  static String decodeXml(byte[] bytes) {
    String start =
        new String(bytes, 0, Math.min(bytes.length, MAX_DECLARATION), StandardCharsets.ISO_8859_1);
    Matcher declared = Pattern.compile(DECLARED_ENCODING).matcher(start);
    Charset charset = StandardCharsets.UTF_8;
    if (start.startsWith("\u00FE\u00FF") || start.startsWith("\0<")) {
      charset = StandardCharsets.UTF_16BE;
    } else if (start.startsWith("\u00FF\u00FE") || start.startsWith("<\0")) {
      charset = StandardCharsets.UTF_16LE;
    } else if (declared.lookingAt() && Charset.isSupported(declared.group(1))) {
      // A declaration that was legible as ASCII is wrong if it names, say, UTF-16.
      Charset named = Charset.forName(declared.group(1));
      charset = new String(bytes, 0, 2, named).equals("<?") ? named : charset;
    }
    return decode(bytes, charset);
  }

  /** Decodes text, without a byte order mark and the NULs that C programs leave at its end. */
  private static String decode(byte[] bytes, Charset charset) {
    String text = new String(bytes, charset);
    int end = text.length();
    while (end > 0 && text.charAt(end - 1) == 0) {
      end--;
    }
    return text.substring(text.startsWith("\uFEFF") ? 1 : 0, end);
  }
}
