package org.jj2k.tika;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.Callable;
import org.apache.tika.exception.TikaException;
import org.apache.tika.io.TikaInputStream;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.Parser;
import org.jspecify.annotations.Nullable;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;

/** The calls that Tika 4 changed or added. This jar is compiled against Tika 3, so it reflects. */
final class TikaVersions {
  /** From Tika 4 on, a parser takes only Tika's own kind of stream. */
  static final boolean IS_4_OR_LATER =
      Arrays.stream(Parser.class.getMethods())
          .anyMatch(
              method -> Arrays.asList(method.getParameterTypes()).contains(TikaInputStream.class));

  private TikaVersions() {}

  /** Gives a file to another parser, in any version. */
  static void parse(
      Parser parser, Path file, ContentHandler handler, Metadata metadata, ParseContext context)
      throws IOException, SAXException, TikaException {
    Class<?> stream = IS_4_OR_LATER ? TikaInputStream.class : InputStream.class;
    try (TikaInputStream in = TikaInputStream.get(file)) {
      call(
          () ->
              Parser.class
                  .getMethod(
                      "parse", stream, ContentHandler.class, Metadata.class, ParseContext.class)
                  .invoke(parser, in, handler, metadata, context));
    }
  }

  /** Gives an XMP packet to the extractor of Tika 4. */
  static void extractXmp(byte[] packet, Metadata metadata)
      throws IOException, SAXException, TikaException {
    call(
        () -> {
          Class<?> extractor = Class.forName("org.apache.tika.parser.xmp.XmpExtractor");
          return extractor
              .getMethod("extract", byte[].class, Metadata.class)
              .invoke(extractor.getConstructor().newInstance(), packet, metadata);
        });
  }

  /** Throws what a direct call would have thrown: Tika's users tell a write limit by its type. */
  private static void call(Callable<?> reflection) throws IOException, SAXException, TikaException {
    try {
      reflection.call();
    } catch (InvocationTargetException wrapper) {
      Throwable cause = wrapper.getCause();
      rethrow(cause, IOException.class);
      rethrow(cause, SAXException.class);
      rethrow(cause, TikaException.class);
      rethrow(cause, RuntimeException.class);
      rethrow(cause, Error.class);
      throw new TikaException("Tika threw what it does not declare", wrapper);
    } catch (Exception missing) {
      throw new TikaException("this version of Tika is not supported: " + missing, missing);
    }
  }

  private static <T extends Throwable> void rethrow(@Nullable Throwable cause, Class<T> type)
      throws T {
    if (type.isInstance(cause)) {
      throw type.cast(cause);
    }
  }
}
