package org.jj2k.image.input;

import java.io.IOException;
import java.nio.file.Path;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.RandomAccessIO;

/**
 * A source over any Netpbm file: PBM, PGM, PPM or PAM, binary or plain. Samples keep their values,
 * at the least depth that holds the file's maximum.
 */
public sealed class ImgReaderPNM extends ImgReaderRaw permits ImgReaderPGM, ImgReaderPPM {
  private record Parsed(Opened opened, int maxValue, String tupleType, boolean furtherImages) {}

  private final int maxValue;
  private final String tupleType;
  private final boolean furtherImages;

  /**
   * Opens a file.
   *
   * @throws IOException if the file cannot be read, is not of this format, or is too short
   */
  public ImgReaderPNM(Path file) throws IOException {
    this(file, 0);
  }

  /**
   * Creates a source that closes the file when it is closed.
   *
   * @throws IOException if the file cannot be read, is not of this format, or is too short
   */
  public ImgReaderPNM(RandomAccessIO file) throws IOException {
    this(parse(file, 0));
  }

  /** Opens a file that must have so many components, unless that is 0. */
  ImgReaderPNM(Path file, int components) throws IOException {
    this(ImgReaderRaw.<Parsed>open(file, opened -> parse(opened, components)));
  }

  private ImgReaderPNM(Parsed parsed) {
    super(parsed.opened());
    this.maxValue = parsed.maxValue();
    this.tupleType = parsed.tupleType();
    this.furtherImages = parsed.furtherImages();
  }

  /** Returns the value that stands for white. */
  public final int getMaxValue() {
    return maxValue;
  }

  /** Returns what a PAM file says its samples are, such as {@code RGB_ALPHA}; else nothing. */
  public final String getTupleType() {
    return tupleType;
  }

  /** Tells whether the file goes on with another image, which is not read. */
  public final boolean hasFurtherImages() {
    return furtherImages;
  }

  private static Parsed parse(RandomAccessIO file, int components) throws IOException {
    NetpbmParser parser = new NetpbmParser(file);
    Opened opened = checked(parser.parse());
    int found = opened.layout().components().size();
    if (components != 0 && found != components) {
      throw new Jpeg2000Exception("the file has " + found + " components, not " + components);
    }
    return new Parsed(opened, parser.maxValue(), parser.tupleType(), parser.hasFurtherImages());
  }
}
