package dev.dross.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dross.engine.cargo.Cancellation;
import dev.dross.engine.cargo.Runner;
import dev.dross.engine.change.Eval;
import dev.dross.engine.change.GateOptions;
import dev.dross.engine.change.Journal;
import dev.dross.engine.change.Plan;
import dev.dross.engine.change.Planner;
import dev.dross.engine.change.Stage;
import dev.dross.engine.change.Transaction;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.source.Project;
import dev.dross.testing.Fixable;
import dev.dross.testing.Folder;
import dev.dross.testing.Result;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever goes wrong, and wherever, the tree ends up all old or all new. */
class FaultsTest {
  @TempDir Path temp;
  private Folder demo;
  private Map<String, String> old;

  @BeforeEach
  void writeTheCrate() {
    demo = Fixable.in(temp);
    old = demo.files();
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "ROLLBACK")
  void aFailureAfterAnyStageLeavesItAllOld(Stage faulty) {
    Assessor assessor = new Assessor(Project.locate(List.of(demo.path())), Optional.empty());
    Runner runner = new Runner(System.getenv(), new Cancellation());
    Plan plan = Planner.plan(assessor, Planner.Request.USUAL, runner).plan();
    Fixable.eval(demo, true, "true");
    GateOptions gates =
        new GateOptions(
            false,
            faulty == Stage.TESTS,
            List.of(),
            false,
            Eval.read(temp.resolve("evals.json")),
            Duration.ofMinutes(5));
    Stage.Listener fault =
        new Stage.Listener() {
          @Override
          public void ended(Stage stage, boolean passed, Duration time) {
            if (stage == faulty) {
              throw new IllegalStateException("fault after " + stage);
            }
          }
        };
    assertThatThrownBy(
            () ->
                Transaction.run(
                    assessor,
                    new Transaction.Order(plan, plan.allowed(), false, 9, gates, true),
                    runner,
                    fault))
        .hasMessage("fault after " + faulty);
    assertAllOld();
  }

  @Test
  void aGateThatFailsOnlyOnTheRealTreeRollsBack() {
    Result result = demo.dross("improve", "--apply", "--json", Fixable.eval(demo, true, "exit 9"));
    assertThat(result.json().path("status").asString()).isEqualTo("rolled-back");
    assertThat(demo.read(result.json().path("artifact").asString()))
        .contains("\"rollback\": \"done\"", "exit 9");
    assertAllOld();
  }

  @Test
  void aTimeOutOnTheRealTreeRollsBack() {
    demo.write(
        "build.rs",
        "fn main() {\n    while std::path::Path::new(\".dross\").exists() {\n        std::thread::park();\n    }\n}\n");
    old = demo.files();
    demo.dross("improve").ok();
    assertThat(demo.dross("improve", "--apply", "--timeout", "10").out())
        .contains("rolled-back", "timed out");
    assertAllOld();
  }

  @Test
  void anEditDuringTheGatesIsNeverOverwritten() {
    assertThat(
            demo.dross(
                    "improve",
                    "--apply",
                    Fixable.eval(demo, false, "echo // mine >> " + demo.path() + "/src/other.rs"))
                .out())
        .contains("changed while the gates ran");
    assertThat(demo.files())
        .containsEntry("src/lib.rs", Fixable.LIBRARY)
        .containsEntry("src/other.rs", Fixable.OTHER + "// mine\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"INT", "TERM"})
  void anInterruptRollsBackBeforeTheProcessEnds(String signal) {
    assertThat(
            demo.shell(
                    Folder.WITH_SIGNALS
                        + "dross improve --apply "
                        + Fixable.eval(demo, true, "kill -" + signal + " $PPID; sleep 600"))
                .code())
        .isGreaterThan(128);
    assertAllOld();
  }

  @Test
  void aKillInTheScratchCopyLeavesNothingToRecover() {
    assertThat(
            demo.shell("dross improve --apply " + Fixable.eval(demo, false, "kill -9 $PPID"))
                .code())
        .isEqualTo(137);
    assertAllOld();
  }

  @Test
  void afterAKillTheNextRunRestoresFirst() {
    killWhileLanded();
    // As if it had died between its two files.
    demo.write("src/other.rs", Fixable.OTHER);
    assertThat(demo.dross("heatmap").err()).contains("interrupted");
    assertThat(demo.dross("plan").err()).contains("is rolled back");
    assertAllOld();
  }

  @Test
  void recoveryNeverOverwritesANewerEdit() {
    killWhileLanded();
    demo.write("src/other.rs", "// mine\n");
    String warning = demo.dross("undo").err();
    assertThat(demo.files())
        .containsEntry("src/lib.rs", Fixable.LIBRARY)
        .containsEntry("src/other.rs", "// mine\n");
    String kept = warning.replaceFirst("(?s).* is in (\\S+).*", "$1");
    assertThat(demo.read(kept)).isEqualTo(Fixable.OTHER);
  }

  private void killWhileLanded() {
    assertThat(
            demo.shell("dross improve --apply " + Fixable.eval(demo, true, "kill -9 $PPID")).code())
        .isEqualTo(137);
    assertThat(demo.read("src/lib.rs")).contains("&str");
  }

  private void assertAllOld() {
    assertThat(demo.files()).isEqualTo(old);
    assertThat(demo.path().resolve("Cargo.lock")).doesNotExist();
    assertThat(Journal.isPending(demo.path())).isFalse();
  }
}
