package dev.dross.cli;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.dross.engine.change.Recipe;
import dev.dross.engine.lint.Rules;
import dev.dross.engine.store.ContentHash;
import dev.dross.engine.store.Json;
import dev.dross.testing.Fixable;
import dev.dross.testing.Folder;
import dev.dross.testing.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Plans and their gates, with real cargo. */
class ApplyTest {
  /** A hunk that passes the gain gate, for others to ride on. */
  private static final String GAIN =
      "--- a/src/lib.rs\n+++ b/src/lib.rs\n@@ -3 +3 @@\n-fn size(text: &String) -> usize {\n+fn size(text: &str) -> usize {\n";

  @TempDir Path temp;

  private static List<String> ids(JsonNode plan, Predicate<JsonNode> wanted) {
    return plan.path("candidates")
        .valueStream()
        .filter(wanted)
        .map(candidate -> candidate.path("id").asString())
        .toList();
  }

  private static Result apply(Folder crate, List<String> ids, String... options) {
    return crate.dross(
        Stream.concat(
                Stream.of("apply-plan", "latest", "--json", "--candidate=" + String.join(",", ids)),
                Stream.of(options))
            .toArray(String[]::new));
  }

  private static List<String> statuses(Result result) {
    return result
        .json()
        .path("results")
        .valueStream()
        .map(row -> row.path("status").asString())
        .toList();
  }

  private static Result applyPatch(Folder crate, String patch, String... options) {
    crate.write("../change.diff", patch);
    return apply(
        crate,
        ids(
            crate.dross("plan", "--json", "--patch", "../change.diff").json(),
            candidate -> candidate.path("recipe").asString().equals("patch")),
        options);
  }

  @Test
  void onTheDemoEveryRecipeLandsAsPredictedAndUndoRestoresEveryByte() throws IOException {
    Folder ledger = Folder.ledger(temp).write("dross.toml", "[lints]\nmust_use = \"warn\"\n");
    ledger.write("src/rules.rs", "\ufeff" + ledger.read("src/rules.rs").replace("\n", "\r\n"));
    String git = "cat .git/index .git/HEAD | cksum; git rev-parse HEAD";
    ledger
        .shell("chmod 750 src/store.rs && git init -q && git add -A && git commit -qm start")
        .ok();
    String gitBefore = ledger.shell(git).ok();
    Map<String, String> before = ledger.files();
    JsonNode plan = ledger.dross("plan", "--json").json();
    List<JsonNode> runnable =
        plan.path("candidates")
            .valueStream()
            .filter(candidate -> !candidate.path("decision").asString().equals("blocked"))
            .toList();
    assertThat(runnable.stream().map(candidate -> candidate.path("recipe").asString()).distinct())
        .hasSameSizeAs(Recipe.all(Rules.BUILT_IN));
    assertThat(ledger.files()).isEqualTo(before);

    Result result = apply(ledger, ids(plan, runnable::contains), "--apply", "--test");
    assertThat(statuses(result)).as(result.out()).containsOnly("applied");
    double predicted =
        runnable.stream().mapToDouble(candidate -> candidate.path("loss_delta").asDouble()).sum();
    assertThat(
            ledger.dross("analyze").json().path("composite_loss").asDouble()
                - plan.path("composite_loss").asDouble())
        .isNegative()
        .isCloseTo(predicted, within(-predicted / 10));
    assertThat(ledger.read("src/rules.rs"))
        .startsWith("\ufeff")
        .contains("to_vec()")
        .doesNotContainPattern("[^\r]\n");
    assertThat(
            PosixFilePermissions.toString(
                Files.getPosixFilePermissions(ledger.path().resolve("src/store.rs"))))
        .isEqualTo("rwxr-x---");
    assertThat(
            ledger
                .shell(
                    "cargo fmt --check && git --no-optional-locks status --porcelain | grep -v '^ M'")
                .out())
        .isEmpty();
    JsonNode packet =
        Json.parse(ledger.read(result.json().path("artifact").asString()), "the audit packet");
    assertThat(gitBefore).contains(packet.path("git_commit").asString("none"));
    assertThat(packet.path("diff_sha256").asString())
        .isEqualTo(ContentHash.of(packet.path("diff").asString().getBytes(UTF_8)));
    assertThat(
            packet
                .path("stages")
                .valueStream()
                .map(stage -> stage.path("stage").asString())
                .distinct())
        .containsExactly(
            "fresh", "baseline", "check", "clippy", "tests", "loss", "journal", "land", "recheck");

    ledger.dross("undo").ok();
    assertThat(ledger.files()).isEqualTo(before);
    assertThat(ledger.shell(git).ok()).isEqualTo(gitBefore);
  }

