package org.jj2k.formats.container;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jj2k.codestream.marker.ByteReader;
import org.jj2k.codestream.marker.Marker;
import org.jj2k.formats.container.JoinedBytes.Stretch;
import org.jj2k.io.Limit;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;

/**
 * Finds the codestreams and JP2 files in any bytes, from the front and only as far as it is asked.
 * A signature counts if a whole main header follows it. What is found is stepped over by its
 * lengths, so its coded data is not read and nothing inside it is found again.
 */
public final class CodestreamFinder {
  /** The signature box (T.800 I.5.1). */
  static final String JP2_SIGNATURE = "\0\0\0\fjP  \r\n\207\n";

  /** The SOC and SIZ markers (T.800 A.3). */
  private static final String CODESTREAM_SIGNATURE = "\377O\377Q";

  /** The SOT marker with its length, which is always 10 (T.800 A.4.2). */
  private static final long TILE_PART_START = (long) Marker.SOT << 16 | 10;

  private static final int SOT_LENGTH = 12;
  private static final int SOP_LENGTH = 6;

  /** After a codestream, any other type is taken for the container's own bytes. */
  private static final Set<String> LATE_BOXES =
      Set.of("jp2c", "jp2h", "jp2i", "jpch", "jplh", "xml ", "uuid", "uinf", "asoc", "lbl ");

  /** The most bytes that a codestream box is believed to have after its EOC marker. */
  private static final int MOST_PADDING = 16;

  private final RandomAccessIO source;
  private final ByteReader bytes;
  private final long length;
  private final boolean inPdf;
  private final Limits limits;
  private final List<Stretch> found = new ArrayList<>();

  /** Where the search goes on. A walk that fails moves it too, so none is made twice. */
  private long next;

  private int namedImages;

  /**
   * Creates a search from a position.
   *
   * @param inPdf whether only what begins a PDF stream counts
   */
  public CodestreamFinder(RandomAccessIO source, long start, boolean inPdf, Limits limits)
      throws IOException {
    this.source = source;
    this.bytes = ByteReader.forSearching(source);
    this.length = source.length();
    this.inPdf = inPdf;
    this.limits = limits;
    this.next = start;
  }

  /** Searches until the find of this index is known or the bytes end, and returns all so far. */
  public List<Stretch> findUpTo(int index) throws IOException {
    while (found.size() <= index && next < length) {
      long start = nextSignature(next, length);
      next = start + 1;
      if (start < length && (!inPdf || startsPdfStream(start))) {
        long end = bytes.byteAt(start) == 0 ? walkBoxes(start) : walkCodestream(start);
        if (end > 0) {
          limits.check(Limit.MEMORY, (found.size() + 1L) * Stretch.MEMORY, start);
          found.add(new Stretch(source, start, end));
          next = Math.max(next, end);
        }
      }
    }
    return found;
  }

  /**
   * Returns how often a PDF names the JPEG 2000 filter, as far as it was searched. The dictionary
   * of a stream is never compressed (ISO 32000-1 7.5.7), so this counts hidden images too.
   */
  public int namedImages() {
    return namedImages;
  }

  /** Returns the position of the first signature of either kind in a range, or else its end. */
  private long nextSignature(long from, long end) throws IOException {
    for (long at = from; at < end; at++) {
      int first = bytes.byteAt(at);
      if ((first == 0xFF && bytes.matches(at, CODESTREAM_SIGNATURE))
          || (first == 0 && bytes.matches(at, JP2_SIGNATURE))) {
        return at;
      }
      if (first == '/' && inPdf && bytes.matches(at, "/JPXDecode")) {
        namedImages++;
      }
    }
    return end;
  }

  /** Deflate leaves coded data as it is but for headers in between, which would corrupt it. */
  private boolean startsPdfStream(long start) throws IOException {
    int before = (int) Math.min(start, 16);
    return bytes.textAt(start - before, before).stripTrailing().endsWith("stream");
  }

