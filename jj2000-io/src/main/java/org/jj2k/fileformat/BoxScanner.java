package org.jj2k.fileformat;

import static org.jj2k.fileformat.FileFormatBoxes.ASSOCIATION_BOX;
import static org.jj2k.fileformat.FileFormatBoxes.CODESTREAM_HEADER_BOX;
import static org.jj2k.fileformat.FileFormatBoxes.COLOR_GROUP_BOX;
import static org.jj2k.fileformat.FileFormatBoxes.COMPOSITING_LAYER_HEADER_BOX;
import static org.jj2k.fileformat.FileFormatBoxes.COMPOSITION_BOX;
import static org.jj2k.fileformat.FileFormatBoxes.CONTIGUOUS_CODESTREAM_BOX;
import static org.jj2k.fileformat.FileFormatBoxes.FRAGMENT_TABLE_BOX;
import static org.jj2k.fileformat.FileFormatBoxes.INTELLECTUAL_PROPERTY_BOX;
import static org.jj2k.fileformat.FileFormatBoxes.JP2_HEADER_BOX;
import static org.jj2k.fileformat.FileFormatBoxes.JP2_SIGNATURE_BOX;
import static org.jj2k.fileformat.FileFormatBoxes.RESOLUTION_BOX;
import static org.jj2k.fileformat.FileFormatBoxes.UUID_BOX;
import static org.jj2k.fileformat.FileFormatBoxes.UUID_INFO_BOX;
import static org.jj2k.fileformat.FileFormatBoxes.XML_BOX;
import static org.jj2k.io.WarningKind.DAMAGE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jj2k.fileformat.HeaderCollector.Place;
import org.jj2k.fileformat.content.Payloads;
import org.jj2k.fileformat.content.Signatures;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Limit;
import org.jj2k.io.LimitExceededException;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.UnsupportedFeatureException;
import org.jj2k.io.Warning;
import org.jspecify.annotations.Nullable;

/**
 * Walks the boxes after the signature box, front to back (T.800 I.4). It lists them, finds the
 * codestreams, and hands header boxes to a {@link HeaderCollector}. It can pause at a codestream,
 * so that a stream need not be read to its end just for the header.
 *
 * <p>Real files often state a wrong length for the codestream box. So a length is believed only if
 * the EOC marker, or else another box, is found where it ends. Otherwise the codestream is taken to
 * run to the end of the data.
 */
final class BoxScanner {
  private static final long TO_END = Long.MAX_VALUE;
  // A box header is a length (LBox) and a type (TBox), and if LBox is 1, a 64-bit length (XLBox).
  private static final int SHORT_HEADER = 8;
  private static final int LONG_HEADER = 16;
  // No file is this long, and sums of offsets below it cannot overflow.
  private static final long MAX_LENGTH = 1L << 60;
  // No codestream is shorter than its SOC marker and a SIZ marker segment for one component.
  private static final int MIN_CODESTREAM = 45;
  private static final short EOC = (short) 0xFFD9;
  private static final int SEARCH_CHUNK = 1 << 16;
  private static final int MOTION_BRAND = 0x6D6A7032; // "mjp2"
  private static final int COMPOUND_BRAND = 0x6A706D20; // "jpm "

  private final RandomAccessIO source;
  private final HeaderCollector header;
  private final Limits limits;
  private final long maxBoxes;
  private final List<Box> boxes = new ArrayList<>();
  private final List<CodeStreamRange> codeStreams = new ArrayList<>();
  private final List<Warning> warnings = new ArrayList<>();
  // Which of the JP2, codestream and compositing layer header boxes have been met.
  private final Set<Integer> headersSeen = new HashSet<>();

  private long position = Signatures.LENGTH;
  private int boxCount;
  private boolean finished;

  // The last box holds a codestream whose end has not been looked at.
  private boolean atCodeStream;
  // The last box holds a codestream without an EOC marker at its stated end.
  private boolean lengthInDoubt;
  // Why the walk could not reach the end of the data.
  private @Nullable Warning obstacle;

