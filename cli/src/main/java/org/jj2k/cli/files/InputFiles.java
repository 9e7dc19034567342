package org.jj2k.cli.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jj2k.fileformat.FileFormatReader;
import org.jj2k.formats.Container;
import org.jj2k.io.BEBufferedRandomAccessFile;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;
import org.jspecify.annotations.Nullable;

/** Expands folders among the inputs into the images below them. */
public final class InputFiles {
  /**
   * An input, and its place relative to the folder that it was found in.
   *
   * @param relative just the file's name if it was given directly
   */
  public record Found(Input input, String relative) {}

  private InputFiles() {}

  /**
   * Returns the inputs in order, each folder's sorted by name.
   *
   * @param wanted picks files inside folders
   * @param skipped a folder not to enter, or null
   * @param unreadable is told of each folder that cannot be listed, and of why
   */
  public static List<Found> expand(
      List<String> names,
      Predicate<Path> wanted,
      @Nullable Path skipped,
      BiConsumer<String, String> unreadable) {
    List<Found> found = new ArrayList<>();
    for (String name : names) {
      Input input = new Input(name);
      Path path = input.path().orElse(null);
      if (path != null && Files.isDirectory(path)) {
        List<Path> files = new ArrayList<>();
        collect(path, skipped, files, unreadable);
        for (Path file : files) {
          if (wanted.test(file)) {
            found.add(new Found(new Input(file.toString()), path.relativize(file).toString()));
          }
        }
      } else {
        found.add(new Found(input, input.fileName()));
      }
    }
    return found;
  }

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

  /** Hidden files include unfinished outputs; links to folders could form a loop. */
  private static void collect(
      Path folder,
      @Nullable Path skipped,
      List<Path> files,
      BiConsumer<String, String> unreadable) {
    try (Stream<Path> entries = Files.list(folder)) {
      for (Path entry : entries.sorted().toList()) {
        if (String.valueOf(entry.getFileName()).startsWith(".")) {
          continue;
        }
        if (Files.isRegularFile(entry)) {
          files.add(entry);
        } else if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)
            && !(skipped != null && Files.exists(skipped) && Files.isSameFile(entry, skipped))) {
          collect(entry, skipped, files, unreadable);
        }
      }
    } catch (IOException e) {
      String cause = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
      unreadable.accept(folder.toString(), "cannot be listed: " + cause);
    }
  }
}
