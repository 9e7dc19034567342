package org.jj2k.formats.pdf;

import static org.jj2k.io.WarningKind.DAMAGE;
import static org.jj2k.io.WarningKind.NONCONFORMANCE;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSObject;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.encryption.InvalidPasswordException;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000Image;
import org.jj2k.codestream.marker.ByteReader;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.formats.container.Paged;
import org.jj2k.formats.container.Part;
import org.jj2k.io.ByteBufferRandomAccessIO;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.LimitExceededException;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.UnsupportedFeatureException;
import org.jj2k.io.Warning;
import org.jj2k.picture.Picture;
import org.jspecify.annotations.Nullable;

/**
 * The JPEG 2000 streams that a PDF file's catalogue leads to, and so none that an update replaced.
 */
public final class PdfImages implements Paged {
  /** How much may follow the marker at the file's end, as padding does. */
  private static final int MOST_TAIL = 1 << 20;

  private static final int MOST_DICTIONARY = 1 << 20;

  /** More than the contents of real pages grow by, when they are inflated. */
  private static final long MOST_INFLATION = 32;

  /** A stream, and where its object starts. */
  private record Image(COSStream stream, long position) {}

  private interface Work<T> {
    T run() throws IOException;
  }

  private final RandomAccessIO file;
  private final Limits limits;
  private final PdfInput input;
  private final PDDocument document;
  private final List<PDPage> pages = new ArrayList<>();
  private final List<Image> images = new ArrayList<>();
  private final IdentityHashMap<COSStream, Integer> indices = new IdentityHashMap<>();
  private final List<Warning> faults = new ArrayList<>();

  /** The first page of each image that is on one, once that has been asked. */
  private @Nullable Map<Integer, Integer> firstPages;

  private PdfImages(RandomAccessIO file, Limits limits) throws IOException {
    this.file = file;
    this.limits = limits;
    this.input = new PdfInput(file);
    this.document = guarded(input, () -> Loader.loadPDF(input));
    guarded(input, this::findImages);
    long length = file.length();
    if (!hasEnd(length)) {
      faults.add(
          DAMAGE.warning("the PDF file lacks the marker at its end, so it is cut short", length));
    }
  }

  /**
   * Finds the images.
   *
   * @throws UnsupportedFeatureException if the file needs a password
   * @throws Jpeg2000Exception if it cannot be parsed
   */
  public static Paged open(RandomAccessIO file, Limits limits) throws IOException {
    return new PdfImages(file, limits);
  }

  @Override
  public int count() {
    return images.size();
  }

  @Override
  public Part part(int index) throws IOException {
    Image image = images.get(index);
    long start = dataStart(image.position);
    if (!document.isEncrypted()
        && Streams.filters(image.stream).size() <= 1
        && Part.startsImage(file, start)) {
      return Part.of(file, start, start + image.stream.getLength(), limits);
    }
    return Part.of(
        start,
        new ByteBufferRandomAccessIO(guarded(input, () -> Streams.read(image.stream, limits))),
        limits);
  }

  @Override
  public List<Warning> faults() {
    return faults;
  }

  @Override
  public String describe(int index) throws IOException {
    Map<Integer, Integer> known = firstPages;
    if (known == null) {
      known = new HashMap<>();
      // Pages may share a stream that inflates a thousandfold.
      long budget = (1 << 24) + MOST_INFLATION * file.length();
      for (int page = 1;
          page <= pages.size() && budget > 0 && known.size() < images.size();
          page++) {
        PageImages drawn = new PageImages(limits);
        try {
          for (int each : indicesOn(page, drawn)) {
            known.putIfAbsent(each, page);
          }
        } catch (Jpeg2000Exception damaged) {
          // Its images are described without a page.
        }
        budget -= drawn.bytesParsed();
      }
      firstPages = known;
    }
    return known.containsKey(index) ? "page " + known.get(index) : "";
  }

  @Override
  public Picture picture(int index, Jpeg2000Image coded, DecodeOptions options) throws IOException {
    // A listener may throw, which is no fault of the file.
    List<Warning> warnings = new ArrayList<>();
    FileMetadata metadata =
        guarded(
            input, () -> ImageColors.apply(images.get(index).stream, coded, limits, warnings::add));
    COSStream stream = images.get(index).stream;
    if (stream.getInt(COSName.WIDTH) != coded.width()
        || stream.getInt(COSName.HEIGHT) != coded.height()) {
      warnings.add(
          NONCONFORMANCE.warning("the PDF file states another size than the codestream has"));
    }
    warnings.forEach(options.warningListener());
    return coded.withMetadata(metadata).picture(options);
  }

  @Override
  public List<Integer> indicesOn(int page) throws IOException {
    if (page > pages.size()) {
      throw lacks("there is no page " + page + ": the last is " + pages.size());
    }
    return indicesOn(page, new PageImages(limits));
  }

