package org.jj2k.tika;

import com.drew.lang.ByteArrayReader;
import com.drew.lang.SequentialByteArrayReader;
import com.drew.metadata.MetadataException;
import com.drew.metadata.exif.ExifReader;
import com.drew.metadata.iptc.IptcReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Calendar;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.jempbox.xmp.XMPMetadata;
import org.apache.jempbox.xmp.XMPSchemaBasic;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.metadata.Property;
import org.apache.tika.metadata.TikaCoreProperties;
import org.apache.tika.metadata.XMP;
import org.apache.tika.parser.image.ImageMetadataExtractor;
import org.apache.tika.parser.xmp.JempboxExtractor;
import org.jj2k.fileformat.FileMetadata;
import org.jspecify.annotations.Nullable;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Passes Exif, IPTC and XMP through Tika's extractors, so that the keys are those of a JPEG. */
final class EmbeddedMetadata extends ImageMetadataExtractor {
  private final Metadata target;

  EmbeddedMetadata(Metadata target) {
    super(target);
    this.target = target;
  }

  /** Records, where Tika's users look for it, that a part of the file was passed over. */
  static void warn(Metadata metadata, String part, Exception cause) {
    metadata.add(
        TikaCoreProperties.TIKA_META_EXCEPTION_WARNING, part + " cannot be read: " + cause);
  }

  /** Adds what can be read. The libraries meet some damage with unchecked exceptions. */
  void add(FileMetadata boxes) {
    try {
      var tags = new com.drew.metadata.Metadata();
      boxes.exif().ifPresent(exif -> new ExifReader().extract(new ByteArrayReader(exif), tags));
      boxes
          .iptc()
          .ifPresent(
              iptc ->
                  new IptcReader().extract(new SequentialByteArrayReader(iptc), tags, iptc.length));
      handle(tags);
    } catch (MetadataException | RuntimeException damage) {
      warn(target, "the Exif or IPTC data", damage);
    }
    try {
      byte[] packet = boxes.xmp().orElse(null);
      if (packet != null) {
        addXmp(parse(packet));
      }
    } catch (IOException | SAXException | ParserConfigurationException | RuntimeException damage) {
      warn(target, "the XMP packet", damage);
    }
  }

  private void addXmp(XMPMetadata xmp) throws IOException {
    JempboxExtractor.extractDublinCore(xmp, target);
    JempboxExtractor.extractXMPMM(xmp, target);
    XMPSchemaBasic basic = xmp.getBasicSchema();
    if (basic != null) {
      target.set(XMP.CREATOR_TOOL, basic.getCreatorTool());
      addDate(basic.getCreateDate(), XMP.CREATE_DATE, TikaCoreProperties.CREATED);
      addDate(basic.getModifyDate(), XMP.MODIFY_DATE, TikaCoreProperties.MODIFIED);
    }
  }

  private void addDate(@Nullable Calendar date, Property own, Property general) {
    if (date != null) {
      target.set(own, date);
      if (target.get(general) == null) {
        target.set(general, date);
      }
    }
  }

  /** XMP has no use for a document type, and without one there is no entity to resolve. */
  private static XMPMetadata parse(byte[] packet)
      throws IOException, SAXException, ParserConfigurationException {
    DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
    factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
    factory.setAttribute("jdk.xml.maxElementDepth", "100");
    DocumentBuilder builder = factory.newDocumentBuilder();
    builder.setErrorHandler(new DefaultHandler());
    // Some writers end the packet as a C string.
    int length = packet.length;
    while (length > 2 && packet[length - 1] == 0 && packet[0] != 0 && packet[1] != 0) {
      length--;
    }
    return new XMPMetadata(builder.parse(new ByteArrayInputStream(packet, 0, length)));
  }
}
