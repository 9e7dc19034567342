package org.jj2k.image.input;

import java.io.IOException;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.RandomAccessIO;

/** Reads the words of a text header, with the comments and line ends that tools really write. */
final class HeaderText {
  private static final int MAX_WORD = 256;

  private final RandomAccessIO file;
  private final String format;
  private final byte[] buffer = new byte[4096];
  private long bufferStart;
  private int buffered;
  private long position;
  private boolean seenWindowsLineEnd;

  /** Starts at the beginning of a file, or after its byte-order mark. */
  HeaderText(RandomAccessIO file, String format) throws IOException {
    this.file = file;
    this.format = format;
    if (peek(0) == 0xEF && peek(1) == 0xBB && peek(2) == 0xBF) {
      position = 3;
    }
  }

  /** Skips blanks and comments, and returns the next character without taking it; -1 at the end. */
  int look() throws IOException {
    boolean inComment = false;
    for (int next = peek(0);
        next >= 0 && (inComment || isBlank(next) || next == '#');
        next = peek(0)) {
      inComment = next == '#' || (inComment && next != '\n' && next != '\r');
      seenWindowsLineEnd |= next == '\r' && peek(1) == '\n';
      position++;
    }
    return peek(0);
  }

  /** Takes the character that {@link #look} returns. */
  int character() throws IOException {
    int next = look();
    position++;
    return next;
  }

  /** Returns the next word, which is empty at the end. */
  String word() throws IOException {
    StringBuilder word = new StringBuilder();
    for (int next = look();
        next >= 0 && !isBlank(next) && next != '#' && word.length() < MAX_WORD;
        next = peek(0)) {
      word.append((char) next);
      position++;
    }
    return word.toString();
  }

  /** Returns the rest of the current line, trimmed. */
  String restOfLine() throws IOException {
    StringBuilder line = new StringBuilder();
    for (int next = peek(0);
        next >= 0 && next != '\n' && next != '\r' && line.length() < MAX_WORD;
        next = peek(0)) {
      line.append((char) next);
      position++;
    }
    return line.toString().trim();
  }

  /** Reads a whole number in a range. */
  int number(String name, int least, int greatest) throws IOException {
    long value = 0;
    boolean any = false;
    for (int next = look(); next >= '0' && next <= '9' && value <= greatest; next = peek(0)) {
      value = 10 * value + next - '0';
      any = true;
      position++;
    }
    if (!any
        || value < least
        || value > greatest
        || (peek(0) >= 0 && !isBlank(peek(0)) && peek(0) != '#')) {
      throw invalid(name + " must be a number from " + least + " to " + greatest);
    }
    return (int) value;
  }

  /**
   * Returns where binary samples of a length begin. One blank ends the header, but a header with
   * Windows line ends has two, which only the header's earlier lines or the file's length can tell.
   */
  long endOfHeader(long dataLength) throws IOException {
    // The bytes that the samples do not need.
    long spare = file.length() - position - dataLength;
    int blanks = 0;
    while (blanks < spare - 1 && (peek(blanks) == ' ' || peek(blanks) == '\t')) {
      blanks++;
    }
    // Blanks before the end of the line are believed only if they account for every spare byte.
    int lineEnd =
        peek(blanks) == '\r' && peek(blanks + 1) == '\n' ? 2 : peek(blanks) == '\n' ? 1 : 0;
    if (lineEnd > 0 && blanks + lineEnd == spare) {
      return position + spare;
    }
    if (peek(0) == '#') {
      while (peek(0) >= 0 && peek(0) != '\n') {
        position++;
      }
    }
    return position + (seenWindowsLineEnd && peek(0) == '\r' && peek(1) == '\n' ? 2 : 1);
  }

  /** Moves to a position, and tells whether another Netpbm header begins there. */
  boolean startsImageAt(long start) throws IOException {
    position = Math.min(start, file.length());
    return look() == 'P' && peek(1) >= '1' && peek(1) <= '7';
  }

  /** Returns how many bytes have not been read. */
  long remaining() throws IOException {
    return file.length() - position;
  }

  Jpeg2000Exception invalid(String problem) {
    return new Jpeg2000Exception("invalid " + format + " file: " + problem, position);
  }

  /** Returns the byte so far after the position, or -1 past the end of the file. */
  private int peek(int ahead) throws IOException {
    long at = position + ahead;
    if (at < bufferStart || at >= bufferStart + buffered) {
      bufferStart = at;
      buffered = Math.max(0, file.read(at, buffer, 0, buffer.length));
    }
    return buffered == 0 ? -1 : buffer[(int) (at - bufferStart)] & 0xFF;
  }

  private static boolean isBlank(int character) {
    return character == ' ' || (character >= '\t' && character <= '\r');
  }
}
