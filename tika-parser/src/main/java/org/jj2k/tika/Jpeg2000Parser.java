package org.jj2k.tika;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.tika.exception.TikaException;
import org.apache.tika.extractor.EmbeddedDocumentUtil;
import org.apache.tika.io.TemporaryResources;
import org.apache.tika.io.TikaInputStream;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.metadata.TikaCoreProperties;
import org.apache.tika.mime.MediaType;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.Parser;
import org.apache.tika.parser.image.ImageParser;
import org.apache.tika.sax.BodyContentHandler;
import org.apache.tika.sax.EmbeddedContentHandler;
import org.apache.tika.sax.XHTMLContentHandler;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.io.Jpeg2000Exception;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;

/**
 * Gives the size, depth, colour, resolution, XMP, Exif, IPTC and position of a JPEG 2000 file,
 * without decoding it. It is thread-safe.
 */
public final class Jpeg2000Parser implements Parser {
  private static final long serialVersionUID = 1;

  /** Tika detects a JPH file as the general container. */
  private static final Set<MediaType> TYPES =
      Set.of(
          MediaType.image("jp2"),
          MediaType.image("jpx"),
          MediaType.image("jph"),
          MediaType.image("x-jp2-container"),
          MediaType.image("x-jp2-codestream"));

  /** Makes a parser, as Tika does on finding the service. */
  public Jpeg2000Parser() {}

  @Override
  public Set<MediaType> getSupportedTypes(ParseContext context) {
    return TYPES;
  }

  /**
   * Adds to the metadata. The document has text only if Tika has an OCR parser.
   *
   * @throws TikaException if the headers are not usable, or are past a limit
   * @throws SAXException if the handler throws it
   * @throws IOException if the stream cannot be read
   */
  @Override
  public void parse(
      InputStream stream, ContentHandler handler, Metadata metadata, ParseContext context)
      throws IOException, SAXException, TikaException {
    // Tika's general container is also the parent of the types of films and of layered pages.
    MediaType type = MediaType.parse(metadata.get(Metadata.CONTENT_TYPE));
    boolean isImage = type == null || !Set.of("mj2", "jpm").contains(type.getSubtype());
    XHTMLContentHandler document = new XHTMLContentHandler(handler, metadata);
    try (TemporaryResources temporary = new TemporaryResources()) {
      // Boxes may follow the codestream, so a mere stream goes to a file rather than to memory.
      Path file = isImage ? TikaInputStream.get(stream, temporary, metadata).getPath() : null;
      if (file != null) {
        describe(file, metadata);
      }
      document.startDocument();
      // This parser takes JPEG 2000 away from the one that leads to OCR, so it hands the file on.
      if (file != null && type != null) {
        ContentHandler body = new EmbeddedContentHandler(new BodyContentHandler(document));
        if (TikaVersions.IS_4_OR_LATER) {
          handToImageParser(file, type, body, metadata, context);
        } else {
          handToOcrParser(file, type, body, metadata, context);
        }
      }
      document.endDocument();
    }
  }

  /**
   * Does the same, under the signature that Tika 4 calls.
   *
   * @throws TikaException if the headers are not usable, or are past a limit
   * @throws SAXException if the handler throws it
   * @throws IOException if the stream cannot be read
   */
  public void parse(
      TikaInputStream stream, ContentHandler handler, Metadata metadata, ParseContext context)
      throws IOException, SAXException, TikaException {
    parse((InputStream) stream, handler, metadata, context);
  }

  private static void describe(Path file, Metadata metadata) throws IOException, TikaException {
    try (Jpeg2000Image image = Jpeg2000.open(file)) {
      FileMetadata boxes = FileMetadata.NONE;
      try {
        boxes = image.readMetadata();
      } catch (Jpeg2000Exception unusable) {
        EmbeddedMetadata.warn(metadata, "the metadata", unusable);
      }
      new EmbeddedMetadata(metadata).add(boxes);
      HeaderFacts.add(image, boxes, metadata);
    } catch (Jpeg2000Exception refusal) {
      throw new TikaException(refusal.getMessage(), refusal);
    }
  }

  /** In Tika 4, the standard image parser holds the OCR engines that the application chose. */
  private static void handToImageParser(
      Path file, MediaType type, ContentHandler body, Metadata metadata, ParseContext context)
      throws IOException, SAXException, TikaException {
    Parser images = EmbeddedDocumentUtil.tryToFindExistingLeafParser(ImageParser.class, context);
    if (images == null || !images.getSupportedTypes(context).contains(type)) {
      return;
    }
    // With an ImageIO plugin at hand, it would describe the image a second time.
    Map<String, String[]> ours = new HashMap<>();
    imageKeys(metadata).forEach(key -> ours.put(key, metadata.getValues(key)));
    try {
      TikaVersions.parse(images, file, body, metadata, context);
    } finally {
      imageKeys(metadata).forEach(metadata::remove);
      ours.forEach((key, all) -> Arrays.stream(all).forEach(value -> metadata.add(key, value)));
    }
  }

  private static Stream<String> imageKeys(Metadata metadata) {
    return Arrays.stream(metadata.names()).filter(key -> key.matches("(img|tiff|w):.*"));
  }

  /** Before Tika 4, an OCR parser claims a type with the prefix "ocr-". */
  private static void handToOcrParser(
      Path file, MediaType type, ContentHandler body, Metadata metadata, ParseContext context)
      throws IOException, SAXException, TikaException {
    MediaType forOcr = MediaType.image("ocr-" + type.getSubtype());
    Parser parsers = EmbeddedDocumentUtil.getStatelessParser(context);
    if (parsers == null || !parsers.getSupportedTypes(context).contains(forOcr)) {
      return;
    }
    String override = TikaCoreProperties.CONTENT_TYPE_PARSER_OVERRIDE.getName();
    String before = metadata.get(override);
    metadata.set(override, forOcr.toString());
    try {
      TikaVersions.parse(parsers, file, body, metadata, context);
    } finally {
      // Tika removes a key whose value is null.
      metadata.set(override, before);
      metadata.set(Metadata.CONTENT_TYPE, type.toString());
    }
  }
}
