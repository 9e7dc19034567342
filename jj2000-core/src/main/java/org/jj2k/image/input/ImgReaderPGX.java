package org.jj2k.image.input;

import java.io.File;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import org.jj2k.image.ComponentFormat;
import org.jj2k.io.RandomAccessIO;

/** A source over a PGX file: one component of any depth and sign, in either byte order. */
public final class ImgReaderPGX extends ImgReaderRaw {
  /** Opens a file. */
  public ImgReaderPGX(Path file) throws IOException {
    super(open(file, ImgReaderPGX::parse));
  }

  /**
   * Opens a file.
   *
   * @throws IOException if the file cannot be read, is not of this format, or is too short
   */
  public ImgReaderPGX(File file) throws IOException {
    this(file.toPath());
  }

  /**
   * Opens a file.
   *
   * @throws IOException if the file cannot be read, is not of this format, or is too short
   */
  public ImgReaderPGX(String file) throws IOException {
    this(Path.of(file));
  }

  /**
   * Creates a source that closes the file when it is closed.
   *
   * @throws IOException if the file cannot be read, is not of this format, or is too short
   */
  public ImgReaderPGX(RandomAccessIO file) throws IOException {
    super(parse(file));
  }

  private static Opened parse(RandomAccessIO file) throws IOException {
    HeaderText text = new HeaderText(file, "PGX");
    boolean magic = text.character() == 'P' && text.character() == 'G';
    int first = text.character();
    if (!magic || (first != 'M' && first != 'L') || text.character() != 'M' + 'L' - first) {
      throw text.invalid("it does not begin with PG and ML or LM");
    }
    boolean signed = (text.look() == '-' || text.look() == '+') && text.character() == '-';
    List<ComponentFormat> format =
        List.of(new ComponentFormat(text.number("the depth", 1, Integer.SIZE), signed));
    int width = text.number("the width", 1, Integer.MAX_VALUE);
    int height = text.number("the height", 1, Integer.MAX_VALUE);
    ByteOrder order = first == 'M' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    long start = text.endOfHeader(new Layout(width, height, format, 0, order, false).end());
    return checked(new Opened(file, new Layout(width, height, format, start, order, false)));
  }
}
