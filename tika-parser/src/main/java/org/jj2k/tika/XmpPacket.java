package org.jj2k.tika;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Calendar;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.jempbox.xmp.XMPMetadata;
import org.apache.jempbox.xmp.XMPSchemaBasic;
import org.apache.tika.exception.TikaException;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.metadata.Property;
import org.apache.tika.metadata.TikaCoreProperties;
import org.apache.tika.metadata.XMP;
import org.apache.tika.parser.xmp.JempboxExtractor;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Document;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Passes XMP through the extractor that the application's Tika has. */
final class XmpPacket {
  /** Tika's parsers may bring another, which knows no limit on depth. */
  private static final String JDK_PARSER =
      "com.sun.org.apache.xerces.internal.jaxp.DocumentBuilderFactoryImpl";

  private XmpPacket() {}

  static void add(byte[] box, Metadata target) throws IOException, SAXException, TikaException {
    // Some writers end the packet as a C string.
    int length = box.length;
    while (length > 2 && box[length - 1] == 0 && box[0] != 0 && box[1] != 0) {
      length--;
    }
    byte[] packet = Arrays.copyOf(box, length);
    // Tika 4 takes the bytes, but the same packets are refused under every version.
    Document document = parse(packet);
    if (TikaVersions.IS_4_OR_LATER) {
      TikaVersions.extractXmp(packet, target);
    } else {
      Jempbox.add(document, target);
    }
  }

  /** XMP has no use for a document type, and without one there is no entity to resolve. */
  private static Document parse(byte[] packet) throws IOException, SAXException {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newInstance(JDK_PARSER, null);
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      factory.setAttribute("http://www.oracle.com/xml/jaxp/properties/maxElementDepth", "100");
      DocumentBuilder builder = factory.newDocumentBuilder();
      builder.setErrorHandler(new DefaultHandler());
      return builder.parse(new ByteArrayInputStream(packet));
    } catch (ParserConfigurationException unsafe) {
      throw new SAXException(unsafe);
    }
  }

  /** A class apart, so that it is never loaded under Tika 4, which has no Jempbox. */
  private static final class Jempbox {
    static void add(Document document, Metadata target) throws IOException {
      XMPMetadata xmp = new XMPMetadata(document);
      JempboxExtractor.extractDublinCore(xmp, target);
      JempboxExtractor.extractXMPMM(xmp, target);
      XMPSchemaBasic basic = xmp.getBasicSchema();
      if (basic != null) {
        target.set(XMP.CREATOR_TOOL, basic.getCreatorTool());
        addDate(basic.getCreateDate(), XMP.CREATE_DATE, TikaCoreProperties.CREATED, target);
        addDate(basic.getModifyDate(), XMP.MODIFY_DATE, TikaCoreProperties.MODIFIED, target);
      }
    }

    private static void addDate(
        @Nullable Calendar date, Property own, Property general, Metadata target) {
      if (date != null) {
        target.set(own, date);
        if (target.get(general) == null) {
          target.set(general, date);
        }
      }
    }
  }
}
