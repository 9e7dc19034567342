package org.jj2k.cli.files;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import org.jj2k.cli.terminal.Failures;
import org.jj2k.cli.terminal.Terminal;
import org.jj2k.io.BEBufferedRandomAccessFile;
import org.jj2k.io.ByteBufferRandomAccessIO;
import org.jj2k.io.HttpRandomAccessIO;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;

/**
 * Something to read: a file, an HTTP address, or {@code -} for standard input.
 *
 * @param argument as the user wrote it, so perhaps with secrets; {@link #name} is the one to show
 * @param obstacle why it is known not to open, or empty
 */
public record Input(String argument, String obstacle) {
  public Input(String argument) {
    this(argument, "");
  }

  /** Returns the argument, or of an address what is left without user, password and query. */
  public String name() {
    // A plain file need not wait for the patterns of addresses to be compiled.
    return argument.contains("://") ? HttpRandomAccessIO.withoutSecrets(argument) : argument;
  }

  public boolean isStandard() {
    return argument.equals("-");
  }

  public boolean isRemote() {
    return argument.regionMatches(true, 0, "http://", 0, 7)
        || argument.regionMatches(true, 0, "https://", 0, 8);
  }

  /** Returns the file, unless this is something else. */
  public Optional<Path> path() {
    return isStandard() || isRemote() ? Optional.empty() : Optional.of(Path.of(argument));
  }

  public URI address() throws IOException {
    return HttpRandomAccessIO.parseAddress(argument);
  }

  /** Returns the name for messages. */
  public String label() {
    return isStandard() ? "standard input" : name();
  }

  /** Opens a file or standard input; what cannot seek is read into memory, within the limit. */
  public RandomAccessIO openBytes(Terminal terminal, Limits limits) throws IOException {
    if (isStandard()) {
      return new ByteBufferRandomAccessIO(limits.readWhole(terminal.in()));
    }
    Path file = readableFile();
    return Files.isRegularFile(file)
        ? new BEBufferedRandomAccessFile(file, "r")
        : new ByteBufferRandomAccessIO(readWhole(file, limits));
  }

  /** Reads a file into memory, within the limit, since a pipe or a device may never end. */
  public static byte[] readWhole(Path file, Limits limits) throws IOException {
    try (InputStream stream = Files.newInputStream(file)) {
      return limits.readWhole(stream);
    } catch (IOException e) {
      throw Failures.about(file.toString(), e);
    }
  }

  /** Returns the file after checking that it can be read. */
  public Path readableFile() throws IOException {
    if (!obstacle.isEmpty()) {
      throw new FileSystemException(name(), null, obstacle);
    }
    Path file = Path.of(argument);
    if (Files.isDirectory(file)) {
      throw new FileSystemException(name(), null, "is a folder");
    }
    if (!Files.isReadable(file)) {
      throw Files.exists(file)
          ? new AccessDeniedException(name())
          : new NoSuchFileException(name());
    }
    return file;
  }

  @Override
  public String toString() {
    return label();
  }
}