  /** Returns the end of the JP2 file that starts here, or -1 if there is none (T.800 I.4). */
  private long walkBoxes(long start) throws IOException {
    boolean hasCodestream = false;
    long at = start + JP2_SIGNATURE.length();
    while (true) {
      long size = bytes.intAt(at);
      String type = bytes.textAt(at + 4, 4);
      int header = size == 1 ? 16 : 8;
      if (size == 1) {
        size = bytes.intAt(at + 8) << 32 | bytes.intAt(at + 12);
      }
      boolean fits = size >= header && size <= length - at;
      if (type.equals("jp2c")) {
        long end = walkCodestream(at + header);
        if (end < 0) {
          break;
        }
        if (!fits || at + size < end || at + size > end + MOST_PADDING) {
          return end;
        }
        hasCodestream = true;
      } else if (!fits || (hasCodestream ? !LATE_BOXES.contains(type) : !isEarlyBox(type))) {
        break;
      }
      next = Math.max(next, at);
      at += size;
    }
    return hasCodestream ? at : -1;
  }

  private static boolean isEarlyBox(String type) {
    return !type.equals("jP  ") && type.chars().allMatch(letter -> letter >= ' ' && letter <= '~');
  }

  /** Returns the end of the codestream that starts here, or -1 if there is none. */
  private long walkCodestream(long start) throws IOException {
    if (!bytes.matches(start, CODESTREAM_SIGNATURE) || !isSizeSegment(start + 2)) {
      return -1;
    }
    boolean hasStyle = false;
    boolean hasQuantization = false;
    long at = start + 2;
    for (long end = segmentEnd(at); end > 0; end = segmentEnd(at)) {
      hasStyle |= bytes.shortAt(at) == Marker.COD;
      hasQuantization |= bytes.shortAt(at) == Marker.QCD;
      next = Math.max(next, at);
      at = end;
    }
    return hasStyle && hasQuantization && bytes.intAt(at) == TILE_PART_START
        ? walkTileParts(at)
        : -1;
  }

  /** SIZ has three bytes per component, and an image that ends after it starts (T.800 A.5.1). */
  private boolean isSizeSegment(long at) throws IOException {
    int components = bytes.shortAt(at + 38);
    return components > 0
        && bytes.shortAt(at + 2) == 38 + 3 * components
        && bytes.intAt(at + 6) > bytes.intAt(at + 14)
        && bytes.intAt(at + 10) > bytes.intAt(at + 18);
  }

  /** Returns the end of a header's marker segment, or -1 if something else is here. */
  private long segmentEnd(long at) throws IOException {
    int marker = bytes.shortAt(at);
    if (marker >= 0xFF30 && marker <= 0xFF3F) {
      // Markers without a segment (T.800 A.1.3).
      return at + 2;
    }
    long size = bytes.shortAt(at + 2);
    return marker >= 0xFF50 && marker < Marker.SOT && size >= 2 ? at + 2 + size : -1;
  }

  private long walkTileParts(long first) throws IOException {
    long at = first;
    while (true) {
      long size = bytes.intAt(at + 6);
      if (size >= SOT_LENGTH && bytes.shortAt(at + size) == Marker.EOC) {
        return at + size + 2;
      }
      if (size >= SOT_LENGTH && bytes.intAt(at + size) == TILE_PART_START) {
        at += size;
      } else {
        return searchEnd(at, size >= SOT_LENGTH ? at + size : length);
      }
    }
  }

  /**
   * Finds the end after a tile-part whose length is unstated or leads nowhere. Coded data has no
   * pair of bytes above FF8F (T.800 A.1.1), so the first EOC marker is the end. If the next image
   * or foreign bytes come before that, this one was cut, or merely lacks the marker.
   */
  private long searchEnd(long tilePart, long statedEnd) throws IOException {
    long at = tilePart;
    while (at < length) {
      int marker = bytes.shortAt(at);
      if (marker == Marker.EOC) {
        return at + 2;
      }
      if (marker == Marker.SOT) {
        at += SOT_LENGTH;
        for (long end = segmentEnd(at); end > 0; end = segmentEnd(at)) {
          at = end;
        }
      } else if (marker == Marker.SOP) {
        at += SOP_LENGTH;
      } else if (bytes.matches(at, JP2_SIGNATURE)
          || (bytes.matches(at, CODESTREAM_SIGNATURE) && isSizeSegment(at + 2))
          || (at >= statedEnd && marker > Marker.SOD)) {
        break;
      } else {
        at++;
      }
    }
    next = Math.min(at, length);
    return Math.min(next, statedEnd);
  }
}
