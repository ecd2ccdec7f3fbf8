package dev.dross.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.engine.git.Comparison;
import dev.dross.engine.git.FileChange;
import dev.dross.engine.git.GitRepository;
import dev.dross.engine.git.Hunk;
import dev.dross.engine.source.Project;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.store.Settings;
import dev.dross.testing.Folder;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Builds repositories as people have them with real git, and holds dross's files and hunks against
 * git's.
 */
class RepositoryShapesTest {
  /** Each leaves a clean work tree, in which {@code src/lib.rs} is there to be changed. */
  private static final List<String> SHAPES =
      List.of(
          "bad src/made.rs; commit; echo made.rs >>.gitignore; commit",
          "bad gen/deep/kept.rs; commit; echo /gen >>.gitignore; bad gen/deep/spare.rs; commit",
          "echo mine.rs >../ignore; git config core.excludesFile $PWD/../ignore; bad src/mine.rs",
          "echo local.rs >../local; git config -f ../more core.excludesFile $PWD/../local; git config includeIf.gitdir:$PWD/.path $PWD/../more; git config --unset core.excludesFile || true; rm -f src/mine.rs; bad src/local.rs",
          "echo private.rs >>.git/info/exclude; bad src/private.rs",
          "git init -q ../inner; (cd ../inner; bad src/lib.rs; commit); git -c protocol.file.allow=always submodule add -q ../inner inner; commit",
          "ln -s lib.rs src/alias.rs; commit",
          "git config filter.rot.clean 'tr a-z n-za-m'; git config filter.rot.smudge 'tr n-za-m a-z'; echo 'rot.rs filter=rot' >.gitattributes; bad src/rot.rs; commit",
          "bad third/dep/src/lib.rs; echo {} >third/dep/.cargo-checksum.json; commit",
          "bad 'src/a b/é.rs'; commit",
          "echo /second >>.git/info/exclude; git worktree add -q second");

  /** At most one of these comes last. */
  private static final List<String> INDEXES =
      List.of(
          "true",
          "git update-index --split-index",
          "git update-index --index-version 4",
          "bad far/away.rs; commit; git sparse-checkout set src gen third",
          "bad far/away.rs; commit; git sparse-checkout set --sparse-index src gen third");

  private static final String PRELUDE =
      """
      set -e
      bad() { mkdir -p "$(dirname "$1")"; printf 'pub fn same(x: u32) -> bool { x == x }\\n' >"$1"; }
      commit() { git add -A; git commit -qm change; }
      """;

