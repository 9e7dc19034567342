package org.jj2k.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Who may read a file while it is replaced, and afterwards. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class ReplacedFileTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"rw-------", "rw-r-----", "rwxrwxrwx"})
  void itIsPrivateUntilItTakesTheOldMode(String mode) throws IOException {
    Path target = Files.createFile(folder.resolve("image"));
    Files.setPosixFilePermissions(target, PosixFilePermissions.fromString(mode));
    try (PendingFile file = PendingFile.create(target)) {
      assertThat(modeOf(file.path())).isEqualTo("rw-------");
      file.commit();
    }
    assertThat(modeOf(target)).isEqualTo(mode);
  }

  @Test
  void aNewFileHasTheUsualMode() throws IOException {
    try (PendingFile file = PendingFile.create(folder.resolve("image"))) {
      file.commit();
    }
    assertThat(modeOf(folder.resolve("image")))
        .isEqualTo(modeOf(Files.createFile(folder.resolve("usual"))));
  }

  @Test
  void ownerAndGroupAreKept() throws IOException {
    Path target = Files.createFile(folder.resolve("image"));
    assumeTrue(Files.getAttribute(target, "unix:uid").equals(0), "only root may give a file away");
    Files.setAttribute(target, "unix:uid", 4321);
    Files.setAttribute(target, "unix:gid", 8765);
    try (PendingFile file = PendingFile.create(target)) {
      file.commit();
    }
    assertThat(Files.readAttributes(target, "unix:uid,gid"))
        .containsEntry("uid", 4321)
        .containsEntry("gid", 8765);
  }

  private static String modeOf(Path file) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(file));
  }
}