  BoxScanner(RandomAccessIO source, HeaderCollector header, Limits limits) {
    this.limits = limits;
    this.maxBoxes = limits.get(Limit.BOX_COUNT);
    this.source = source;
    this.header = header;
    boxes.add(new Box(JP2_SIGNATURE_BOX, 0, SHORT_HEADER, Signatures.LENGTH, List.of()));
  }

  List<Box> boxes() {
    return List.copyOf(boxes);
  }

  List<CodeStreamRange> codeStreams() {
    return List.copyOf(codeStreams);
  }

  List<Warning> warnings() {
    return List.copyOf(warnings);
  }

  /** Walks on to the end of the data, or to a codestream that follows the header. */
  void scan(boolean toEnd) throws IOException {
    while (!finished && (toEnd || !atCodeStream || !hasHeader())) {
      if (atCodeStream) {
        leaveCodeStream();
      } else {
        nextBox();
      }
    }
    if (codeStreams.isEmpty()) {
      recoverCodeStream();
    }
  }

  private boolean hasHeader() {
    return headersSeen.contains(JP2_HEADER_BOX) || header.hasRequiredBoxes();
  }

  private void nextBox() throws IOException {
    ByteBuffer start = peek(position, LONG_HEADER + Integer.BYTES);
    if (!start.hasRemaining()) {
      finished = true;
      return;
    }
    if (startsCodeStream(start, 0) && codeStreams.isEmpty()) {
      // The header of the codestream box is missing.
      codeStreams.add(new CodeStreamRange(position, TO_END));
      finished = true;
      return;
    }
    Box box = parseBoxHeader(start, position);
    if (box == null || (lengthInDoubt && !FileFormatBoxes.isPrintable(box.type()))) {
      stopAtNonBox(start.remaining() < SHORT_HEADER);
    } else if (box.type() == CONTIGUOUS_CODESTREAM_BOX
        && startsCodeStream(start, (int) (box.payloadOffset() - position))) {
      enterCodeStream(box);
    } else {
      addTopLevelBox(box);
    }
  }

  private void count(Box box) throws LimitExceededException {
    if (++boxCount > maxBoxes) {
      throw new LimitExceededException(Limit.BOX_COUNT, boxCount, maxBoxes, box.offset());
    }
  }

  private void addTopLevelBox(Box stated) throws IOException {
    if (stated.type() == FRAGMENT_TABLE_BOX && codeStreams.isEmpty()) {
      throw new UnsupportedFeatureException(
          "the codestream is stored in fragments (a JPX fragment table), which is not supported",
          stated.offset());
    }
    Box box = visit(stated, placeOf(stated.type()), 0);
    boolean endSeen = box.runsToEnd() || box.end() != stated.end();
    if (!endSeen && !peek(box.end() - 1, 1).hasRemaining()) {
      if (!isContent(box.type())) {
        stopAtNonBox(FileFormatBoxes.isPrintable(box.type()));
        return;
      }
      obstacle = DAMAGE.warning("the file ends inside the '" + box.typeName() + "' box", position);
      if (!codeStreams.isEmpty()) {
        warnings.add(obstacle);
      }
      box = box.with(TO_END, box.children());
    } else if (box.type() == CONTIGUOUS_CODESTREAM_BOX) {
      obstacle = DAMAGE.warning("the codestream box does not start with a codestream", position);
      if (box.payloadLength() >= MIN_CODESTREAM) {
        warnings.add(obstacle);
      }
    }
    boxes.add(box);
    lengthInDoubt = false;
    position = box.end();
    finished = box.runsToEnd();
  }