  private List<Integer> indicesOn(int page, PageImages drawn) throws IOException {
    return guarded(input, () -> drawn.find(pages.get(page - 1))).stream()
        .filter(indices::containsKey)
        .map(indices::get)
        .toList();
  }

  private List<Image> findImages() throws IOException {
    Set<COSBase> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Set<COSBase> checked = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<COSBase> waiting =
        new ArrayDeque<>(List.of(document.getDocumentCatalog().getCOSObject()));
    while (!waiting.isEmpty()) {
      COSBase next = waiting.pop();
      COSBase object = next instanceof COSObject reference ? reference.getObject() : next;
      if (!(object instanceof COSDictionary || object instanceof COSArray) || !seen.add(object)) {
        continue;
      }
      if (object instanceof COSStream stream && Streams.isJpeg2000(stream)) {
        images.add(new Image(stream, position(next)));
      } else if (object instanceof COSStream stream && hasLostItsFilter(stream, position(next))) {
        images.add(new Image(stream, position(next)));
        report("an image of JPEG 2000 does not name that filter");
      }
      Iterable<COSBase> children =
          object instanceof COSDictionary dictionary ? dictionary.getValues() : (COSArray) object;
      for (COSBase child : children) {
        if (child != null) {
          waiting.push(child);
        }
      }
      COSDictionary resources =
          object instanceof COSDictionary dictionary
              ? dictionary.getCOSDictionary(COSName.XOBJECT)
              : null;
      if (resources != null && checked.add(resources)) {
        checkResources(resources);
      }
    }
    images.sort(Comparator.comparingLong(Image::position));
    images.forEach(image -> indices.put(image.stream, indices.size()));
    document.getPages().forEach(pages::add);
    if (pages.size() < document.getNumberOfPages()) {
      faults.add(
          DAMAGE.warning(
              "only "
                  + pages.size()
                  + " of the file's "
                  + document.getNumberOfPages()
                  + " pages are found"));
    }
    return images;
  }

  /** An image whose object is lost cannot be told from a form, nor given its place in the order. */
  private void checkResources(COSDictionary objects) {
    for (COSBase item : objects.getValues()) {
      if (item instanceof COSObject reference && !(reference.getObject() instanceof COSStream)) {
        report(
            "the PDF file lacks an image or a form that it names, so later indices may have moved");
      }
    }
  }

  /** Tells whether no object follows the last marker of an end (7.5.5). */
  private boolean hasEnd(long length) throws IOException {
    for (int size = 1 << 10; size <= MOST_TAIL; size *= 4) {
      String tail = new ByteReader(file, length).textAt(Math.max(0, length - size), size);
      if (tail.contains("%%EOF")) {
        return !tail.substring(tail.lastIndexOf("%%EOF")).matches("(?s).*\\d obj.*");
      }
    }
    return false;
  }

  private void report(String damage) {
    if (!faults.contains(DAMAGE.warning(damage))) {
      faults.add(DAMAGE.warning(damage));
    }
  }

  private boolean hasLostItsFilter(COSStream stream, long position) throws IOException {
    if (!COSName.IMAGE.equals(stream.getCOSName(COSName.SUBTYPE))) {
      return false;
    }
    return Streams.filters(stream).isEmpty()
        ? Part.startsImage(file, dataStart(position))
        : Streams.hasUnknownFilter(stream)
            && Part.startsImage(new ByteBufferRandomAccessIO(Streams.read(stream, limits)), 0);
  }

  private long position(COSBase reference) {
    Long position = document.getDocument().getXrefTable().get(reference.getKey());
    return position == null ? 0 : Math.max(0, position);
  }

  /** Returns where the bytes of a stream start: on the line after its keyword (7.3.8.1). */
  private long dataStart(long object) throws IOException {
    ByteReader in = new ByteReader(file, object + MOST_DICTIONARY);
    long at = object;
    while (in.byteAt(at) >= 0 && !(in.matches(at, "stream") && in.byteAt(at + 6) <= ' ')) {
      at++;
    }
    at += "stream".length();
    while (in.byteAt(at) == ' ') {
      at++;
    }
    return at + (in.matches(at, "\r\n") ? 2 : 1);
  }

  /** PDFBox tells of a bad file in many ways, and of one that is too deep or large by an error. */
  private static <T> T guarded(PdfInput input, Work<T> work) throws IOException {
    try {
      T result = work.run();
      input.rethrow();
      return result;
    } catch (Jpeg2000Exception e) {
      throw e;
    } catch (InvalidPasswordException | NoClassDefFoundError locked) {
      // The class is one of certificates, for which PDFBox needs another library.
      throw new UnsupportedFeatureException(
          "the PDF file is encrypted; decrypt it first, as with qpdf --decrypt", -1);
    } catch (OutOfMemoryError tooLarge) {
      throw new LimitExceededException(tooLarge);
    } catch (IOException | RuntimeException | StackOverflowError e) {
      input.rethrow();
      throw new Jpeg2000Exception(
          "the PDF file is damaged" + (e.getMessage() == null ? "" : ": " + e.getMessage()));
    }
  }
}