  @Test
  void fixesInOneFileLandOneAfterAnotherAsTheyWouldTogether() {
    Folder demo =
        Fixable.in(temp)
            .write(
                "src/other.rs",
                Fixable.OTHER + "\npub fn none(rows: &[u8]) -> bool {\n    rows.len() == 0\n}\n");
    JsonNode plan = demo.dross("plan", "--json").json();
    List<String> ids =
        ids(plan, candidate -> candidate.path("file").asString().equals("src/other.rs"));
    assertThat(statuses(apply(demo, ids))).containsExactly("reviewed", "reviewed");
    assertThat(demo.read("src/other.rs")).contains("cloned");
    apply(demo, List.of(ids.getLast()), "--apply").ok();
    JsonNode report = apply(demo, List.of(ids.getFirst()), "--apply").json();
    assertThat(demo.read("src/other.rs")).contains("rows.to_vec()", "rows.is_empty()");
    assertThat(report.path("loss_after").asDouble())
        .isEqualTo(demo.dross("analyze").json().path("composite_loss").asDouble());
    assertThat(statuses(apply(demo, ids, "--apply"))).containsOnly("stale");

    demo.replace("src/other.rs", "fn none", "fn empty");
    assertThat(demo.dross("undo").failed(1)).contains("src/other.rs has changed");
    demo.replace("src/other.rs", "fn empty", "fn none");
    demo.dross("undo").ok();
    demo.dross("undo").ok();
    assertThat(demo.read("src/other.rs")).contains("cloned", "len() == 0");
    assertThat(demo.dross("undo").failed(2)).contains("nothing to undo");
  }

  @Test
  void aBadCandidateIsBisectedOutAndCodeThatIsNotCompiledIsNotValidated() {
    Folder demo = Fixable.in(temp);
    demo.write("Cargo.toml", demo.read("Cargo.toml") + "[features]\nextra = []\n")
        .write("src/orphan.rs", Fixable.OTHER)
        .write(
            "src/lib.rs",
            Fixable.LIBRARY
                + "fn unused_already() {}\nmod user;\n#[cfg(feature = \"extra\")]\n"
                + Fixable.OTHER
                + "fn pinned(text: &String) -> usize { text.len() }\n")
        .write("src/user.rs", "pub fn f() -> usize { super::pinned(&Default::default()) }\n");
    Result result = demo.dross("improve", "--apply", "--json");
    assertThat(result.code()).isEqualTo(1);
    assertThat(result.json().path("status").asString()).isEqualTo("partial");
    assertThat(statuses(result))
        .containsExactly("applied", "unsupported", "rejected", "unsupported", "applied");
    assertThat(result.out()).contains("`str: Default` is not satisfied", "disabled `cfg`");
    assertThat(
            statuses(
                demo.dross("improve", "--json", "--features", "extra", "--max-candidates", "1")))
        .containsExactly("reviewed");
    assertThat(
            demo.dross("improve", "--all-features", "--max-candidates", "1", "--deny-warnings")
                .out())
        .contains("warnings are denied", "never used");
  }

