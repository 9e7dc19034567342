package org.jj2k.formats.batch;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jj2k.formats.batch.Conversion.Status;
import org.jj2k.io.HttpRandomAccessIO;
import org.jspecify.annotations.Nullable;

/** Lists all files that some inputs name, each with its path below its folder as its output. */
final class FileFinder {
  private final Predicate<Path> wanted;
  private final List<Glob> included;
  private final List<Glob> excluded;
  private final @Nullable Path passedOver;
  private final List<Conversion> found = new ArrayList<>();

  /** Creates a finder that does not enter one folder, if that is not null. */
  FileFinder(
      Predicate<Path> wanted, List<Glob> included, List<Glob> excluded, @Nullable Path passedOver) {
    this.wanted = wanted;
    this.included = included;
    this.excluded = excluded;
    this.passedOver = passedOver;
  }

  List<Conversion> find(List<String> inputs) {
    for (String input : inputs) {
      boolean remote = input.matches("(?is)https?://.*");
      if (!remote && !input.equals("-") && Files.isDirectory(Path.of(input))) {
        walk(Path.of(input), Path.of(input));
      } else {
        String[] parts = HttpRandomAccessIO.withoutSecrets(input).split("/", 0);
        add(input, remote ? parts[parts.length - 1] : String.valueOf(Path.of(input).getFileName()));
      }
    }
    return found;
  }

  private Conversion add(String input, String relative) {
    Conversion file = new Conversion(input, relative);
    found.add(file);
    if (excluded.stream().anyMatch(glob -> glob.matches(relative))) {
      return file.end(Status.EXCLUDED, "a pattern excludes it");
    }
    return included.isEmpty() || included.stream().anyMatch(glob -> glob.matches(relative))
        ? file
        : file.end(Status.EXCLUDED, "no pattern includes it");
  }

  private void walk(Path root, Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      for (Path entry : entries.sorted().toList()) {
        if (!Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
          judge(add(entry.toString(), root.relativize(entry).toString()), entry);
        } else if (passedOver == null
            || !Files.exists(passedOver)
            || !Files.isSameFile(entry, passedOver)) {
          walk(root, entry);
        }
      }
    } catch (IOException | UncheckedIOException e) {
      String relative = root.relativize(folder).toString();
      String cause = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
      found.add(
          new Conversion(folder.toString(), relative)
              .end(
                  isHidden(relative) ? Status.SKIPPED : Status.FAILED,
                  "cannot be listed: " + cause));
    }
  }

  private void judge(Conversion file, Path path) {
    if (file.status() != Status.PENDING) {
      return;
    }
    String relative = file.output();
    if (isHidden(relative)) {
      // Unfinished outputs are among these.
      file.end(Status.SKIPPED, "it is hidden");
    } else if (Files.isDirectory(path)) {
      file.end(Status.SKIPPED, "it is a link to a folder, which could form a loop");
    } else if (Files.exists(path) && !Files.isRegularFile(path)) {
      file.end(Status.SKIPPED, "it is not a regular file");
    } else if (!wanted.test(path) && included.stream().noneMatch(glob -> glob.names(relative))) {
      file.end(Status.SKIPPED, "it is not of a kind to convert, by its suffix");
    } else if (!isNamed(path)) {
      file.end(
          Status.FAILED,
          "its name is not text in the locale's encoding: " + path.toUri().getRawPath());
    } else if (!Files.exists(path)) {
      file.end(Status.FAILED, "it is a link to nothing");
    }
  }

  private static boolean isHidden(String relative) {
    return relative.startsWith(".") || relative.contains(File.separator + ".");
  }

  /** Tells whether a path's text leads back to it. */
  private static boolean isNamed(Path path) {
    try {
      return Path.of(path.toString()).equals(path);
    } catch (InvalidPathException unmappable) {
      return false;
    }
  }
}
