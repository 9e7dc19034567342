import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;
import org.apache.tika.exception.TikaException;
import org.apache.tika.exception.WriteLimitReachedException;
import org.apache.tika.io.TikaInputStream;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.metadata.TikaCoreProperties;
import org.apache.tika.mime.MediaType;
import org.apache.tika.parser.AutoDetectParser;
import org.apache.tika.parser.DefaultParser;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.Parser;
import org.apache.tika.sax.BodyContentHandler;
import org.apache.tika.sax.XHTMLContentHandler;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;

/**
 * Prints what Tika finds in files, as lines of "FILE KEY=VALUES", for .ci/check-tika. It is Java 8,
 * and compiles against Tika 2, 3 and 4.
 */
public final class InTika {
  private InTika() {}

  public static void main(String[] files) throws Exception {
    Parser tika = new AutoDetectParser();
    Parser withOcr = new AutoDetectParser(new CountingOcr(), new DefaultParser());
    for (String file : files) {
      try {
        BodyContentHandler text = new BodyContentHandler();
        print(file, parse(tika, file, text));
        print(file + " with OCR", parse(withOcr, file, text));
        System.out.println(file + " text=" + text.toString().trim());
        parse(withOcr, file, new BodyContentHandler(1));
      } catch (TikaException | SAXException refusal) {
        boolean isFull = WriteLimitReachedException.isWriteLimitReached(refusal);
        System.out.println(file + " thrown=" + (isFull ? "write limit" : refusal));
      }
    }
  }

  private static Metadata parse(Parser parser, String file, ContentHandler text) throws Exception {
    Metadata metadata = new Metadata();
    try (TikaInputStream in = TikaInputStream.get(Files.newInputStream(Paths.get(file)))) {
      parser.parse(in, text, metadata, new ParseContext());
    }
    return metadata;
  }

  private static void print(String label, Metadata metadata) {
    Set<String> keys = new TreeSet<>();
    Collections.addAll(keys, metadata.names());
    for (String key : keys) {
      // The names of these two depend on the version.
      String name =
          key.equals(TikaCoreProperties.TIKA_PARSED_BY.getName())
              ? "parsers"
              : key.equals(TikaCoreProperties.TIKA_META_EXCEPTION_WARNING.getName())
                  ? "warning"
                  : key;
      System.out.println(label + " " + name + "=" + String.join("|", metadata.getValues(key)));
    }
  }

  /** Stands in for Tesseract, and has the methods of both versions of the interface. */
  private static final class CountingOcr implements Parser {
    @Override
    public Set<MediaType> getSupportedTypes(ParseContext context) {
      return Collections.singleton(MediaType.image("ocr-jp2"));
    }

    public void parse(TikaInputStream in, ContentHandler out, Metadata facts, ParseContext context)
        throws IOException, SAXException {
      parse((InputStream) in, out, facts, context);
    }

    public void parse(InputStream in, ContentHandler out, Metadata facts, ParseContext context)
        throws IOException, SAXException {
      int count = 0;
      while (in.read() >= 0) {
        count++;
      }
      XHTMLContentHandler document = new XHTMLContentHandler(out, facts);
      document.startDocument();
      document.element("p", count + " bytes");
      document.endDocument();
    }
  }
}
