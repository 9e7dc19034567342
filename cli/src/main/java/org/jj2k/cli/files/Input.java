package org.jj2k.cli.files;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import org.jj2k.cli.terminal.Terminal;
import org.jj2k.io.BEBufferedRandomAccessFile;
import org.jj2k.io.ByteBufferRandomAccessIO;
import org.jj2k.io.RandomAccessIO;

/**
 * Something to read: a file, an HTTP address, or {@code -} for standard input.
 *
 * @param name as the user wrote it
 */
public record Input(String name) {
  public boolean isStandard() {
    return name.equals("-");
  }

  public boolean isRemote() {
    return name.regionMatches(true, 0, "http://", 0, 7)
        || name.regionMatches(true, 0, "https://", 0, 8);
  }

  /** Returns the file, unless this is something else. */
  public Optional<Path> path() {
    return isStandard() || isRemote() ? Optional.empty() : Optional.of(Path.of(name));
  }

  /** Returns the name for messages. */
  public String label() {
    return isStandard() ? "standard input" : name;
  }

  /** Opens a file or standard input; what cannot seek is read into memory. */
  public RandomAccessIO openBytes(Terminal terminal) throws IOException {
    if (isStandard()) {
      return new ByteBufferRandomAccessIO(terminal.in().readAllBytes());
    }
    Path file = readableFile();
    return Files.isRegularFile(file)
        ? new BEBufferedRandomAccessFile(file, "r")
        : new ByteBufferRandomAccessIO(Files.readAllBytes(file));
  }

  /** Returns the file after checking that it can be read. */
  public Path readableFile() throws IOException {
    Path file = Path.of(name);
    if (Files.isDirectory(file)) {
      throw new FileSystemException(name, null, "is a folder");
    }
    if (!Files.isReadable(file)) {
      throw Files.exists(file) ? new AccessDeniedException(name) : new NoSuchFileException(name);
    }
    return file;
  }
}
