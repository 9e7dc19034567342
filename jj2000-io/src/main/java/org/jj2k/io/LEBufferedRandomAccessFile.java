package org.jj2k.io;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;

/** A buffered file of little-endian numbers. {@link BufferedRandomAccessFile} lists the modes. */
public final class LEBufferedRandomAccessFile extends BufferedRandomAccessFile {
  /**
   * Opens a file with a buffer of the given number of bytes.
   *
   * @throws IllegalArgumentException if the mode is unknown, or the buffer size is not positive
   * @throws IOException if the file cannot be opened in that mode
   */
  public LEBufferedRandomAccessFile(File file, String mode, int bufferSize) throws IOException {
    super(file, mode, bufferSize, EndianType.LITTLE_ENDIAN);
  }

  /**
   * Opens a file.
   *
   * @throws IllegalArgumentException if the mode is unknown
   * @throws IOException if the file cannot be opened in that mode
   */
  public LEBufferedRandomAccessFile(File file, String mode) throws IOException {
    this(file, mode, DEFAULT_BUFFER_SIZE);
  }

  /**
   * Opens a named file with a buffer of the given number of bytes.
   *
   * @throws IllegalArgumentException if the mode is unknown, or the buffer size is not positive
   * @throws IOException if the file cannot be opened in that mode
   */
  public LEBufferedRandomAccessFile(String name, String mode, int bufferSize) throws IOException {
    this(new File(name), mode, bufferSize);
  }

  /**
   * Opens a named file.
   *
   * @throws IllegalArgumentException if the mode is unknown
   * @throws IOException if the file cannot be opened in that mode
   */
  public LEBufferedRandomAccessFile(String name, String mode) throws IOException {
    this(new File(name), mode);
  }

  /**
   * Opens a file of the default file system with a buffer of the given number of bytes.
   *
   * @throws IllegalArgumentException if the mode is unknown, or the buffer size is not positive
   * @throws IOException if the file cannot be opened in that mode
   */
  public LEBufferedRandomAccessFile(Path path, String mode, int bufferSize) throws IOException {
    this(path.toFile(), mode, bufferSize);
  }

  /**
   * Opens a file of the default file system.
   *
   * @throws IllegalArgumentException if the mode is unknown
   * @throws IOException if the file cannot be opened in that mode
   */
  public LEBufferedRandomAccessFile(Path path, String mode) throws IOException {
    this(path.toFile(), mode);
  }
}