  @TempDir Path temp;

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9})
  void filesAndHunksAreGits(int seed) {
    Random random = new Random(seed);
    Folder repo = started();
    SHAPES.stream()
        .filter(_ -> seed == 0 || random.nextBoolean())
        .forEach(shape -> run(repo, shape));
    run(repo, INDEXES.get(seed % INDEXES.size()));
    assertThat(run(repo, "git status --porcelain")).isEmpty();

    List<String> gits =
        run(
                repo,
                "git ls-files -z --recurse-submodules | tr '\\0' '\\n' | while read -r f; do if [ -f \"$f\" ] && [ ! -L \"$f\" ]; then echo \"$f\"; fi; done")
            .lines()
            .filter(file -> file.endsWith(".rs") && !file.startsWith("third/"))
            .toList();
    assertThat(Project.locate(List.of(repo.path())).scan(Settings.of(repo.path())).files())
        .filteredOn(RepoPath::isRust)
        .map(RepoPath::value)
        .containsExactlyInAnyOrderElementsOf(gits);
    assertThat(repo.dross("diff", "--git", "HEAD").ok())
        .contains("+0.0000  converged")
        .doesNotContain("Improved", "Larger");
    assertThat(repo.dross("lint", "--since", "HEAD").ok()).contains("No findings");

    run(
        repo,
        "sed -i '%ds/pub /pub(crate) /' src/lib.rs; bad src/new.rs; git add src; sed -i %dd src/lib.rs"
            .formatted(1 + random.nextInt(40), 1 + random.nextInt(40)));
    try (GitRepository git = GitRepository.open(repo.path())) {
      assertThat(hunksOf(git.staged()))
          .isEqualTo(hunksOf(run(repo, "git diff --cached --no-renames")));
      assertThat(hunksOf(git.uncommitted()))
          .isEqualTo(hunksOf(run(repo, "git diff HEAD --no-renames")));
    }
  }

  @Test
  void aSubmoduleCountsWhereverItHasMovedAndIsNeverGuessed() {
    Folder repo = started();
    run(
        repo,
        "git init -q ../inner; (cd ../inner; bad lib.rs; commit); git -c protocol.file.allow=always submodule add -q ../inner inner; commit; git mv inner moved; commit");
    assertThat(repo.dross("diff", "--git", "HEAD~1..HEAD", "--fail-on-regression").ok())
        .contains("+0.0000");
    run(repo, "(cd moved; bad more.rs; commit); commit; git submodule -q deinit -f moved");
    assertThat(repo.dross("diff", "--git", "HEAD~1..HEAD").failed(3))
        .contains("git submodule update --init \"moved\"");
    assertThat(repo.dross("diff", "--git", "HEAD").ok()).contains("+0.0000  converged");
  }

  @Test
  void aReplacedCommitIsReadAsGitReadsIt() {
    Folder repo = started();
    run(
        repo,
        "bad src/new.rs; commit; git replace HEAD~1 $(git commit-tree 'HEAD^{tree}' -m other)");
    try (GitRepository git = GitRepository.open(repo.path())) {
      assertThat(hunksOf(git.compare("HEAD~1..HEAD"))).isEmpty();
    }
  }

  @Test
  void everySpellingOfARevisionMeansWhatItDoesToGit() {
    run(
        started(),
        "git clone -q . ../clone; cd ../clone; echo '// one' >>src/lib.rs; git commit -qam 'first words'; git tag -am v1 v1; git checkout -qb side; echo '// two' >>src/lib.rs; commit");
    Folder clone = new Folder(temp.resolve("clone"));
    try (GitRepository git = GitRepository.open(clone.path())) {
      for (String spelling :
          List.of(
              "main@{u}",
              "main@{u}...HEAD",
              "origin",
              "HEAD^-",
              "HEAD^-1",
              "@{-1}",
              "@~",
              "HEAD@{1}",
              ":/first",
              "HEAD^{/first}",
              "HEAD^{/fi..t}",
              "v1^{tree}",
              "v1^!",
              "HEAD~2..v1",
              "HEAD^@")) {
        assertThat(hunksOf(git.compare(spelling)))
            .as(spelling)
            .isNotEmpty()
            .isEqualTo(hunksOf(run(clone, "git diff '" + spelling + "'")));
      }
    }
  }

  @Test
  void whatACloneLacksIsRefusedWithTheCommandThatMendsIt() {
    run(
        started(),
        "bad src/old.rs; commit; echo '// more' >>src/old.rs; commit; git config uploadpack.allowFilter true; git clone -q --filter=blob:none file://$PWD ../partial; git clone -q --depth 1 file://$PWD ../shallow");
    for (String name : List.of("partial", "shallow")) {
      Folder clone = new Folder(temp.resolve(name));
      String refusal = clone.dross("diff", "--git", "HEAD^!").failed(3);
      assertThat(refusal).contains(name);
      run(clone, refusal.substring(refusal.lastIndexOf("git fetch")));
      assertThat(clone.dross("diff", "--git", "HEAD^!").ok()).contains("+0.0000  converged");
    }
  }

  @Test
  void aFileInConflictIsUnmergedAndNotStaged() {
    Folder repo = started();
    run(
        repo,
        "git checkout -qb side; echo '// theirs' >>src/lib.rs; commit; git checkout -q -; echo '// ours' >>src/lib.rs; commit; git merge side || true");
    try (GitRepository git = GitRepository.open(repo.path())) {
      assertThat(git.staged().files()).map(FileChange::summary).containsExactly("unmerged");
    }
  }

  @Test
  void aHooksVariablesAreObeyed() {
    Folder repo = started();
    repo.write(
        ".git/hooks/pre-commit", "#!/bin/sh\ndross skelebuild add-changed --staged >../said\n");
    assertThat(
            run(
                repo,
                "chmod +x .git/hooks/pre-commit; echo 'pub fn more() {}' >>src/lib.rs; git commit -qam more; cat ../said"))
        .contains("Added 1 hunk");
    assertThat(
            run(
                repo,
                "mv .git ../apart; bad src/new.rs; cd src; GIT_DIR=../../apart GIT_WORK_TREE=.. dross diff --git HEAD"))
        .contains("src/new.rs:1");
  }

  @Test
  void aLinkedWorkTreeSharesItsRepositorysExcludes() {
    run(
        started(),
        "echo private.rs >>.git/info/exclude; git worktree add -q ../linked; bad ../linked/src/private.rs");
    assertThat(new Folder(temp.resolve("linked")).dross("diff", "--git", "HEAD").ok())
        .contains("loss 0.0000 -> 0.0000");
  }

  private Folder started() {
    Folder repo =
        Folder.crate(
            temp.resolve("repo"),
            IntStream.range(0, 40)
                .mapToObj(number -> "pub fn f" + number + "() {}\n")
                .collect(joining()));
    run(repo, "git init -qb main; commit");
    return repo;
  }

  private static String run(Folder folder, String script) {
    return folder.shell(PRELUDE + script).ok();
  }

  private static List<String> hunksOf(Comparison comparison) {
    return hunksOf(
        comparison.files().stream()
            .flatMap(file -> file.hunks().stream())
            .map(Hunk::text)
            .collect(joining()));
  }

  /** Their lines, and where each starts. */
  private static List<String> hunksOf(String diff) {
    return diff.lines()
        .filter(line -> line.matches("(@@|[-+ ]).*") && !line.matches("(---|\\+\\+\\+) .*"))
        .map(line -> line.replaceFirst("^@@ -(\\d+)\\S* \\+(\\d+).*", "@@ $1 $2"))
        .toList();
  }
}
