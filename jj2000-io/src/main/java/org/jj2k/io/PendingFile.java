package org.jj2k.io;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * A file that is written under a temporary name and takes its real one only when it is complete, so
 * that a failure leaves no partial file and harms no older one.
 *
 * <p>Where files have POSIX permissions, one that replaces another is private while it is written.
 * It then takes the older one's permissions, and its owner and group if the process may give them.
 *
 * <pre>{@code
 * try (var file = PendingFile.create(target)) {
 *   Files.write(file.path(), bytes);
 *   file.commit();
 * }
 * }</pre>
 */
public final class PendingFile implements Closeable {
  /** What goes into a file. */
  @FunctionalInterface
  public interface Content {
    /**
     * Writes it all.
     *
     * @throws IOException to leave no file
     */
    void writeTo(OutputStream out) throws IOException;
  }

  /**
   * How many characters of the target's name the temporary name keeps, so that it stays within the
   * usual limit of 255 bytes.
   */
  private static final int MAX_STEM = 48;

  private static final int MAX_LINKS = 40;

  private final Path target;
  private final Path temporary;
  private final @Nullable PosixFileAttributes replaced;
  private boolean finished;

  private PendingFile(Path target, Path temporary, @Nullable PosixFileAttributes replaced) {
    this.target = target;
    this.temporary = temporary;
    this.replaced = replaced;
  }

  /**
   * Creates an empty temporary file beside the target, or beside the file that it links to.
   *
   * @throws IOException if the target is not a regular file or not writable, or its folder is
   *     missing or not writable
   */
  public static PendingFile create(Path target) throws IOException {
    Path real = target.toAbsolutePath();
    for (int links = 0; links < MAX_LINKS && Files.isSymbolicLink(real); links++) {
      real = real.resolveSibling(Files.readSymbolicLink(real));
    }
    if (Files.exists(real) && !Files.isRegularFile(real)) {
      throw new FileSystemException(target.toString(), null, "is not a regular file");
    }
    if (Files.exists(real) && !Files.isWritable(real)) {
      throw new AccessDeniedException(target.toString());
    }
    String stem = "." + stem(String.valueOf(real.getFileName())) + ".";
    PosixFileAttributes replaced = FileAccess.of(real);
    // Set at creation: whoever opens the file before a later change could go on reading it.
    FileAttribute<?>[] access =
        replaced == null
            ? new FileAttribute<?>[0]
            : new FileAttribute<?>[] {FileAccess.ownerOnly()};
    while (true) {
      String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
      try {
        return new PendingFile(
            real, Files.createFile(real.resolveSibling(stem + unique + ".part"), access), replaced);
      } catch (FileAlreadyExistsException taken) {
        // Try another name.
      } catch (NoSuchFileException e) {
        throw new NoSuchFileException(target.toString(), null, "its folder does not exist");
      } catch (AccessDeniedException e) {
        throw new AccessDeniedException(target.toString(), null, "its folder is not writable");
      }
    }
  }

  /**
   * Deletes the temporary files that a killed process has left in a folder for some targets, also
   * for those with a number before their suffix, as in {@code x_0.jp2}.
   *
   * @param names the names of the targets, which nothing may be writing now
   * @throws IOException if the folder cannot be listed, or a file cannot be deleted
   */
  public static void deleteLeftovers(Path folder, Collection<String> names) throws IOException {
    Set<String> stems = new HashSet<>();
    for (String name : names) {
      stems.add(stem(name));
    }
    try (DirectoryStream<Path> hidden = Files.newDirectoryStream(folder, ".*.part")) {
      for (Path file : hidden) {
        String name = String.valueOf(file.getFileName());
        String stem = name.replaceFirst("(?s)^\\.(.*)\\.[0-9a-f]{1,16}\\.part$", "$1");
        String unnumbered = stem.replaceFirst("_\\d+(\\.\\w+)$", "$1");
        if (stems.contains(stem) || stems.contains(unnumbered)) {
          Files.deleteIfExists(file);
        }
      }
    }
  }

  /**
   * Forces the names in a folder to the disk, so that a file which was committed there outlasts a
   * loss of power. Where the system has no way to, as Windows has not, this does nothing.
   *
   * @throws IOException if the disk fails
   */
  public static void forceFolder(Path folder) throws IOException {
    FileChannel channel;
    try {
      channel = FileChannel.open(folder, StandardOpenOption.READ);
    } catch (IOException | UnsupportedOperationException noWay) {
      return;
    }
    try (channel) {
      channel.force(true);
    }
  }

  private static String stem(String name) {
    int kept = Math.min(MAX_STEM, name.codePointCount(0, name.length()));
    return name.substring(0, name.offsetByCodePoints(0, kept));
  }

  /**
   * Writes a file through a stream, and commits it.
   *
   * @throws IOException if the file cannot be created or stored, or the content throws
   */
  public static void write(Path target, Content content) throws IOException {
    try (PendingFile pending = create(target)) {
      pending.fill(content);
      pending.commit();
    }
  }

  /**
   * Writes the temporary file through a stream, and leaves it uncommitted.
   *
   * @throws IOException if the file cannot be written, or the content throws
   */
  public void fill(Content content) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(temporary))) {
      content.writeTo(out);
    }
  }

  /** Returns the temporary file, to which the content is to be written. */
  public Path path() {
    return temporary;
  }

  /**
   * Forces the content to the disk, then gives it the target's name in one step.
   *
   * @throws IllegalStateException if it was already committed or closed
   * @throws IOException if the content cannot be stored or renamed; the target is then unchanged
   */
  public synchronized void commit() throws IOException {
    if (finished) {
      throw new IllegalStateException(target + " is already committed or discarded");
    }
    try (FileChannel channel = FileChannel.open(temporary, StandardOpenOption.WRITE)) {
      PosixFileAttributes current = FileAccess.of(target);
      PosixFileAttributes older = current != null ? current : replaced;
      if (older != null) {
        FileAccess.give(temporary, older);
      }
      channel.force(true);
    }
    Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    finished = true;
  }

  /**
   * Deletes the temporary file, unless it was committed. Any thread may call this.
   *
   * @throws IOException if the temporary file cannot be deleted
   */
  @Override
  public synchronized void close() throws IOException {
    if (!finished) {
      finished = true;
      Files.deleteIfExists(temporary);
    }
  }
}
