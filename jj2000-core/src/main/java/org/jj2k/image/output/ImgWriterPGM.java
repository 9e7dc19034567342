package org.jj2k.image.output;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import org.jj2k.image.BlkImgDataSrc;

/** Writes one component of up to 16 bits as a binary PGM file. Signed values are made unsigned. */
public final class ImgWriterPGM extends ImgWriterFile {
  /** Creates a writer of component {@code c}. */
  public ImgWriterPGM(Path file, BlkImgDataSrc source, int c) throws IOException {
    super(file, netpbm("P5"), source, false, c);
  }

  /** Creates a writer of component {@code c}. */
  public ImgWriterPGM(File file, BlkImgDataSrc source, int c) throws IOException {
    this(file.toPath(), source, c);
  }

  /** Creates a writer of component {@code c}. */
  public ImgWriterPGM(String file, BlkImgDataSrc source, int c) throws IOException {
    this(Path.of(file), source, c);
  }
}
