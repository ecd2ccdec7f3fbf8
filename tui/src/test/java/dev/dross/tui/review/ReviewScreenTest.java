package dev.dross.tui.review;

import static dev.dross.testing.VirtualTerminal.ESC;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.engine.change.Decisions;
import dev.dross.engine.store.ProcessLock;
import dev.dross.engine.store.StateFolder;
import dev.dross.testing.Fixable;
import dev.dross.testing.Folder;
import dev.dross.testing.Interrupted;
import dev.dross.testing.Pty;
import dev.dross.testing.VirtualTerminal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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
        .contains(
            "tier 1", "low risk", "private", "needs: check, clippy, loss", "reached: none yet");
    assertThat(demo.path().resolve(".dross")).doesNotExist();
    assertThat(screen.type("y").text())
        .contains("rows.to_vec()", "(1 staged)")
        .containsPattern("staged: -\\d+% of the loss");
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
    assertThat(screen.type("1").text()).contains("No hotspots");
    assertThat(screen.type("2", "u", "n").text()).doesNotContain("Restored");
    assertThat(screen.type("u", "y").text()).contains("Restored 2 files", "○ borrow_param");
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
        .contains("1 with `len_zero money`", "digits.is_empty()");
    assertThat(screen.type(" ", "f", "staged\r").text()).contains("1 with `staged`");
    assertThat(screen.type("f", "advice\r").text())
        .contains("1 caller affected: ledger::import::read", "9  pub fn read_statement", "≤33%")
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
  void aFileChangedWhileTheFirstPlanIsMadeIsPlannedAgain() {
    Folder demo = Fixable.in(temp);
    Folder slow =
        new Folder(temp)
            .write(
                "bin/rustfmt",
                "#!/bin/sh\ncd '"
                    + temp
                    + "'; touch started; until [ -e go ]; do sleep 0.05; done; cat\n");
    slow.shell("chmod +x bin/rustfmt").ok();
    VirtualTerminal screen = open(demo).programsFrom(temp.resolve("bin")).send("2");
    slow.shell("until [ -e started ]; do sleep 0.05; done").ok();
    demo.replace("src/lib.rs", "&String", "&str");
    screen.await("(-0.");
    slow.write("go", "");
    assertThat(screen.type("g").text()).contains("1 candidate,").doesNotContain("borrow_param");
  }

  @Test
  void aReviewGoesOnAtTheFirstUndecidedCandidate() {
    Folder demo = Fixable.in(temp);
    open(demo).type("2", "y");
    assertThat(open(demo).type("2").text()).contains("rows.to_vec()");
  }

  @Test
  void aGainInALargeCodebaseIsShownAsAShare() {
    Folder demo = Fixable.in(temp).write("src/large.rs", "pub fn a() { b() }\n".repeat(20_000));
    demo.replace("src/lib.rs", "pub mod other;", "pub mod large;\npub mod other;");
    assertThat(open(demo).type("2").text()).containsPattern("borrow_param src/lib.rs:4 +-50%");
  }

  @Test
  void theCommandOpensOnItInARealTerminal() throws IOException {
    try (Pty pty = new Pty(Fixable.in(temp))) {
      assertThat(pty.type("dross review; echo \"exit $?\"\n").await("borrow_param").text())
          .contains("[2 Review]");
      pty.type("q").await("exit 0");
    }
  }

  @Test
  void undoShowsItsWarnings() {
    Folder demo = Fixable.in(temp);
    demo.dross("improve", "--apply").ok();
    VirtualTerminal screen = open(demo).type("2");
    Interrupted.apply(demo, "notes.txt", "before", "after");
    demo.write("notes.txt", "edited since");
    assertThat(screen.type("u", "y").text())
        .contains("was interrupted", "notes.txt was edited since");
  }

  @Test
  void aPlanWarnsOfABrokenFileOnce() {
    VirtualTerminal screen = open(Fixable.in(temp).write("src/spare.rs", "fn spare( {\n"));
    assertThat(screen.type("2").text()).contains("src/spare.rs:1: syntax error");
    assertThat(screen.type("r").text()).contains("borrow_param").doesNotContain("syntax error");
  }

  @Test
  void aDecisionShowsAtOnceWhileAnotherProcessHoldsTheFile() {
    Folder demo = Fixable.in(temp);
    VirtualTerminal screen = open(demo).type("2");
    try (ProcessLock _ = new StateFolder(demo.path()).lock("review")) {
      assertThat(screen.send("yy").text()).contains("(2 staged)");
      assertThat(screen.send("q").isDone()).isFalse();
    }
    assertThat(screen.type("").isDone()).isTrue();
    assertThat(Decisions.read(demo.path()).decisions()).hasSize(2);
  }

  @Test
  void planningShowsItsProgressAndCanBeCancelled() {
    new Folder(temp)
        .write("bin/rustfmt", "#!/bin/sh\nexec sleep 600\n")
        .shell("chmod +x bin/rustfmt")
        .ok();
    VirtualTerminal screen = open(Fixable.in(temp)).programsFrom(temp.resolve("bin")).send("2");
    screen.await("reading 2 of 2 files");
    assertThat(screen.type(ESC).text()).contains("Cancelled. Press r to plan again.");
  }

  @Test
  void onlyAnotherProcesssApplyIsWarnedOf() {
    Folder demo = Fixable.in(temp);
    Interrupted.apply(demo, "notes.txt", "before", "after");
    try (ProcessLock _ = new StateFolder(demo.path()).lock("apply")) {
      assertThat(open(demo).type("3").text()).doesNotContain("interrupted");
    }
    VirtualTerminal screen = open(demo);
    assertThat(screen.text()).contains("an apply is under way or was interrupted", "1 warning (w)");
  }

  @Test
  void aResultWaitsInTheLogWhileANoteIsTyped() {
    Folder demo = Fixable.in(temp);
    VirtualTerminal screen =
        open(demo).type("2", "y", "A").send("y3Ifirst half").type("", " and quux\023");
    assertThat(demo.read("skeleton.md")).contains("first half and quux");
    assertThat(screen.text()).contains("2 Review ●");
    assertThat(screen.type("2").text()).contains("1 of 1 landed", "landed: loss 0.");
    assertThat(screen.type("m").text())
        .contains("✓ applied     borrow_param")
        .doesNotContain("Review ●");
  }

  @Test
  void longWorkShowsItsTimeAndCargosLastLineOnEveryScreen() {
    Folder demo =
        Fixable.in(temp).write("build.rs", "fn main() { loop { std::thread::park() } }\n");
    VirtualTerminal screen = open(demo).type("2", "y", "A").send("y1");
    screen.await("Compiling demo v0.1.0");
    assertThat(screen.text())
        .contains("[1 Explore]")
        .containsPattern("▶ applying \\d+ s  baseline");
    screen.send("2").type(ESC);
  }

  @Test
  void aFailedBaselineIsCrossedAndAChangeIsInViewInTheSmallestWindow() {
    Folder demo = Fixable.in(temp).write("build.rs", "fn main() { panic!(\"no luck\") }\n");
    VirtualTerminal screen = new VirtualTerminal(demo, 40, 12).type("2");
    assertThat(screen.text()).contains("- fn size(text: &String)");
    assertThat(screen.type("+", "y").text()).contains("hidden; + brings it back", "0 staged");
    assertThat(screen.type("+", "v").text()).contains("✗ baseline");
    assertThat(screen.resize(120, 40).type("m").text()).contains("no luck");
  }

  @Test
  void anApplyThatIsAskedForDuringPlanningWaitsForIt() {
    Folder demo = Fixable.in(temp);
    assertThat(open(demo).type("2", "y").send("rAy").type("").text()).contains("1 of 1 landed");
  }

  @Test
  void smallFixesFoldIntoGroupsLargestFirstAndAdviceLeadsToExplore() {
    VirtualTerminal screen = open(Folder.ledger(temp)).type("2");
    List<Double> gains =
        Pattern.compile("(?m)^│ ○ .*? -([\\d.]+)% ")
            .matcher(screen.text())
            .results()
            .map(row -> Double.valueOf(row.group(1)))
            .toList();
    assertThat(gains).hasSizeGreaterThan(3).isSortedAccordingTo(Comparator.reverseOrder());
    Matcher group = Pattern.compile("○ \\w+ ▸ (\\d+) fixes").matcher(screen.text());
    assertThat(group.find()).isTrue();
    assertThat(screen.type("y").text()).contains(group.group(1) + " staged");
    assertThat(screen.type("g", "\r", "j", " ").text())
        .containsPattern("~ \\w+ ▾ \\d+ of " + group.group(1));
    assertThat(screen.click("monthly::render", 2).text())
        .contains("[1 Explore]", "╭ src/report/monthly.rs:8");
  }
}
