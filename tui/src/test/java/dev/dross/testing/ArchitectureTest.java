package dev.dross.testing;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CODE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.dross");
  private static final List<String> LAYERS =
      List.of(
          "engine.store",
          "engine.source",
          "engine.git",
          "engine.cargo",
          "engine.syntax",
          "engine.lint",
          "engine.pack",
          "engine.facts",
          "engine.model",
          "engine.loss",
          "engine.check",
          "engine.evidence",
          "engine.change",
          "engine.brief",
          "skelebuild",
          "tui",
          "serve",
          "cli");

  @Test
  void noPackageImportsOneBelowIt() {
    for (int layer = 0; layer < LAYERS.size() - 1; layer++) {
      String[] below =
          LAYERS.stream()
              .skip(layer + 1L)
              .map(name -> "dev.dross." + name + "..")
              .toArray(String[]::new);
      noClasses()
          .that()
          .resideInAPackage("dev.dross." + LAYERS.get(layer) + "..")
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(below)
          .check(CODE);
    }
  }

  @Test
  void packagesFormNoCycle() {
    // A package and its subpackages are one layer.
    slices().matching("dev.dross.engine.(*)..").should().beFreeOfCycles().check(CODE);
    slices().matching("dev.dross.skelebuild.(**)").should().beFreeOfCycles().check(CODE);
    slices().matching("dev.dross.tui.(**)").should().beFreeOfCycles().check(CODE);
  }

  @Test
  void onlyTheSyntaxPackageCallsTheParser() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..engine.syntax", "..tui.term")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("java.lang.foreign")
        .check(CODE);
  }

  @Test
  void theEngineNeverPrints() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..cli")
        .should()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .check(CODE);
  }

  @Test
  void onlyTheGitPackageOpensRepositories() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..engine.git")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.eclipse.jgit.lib")
        .check(CODE);
  }
}
