package org.jj2k.fileformat.content;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** Tells whether XML is well-formed, as it must be in a box (T.800 I.7.1), and makes it so. */
public final class XmlText {
  /** The JDK's limits, at the values of JDK 17. Later ones would refuse ordinary documents. */
  private static final Map<String, String> LIMITS =
      Map.of(
          "elementAttributeLimit", "10000",
          "entityExpansionLimit", "64000",
          "maxElementDepth", "0",
          "maxGeneralEntitySizeLimit", "0",
          "totalEntitySizeLimit", "5000000");

  /** Only Java 17 and later also know the limits by the shorter "jdk.xml.". */
  private static final String LIMIT_PREFIX = "http://www.oracle.com/xml/jaxp/properties/";

  private static final String PACKET_END = "<?xpacket end";

  /** Markup or a word, as opposed to the stray bytes of a buffer. */
  private static final Pattern CONTENT = Pattern.compile("<|\\p{Alnum}{4}");

  /** The prefix of an element or an attribute, and one that is declared. */
  private static final Pattern PREFIX =
      Pattern.compile("(?:<|\\s(?=[\\w.-]++:[\\w.-]++\\s*+=))(?!xml)([A-Za-z_][\\w.-]*+):");

  private static final Pattern DECLARED = Pattern.compile("xmlns:([\\w.-]++)");

  /** The namespaces of the frame of an XMP packet. */
  private static final Map<String, String> NAMESPACES =
      Map.of("x", "adobe:ns:meta/", "rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#");

  private XmlText() {}

  /**
   * Tells whether there is a parser that is safe with any document. A Java run time of java.base
   * alone has no parser, and Android's takes no limits.
   */
  public static boolean canParse() {
    try {
      Class.forName("org.xml.sax.InputSource");
      return Parser.TAKES_LIMITS;
    } catch (ClassNotFoundException absent) {
      return false;
    }
  }

  /** Returns why a document is not well-formed. Nothing that it refers to is opened. */
  public static Optional<String> fault(byte[] document) {
    return canParse() ? Parser.fault(document) : Optional.empty();
  }

  /** Tells whether a fault is only one of the parser's limits, by the JDK's code for those. */
  public static boolean isPastLimit(String fault) {
    return fault.contains("JAXP0001");
  }

  /**
   * Returns an ill-formed document with the sloppiness mended that loses nothing, if it is then
   * well-formed, or no bytes if it is nothing but padding.
   */
  public static Optional<byte[]> mend(byte[] document) {
    byte[] trimmed = trim(document);
    return trimmed.length == 0 || fault(trimmed).isEmpty()
        ? Optional.of(trimmed)
        : Optional.of(declare(trimmed)).filter(declared -> fault(declared).isEmpty());
  }

  /** Declares at the root each prefix that is declared nowhere. */
  private static byte[] declare(byte[] document) {
    String text = new String(document, StandardCharsets.ISO_8859_1);
    Set<String> missing = new TreeSet<>();
    PREFIX.matcher(text).results().forEach(name -> missing.add(name.group(1)));
    DECLARED.matcher(text).results().forEach(name -> missing.remove(name.group(1)));
    Matcher root = Pattern.compile("<[A-Za-z_][\\w.:-]*+").matcher(text);
    int at = root.find() ? root.end() : 0;
    StringBuilder declared = new StringBuilder(text.substring(0, at));
    for (String prefix : missing) {
      String name = NAMESPACES.getOrDefault(prefix, "urn:undeclared:" + prefix);
      declared.append(" xmlns:").append(prefix).append("=\"").append(name).append('"');
    }
    return declared
        .append(text, at, text.length())
        .toString()
        .getBytes(StandardCharsets.ISO_8859_1);
  }

  /**
   * Returns a document without what writers leave around one: NULs, white space before the
   * declaration, and the rest of a buffer after the end of an XMP packet.
   */
  private static byte[] trim(byte[] document) {
    String text = new String(document, StandardCharsets.ISO_8859_1);
    // A NUL that is half of a character of UTF-16 belongs to the text.
    boolean littleEndian = text.startsWith("\u00FF\u00FE") || text.startsWith("<\0");
    int last = text.lastIndexOf(PACKET_END);
    int close = last < 0 ? -1 : text.indexOf("?>", last);
    boolean followed = close < 0 || CONTENT.matcher(text).region(close, text.length()).find();
    int end = followed ? text.length() : close + 2;
    while (end > 0 && text.charAt(end - 1) <= ' ') {
      end--;
    }
    int start = 0;
    while (start < end && " \t\r\n".indexOf(text.charAt(start)) >= 0) {
      start++;
    }
    return Arrays.copyOfRange(document, start, littleEndian ? end + (end & 1) : end);
  }

  /**
   * Returns a well-formed document whose text is one that is not. Bytes that are no UTF-8 are read
   * as Latin-1, and a character that XML cannot hold becomes an element with its code.
   *
   * @param kind what the bytes were meant to be
   */
  public static byte[] quote(byte[] bytes, String kind) {
    String text = new String(bytes, StandardCharsets.UTF_8);
    boolean utf8 = Arrays.equals(text.getBytes(StandardCharsets.UTF_8), bytes);
    text = utf8 ? text : new String(bytes, StandardCharsets.ISO_8859_1);
    StringBuilder quoted = new StringBuilder(opening(kind));
    quoted.append(" encoding=\"").append(utf8 ? "UTF-8" : "ISO-8859-1").append("\">");
    for (int i = 0; i < text.length(); i++) {
      char each = text.charAt(i);
      switch (each) {
        case '<' -> quoted.append("&lt;");
        case '>' -> quoted.append("&gt;");
        case '&' -> quoted.append("&amp;");
        case '\r' -> quoted.append("&#13;");
        case '\t', '\n' -> quoted.append(each);
        default ->
            quoted.append(each < ' ' || each >= 0xFFFE ? "<c n=\"" + (int) each + "\"/>" : each);
      }
    }
    return quoted.append("</illFormed>").toString().getBytes(StandardCharsets.UTF_8);
  }

  static String opening(String kind) {
    return "<illFormed kind=\"" + kind + "\"";
  }

  /** A class of its own, so that it is loaded only where java.xml is. */
  private static final class Parser extends DefaultHandler {
    static final boolean TAKES_LIMITS = create().isPresent();

    static Optional<String> fault(byte[] document) {
      try {
        create().orElseThrow().parse(new ByteArrayInputStream(document), new Parser());
        return Optional.empty();
      } catch (SAXException | IOException e) {
        String line = e instanceof SAXParseException at ? "line " + at.getLineNumber() + ": " : "";
        return Optional.of(line + e.getMessage());
      }
    }

    private static Optional<SAXParser> create() {
      try {
        SAXParserFactory parsers = SAXParserFactory.newDefaultInstance();
        parsers.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
        parsers.setNamespaceAware(true);
        SAXParser parser = parsers.newSAXParser();
        for (Map.Entry<String, String> limit : LIMITS.entrySet()) {
          parser.setProperty(LIMIT_PREFIX + limit.getKey(), limit.getValue());
        }
        return Optional.of(parser);
      } catch (SAXException | ParserConfigurationException unknownLimit) {
        return Optional.empty();
      }
    }

    @Override
    public InputSource resolveEntity(String publicId, String systemId) {
      return new InputSource(new StringReader(""));
    }
  }
}
