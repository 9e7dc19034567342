package org.jj2k;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(location -> location.contains("jj2000-core/target/classes"))
          .importPackages("org.jj2k");

  @Test
  void packagesFormNoCycle() {
    SlicesRuleDefinition.slices().matching("org.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void nothingNeedsTheDesktop() {
    ArchRuleDefinition.noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.awt..", "javax.imageio..")
        .check(CLASSES);
  }
}
