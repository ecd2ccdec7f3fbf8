package dev.dross.testing;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.ArchRule;
import dev.dross.cli.Shortcuts;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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
          "engine.compiler",
          "engine.loss",
          "engine.check",
          "engine.evidence",
          "engine.refactor",
          "engine.change",
          "engine.optimize",
          "engine.brief",
          "engine.session",
          "skelebuild",
          "tui",
          "serve",
          "cli");

  /** As {@code Type.member}, the entry points that use cases are made of. */
  private static final List<String> BEHIND_THE_SESSION =
      List.of(
          "(Dumping|Dismissal|Planner|Transaction|Journal|Autopilot|Measurement|Clippy|History|Skelebuild|Runner|Cargo|Rustfmt|GitRepository|Packs|Starter|AtomicFile)\\..*",
          "(LintReport|Audit|Overview|Scorecard|Checkup|Assessment|Workspace|Standing|ChangeSet)\\.of",
          "Assessor\\.(assess|link|scan)",
          "Plan\\.(read|save)",
          "Decisions\\.(read|record)",
          "StateFolder\\.(write|lock)",
          "Eval\\.run",
          "Evidence\\.save",
          "Setup\\.in",
          "MarkedSection\\.putInto");

  /**
   * They write no file of a project: the archive's pages and jars, sockets, and a note on its way
   * to the editor.
   */
  private static final String OWN_FILES =
      ".*\\.(ManPages|Notices|StackMaps|SocketServer|Resident|ClientTraining|Situation|NoteFile)";

  private static final ArchRule SESSION_ONLY =
      noClasses()
          .that()
          .resideInAnyPackage("dev.dross.cli..", "dev.dross.serve..", "dev.dross.tui..")
          .and()
          .haveNameNotMatching(OWN_FILES + "|.*\\.Errands")
          .should()
          .accessTargetWhere(
              DescribedPredicate.describe(
                  "it is behind the session", ArchitectureTest::reachesPastTheSession));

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
        .and()
        .doNotHaveSimpleName("GitFolder")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.eclipse.jgit.lib")
        .check(CODE);
  }

  @Test
  void frontEndsPlanGateAndWriteOnlyThroughTheSession() {
    SESSION_ONLY.check(CODE);
  }

  @ParameterizedTest
  @ValueSource(
      classes = {
        Shortcuts.Plans.class,
        Shortcuts.Gates.class,
        Shortcuts.Undoes.class,
        Shortcuts.Saves.class,
        Shortcuts.Writes.class,
        Shortcuts.Scores.class
      })
  void aFrontEndThatReachesPastTheSessionIsCaught(Class<?> shortcut) {
    assertThat(
            SESSION_ONLY.evaluate(new ClassFileImporter().importClasses(shortcut)).hasViolation())
        .isTrue();
  }

  @Test
  void nothingUsesWhatIsOnlyKeptForOthers() {
    noClasses()
        .that()
        .resideInAnyPackage("..session..", "..cli..", "..serve.tools..", "..change..")
        .should()
        .dependOnClassesThat()
        .areAnnotatedWith(Deprecated.class)
        .check(CODE);
  }

  private static boolean reachesPastTheSession(JavaAccess<?> access) {
    JavaClass owner = access.getTargetOwner();
    String member = owner.getSimpleName() + "." + access.getName();
    boolean ours = owner.getPackageName().matches("dev\\.dross\\.(engine|skelebuild).*");
    return owner.getPackageName().startsWith("dev.dross.engine.change.")
        || (ours && member.matches(String.join("|", BEHIND_THE_SESSION)))
        || (owner.isEquivalentTo(Files.class)
            && access
                .getName()
                .matches("(write|create|delete|move|copy|set|new(Output|BufferedWriter)).*"));
  }
}
