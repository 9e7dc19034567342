package org.jj2k.image.output;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.Region;

/** Writes one component of any depth and sign as a PGX file (T.803 B.2.6). */
public final class ImgWriterPGX extends ImgWriterFile {
  /** Creates a writer of component {@code c}; unless it is signed, the level shift is undone. */
  public ImgWriterPGX(Path file, BlkImgDataSrc source, int c, boolean signed) throws IOException {
    super(file, (size, depth) -> header(size, depth, signed), source, signed, c);
  }

  /** Creates a writer of component {@code c}; unless it is signed, the level shift is undone. */
  public ImgWriterPGX(File file, BlkImgDataSrc source, int c, boolean signed) throws IOException {
    this(file.toPath(), source, c, signed);
  }

  /** Creates a writer of component {@code c}; unless it is signed, the level shift is undone. */
  public ImgWriterPGX(String file, BlkImgDataSrc source, int c, boolean signed) throws IOException {
    this(Path.of(file), source, c, signed);
  }

  private static String header(Region size, int depth, boolean signed) {
    return "PG ML "
        + (signed ? "- " : "+ ")
        + depth
        + " "
        + size.width()
        + " "
        + size.height()
        + "\n";
  }
}
