package org.jj2k.formats.batch;

import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.Locale;
import java.util.regex.PatternSyntaxException;

/**
 * A pattern for files, in any letter case. One with a slash is for the path below the folder that
 * was given, and any other for a single name. One that fits a folder fits all below it.
 */
final class Glob {
  private final String pattern;
  private final PathMatcher matcher;

  Glob(String given) {
    this.pattern = given.toLowerCase(Locale.ROOT).replaceAll("^\\./|/$", "");
    try {
      this.matcher = FileSystems.getDefault().getPathMatcher("glob:" + pattern);
    } catch (PatternSyntaxException e) {
      throw new IllegalArgumentException("'" + given + "' is no pattern: " + e.getDescription(), e);
    }
  }

  boolean matches(String relative) {
    for (Path path = Path.of(relative.toLowerCase(Locale.ROOT));
        path != null;
        path = path.getParent()) {
      if (matcher.matches(pattern.contains("/") ? path : path.getFileName())) {
        return true;
      }
    }
    return false;
  }

  /** Tells whether this fits a file and spells out its suffix, which is then surely wanted. */
  boolean names(String relative) {
    int dot = relative.lastIndexOf('.');
    return dot >= 0
        && pattern.endsWith(relative.substring(dot).toLowerCase(Locale.ROOT))
        && matches(relative);
  }
}
