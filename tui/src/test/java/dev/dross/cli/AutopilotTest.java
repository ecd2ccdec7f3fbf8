package dev.dross.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.testing.Fixable;
import dev.dross.testing.Folder;
import dev.dross.testing.Result;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class AutopilotTest {
  @TempDir Path temp;

  @Test
  void evolveLowersTheLossKeepsTheTestsPassingAndThenFindsNothing() {
    Folder ledger = Folder.ledger(temp);
    Map<String, String> before = ledger.files();
    JsonNode run = ledger.dross("evolve", "--test", "--apply", "--json").json();
    assertThat(run.path("stop").asString()).isEqualTo("nothing-left");
    assertThat(run.path("loss_after").asDouble())
        .isLessThan(run.path("loss_before").asDouble())
        .isEqualTo(ledger.dross("analyze").json().path("composite_loss").asDouble());
    assertThat(ledger.read(run.at("/passes/0/artifact").asString()))
        .contains("\"stage\": \"tests\"");
    assertThat(ledger.dross("evolve", "--apply", "--json").json().path("passes")).isEmpty();
    ledger.dross("undo").ok();
    assertThat(ledger.files()).isEqualTo(before);
  }

  @Test
  void oneUndoRevertsEveryPassOfARunAndNoMore() {
    // Clippy's two fixes here change the same code, so they take a pass each.
    Folder crate =
        Fixable.in(temp)
            .write("src/other.rs", "pub fn one(a: u8) -> u8 {\n    return a as u8;\n}\n");
    crate.dross("improve", "--apply").ok();
    Map<String, String> before = crate.files();
    assertThat(crate.dross("autopilot", "--clippy").ok())
        .contains("only the first pass", "add --apply");
    assertThat(crate.files()).isEqualTo(before);
    assertThat(crate.dross("autopilot", "--clippy", "--apply").ok())
        .containsPattern("1 .*needless_return\n +2 .*unnecessary_cast");
    crate.dross("undo").ok();
    assertThat(crate.files()).isEqualTo(before);
    crate.dross("undo").ok();
    assertThat(crate.read("src/lib.rs")).isEqualTo(Fixable.LIBRARY);
  }

  @Test
  void limitsAndAReviewersNoLessenTheWork() {
    Folder crate = Fixable.in(temp);
    assertThat(crate.dross("autopilot", "--apply", "--max-candidates", "1").ok())
        .contains("1 borrow_param", "limit on candidates");
    crate
        .dross(
            "review",
            "--skip",
            crate.dross("plan", "--json").json().at("/candidates/0/id").asString())
        .ok();
    assertThat(crate.dross("autopilot", "--apply").ok()).contains("nothing is left");
    assertThat(crate.read("src/other.rs")).isEqualTo(Fixable.OTHER);
  }

  @Test
  void aFailingGateOrTheBudgetEndsTheRunWithTheTreeAsItWas() {
    Folder crate = Fixable.in(temp);
    Map<String, String> before = crate.files();
    Result failed = crate.dross("autopilot", "--apply", Fixable.eval(crate, true, "exit 9"));
    assertThat(failed.code()).isEqualTo(1);
    assertThat(failed.out()).contains("rolled-back", "a gate failed");
    assertThat(
            crate
                .dross(
                    "evolve", "--apply", "--budget", "4s", Fixable.eval(crate, true, "sleep 100"))
                .ok())
        .contains("the time is up", "Nothing was changed");
    assertThat(crate.files()).isEqualTo(before);
    assertThat(crate.dross("evolve", "--budget", "soon").failed(2)).contains("90s");
  }
}