  private Place placeOf(int topLevelType) {
    return switch (topLevelType) {
      case JP2_HEADER_BOX -> {
        headersSeen.add(topLevelType);
        yield Place.JP2_HEADER;
      }
      case CODESTREAM_HEADER_BOX, COMPOSITING_LAYER_HEADER_BOX ->
          headersSeen.add(topLevelType) ? Place.FIRST_LAYER : Place.ELSEWHERE;
      case RESOLUTION_BOX, COLOR_GROUP_BOX -> Place.TOP_LEVEL;
      default -> isSuperbox(topLevelType) ? Place.ELSEWHERE : Place.TOP_LEVEL;
    };
  }

  /** Hands a box, or the boxes inside it, to the collector, and returns it with its children. */
  private Box visit(Box box, Place place, int depth) throws IOException {
    count(box);
    if (!isSuperbox(box.type())) {
      header.add(box, place);
      return box;
    }
    limits.check(Limit.BOX_DEPTH, depth + 1L, box.offset());
    var children = new ArrayList<Box>();
    long next = box.payloadOffset();
    while (box.end() - next >= SHORT_HEADER) {
      Box child = parseBoxHeader(peek(next, (int) Math.min(LONG_HEADER, box.end() - next)), next);
      if (child == null) {
        break;
      }
      if (child.type() == CONTIGUOUS_CODESTREAM_BOX && depth == 0 && place != Place.ELSEWHERE) {
        // The codestream cannot be inside a header box: that box's length is too great, or zero.
        return box.with(next, children);
      }
      child = child.with(Math.min(child.end(), box.end()), List.of());
      child = visit(child, child.type() == ASSOCIATION_BOX ? Place.ELSEWHERE : place, depth + 1);
      children.add(child);
      next = child.end();
    }
    return box.with(box.end(), children);
  }

  private void enterCodeStream(Box stated) throws LimitExceededException {
    boolean tooShort = stated.end() - stated.payloadOffset() < MIN_CODESTREAM;
    Box box = tooShort ? stated.with(TO_END, List.of()) : stated;
    count(box);
    boxes.add(box);
    codeStreams.add(new CodeStreamRange(box.payloadOffset(), box.end()));
    position = box.end();
    atCodeStream = true;
    finished = box.runsToEnd();
  }

  /** Steps over a codestream, noting whether it ends with the EOC marker where its box says. */
  private void leaveCodeStream() throws IOException {
    ByteBuffer last = peek(position - Short.BYTES, Short.BYTES);
    atCodeStream = false;
    if (last.remaining() < Short.BYTES) {
      // Whether data is missing is for the decoder to say: the length may just be wrong.
      extendCodeStream();
      finished = true;
    } else {
      lengthInDoubt = last.getShort() != EOC;
    }
  }

  /**
   * Ends the walk at bytes that are not a box. If the last codestream had no EOC marker at its
   * stated end, they are taken to be the rest of it.
   *
   * @param cut whether they look like a box that the end of the file has cut off
   */
  private void stopAtNonBox(boolean cut) {
    if (lengthInDoubt) {
      extendCodeStream();
    }
    obstacle =
        DAMAGE.warning(cut ? "the file ends inside a box" : "a box header is damaged", position);
    finished = true;
  }

  private void extendCodeStream() {
    Box box = boxes.remove(boxes.size() - 1);
    boxes.add(box.with(TO_END, List.of()));
    codeStreams.set(codeStreams.size() - 1, new CodeStreamRange(box.payloadOffset(), TO_END));
  }

