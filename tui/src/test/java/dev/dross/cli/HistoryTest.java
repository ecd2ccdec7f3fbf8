package dev.dross.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.dross.testing.Folder;
import dev.dross.testing.VirtualTerminal;
import dev.dross.tui.paint.Depth;
import dev.dross.tui.paint.Painter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class HistoryTest {
  private static final String DEAD = "fn dead() {\n    one();\n    two();\n}\n";
  private static final String FINE = "pub fn a() {}\npub fn b() {}\npub fn c() {}\n";

  @TempDir Path temp;
  private Folder demo;

  @BeforeEach
  void commitACleanCrate() {
    demo =
        Folder.crate(temp, FINE)
            .write("dross.toml", "exclude = [\"gen/\"]\n")
            .write("gen/out.rs", DEAD)
            .write("vendor/x/src/lib.rs", DEAD);
    demo.shell("git init -q").ok();
    commit("start");
  }

  private void commit(String subject) {
    demo.shell("git add -A && git commit -q --allow-empty -m '" + subject + "'").ok();
  }

  @Test
  void aRevisionScoresAsItsCheckoutDoes() {
    demo.write("src/lib.rs", FINE + DEAD);
    JsonNode uncommitted = demo.dross("diff", "--git", "HEAD", "--json").json();
    assertThat(uncommitted.path("before").asDouble(1)).isZero();
    assertThat(uncommitted.path("after"))
        .isEqualTo(demo.dross("analyze", "--no-cache").json().path("composite_loss"));
    commit("add dead code");
    assertThat(demo.dross("diff", "--git", "HEAD~1..HEAD", "--json").json()).isEqualTo(uncommitted);
  }

  @Test
  void aRegressionFailsOnlyWhenAskedAndBeyondItsAllowance() {
    demo.write("src/lib.rs", FINE + DEAD);
    assertThat(demo.dross("diff", "--git", "HEAD", "--format", "markdown").ok())
        .contains("regressed)", " new | demo::dead | code_economy | src/lib.rs:4 |");
    assertThat(demo.dross("diff", "--git", "HEAD", "--fail-on-regression", "src").code())
        .isEqualTo(1);
    demo.dross("diff", "--git", "HEAD", "--fail-on-regression", "0.9").ok();
    demo.dross("diff", "--git", "HEAD..HEAD", "--fail-on-regression").ok();
  }

  @Test
  void theTrendNamesWhatMovedIt() {
    demo.write("0.json", demo.dross("analyze").ok()).write("src/lib.rs", FINE + DEAD);
    commit("add dead code");
    commit("nothing");
    assertThat(demo.dross("trend").ok())
        .containsPattern("Moved it most\n  \\+0\\.\\d+  \\w{8}  add dead code\n$");
    assertThat(demo.dross("trend", "--commits", "2", "--json").json().path("epochs"))
        .extracting(epoch -> epoch.path("title").asString())
        .containsExactly("add dead code", "nothing");
    demo.write("1.json", demo.dross("analyze").ok());
    assertThat(demo.dross("trend", "1.json", "0.json").ok())
        .containsPattern("-0\\.\\d+  1  0.json");
  }

  @Test
  void aCommentMovesTheTrendOnlyIfItIsADirective() {
    List<Double> losses = new ArrayList<>();
    for (String comment : List.of("", "// Unused.\n", "// dross:allow(code_economy)\n")) {
      demo.write("src/lib.rs", FINE + comment + DEAD);
      commit("comment");
      losses.add(demo.dross("analyze").json().path("composite_loss").asDouble());
    }
    assertThat(losses.get(1)).isEqualTo(losses.get(0)).isGreaterThan(losses.get(2));
    assertThat(demo.dross("trend", "--commits", "3", "--json").json().path("epochs"))
        .extracting(epoch -> epoch.path("loss").asDouble())
        .isEqualTo(losses);
  }

  @Test
  void churnFollowsRenamesAndSaysWhenThereIsNoGit() {
    demo.write("src/quiet.rs", DEAD + DEAD.replace("dead", "more"))
        .write("src/old.rs", "fn busy() {\n    one();\n}\n");
    commit("add");
    for (int edit = 0; edit < 3; edit++) {
      demo.write("src/old.rs", demo.read("src/old.rs") + "// edit\n");
      commit("edit");
    }
    demo.shell("git mv src/old.rs src/new.rs").ok();
    commit("rename");
    assertThat(demo.dross("heatmap", "--top", "1").ok()).contains("quiet");
    JsonNode weighed = demo.dross("heatmap", "--churn", "--json").json().path("hotspots");
    assertThat(weighed.path(0).path("share").asDouble())
        .isCloseTo(3.0 * 5 / (3 * 5 + 8 * 2), within(1e-9));
    assertThat(new VirtualTerminal(demo, 120, 36).type("c").text())
        .contains("weighed by churn", "fn busy");
    demo.shell("rm -rf .git").ok();
    assertThat(demo.dross("heatmap", "--churn").failed(2)).contains("not in a git repository");
    assertThat(new VirtualTerminal(demo, 120, 36).type("c").text())
        .contains("not in a git repository");
  }

  @Test
  void exploreTellsWorseFromBetterFromNew() {
    demo.write("src/lib.rs", FINE + DEAD + DEAD.replace("dead", "shrunk"));
    commit("before");
    demo.write(
        "src/lib.rs",
        FINE
            + DEAD.replace("one();", "one();\nmore();")
            + "fn shrunk() {\n}\nfn fresh() {\n1\n}\n");
    VirtualTerminal screen =
        new VirtualTerminal(demo, 120, 36, new Painter(Depth.NONE, true)).type("b", "\r", "kk");
    assertThat(screen.text()).contains("against HEAD", "+dead", "-shrunk", "*fresh");
  }

  @Test
  void theScreensFollowTheFiles() {
    demo.write("src/lib.rs", FINE + DEAD);
    VirtualTerminal screen = new VirtualTerminal(demo, 120, 36).type("a");
    demo.write("src/deep/er.rs", "fn arrived() {\n1;\n2;\n3;\n4;\n}\n");
    screen.await("arrived");
    assertThat(screen.text()).contains("(+0.", "› dead › economy");
    demo.write("src/deep/er.rs", "fn again(a: &String) {\n    a.len();\n}\n");
    screen.type("2").await("borrow_param");
    screen.type("3");
    demo.replace("src/lib.rs", "two()", "changed()");
    screen.await("changed()");
    demo.shell("git checkout -q . && git clean -qfd src").ok();
    screen.type("1").await("No hotspots");
  }

  @Test
  void aModuleThatGitIgnoresAndAHiddenMemberAreTheSameOnBothSides(@TempDir Path own) {
    String wrong = "pub fn same(a: u8) -> bool { a == a }\n";
    Folder crate =
        Folder.crate(own, "pub mod made;\n")
            .write("src/made.rs", wrong)
            .write(".gitignore", "made.rs\n")
            .write(".tools/x/Cargo.toml", "[package]\nname = \"x\"\n")
            .write(".tools/x/src/lib.rs", wrong);
    crate.write(
        "Cargo.toml",
        crate.read("Cargo.toml").replace("[workspace]", "")
            + "[workspace]\nmembers = [\".tools/*\"]\n");
    crate.shell("git init -q && git add -A && git commit -qm one").ok();
    assertThat(crate.dross("heatmap").ok()).contains("demo::made::same", "x::same");
    assertThat(
            crate
                .dross("diff", "--git", "HEAD", "--fail-on-regression", "--json")
                .json()
                .path("items"))
        .isEmpty();
  }

  @Test
  void aSyntaxErrorIsNoGain() {
    Folder ledger = Folder.ledger(temp.resolve("broken"));
    ledger.shell("git init -q && git add -A && git commit -qm start").ok();
    ledger.write("../before.json", ledger.dross("analyze", "--json").ok());
    ledger.write(
        "src/import/csv.rs",
        ledger.read("src/import/csv.rs").replaceFirst("(?s)(pub fn read_statement.*?)\\{", "$1"));
    ledger.write("../after.json", ledger.dross("analyze", "--json").ok());
    assertThat(ledger.dross("diff", "--git", "HEAD").ok())
        .startsWith("loss 0.3016 -> 0.3016  +0.0000  incomplete")
        .doesNotContain("Improved");
    JsonNode saved = ledger.dross("diff", "../before.json", "../after.json", "--json").json();
    assertThat(saved.path("delta").asDouble()).isNotNegative();
    assertThat(saved.path("converged").asBoolean()).isFalse();
    assertThat(saved.path("items").valueStream())
        .noneMatch(item -> item.path("delta").asDouble() < 0);
  }
}
