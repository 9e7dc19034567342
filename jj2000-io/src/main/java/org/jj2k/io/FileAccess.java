package org.jj2k.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Hands a file's POSIX owner, group and permissions on to the file that replaces it. */
final class FileAccess {
  private FileAccess() {}

  /** Returns the attributes of a file, or null if it is missing or its file system has none. */
  static @Nullable PosixFileAttributes of(Path file) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(file, PosixFileAttributeView.class);
    try {
      return view == null ? null : view.readAttributes();
    } catch (NoSuchFileException missing) {
      return null;
    }
  }

  static FileAttribute<Set<PosixFilePermission>> ownerOnly() {
    return PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"));
  }

  /**
   * Gives a file the permissions of an older one, and its group and owner where that is allowed.
   */
  static void give(Path file, PosixFileAttributes older) throws IOException {
    // Whoever else may write to the folder could have put a link in the file's place.
    PosixFileAttributeView view =
        Files.getFileAttributeView(file, PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS);
    PosixFileAttributes own = view.readAttributes();
    Set<PosixFilePermission> permissions = older.permissions();
    try {
      if (!own.group().equals(older.group())) {
        view.setGroup(older.group());
      }
    } catch (IOException notAMember) {
      permissions = forAnotherGroup(permissions);
    }
    if (!permissions.equals(own.permissions())) {
      view.setPermissions(permissions);
    }
    try {
      if (!own.owner().equals(older.owner())) {
        view.setOwner(older.owner());
      }
    } catch (IOException notPrivileged) {
      // Few may give a file away, so it stays the writer's.
    }
  }

  /** A group that is not the old one may do only what everyone could. */
  private static Set<PosixFilePermission> forAnotherGroup(Set<PosixFilePermission> permissions) {
    String mode = PosixFilePermissions.toString(permissions);
    String others = mode.substring(6);
    return PosixFilePermissions.fromString(mode.substring(0, 3) + others + others);
  }
}
