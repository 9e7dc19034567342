package org.jj2k.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Here, since the command's tests have every module on their class path. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(
              location -> !location.contains("test-classes") && !location.contains("testimages"))
          .importPackages("org.jj2k");

  @Test
  void packagesFormNoCycle() {
    assertThat(List.of("io", "picture", "imageio", "formats", "tika", "bioformats", "cli"))
        .allMatch(name -> CLASSES.containPackage("org.jj2k." + name));
    SlicesRuleDefinition.slices().matching("org.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void theCodecNeedsNoDesktop() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideOutsideOfPackages(
            "org.jj2k.imageio..",
            "org.jj2k.formats..",
            "org.jj2k.cli..",
            "org.jj2k.tika..",
            "org.jj2k.bioformats..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.awt..", "javax.imageio..")
        .check(CLASSES);
  }
}
