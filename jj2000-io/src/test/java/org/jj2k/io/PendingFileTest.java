package org.jj2k.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PendingFileTest {
  @TempDir Path folder;

  @Test
  void theOldFileStaysUntilTheCommit() throws IOException {
    Path target = Files.writeString(folder.resolve("image"), "old");
    try (PendingFile file = PendingFile.create(target)) {
      Files.writeString(file.path(), "new");
      assertThat(target).hasContent("old");
      file.commit();
    }
    assertThat(target).hasContent("new");
    assertThat(folder.toFile().list()).containsExactly("image");
  }

  @Test
  void closingWithoutACommitLeavesNothing() throws IOException {
    try (PendingFile file = PendingFile.create(folder.resolve("x".repeat(250)))) {
      Files.writeString(file.path(), "half");
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aLinkIsWrittenThrough() throws IOException {
    Path real = Files.writeString(folder.resolve("real"), "old");
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("real"));
    try (PendingFile file = PendingFile.create(link)) {
      Files.writeString(file.path(), "new");
      file.commit();
    }
    assertThat(link).isSymbolicLink();
    assertThat(real).hasContent("new");
  }

  @Test
  void aMissingFolderIsNamedAsTheCause() {
    assertThatThrownBy(() -> PendingFile.create(folder.resolve("missing/image")))
        .hasMessageContaining("image: its folder does not exist");
  }
}
