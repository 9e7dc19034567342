package org.jj2k.cli.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jj2k.fileformat.FileFormatReader;
import org.jj2k.formats.Container;
import org.jj2k.io.BEBufferedRandomAccessFile;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;

/** Tells which of the files in a folder a command takes. */
public final class InputFiles {
  private InputFiles() {}

  /** Tells whether a file is JPEG 2000 by its suffix or, failing that, by its first bytes. */
  public static boolean isJpeg2000(Path file) {
    if (Suffixes.JPEG_2000.contains(Suffixes.of(file.toString()))) {
      return true;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return FileFormatReader.recognizes(in.readNBytes(12));
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** Tells whether a file is JPEG 2000, or a container in which there is some. */
  public static boolean holdsJpeg2000(Path file) {
    try (RandomAccessIO bytes = new BEBufferedRandomAccessFile(file, "r")) {
      return isJpeg2000(file) || Container.open(bytes, Limits.defaults()).isPresent();
    } catch (IOException none) {
      return isJpeg2000(file);
    }
  }

  /** Tells whether a file is one that {@code encode} reads by its header. */
  public static boolean isImage(Path file) {
    return Suffixes.ENCODABLE.contains(Suffixes.of(file.toString())) || isJpeg2000(file);
  }

  public static boolean isRaw(Path file) {
    return Suffixes.RAW.contains(Suffixes.of(file.toString()));
  }
}
