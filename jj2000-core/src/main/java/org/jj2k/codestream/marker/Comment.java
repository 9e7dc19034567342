package org.jj2k.codestream.marker;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A COM segment (T.800 A.9.2). The standard knows only Latin text and binary data, so other text is
 * stored as binary data: UTF-8 after a byte order mark.
 */
public final class Comment {
  /** With the next, the values of Rcom. */
  private static final int BINARY = 0;

  private static final int LATIN_TEXT = 1;

  /** What is left of a segment after its length and Rcom. */
  private static final int MAX_BYTES = 0xFFFF - 4;

  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private final int registration;
  private final byte[] data;

  private Comment(int registration, byte[] data) {
    this.registration = registration;
    this.data = data;
  }

  /** Returns the segments that hold a text: one, unless it is empty or very long. */
  public static List<Comment> of(String text) {
    // A soft hyphen is Latin text too, but jpylyzer takes it for a control character.
    boolean latin = text.chars().allMatch(each -> isLatinText(each) && each != 0xAD);
    CharsetEncoder encoder =
        (latin ? StandardCharsets.ISO_8859_1 : StandardCharsets.UTF_8)
            .newEncoder()
            .onMalformedInput(CodingErrorAction.REPLACE);
    List<Comment> segments = new ArrayList<>();
    for (CharBuffer rest = CharBuffer.wrap(text); rest.hasRemaining(); ) {
      ByteBuffer bytes = ByteBuffer.allocate((int) Math.min(MAX_BYTES, 3L * rest.remaining() + 3));
      if (!latin) {
        bytes.put(BYTE_ORDER_MARK.getBytes(StandardCharsets.UTF_8));
      }
      encoder.reset().encode(rest, bytes, true);
      segments.add(
          new Comment(latin ? LATIN_TEXT : BINARY, Arrays.copyOf(bytes.array(), bytes.position())));
    }
    return segments;
  }

  /** Reads the comments among the segments of a header, except those with nothing in them. */
  public static List<Comment> readAll(List<SegmentPlace> header, ByteReader reader)
      throws IOException {
    List<Comment> comments = new ArrayList<>();
    for (SegmentPlace place : header) {
      if (place.marker() == Marker.COM && place.length() > 4) {
        Segment segment = place.read(reader);
        comments.add(new Comment(segment.readShort(), segment.readRest()));
      }
    }
    return List.copyOf(comments);
  }

  /** Returns the text, without the zeros that some encoders end it with; none for binary data. */
  public Optional<String> text() {
    int end = data.length;
    while (end > 0 && data[end - 1] == 0) {
      end--;
    }
    String text = new String(data, 0, end, StandardCharsets.UTF_8);
    if (registration == LATIN_TEXT) {
      String latin = new String(data, 0, end, StandardCharsets.ISO_8859_1);
      // Encoders pass on UTF-8 as it is typed, which shows by bytes that Latin text cannot have.
      boolean unicode =
          !text.equals(latin)
              && text.indexOf(0xFFFD) < 0
              && !latin.chars().allMatch(Comment::isLatinText);
      return Optional.of(unicode ? text : latin);
    }
    return registration == BINARY && text.startsWith(BYTE_ORDER_MARK)
        ? Optional.of(text.substring(1))
        : Optional.empty();
  }

  /** Returns what about the segment breaks the standard. */
  public Optional<String> fault() {
    if (registration > LATIN_TEXT) {
      return Optional.of("a comment has the reserved Rcom " + registration);
    }
    for (int i = 0; i < data.length && registration == LATIN_TEXT; i++) {
      if (!isLatinText(data[i] & 0xFF)) {
        return Optional.of(String.format("a comment has the control character 0x%02X", data[i]));
      }
    }
    return Optional.empty();
  }

  private static boolean isLatinText(int code) {
    return code <= 0xFF && (!Character.isISOControl(code) || "\t\n\r".indexOf(code) >= 0);
  }

  /** Writes the comment, as binary data if it has a fault as it is. */
  public void write(SegmentWriter out) {
    if (registration == LATIN_TEXT && fault().isPresent()) {
      of(text().orElseThrow()).forEach(mended -> mended.write(out));
      return;
    }
    out.begin(Marker.COM).writeShort(registration == LATIN_TEXT ? LATIN_TEXT : BINARY);
    for (byte each : data) {
      out.writeByte(each);
    }
  }
}
