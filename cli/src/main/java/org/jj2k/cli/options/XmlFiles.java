package org.jj2k.cli.options;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.jj2k.io.Limit;
import org.jj2k.io.Limits;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads the files that go into XML boxes. */
final class XmlFiles {
  private XmlFiles() {}

  /**
   * Returns the bytes of a file, which must be well-formed XML (T.800 I.7.1). Nothing that it
   * refers to is opened.
   */
  static byte[] read(Path file, Limits limits) throws IOException {
    byte[] bytes = MetadataOptions.read(file, limits, Limit.METADATA_BYTES);
    try {
      SAXParserFactory parsers = SAXParserFactory.newDefaultInstance();
      parsers.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      parsers
          .newSAXParser()
          .parse(
              new ByteArrayInputStream(bytes),
              new DefaultHandler() {
                @Override
                public InputSource resolveEntity(String publicId, String systemId) {
                  return new InputSource(new StringReader(""));
                }
              });
      return bytes;
    } catch (SAXException | ParserConfigurationException | IOException e) {
      String place = e instanceof SAXParseException at ? "line " + at.getLineNumber() + ": " : "";
      throw new FileSystemException(file.toString(), null, "is not XML: " + place + e.getMessage());
    }
  }
}
