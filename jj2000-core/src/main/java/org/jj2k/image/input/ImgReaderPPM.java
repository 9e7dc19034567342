package org.jj2k.image.input;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;

/** A source over a Netpbm file of red, green and blue. */
public final class ImgReaderPPM extends ImgReaderPNM {
  /** Opens a file. */
  public ImgReaderPPM(Path file) throws IOException {
    super(file, 3);
  }

  /**
   * Opens a file.
   *
   * @throws IOException if the file cannot be read, is not of this format, or is too short
   */
  public ImgReaderPPM(File file) throws IOException {
    this(file.toPath());
  }

  /**
   * Opens a file.
   *
   * @throws IOException if the file cannot be read, is not of this format, or is too short
   */
  public ImgReaderPPM(String file) throws IOException {
    this(Path.of(file));
  }
}