  /**
   * Deals with a walk that found no codestream. If damage stopped it, the bytes are searched from
   * the last box that seemed sound; this is the only time that the source is read backwards.
   */
  private void recoverCodeStream() throws IOException {
    int brand = header.fileType().map(FileType::brand).orElse(0);
    if (brand == MOTION_BRAND) {
      throw new UnsupportedFeatureException("Motion JPEG 2000 (MJ2) video is not supported", -1);
    }
    if (brand == COMPOUND_BRAND) {
      throw new UnsupportedFeatureException("compound documents (JPM) are not supported", -1);
    }
    Box last = boxes.get(boxes.size() - 1);
    long start = obstacle != null || last.runsToEnd() ? search(last.offset()) : -1;
    if (start >= 0) {
      codeStreams.add(new CodeStreamRange(start, TO_END));
      warnings.add(
          DAMAGE.warning("damaged boxes before the codestream were skipped", last.offset()));
    } else if (obstacle != null) {
      throw new Jpeg2000Exception("no codestream found: " + obstacle.message(), obstacle.offset());
    } else {
      throw new Jpeg2000Exception("no codestream found: the file has no codestream box");
    }
  }

  /** Looks for the type "jp2c" followed by a codestream, and returns where that starts, or -1. */
  private long search(long from) throws IOException {
    for (long at = from; ; at += SEARCH_CHUNK) {
      ByteBuffer chunk = peek(at, SEARCH_CHUNK + LONG_HEADER);
      for (int i = 0; i < SEARCH_CHUNK && i + Integer.BYTES <= chunk.limit(); i++) {
        if (chunk.getInt(i) == CONTIGUOUS_CODESTREAM_BOX) {
          int payload = i + Integer.BYTES;
          if (startsCodeStream(chunk, payload)) {
            return at + payload;
          }
          if (startsCodeStream(chunk, payload + Long.BYTES)) {
            return at + payload + Long.BYTES;
          }
        }
      }
      if (chunk.limit() <= SEARCH_CHUNK) {
        return -1;
      }
    }
  }

  /** Returns the box whose header (T.800 I.4) starts a buffer, or null if there can be none. */
  private static @Nullable Box parseBoxHeader(ByteBuffer in, long offset) {
    if (in.limit() < SHORT_HEADER) {
      return null;
    }
    long length = Integer.toUnsignedLong(in.getInt(0));
    int type = in.getInt(Integer.BYTES);
    boolean codeStream = type == CONTIGUOUS_CODESTREAM_BOX;
    int headerLength = SHORT_HEADER;
    if (length == 1 && !(codeStream && startsCodeStream(in, SHORT_HEADER))) {
      if (in.limit() < LONG_HEADER) {
        return null;
      }
      length = in.getLong(SHORT_HEADER);
      headerLength = LONG_HEADER;
    }
    if (length >= headerLength && length < MAX_LENGTH) {
      return new Box(type, offset, offset + headerLength, offset + length, List.of());
    }
    if (codeStream || (length == 0 && FileFormatBoxes.isPrintable(type))) {
      return new Box(type, offset, offset + headerLength, TO_END, List.of());
    }
    return null;
  }

  private static boolean startsCodeStream(ByteBuffer in, int index) {
    return index + Integer.BYTES <= in.limit() && in.getInt(index) == Signatures.CODESTREAM_START;
  }

  private ByteBuffer peek(long start, int count) throws IOException {
    return ByteBuffer.wrap(Payloads.read(source, start, start + count));
  }

  private static boolean isSuperbox(int type) {
    return switch (type) {
      case JP2_HEADER_BOX,
          RESOLUTION_BOX,
          UUID_INFO_BOX,
          ASSOCIATION_BOX,
          CODESTREAM_HEADER_BOX,
          COMPOSITING_LAYER_HEADER_BOX,
          COLOR_GROUP_BOX,
          COMPOSITION_BOX,
          FRAGMENT_TABLE_BOX ->
          true;
      default -> false;
    };
  }

  /**
   * Tells whether a type is so well known that a box of it which runs past the end of the file must
   * have been cut off. With any other type, it may be stray bytes after the last box.
   */
  private static boolean isContent(int type) {
    return switch (type) {
      case CONTIGUOUS_CODESTREAM_BOX, XML_BOX, UUID_BOX, INTELLECTUAL_PROPERTY_BOX -> true;
      default -> isSuperbox(type);
    };
  }
}