  @Test
  void dependentsAndPathDependenciesOutsideTheRootAreBuilt() {
    Folder.crate(temp.resolve("beside"), "pub fn far() {}\n")
        .replace("Cargo.toml", "demo", "beside");
    Folder root =
        new Folder(temp.resolve("root"))
            .write(
                "Cargo.toml",
                "[workspace]\nmembers = [\"a\", \"b\", \"broken\"]\nresolver = \"2\"\n");
    Map.of(
            "a",
            "beside = { path = \"../../beside\" }",
            "b",
            "a = { path = \"../a\" }",
            "broken",
            "")
        .forEach(
            (name, dependency) ->
                root.write(
                    name + "/Cargo.toml",
                    "[package]\nname = \""
                        + name
                        + "\"\nedition = \"2021\"\n[dependencies]\n"
                        + dependency));
    root.write("a/src/lib.rs", "pub fn used() {\n    beside::far()\n}\nfn dead() {}\n")
        .write("b/src/lib.rs", "pub use a::used;\n")
        .write("broken/src/lib.rs", "pub fn f() -> u8 { \"no\" }\n");
    assertThat(
            applyPatch(
                    root,
                    "--- a/a/src/lib.rs\n+++ b/a/src/lib.rs\n@@ -1,4 +1,3 @@\n-pub fn used() {\n+pub fn renamed() {\n     beside::far()\n }\n-fn dead() {}\n")
                .out())
        .contains("rejected", "unresolved import `a::used`");
    applyPatch(
            root,
            "--- a/a/src/lib.rs\n+++ b/a/src/lib.rs\n@@ -4 +3,0 @@\n-fn dead() {}\n",
            "--apply")
        .ok();
    assertThat(root.read("a/src/lib.rs")).doesNotContain("dead");
  }

  @Test
  void aPatchMeetsTheSameGates() {
    Folder demo = Fixable.in(temp);
    demo.shell("git init -q && git add -A && git commit -qm start").ok();
    Map<String, String> before = demo.files();
    UnaryOperator<String> diffOf =
        script ->
            demo.shell(script + " && git add -A && git diff --cached && git reset -q --hard").ok();
    assertThat(applyPatch(demo, diffOf.apply("sed -i 's/+ 1/+ 2/' src/lib.rs")).out())
        .contains("no gain");
    assertThat(
            applyPatch(
                    demo,
                    diffOf.apply(
                        "sed -i 's/&String/\\&str/; s/    text.len()/    let spare = 1;\\n&/' src/lib.rs"))
                .out())
        .contains("rejected", "unused variable");
    assertThat(
            statuses(
                applyPatch(
                    demo,
                    diffOf.apply(
                        "sed -i 's/&String/\\&str/' src/lib.rs && printf '#[cfg(any())]\\npub fn f() { nonsense }\\n' >> src/other.rs"))))
        .containsExactly("unsupported");
    applyPatch(
            demo,
            diffOf
                .apply(
                    "sed -i 's/&String/\\&str/' src/lib.rs && mkdir src/other && git mv src/other.rs src/other/mod.rs")
                .replace("\n", "\r\n"),
            "--apply")
        .ok();
    assertThat(demo.files())
        .containsEntry("src/other/mod.rs", Fixable.OTHER)
        .doesNotContainKey("src/other.rs");
    demo.dross("undo").ok();
    assertThat(demo.files()).isEqualTo(before);
    assertThat(demo.path().resolve("src/other")).doesNotExist();
  }

  @Test
  void clippysFixesJoinWithoutDoublingOurs() {
    Folder demo =
        Fixable.in(temp)
            .write("src/other.rs", Fixable.OTHER + "\npub fn one() -> u8 {\n    return 1;\n}\n");
    assertThat(demo.dross("plan", "--clippy", "--json").json().path("candidates"))
        .extracting(candidate -> candidate.path("recipe").asString())
        .containsExactly("borrow_param", "iter_clone", "clippy::needless_return");
    demo.dross("apply-plan", "latest", "--all", "--apply").ok();
    assertThat(demo.read("src/other.rs")).endsWith("u8 {\n    1\n}\n");
    assertThat(demo.path().resolve("Cargo.lock")).doesNotExist();
  }

