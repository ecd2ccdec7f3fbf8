package dev.dross.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.testing.Folder;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SkelebuildChangesTest {
  private static final String ONE =
      "pub fn one() -> u8 {\n    1\n}\n\n\n\n\n\n\n\npub struct T;\nimpl T {\n    fn two() -> u8 {\n        2\n    }\n    fn three() {}\n}\n";

  @TempDir Path temp;
  private Folder demo;

  @BeforeEach
  void startARepository() {
    demo = Folder.crate(temp.resolve("demo"), ONE);
    demo.shell("git init -q -b main").ok();
  }

  private void commit() {
    demo.shell("git add -A && git commit -qm change").ok();
  }

  private static String added(Folder folder, String... options) {
    folder.dross("skelebuild", "new").ok();
    folder
        .dross(
            Stream.concat(Stream.of("skelebuild", "add-changed"), Stream.of(options))
                .toArray(String[]::new))
        .ok();
    return folder.read("skeleton.md");
  }

  @Test
  void theGoldenPathOfTheManualRuns() {
    commit();
    demo.replace("src/lib.rs", "    2\n", "    22\n");
    String script =
        new Folder(Folder.CHECKOUT)
            .read("docs/skelebuild.md")
            .split("```sh\n", 2)[1]
            .split("\n```", 2)[0];
    assertThat(demo.shell("set -e\n" + script).ok())
        .contains("0\ttarget\tdemo::T::two\n1\traw-source\tsrc/lib.rs:14:14@worktree\n");
    assertThat(demo.read("skeleton.md"))
        .containsSubsequence("## What changed", "impl T {", "fn two", "-        2\n+        22\n")
        .doesNotContain("fn one");
    assertThat(demo.shell("git status --porcelain").ok())
        .isEqualTo(" M src/lib.rs\n?? skeleton.md\n");
  }

  @Test
  void aLockFileCanBeLeftOutAfterwards() {
    commit();
    demo.write("Cargo.lock", "version = 4\n").replace("src/lib.rs", "    2\n", "    22\n");
    assertThat(demo.dross("skelebuild", "add-changed").ok())
        .contains("again with: --exclude \"Cargo.lock\"");
    assertThat(demo.read("skeleton.md")).contains("+version = 4");
    demo.dross("skelebuild", "add-changed", "--exclude", "Cargo.lock").ok();
    assertThat(demo.read("skeleton.md")).contains("+        22").doesNotContain("Cargo.lock");
  }

  @Test
  void theWorkTreeHasUntrackedFilesButNotIgnoredOnesOrTheDocument() {
    demo.write(".gitignore", "*.log\n")
        .write("kept.log", "old\n")
        .shell("git add -f kept.log")
        .ok();
    commit();
    demo.write("src/new.rs", "fn fresh() {}\n")
        .write("noise.log", "x\n")
        .write("kept.log", "new\n")
        .write("src/lib.rs", ONE.replace("    1", "    11"));
    assertThat(added(demo))
        .contains("+fn fresh", "+new\n", "+    11")
        .doesNotContain("noise", "skeleton.md");
    demo.write("src/lib.rs", ONE.replace("    2", "    22"))
        .dross("skelebuild", "add-changed")
        .ok();
    assertThat(demo.read("skeleton.md")).contains("+        22").doesNotContain("+    11");
  }

  @Test
  void itemsStayAsTheyWereAtTheRevision() {
    commit();
    demo.replace("src/lib.rs", "    1\n", "    committed\n");
    commit();
    demo.replace("src/lib.rs", "committed", "staged");
    demo.shell("git add src").ok();
    demo.replace("src/lib.rs", "staged", "unsaved");
    assertThat(added(demo, "--git", "HEAD~1..HEAD"))
        .contains("pub fn one() -> u8 {\n-    1\n+    committed\n }")
        .doesNotContain("unsaved");
    assertThat(added(demo, "--staged"))
        .contains("pub fn one() -> u8 {\n-    committed\n+    staged\n }")
        .doesNotContain("unsaved");
    assertThat(added(demo, "--git", "HEAD~1")).contains("-    1\n+    unsaved");
  }

  @Test
  void threeDotsStartAtTheMergeBase() {
    commit();
    demo.shell(
            "git checkout -qb topic && echo topic > t.txt && git add -A && git commit -qm t && git checkout -q main && echo main > m.txt && git add -A && git commit -qm m")
        .ok();
    assertThat(added(demo, "--git", "main...topic")).contains("+topic").doesNotContain("m.txt");
    assertThat(added(demo, "--git", "main..topic")).contains("+topic", "m.txt:1 (deleted", "-main");
    assertThat(demo.dross("skelebuild", "add-changed", "--git", "nope..HEAD").failed(2))
        .contains("no revision `nope`");
  }

  @Test
  void renamesAndBinaryFilesAreNamed() {
    commit();
    demo.shell(
            "git mv src/lib.rs src/main.rs && sed -i 's/    1$/    5/' src/main.rs && printf 'a\\0\\0\\0b' > logo.png")
        .ok();
    assertThat(added(demo))
        .contains("(renamed from src/lib.rs", "-    1\n+    5", "logo.png (added, binary")
        .doesNotContain("+pub struct");
  }

  @Test
  void worksBeforeTheFirstCommitInALinkedWorkTreeAndInAShallowClone() {
    assertThat(added(demo)).contains("+pub struct T;");
    demo.shell("rm skeleton.md").ok();
    commit();
    assertThat(added(demo, "--git", "HEAD^!")).contains("+pub struct T;");
    demo.shell(
            "rm skeleton.md; git commit -q --allow-empty -m more && git worktree add -q ../linked && git clone -q --depth 1 \"file://$PWD\" ../shallow")
        .ok();
    for (String name : List.of("linked", "shallow")) {
      assertThat(added(new Folder(temp.resolve(name)).write("src/lib.rs", ONE + "fn more() {}\n")))
          .contains("+fn more")
          .doesNotContain("+pub struct");
    }
    assertThat(
            new Folder(temp.resolve("shallow"))
                .dross("skelebuild", "add-changed", "--git", "HEAD~1..HEAD")
                .failed(2))
        .contains("shallow");
  }

  @Test
  void nothingToAddExplainsAndSuggestsARangeThatWorks() {
    commit();
    IntStream.range(0, 23)
        .forEach(number -> demo.write("docs/%02d.md".formatted(number), "text\n"));
    commit();
    String said =
        demo.dross("skelebuild", "add-changed", "--git", "HEAD~1..HEAD", "--only-rust").ok();
    assertThat(said)
        .startsWith(
            """
        No changed hunks found
          revspec: HEAD~1..HEAD
          changed files: 23
          hunks before filtering: 23
          files filtered out by --only-rust: 23
          hunks filtered out by --only-rust: 23
        All changes were filtered out by `--only-rust`""")
        .contains(
            "docs/19.md\n  +3 more\nTry expanding the range (e.g. `HEAD~2..HEAD`) or removing `--only-rust`.");
    String range = said.strip().replaceFirst("(?s).*--git ", "");
    assertThat(demo.shell("git diff --name-only " + range).ok()).contains("src/lib.rs");
    assertThat(added(demo, "--git", range, "--only-rust")).contains("+pub struct T;");
    demo.shell("for i in $(seq 49); do git commit -q --allow-empty -m empty; done").ok();
    assertThat(demo.dross("skelebuild", "add-changed", "--staged").ok())
        .endsWith("No Rust-touching commit found in last 50 commits.\n");
  }

  @Test
  void aRepositoryThatJGitCannotReadIsNamed() {
    demo.shell("rm -rf .git && git init -q --object-format=sha256").ok();
    assertThat(demo.dross("skelebuild", "add-changed").failed(3)).contains("SHA-256");
  }

  @Test
  void runningItAgainKeepsHunksBesideTheirNotesAndDropsRevertedOnes() {
    commit();
    demo.write("src/lib.rs", ONE.replace("    1", "    11")).write("z.txt", "z\n");
    added(demo);
    demo.dross("skelebuild", "inject", "why", "--after-target", "src/lib.rs").ok();
    demo.write("src/lib.rs", "// top\n" + ONE.replace("    1", "    11"))
        .dross("skelebuild", "add-changed")
        .ok();
    assertThat(demo.dross("skelebuild", "status", "--keys").column(2))
        .containsExactly(
            "demo::one",
            "src/lib.rs:1:1@worktree",
            "src/lib.rs:3:3@worktree",
            "note-1",
            "z.txt:1:1@worktree");
    demo.shell("git checkout -q src && rm z.txt").ok();
    assertThat(demo.dross("skelebuild", "add-changed").ok()).contains("No changed hunks found");
    assertThat(demo.read("skeleton.md")).doesNotContain("```diff");
    assertThat(demo.dross("skelebuild", "add-file", "skeleton.md").failed(2))
        .contains("own output");
  }
}
