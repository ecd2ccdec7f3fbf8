package dev.dross.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dross.engine.DrossException;
import dev.dross.engine.cargo.Cancellation;
import dev.dross.engine.cargo.Runner;
import dev.dross.engine.change.Planner;
import dev.dross.engine.git.GitRepository;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.model.FactsReader;
import dev.dross.engine.pack.Examples;
import dev.dross.engine.pack.Packs;
import dev.dross.engine.source.Project;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.store.Json;
import dev.dross.skelebuild.Script;
import dev.dross.skelebuild.items.Finder;
import dev.dross.skelebuild.items.Query;
import dev.dross.testing.Fixable;
import dev.dross.testing.Folder;
import dev.dross.tui.term.Input;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Mutated input gets an answer or a clear error from each parser, never a crash. {@code
 * -Ddross.fuzz=N} makes N times as many tries.
 */
class FuzzTest {
  private static final int SCALE = Integer.getInteger("dross.fuzz", 1);
  private static final List<String> PIECES =
      List.of(
          "\n",
          "\r\n",
          " ",
          "\\",
          "\"",
          "'",
          "::",
          "<",
          ">",
          "..",
          "^",
          "@",
          "{",
          "}",
          "(",
          ")",
          "[",
          "]",
          "#",
          "$",
          "*",
          "-",
          "+",
          "/",
          "\0",
          "\033",
          "é",
          "😀",
          "0",
          "99999999999",
          " as ",
          "<<",
          "~",
          ";",
          "?",
          "_");

  @TempDir Path temp;

  @Test
  void targets() {
    Finder finder =
        new Finder(
            Project.locate(List.of(Folder.ledger(temp).path())),
            new FactsReader(),
            Map.of("CARGO_HOME", temp.toString()));
    fuzz(
        1_000,
        text -> finder.find(new Query(text, RepoPath.ROOT, false)),
        "crate::book::Book::add",
        "<ledger::money::Money as Display>::fmt",
        "Money::Add<Money>",
        "anyhow::Error");
  }

  @Test
  void revspecs() {
    Fixable.in(temp)
        .shell(
            "git init -q && git add -A && git commit -qm one && git commit -qm two --allow-empty && git tag v1")
        .ok();
    try (GitRepository git = GitRepository.open(temp.resolve("demo"))) {
      for (String found : List.of("@{-199999999999}", "HEAD~9999999>999::")) {
        assertThatThrownBy(() -> git.range(found)).hasMessageContaining("git has no revision");
      }
      fuzz(
          1_000,
          git::range,
          "HEAD~1..HEAD",
          "v1...@",
          "HEAD^!",
          "HEAD@{1}",
          "HEAD^{tree}",
          "@{u}",
          "HEAD:src/lib.rs",
          "@{-1}",
          "v1^2");
    }
  }

  @Test
  void scripts() {
    fuzz(
        5_000,
        Script::parse,
        "new\nadd 'a b' \"c\\\"\" # why\ninject --at 0 <<'EOF'\ntext\nEOF\n",
        "dross skelebuild add \\\n a <<-E\n\tb\n\tE");
  }

  @Test
  void keys() {
    fuzz(
        3_000,
        text -> {
          try {
            Input input = new Input(new StringReader(text));
            int events = 0;
            while (input.next().isPresent()) {
              assertThat(++events).isLessThanOrEqualTo(text.length());
            }
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        },
        "a\033[A\033[1;5C\033OP\033[<0;12;5M\033[<64;1;1m",
        "\033[200~paste\033[201~\t\177\033[5~\033[12;40R\033[M !!");
  }

  @Test
  void patches() {
    Folder crate = Fixable.in(temp);
    Planner.Request request =
        new Planner.Request(
            List.of("len_zero"), Optional.empty(), List.of(temp.resolve("a.diff")), 1);
    Assessor assessor =
        new Assessor(
            Project.locate(List.of(crate.path())), Optional.empty(), FactsReader.uncached());
    fuzz(
        300,
        text -> {
          crate.write("../a.diff", text);
          Planner.plan(assessor, request, new Runner(Map.of(), new Cancellation()));
        },
        "--- a/src/other.rs\n+++ b/src/other.rs\n@@ -1,3 +1,3 @@\n pub fn copy(rows: &[u8]) -> Vec<u8> {\n-    rows.iter().cloned().collect()\n+    rows.to_vec()\n }\n\\ No newline at end of file\n",
        "--- /dev/null\n+++ \"b/src/\\@.rs\"\n@@ -0,0 +1 @@\n+fn a() {}\n",
        "diff --git a/src/other.rs b/src/b.rs\nrename from src/other.rs\nrename to src/b.rs\n--- /dev/null\n+++ \"b/src/\\303\\251.rs\"\n@@ -0,0 +1 @@\n+fn a() {}\n");
  }

  @Test
  void ruleFiles() {
    Folder folder = new Folder(temp);
    folder.dross("lint", "new", "mine").ok();
    fuzz(
        150,
        text -> {
          folder.write("lints/mine/no_stdout.toml", text);
          Examples.check(Packs.in(List.of(temp.resolve("lints")), temp).all().getFirst(), temp);
        },
        folder.read("lints/mine/no_stdout.toml").replaceAll("(?m)^#.*\n", ""),
        new Folder(Folder.CHECKOUT).read("fixtures/packs/house_rules/float_money.toml"));
  }

  private static void fuzz(int tries, Consumer<String> parser, String... seeds) {
    Random random = new Random(SCALE);
    Map<String, String> crashes = new TreeMap<>();
    for (int attempt = 0; attempt < tries * SCALE; attempt++) {
      StringBuilder text = new StringBuilder(seeds[random.nextInt(seeds.length)]);
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        int start = random.nextInt(text.length() + 1);
        int end =
            Math.min(
                text.length(),
                start + (random.nextInt(8) == 0 ? text.length() : random.nextInt(4)));
        text.replace(
            start,
            end,
            random.nextInt(4) == 0
                ? text.substring(random.nextInt(start + 1), start)
                : PIECES.get(random.nextInt(PIECES.size())));
      }
      try {
        parser.accept(text.toString());
      } catch (DrossException e) {
        assertThat(e.getMessage()).isNotBlank();
      } catch (RuntimeException e) {
        crashes.putIfAbsent(
            e.getClass().getSimpleName()
                + " at "
                + Arrays.stream(e.getStackTrace())
                    .filter(frame -> frame.getClassName().startsWith("dev.dross"))
                    .findFirst(),
            Json.compact(text.toString()));
      }
    }
    assertThat(crashes).isEmpty();
  }
}