  @Test
  void aStaleOrEditedPlanAndAPathOutsideAreRefused() throws IOException {
    Folder demo = Fixable.in(temp);
    String plan = demo.dross("plan", "--json").ok();
    demo.write("../edited.json", plan.replace("\"to_vec()\"", "\"to_owned()\""));
    assertThat(demo.dross("apply-plan", "../edited.json", "--all", "--apply").failed(2))
        .contains("edited by hand");

    Files.writeString(temp.resolve("plan.json"), "\ufeff" + plan.replace("\n", "\r\n"), UTF_16LE);
    demo.write("src/other.rs", "// newer\n" + Fixable.OTHER);
    Result stale = demo.dross("apply-plan", "../plan.json", "--all", "--apply", "--json");
    assertThat(stale.code()).isEqualTo(1);
    assertThat(statuses(stale)).containsOnly("stale");

    demo.write("../outside.rs", Fixable.OTHER).shell("ln -sf ../../outside.rs src/other.rs").ok();
    assertThat(demo.dross("apply-plan", "../plan.json", "--all", "--apply").failed(2))
        .contains("outside the root");
    demo.write("../escape.diff", "--- /dev/null\n+++ b/../new.rs\n@@ -0,0 +1 @@\n+fn f() {}\n");
    assertThat(demo.dross("plan", "--patch", "../escape.diff").failed(2))
        .contains("outside the root");
    assertThat(demo.files())
        .containsEntry("src/lib.rs", Fixable.LIBRARY)
        .containsEntry("src/other.rs", Fixable.OTHER);
  }

  @Test
  void planningStartsNoCargoAndAMissingToolOrBrokenBuildIsNamed() {
    Folder demo = Fixable.in(temp);
    demo.write(
            "../bin/cargo",
"""
#!/bin/sh
touch "$0.ran"
if [ -e "$0.broken" ]; then printf 'error: no \\033[1mdefault\\033[0m toolchain' >&2; exit 1; fi
if [ "$1" = clippy ]; then echo 'error: no such command: `clippy`' >&2; exit 101; fi
PATH=${PATH#*:} exec cargo "$@"
""")
        .shell("chmod +x ../bin/cargo; dross --version")
        .ok();
    String stubbed = "PATH=$PWD/../bin:$PATH dross ";
    demo.shell(stubbed + "plan").ok();
    assertThat(temp.resolve("bin/cargo.ran")).doesNotExist();
    assertThat(demo.shell(stubbed + "improve --apply").failed(3))
        .contains("rustup component add clippy");
    demo.write("../bin/cargo.broken", "");
    assertThat(demo.shell(stubbed + "improve --apply").failed(3))
        .contains("cargo cannot be run", "no default toolchain");
    assertThat(demo.in(Map.of("PATH", temp.toString()), "improve", "--apply").failed(3))
        .contains("cargo is not on PATH");
    demo.write("src/other.rs", Fixable.OTHER + "pub fn f() -> u8 { \"no\" }\n");
    assertThat(demo.dross("improve", "--apply").failed(1))
        .contains("does not compile as it is", "mismatched types")
        .doesNotContain("option_env");
    assertThat(demo.read("src/lib.rs")).isEqualTo(Fixable.LIBRARY);
  }

  @Test
  void adviceNamesItsCallersAndCannotRun() {
    Folder ledger = Folder.ledger(temp);
    JsonNode advice =
        ledger
            .dross("plan", "--json")
            .json()
            .path("candidates")
            .valueStream()
            .filter(candidate -> candidate.path("recipe").asString().equals("split_function"))
            .findFirst()
            .orElseThrow();
    assertThat(advice.path("callers").toString()).isEqualTo("[\"ledger::import::read\"]");
    assertThat(advice.path("public_api").asBoolean()).isTrue();
    assertThat(statuses(apply(ledger, List.of(advice.path("id").asString()), "--apply")))
        .containsExactly("unsupported");
  }

