package dev.dross.tui.review;

import static dev.dross.testing.VirtualTerminal.ESC;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.testing.Fixable;
import dev.dross.testing.Folder;
import dev.dross.testing.Pty;
import dev.dross.testing.VirtualTerminal;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReviewScreenTest {
  @TempDir Path temp;

  private static VirtualTerminal open(Folder crate) {
    return new VirtualTerminal(crate, 120, 36);
  }

  @Test
  void decisionsMoveOnAndSurviveARestart() {
    Folder demo = Fixable.in(temp);
    VirtualTerminal screen = open(demo).type("2");
    assertThat(screen.text())
        .containsPattern("3 - fn size\\(text: &String\\)")
        .containsPattern("3 \\+ fn size\\(text: &str\\)")
        .contains("tier 1", "low risk", "private");
    assertThat(demo.path().resolve(".dross")).doesNotExist();
    assertThat(screen.type("y").text())
        .contains("rows.to_vec()", "(1 staged)")
        .containsPattern("loss 0\\.\\d+ → 0\\.\\d+");
    screen.type("n");
    assertThat(open(demo).type("2").text()).contains("● borrow_param", "✗ iter_clone");
    assertThat(
            demo.dross(
                    "apply-plan",
                    demo.dross("plan", "--json").json().path("artifact").asString(),
                    "--staged")
                .ok())
        .contains("borrow_param")
        .doesNotContain("iter_clone");
  }

  @Test
  void exploreStagesAndApplyingAsksLandsAndCanBeUndone() {
    Folder demo = Fixable.in(temp);
    VirtualTerminal screen = open(demo);
    assertThat(screen.type("kkkk", "s").text()).contains("Staged 2");
    assertThat(screen.type("2", "v").text()).contains("2 of 2 passed", "✓ check", "✓ clippy");
    assertThat(screen.type("A").text()).contains("Apply 2 candidates to 2 files?");
    screen.type("n");
    assertThat(demo.read("src/lib.rs")).isEqualTo(Fixable.LIBRARY);
    assertThat(screen.type("A", "y").text()).contains("2 of 2 landed");
    assertThat(screen.type(ESC, "1").text()).contains("No hotspots");
    assertThat(screen.type("2", "u").text()).contains("Restored 2 files", "○ borrow_param");
    assertThat(demo.read("src/lib.rs")).isEqualTo(Fixable.LIBRARY);
  }

  @Test
  void aFailureShowsTheCompilersOwnMessage() {
    Folder demo =
        Fixable.in(temp)
            .write("src/other.rs", "pub const F: fn(&String) -> usize = super::size;\n");
    assertThat(open(demo).type("2", "v").text())
        .contains("rejected", "error[E0308]: mismatched types", "✗ check");
  }

  @Test
  void theGatesCanBeCancelled() {
    Folder demo =
        Fixable.in(temp).write("build.rs", "fn main() { loop { std::thread::park() } }\n");
    VirtualTerminal screen = open(demo).type("2", "y", "A").send("y");
    screen.await("▶ baseline");
    assertThat(screen.type(ESC).text()).contains("Cancelled");
    assertThat(demo.read("src/lib.rs")).isEqualTo(Fixable.LIBRARY);
  }

  @Test
  void filtersByRecipeFileOrDecisionAndShowsAdvice() {
    VirtualTerminal screen = open(Folder.ledger(temp)).type("2");
    assertThat(screen.type("f", "len_zero money\r").text())
        .contains("1 with `len_zero money`", "digits.is_empty()", "Compiled, reviewed");
    assertThat(screen.type(" ", "f", "staged\r").text()).contains("1 with `staged`");
    assertThat(screen.type("f", "advice\r").text())
        .contains("1 caller affected", "ledger::import::read")
        .doesNotContain("n skip");
  }

  @Test
  void aFileChangedInTheEditorIsPlannedAgain() {
    VirtualTerminal screen =
        open(Fixable.in(temp)).editor("f() { sed -i 's/&String/\\&str/' \"$2\"; }; f");
    assertThat(screen.type("2", "1", "/size\r", "e", "2").text())
        .contains("1 candidate,")
        .doesNotContain("borrow_param");
  }

  @Test
  void theCommandOpensOnItInARealTerminal() throws IOException {
    try (Pty pty = new Pty(Fixable.in(temp))) {
      assertThat(pty.type("dross review; echo \"exit $?\"\n").await("borrow_param").text())
          .contains("[2 Review]");
      pty.type("q").await("exit 0");
    }
  }
}
