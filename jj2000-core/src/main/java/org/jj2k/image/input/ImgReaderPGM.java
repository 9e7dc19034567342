package org.jj2k.image.input;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;

/** A source over a grey Netpbm file. */
public final class ImgReaderPGM extends ImgReaderPNM {
  /** Opens a file. */
  public ImgReaderPGM(Path file) throws IOException {
    super(file, 1);
  }

  /**
   * Opens a file.
   *
   * @throws IOException if the file cannot be read, is not of this format, or is too short
   */
  public ImgReaderPGM(File file) throws IOException {
    this(file.toPath());
  }

  /**
   * Opens a file.
   *
   * @throws IOException if the file cannot be read, is not of this format, or is too short
   */
  public ImgReaderPGM(String file) throws IOException {
    this(Path.of(file));
  }
}