  @Test
  void evalsCheckExitAndOutputAndATimeLimitEndsEveryProcess() {
    Folder demo =
        Fixable.in(temp)
            .write(
                ".dross/evals.json",
                """
        {"evals": [
          {"command": ["echo", "a b"], "stdout": "a b"},
          {"command": "echo no >&2; exit 3", "exit": 3, "stderr_contains": "no"},
          {"command": "true", "cwd": "gone"},
          {"name": "wrong", "command": "echo a", "stdout_contains": ["b"]},
          {"name": "slow", "command": "(sleep 600 & echo $! > ../orphan); sleep 600", "timeout_seconds": 2}]}""");
    Result result = demo.dross("eval", "--json");
    assertThat(result.code()).isEqualTo(1);
    assertThat(result.json().path("results"))
        .extracting(row -> row.path("reason").asString())
        .containsExactly(
            "", "", "its folder `gone` does not exist", "stdout lacks `b`", "took longer than 2 s");
    assertThat(demo.shell("ps -o stat= -p $(cat ../orphan)").out().strip()).matches("(Z.*)?");
    demo.write("typo.json", "{\"evals\": [{\"comand\": \"true\"}]}");
    assertThat(demo.dross("eval", "--spec", "typo.json").failed(2))
        .contains("did you mean `evals[0].command`");
  }

  @Test
  void benchmarksForNightlyDoNotStopTheGates() {
    Result result =
        Fixable.in(temp)
            .write("benches/speed.rs", "#![feature(test)]\nextern crate test;\n")
            .dross("improve");
    assertThat(result.ok()).contains("2 of 2 passed");
    assertThat(result.err()).contains("benchmarks do not compile");
  }

  @Test
  void aPatchNeverDeletesWhatItDoesNotKnowAndARenameKeepsTheMode() {
    Folder demo = Fixable.in(temp).write("notes.md", "one\nnewer\n").write("run.sh", "true\n");
    demo.shell("ln -s notes.md link.md; chmod 755 run.sh").ok();
    Map.of(
            "--- a/notes.md\n+++ /dev/null\n@@ -1 +0,0 @@\n-one\n",
            "lines that the patch does not know",
            "rename from link.md\nrename to other.md\n",
            "is a symlink",
            "new file mode 100644\nindex 0000000..e69de29\n",
            "empty files")
        .forEach(
            (patch, reason) ->
                assertThat(
                        demo.write("../bad.diff", patch)
                            .dross("plan", "--patch", "../bad.diff")
                            .failed(2))
                    .contains(reason));
    applyPatch(
            demo,
            GAIN + "diff --git a/run.sh b/go.sh\nrename from run.sh\nrename to go.sh\n",
            "--apply")
        .ok();
    assertThat(demo.path().resolve("go.sh")).isExecutable();
  }

  @Test
  void codeThatNoBuildSeesIsUnsupportedWhereverItHides() {
    Folder demo =
        Fixable.in(temp)
            .write(
                "src/other.rs",
                """
      #[cfg(any())]
      #[path = "win.rs"]
      mod win;
      #[allow(unused_macros)]
      macro_rules! never { () => { one() } }
      pub fn f(v: u8) -> u8 { match v { #[cfg(any())] 1 => one(), 2 => 4, 3 => 9, _ => 0 } }
      """)
            .write("src/win.rs", "fn one() {}\n");
    for (int line : List.of(4, 5)) {
      String old = demo.read("src/other.rs").lines().toList().get(line);
      assertThat(
              statuses(
                  applyPatch(
                      demo,
                      GAIN
                          + "--- a/src/other.rs\n+++ b/src/other.rs\n@@ -5 +5 @@\n-"
                          + old
                          + "\n+"
                          + old.replace("one()", "nonsense()")
                          + "\n")))
          .containsExactly("unsupported");
    }
    assertThat(
            statuses(
                applyPatch(
                    demo, GAIN + "--- a/src/win.rs\n+++ /dev/null\n@@ -1 +0,0 @@\n-fn one() {}\n")))
        .containsExactly("unsupported");
    demo.write(
        "src/other.rs",
        "pub fn f() -> u8 {\n    let mut n = 1;\n    #[cfg(any())]\n    {\n        n += 1;\n    }\n    n + 1\n}\n");
    assertThat(demo.dross("plan", "--clippy").ok()).containsPattern("review-only .*unused_mut");
  }
}
